import type { Dialect } from '../catalog/dialect';
import { describeEntry, type Entry } from '../catalog/entry';
import { formatsOf } from '../catalog/flags';
import type { Misfit } from '../catalog/formats';
import { hasReader, misfitsOf } from '../catalog/formats';
import type { RareForms } from '../catalog/plurals/plural-forms';
import { syntaxOf } from '../dialects';
import type { MessageSyntax } from '../dialects/ecosystem';
import { entryFinding, excerptOf, isCompiled, type RawFinding } from './rules';
import { hasSamePlaceholders, likelyFormatOf, unflaggedDoubt } from './unflagged';

export interface PlaceholderContext {
  readonly isRare: RareForms;
  readonly dialect: Dialect;
  /** The source language's entry for a message whose id is a key. */
  readonly sourceOf?: (entry: Entry) => Entry | undefined;
  /** Whether a message is a paragraph of a document, which no program formats. */
  readonly isProse?: (entry: Entry) => boolean;
  /** Whether to judge messages without a format flag by the looks of their placeholders. */
  readonly judgesUnflagged?: boolean;
}

/**
 * The formats whose findings are only warnings. An earlier release did not check them, so an error would stop builds
 * that passed.
 */
const ONLY_WARNED_OF = ['boost', 'object-pascal'];

const MAY_HAVE_PLACEHOLDER = /[%{}]|<\d/;

interface Problem extends Misfit {
  readonly syntax: string;
}

/**
 * Finds the problems in a syntax whose arguments go by name, such as ICU. An unknown name breaks the message, and is
 * an error. A name that is left out only makes the message say less, and is a doubt.
 */
function namedProblems(
  entry: Entry,
  sourceText: string | undefined,
  { name, format, hidesBindings }: MessageSyntax,
): Problem[] {
  const source = sourceText === undefined ? undefined : format.parse(sourceText, false);
  if (source?.fault) return [];
  const mayBeKey = hidesBindings && source?.types.size === 0;
  return entry.translations.flatMap((text, form): Problem[] => {
    const translation = format.parse(text, true);
    const reason = translation.fault ?? (source && !mayBeKey ? format.compare(source, translation, false) : undefined);
    if (reason) return [{ form, syntax: name, reason }];
    const doubt =
      source &&
      (format.doubt?.(source, translation) ??
        (entry.plural === undefined && format.compare(source, translation, true)));
    return doubt ? [{ form, syntax: name, reason: doubt, isDoubt: true }] : [];
  });
}

/** The message with its source text in the place of its key. */
export function withSourceText(entry: Entry, { dialect, sourceOf }: PlaceholderContext): Entry {
  const texts = sourceOf && dialect.isKey?.(entry) ? sourceOf(entry)?.translations : undefined;
  return texts ? entry.with({ id: texts[0], plural: entry.plural === undefined ? undefined : texts.at(-1) }) : entry;
}

function problemsOf(entry: Entry, worded: Entry, { dialect, isRare, judgesUnflagged }: PlaceholderContext): Problem[] {
  const problems: Problem[] = [];
  for (const name of formatsOf(entry.flags))
    for (const misfit of misfitsOf(worded, name, isRare))
      problems.push({ ...misfit, syntax: `${name}-format`, isDoubt: misfit.isDoubt || ONLY_WARNED_OF.includes(name) });
  const syntax = syntaxOf(entry, dialect);
  if (syntax) {
    const sourceText = syntax.sourceOf(worded) ?? (worded === entry ? undefined : worded.id);
    return problems.concat(namedProblems(entry, sourceText, syntax));
  }
  const unread = formatsOf(entry.flags).filter((name) => !hasReader(name));
  const isSettled = entry.flags.some(
    (flag) => flag.endsWith('-format') && !unread.some((name) => flag === `${name}-format`),
  );
  if (!judgesUnflagged || isSettled) return problems;
  const { id, plural, translations } = worded;
  const likely = likelyFormatOf(worded);
  const misfits = likely ? misfitsOf(worded, likely, isRare) : [];
  return translations.flatMap((text, form) => {
    // The first of several forms may leave out what the singular source leaves out.
    const mayLeaveOut = translations.length > 1 && (isRare(form) || (form === 0 && hasSamePlaceholders(id, text)));
    const reason =
      unflaggedDoubt(plural ?? id, text, mayLeaveOut) ?? misfits.find((misfit) => misfit.form === form)?.reason;
    return reason ? [{ form, syntax: 'placeholders', reason, isDoubt: true }] : [];
  });
}

/** The rules `placeholders` and `doubtful-placeholder`. */
export function checkPlaceholders(entries: readonly Entry[], context: PlaceholderContext): RawFinding[] {
  const isPlain = ({ id, plural, flags, translations }: Entry): boolean =>
    plural === undefined &&
    flags.length === 0 &&
    !MAY_HAVE_PLACEHOLDER.test(id) &&
    !MAY_HAVE_PLACEHOLDER.test(translations[0] ?? '');
  return entries.flatMap((entry) => {
    if (!isCompiled(entry) || (isPlain(entry) && !context.dialect.isKey)) return [];
    const worded = withSourceText(entry, context);
    // An empty form has a finding of its own.
    const problems = problemsOf(entry, worded, context).filter(({ form }) => entry.translations[form] !== '');
    if (problems.length === 0 || context.isProse?.(entry)) return [];
    return problems.map(({ form, syntax, reason, isDoubt }) => {
      const named = reason.split(' ').filter((word) => /[%{}$<]/.test(word));
      return entryFinding(
        isDoubt ? 'doubtful-placeholder' : 'placeholders',
        entry,
        form,
        `${syntax} in ${describeEntry(entry)}: ${reason}`,
        "use the source's placeholders",
        excerptOf(
          worded,
          form,
          named.map((word) => word.replace(/^"|"$/g, '')),
        ),
      );
    });
  });
}
