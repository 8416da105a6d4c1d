import { describeEntry, type Entry } from '../catalog/entry';
import { formKeyword } from '../catalog/layout/note-lines';
import { duplicatesIn } from '../catalog/po-file';
import { entryFinding, excerptOf, isCompiled, type RawFinding } from './rules';

/** Encodes in two bits whether a text starts with a line break, and whether it ends with one. */
function newlineEnds(text: string): number {
  return Number(text[0] === '\n') + 2 * Number(text[text.length - 1] === '\n');
}

function newlineFinding(entry: Entry): RawFinding | undefined {
  const { id, plural, translations } = entry;
  if (plural === undefined && newlineEnds(id) === newlineEnds(translations[0] ?? '')) return undefined;
  for (const [test, verb] of [
    ['startsWith', 'start'],
    ['endsWith', 'end'],
  ] as const) {
    const wanted = id[test]('\n');
    const form = translations.findIndex((text) => text !== '' && text[test]('\n') !== wanted);
    const inPlural = plural !== undefined && plural[test]('\n') !== wanted;
    if (form < 0 && !inPlural) continue;
    const other = inPlural ? 'msgid_plural' : formKeyword(plural, form);
    const message = `msgid and ${other} of ${describeEntry(entry)} do not both ${verb} with \\n`;
    const text = translations[form] ?? '';
    // White space at the end may be meant for the line break, or to stand before it.
    const isFixable = wanted && verb === 'end' && !inPlural && !/(?:\s|\\n|\/n)$/.test(text);
    const finding = entryFinding(
      'newlines',
      entry,
      inPlural ? undefined : form,
      message,
      verb === 'end' && /\n[ \t]+$/.test(text) && wanted
        ? `remove the white space after it in ${other}`
        : `${wanted ? 'add' : 'remove'} it in ${other}`,
      excerptOf(entry, Math.max(form, 0), ['\n']),
    );
    return isFixable ? { ...finding, fix: { entry, form, text: `${text}\n` } } : finding;
  }
  return undefined;
}

const hasVariants = (text: string): boolean => text.includes('#-#-#-#-#');

/**
 * The rules `duplicate-key`, `msgcat-markers` and `newlines`.
 * @param allowsObsoleteDuplicates Whether the project's tool keeps a message both live and obsolete, and compiles
 * that.
 */
export function checkEntries(entries: readonly Entry[], allowsObsoleteDuplicates = false): RawFinding[] {
  const findings = duplicatesIn(entries).map(({ entry, first }): RawFinding => {
    const message = `${describeEntry(entry)} is defined twice${entry.obsolete === first.obsolete ? '' : ', once as obsolete'}`;
    const finding = entryFinding(
      'duplicate-key',
      entry,
      undefined,
      message,
      `keep this copy or the one on line ${first.place().line}, or run \`po-sync fmt --remove-duplicates\``,
    );
    return { ...finding, isMild: allowsObsoleteDuplicates && (entry.obsolete || first.obsolete) };
  });
  for (const entry of entries) {
    const form = entry.obsolete ? -1 : entry.translations.findIndex(hasVariants);
    if (form >= 0) {
      findings.push(
        entryFinding(
          'msgcat-markers',
          entry,
          form,
          `${describeEntry(entry)} holds msgcat's #-#-#-#-# variants`,
          'keep one of them',
          excerptOf(entry, form, ['#-#-#-#-#']),
        ),
      );
    }
    const finding = isCompiled(entry) && entry.id !== '' ? newlineFinding(entry) : undefined;
    if (finding) findings.push(finding);
  }
  return findings;
}
