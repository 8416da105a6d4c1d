import { describeEntry, type Entry, sourceAsPrevious, textOf, withFuzzy } from '../catalog/entry';
import { reshapeForms } from '../catalog/plurals/reshape';
import type { EntryIndex } from '../catalog/po-file';
import { groupBy } from '../common/collections';
import { likeness } from '../match/text/similarity';
import type { Orphan } from './orphans';
import type { MergeReport } from './report';
import type { Versions } from './three-way';

/** With more reverted texts than this, only those with exactly the same words are compared, to limit the work. */
const MOST_COMPARED = 100;
const LIKENESS_OF_REWORDING = 0.5;

/**
 * Reduces a translation to the words of its first form, as a rewording may have changed the punctuation or made it a
 * plural.
 */
const wordsOfText = ({ translations: [text = ''] }: Entry): string =>
  ` ${
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? text
  } `;

/** Whether a new wording has the text that the revert takes back, as it is or with more around it. */
function keepsRevertedText(ours: Entry, words: string, { base, entry }: Orphan): boolean {
  if (textOf(base) === textOf(ours)) return true;
  const reverted = wordsOfText(base);
  // Pass a wording that has the earlier text too. The revert is then about a form, a sign or a word that it lacks.
  const isAsEarlier = entry.hasText && words.includes(wordsOfText(entry)) && wordsOfText(entry).includes(reverted);
  if (isAsEarlier && (base.plural === undefined) === (ours.plural === undefined)) return false;
  return words === reverted || (words.includes(reverted) && likeness(base.id, ours.id) >= LIKENESS_OF_REWORDING);
}

/**
 * Stops a revert whose text would stay in use, because a later commit reworded the source and kept that text. Their
 * side of the conflict is the earlier text, fuzzy, as it was written for the earlier wording.
 * @param isRevert Asked only if there is such a text, as finding out takes time.
 */
export function stopAtRevertedTexts(
  orphans: readonly Orphan[],
  indexes: Versions<EntryIndex>,
  merged: EntryIndex,
  report: MergeReport,
  isRevert: () => boolean,
): void {
  const undone = orphans.filter(
    ({ removedBy, base, entry }) => removedBy === 'ours' && base.finished && textOf(entry) !== textOf(base),
  );
  if (undone.length === 0) return;
  const byWords = groupBy(undone, ({ base }) => wordsOfText(base));
  for (const [key, ours] of merged) {
    const isNewWording = !ours.obsolete && indexes.base.get(key)?.obsolete !== false && !report.conflicts.has(key);
    if (!isNewWording || !ours.finished) continue;
    const words = wordsOfText(ours);
    const candidates = undone.length <= MOST_COMPARED ? undone : (byWords.get(words) ?? []);
    const earlier = candidates.find((orphan) => keepsRevertedText(ours, words, orphan))?.entry;
    if (!earlier || !isRevert()) continue;
    const theirs = ours.with({
      translations: reshapeForms(earlier, ours, ours.translations.length),
      flags: withFuzzy(ours.flags, earlier.hasText),
      previous: earlier.hasText ? sourceAsPrevious(earlier) : undefined,
    });
    report.conflicts.set(key, { base: undefined, ours, theirs });
    report.note(ours, `it still has the text that this revert takes from ${describeEntry(earlier)}`);
  }
}
