import type { Entry } from '../catalog/entry';
import { describeEntry, keyOf } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { readMo } from '../catalog/mo/read';
import { parsePluralForms, samePluralRule } from '../catalog/plurals/plural-forms';
import type { PoFile } from '../catalog/po-file';
import { messagesOf } from '../catalog/po-file';
import { stateOf } from '../catalog/statistics';
import { sameList } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import { entryChecker } from './entry-errors';
import type { RawFinding } from './rules';
import { fileFinding } from './rules';

export interface CompiledFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** An MO file knows no domains, so its keys are context and id alone. */
const byCompiledKey = (file: PoFile): Map<string, Entry> =>
  new Map(messagesOf(file).map((entry) => [keyOf(entry.context, entry.id), entry]));

/**
 * Drops the size from integer placeholders, so that `%<PRIu64>` and `%llu` compare equal. From 0.22 on, msgfmt stores
 * such a message in each system's spelling too.
 */
const withoutSizes = (text: string): string =>
  text.replace(/(%[-+ #0\d$.*']{0,20})(?:<PRI([diouxX])\w{1,10}>|(?:hh?|ll?|I64|I32)?([diouxX]))/g, '$1$2$3');

/**
 * Says how an MO file differs from its catalog, if it does. Some compilers include fuzzy texts or fill gaps with the
 * source, so neither counts as a difference.
 */
function differenceOf(file: PoFile, compiled: PoFile): string | undefined {
  const [stored, live] = [byCompiledKey(compiled), byCompiledKey(file)];
  const changed = [...live].filter(([key, entry]) => {
    const text = stored.get(key)?.translations;
    if (stateOf(entry) === 'translated') return !text || !sameList(text, entry.translations);
    return text?.some((form, index) => ![entry.translations[index], entry.id, entry.plural].includes(form));
  });
  const portable = new Set([...live.keys()].filter((key) => key.includes('<PRI')).map(withoutSizes));
  const isSurplus = (key: string): boolean => !live.has(key) && !portable.has(withoutSizes(key));
  const count = changed.length + [...stored.keys()].filter(isSurplus).length;
  if (count > 0) return `${count} ${count === 1 ? 'message differs' : 'messages differ'}`;
  const [ours, theirs] = [file, compiled].map((each) => headerValue(findHeader(each), 'Plural-Forms'));
  const hasPlurals = [...stored.values()].some(({ plural }) => plural !== undefined);
  return hasPlurals && ours && theirs && !samePluralRule(ours, theirs) ? 'the plural rule differs' : undefined;
}

/** Describes an error that the MO file still has, although it has been corrected in the catalog. */
function oldErrorIn(compiled: PoFile, file: PoFile): string | undefined {
  const rule = headerValue(findHeader(compiled), 'Plural-Forms');
  if (rule && attempt(() => parsePluralForms(rule)) instanceof PoSyncError) return 'its plural rule cannot be read';
  const live = byCompiledKey(file);
  const isSound = entryChecker(file);
  const unsound = messagesOf(compiled).find(({ context, id, translations }) => {
    const entry = live.get(keyOf(context, id));
    return entry && !sameList(entry.translations, translations) && !isSound(entry.with({ translations }));
  });
  return unsound && `its text for ${describeEntry(unsound)} has an error`;
}

/**
 * Ends the identity of a finding about an MO file that is unreadable or has an error. Such a finding then counts as
 * new, even where the file was already out of date.
 */
export const BROKEN_MO = '\0broken';

/** What git stores in place of a file that Git LFS keeps. */
const isLfsPointer = (bytes: Uint8Array): boolean =>
  Buffer.from(bytes.subarray(0, 64)).toString('latin1').startsWith('version https://git-lfs.');

/** The rule `stale-mo`: reports an MO file that is broken, or that does not match its catalog. */
export function checkCompiled(file: PoFile, { name, bytes }: CompiledFile): RawFinding[] {
  if (isLfsPointer(bytes)) return [];
  const compiled = attempt(() => readMo(bytes, name));
  const damage = compiled instanceof PoSyncError ? compiled.reason.split('; ')[0] : oldErrorIn(compiled, file);
  const reason = compiled instanceof PoSyncError ? damage : (damage ?? differenceOf(file, compiled));
  return reason
    ? [
        fileFinding(
          'stale-mo',
          findHeader(file),
          `${name} does not match this catalog: ${reason}`,
          'compile it again, with your build or `po-sync compile`',
          damage ? name + BROKEN_MO : name,
        ),
      ]
    : [];
}
