import { type Entry, previousKeyOf, sameTranslation } from '../catalog/entry';
import { messagesOf } from '../catalog/po-file';
import { once, unique } from '../common/collections';
import { type CatalogVersion, walkBack } from './walk';

export const WAS_FINISHED = 'it was finished, and then marked fuzzy';
export const BOTH_IN_USE = 'the old message was in use beside it, and may mean something else';

/** Whether an old message is live in a catalog that has the guess too, so that the guess is no rewording of it. */
export const standsBeside = (old: Entry | undefined, guess: Entry | undefined): boolean =>
  !!old && !!guess && old.key !== guess.key && !old.obsolete && !guess.obsolete;

/**
 * Finds what speaks against guesses in the versions since they were made, and in the branches that were merged since.
 * A correction of the old translation counts even if it was dropped later, by an update or by a merge.
 * @param origins For each guess, the entry that it was made from.
 */
export function findLaterDoubts<Label>(
  start: CatalogVersion<Label>,
  origins: ReadonlyMap<Entry, Entry>,
): Map<Entry, string> {
  const doubts = new Map<Entry, string>();
  walkBack(start, [...origins.keys()], {
    follow(guesses, _, parent) {
      const named = once(
        () => new Set(messagesOf(parent.file).flatMap((each) => (each.fuzzy ? previousKeyOf(each) : []))),
      );
      const left = unique(guesses).filter((guess) => !doubts.has(guess));
      const passed = left.filter((guess) => {
        const origin = origins.get(guess) as Entry;
        const [own, old] = [parent.index().get(guess.key), parent.index().get(origin.key)];
        const isThere = !!own?.hasText && own.plural === guess.plural;
        if (isThere && !own.fuzzy) doubts.set(guess, WAS_FINISHED);
        else if (old?.hasText && old !== (isThere && own) && !sameTranslation(old, origin))
          doubts.set(guess, 'history has another translation of the old source, or a fuzzy mark on it');
        else if (isThere && standsBeside(old, own)) doubts.set(guess, BOTH_IN_USE);
        return !doubts.has(guess) && (isThere || named().has(origin.key));
      });
      // The guesses stay in `left` too, so that each side of a merge is searched.
      return { passed, left };
    },
  });
  return doubts;
}
