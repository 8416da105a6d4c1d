// The rule `lost-translations`. It reports every loss, and `isWorthTelling` then weighs those of a whole change.
import { describeEntry, type Entry, textOf } from '../catalog/entry';
import { findHeader } from '../catalog/header';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { fileFinding, type Loss, type RawFinding } from './rules';

const MANY_LOST = 10;

const finishedIn = (file: PoFile): Entry[] => messagesOf(file).filter((entry) => entry.finished);

const isLarge = (lost: number, finished: number): boolean => lost >= MANY_LOST || (lost > 1 && lost * 2 >= finished);

/** Whether a catalog's loss deserves a warning, given how many translations the whole change loses. */
export function isWorthTelling({ count, finished }: Loss, total: () => number): boolean {
  return isLarge(count, finished) || total() >= MANY_LOST;
}

/**
 * The finished translations that a new version has emptied or dropped, and whose text did not move on to a guess or an
 * obsolete entry. Those of messages that left the sources do not count, as many projects drop them.
 */
function emptiedSince(earlier: PoFile, file: PoFile, template: PoFile | undefined): Entry[] {
  const [now, wanted] = [indexByKey(file.entries), indexByKey(messagesOf(template ?? file))];
  const gone = finishedIn(earlier).filter(({ key }) => !now.get(key)?.hasText);
  if (gone.length === 0) return [];
  const before = indexByKey(messagesOf(earlier));
  const withText = file.entries.filter((entry) => !entry.isHeader && entry.hasText);
  // Another message that had the same text all along is no new home for it.
  const moved = new Set(
    withText.filter((entry) => entry.obsolete || !before.get(entry.key)?.hasTranslationsOf(entry)).map(textOf),
  );
  // New translations make up for no loss, so only what is left of the old ones counts.
  const isWiped =
    (messagesOf(file).length === 0 || gone.length > 1) &&
    finishedIn(earlier).every((entry) => !now.get(entry.key)?.hasText && !moved.has(textOf(entry)));
  return gone.filter((entry) => !moved.has(textOf(entry)) && (wanted.has(entry.key) || isWiped));
}

/** Finished translations that a new version has replaced by their source text, as some exports do. */
function overwrittenSince(earlier: PoFile, file: PoFile): Entry[] {
  const now = indexByKey(messagesOf(file));
  return finishedIn(earlier).filter(
    ({ key, id, translations }) => translations[0] !== id && now.get(key)?.translations[0] === id,
  );
}

/**
 * Reports the translations that a version has lost since its parents. In a merge, a translation counts only if every
 * parent had it, since one side may have dropped it on purpose. That excuse fails if the merge loses much of every
 * side.
 */
function lossFindings(
  file: PoFile,
  parents: readonly PoFile[],
  lostSince: (parent: PoFile) => Entry[],
  fate: string,
): RawFinding[] {
  const sides = parents.map((parent) => ({ lost: lostSince(parent), finished: finishedIn(parent).length }));
  const [first, ...others] = sides;
  const keysOfOthers = others.map(({ lost }) => new Set(lost.map(({ key }) => key)));
  const isSweeping = sides.every(({ lost, finished }) => isLarge(lost.length, finished));
  const lost = first?.lost.filter(({ key }) => isSweeping || keysOfOthers.every((keys) => keys.has(key))) ?? [];
  if (!first || !lost[0]) return [];
  const live = indexByKey(messagesOf(file));
  const loss = { count: lost.length, finished: first.finished, lacksMessages: lost.some(({ key }) => !live.has(key)) };
  const what = lost.length > 1 ? `are ${fate}, such as` : `is ${fate.replace('their', 'its')}:`;
  const message = `${lost.length} of ${first.finished} finished translations ${what} that of ${describeEntry(lost[0])}`;
  return [{ ...fileFinding('lost-translations', findHeader(file), message, 'run `po-sync restore`', fate), loss }];
}

/**
 * The rule `lost-translations`: reports finished translations that were emptied or replaced by their source.
 * @param isSource Whether the catalog is in the language of the sources, where a text may well equal its source.
 */
export function checkLosses(
  file: PoFile,
  parents: readonly PoFile[],
  template: () => PoFile | undefined,
  isSource: boolean,
): RawFinding[] {
  return [
    ...lossFindings(file, parents, (parent) => emptiedSince(parent, file, template()), 'lost'),
    ...(isSource
      ? []
      : lossFindings(file, parents, (parent) => overwrittenSince(parent, file), 'replaced by their source text')),
  ];
}
