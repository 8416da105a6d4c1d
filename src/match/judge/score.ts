// Step 4 of a guess: whether the result saves a translator work, or misleads.
//
//   Keep the last 10 reports.  →  Keep the last 20 old reports:
//
// cost.ts weighs both texts (9.2) and what is left to do: "old" (0.6), and a tenth of the 1.4 for the numbers that were
// exchanged. With the characters counted in, the likeness is 0.91 and the score 0.88. The old message has just left
// the template, which adds 0.07. The best score above the threshold wins, if its text passes `check`.
import type { Entry } from '../../catalog/entry';
import { referenceFile } from '../../catalog/references';
import type { Departures } from '../find/departures';
import { sourceOfText } from '../find/memory';
import { BONUS, STEEPNESS } from '../weights';

export function scoreOf(likeness: number, bonus: number): number {
  return 1 - (1 - likeness) * STEEPNESS + bonus;
}

/** For an entry that had neither the message's place nor its key. */
export const MOST_USUAL_BONUS = BONUS.leaving + BONUS.sameFile + BONUS.tie;

const fileOf = ({ references }: Entry): string => referenceFile(references[0] ?? '');

/** Gives what speaks for an entry as this message's source, besides its text. */
export function bonusesFor(message: Entry, departures: Departures): (from: Entry, foreign: boolean) => number {
  const [file, keyed, inPlace] = [fileOf(message), departures.withKeyOf(message), departures.inPlaceOf(message)];
  const forPlace = departures.isSoleHeir(message) ? BONUS.soleHeir : BONUS.inPlace;
  return (from, foreign) => {
    const { fuzzy } = from;
    const differences =
      Number(fuzzy) +
      Number(sourceOfText(from).id !== message.id) +
      Number(from.context !== message.context) +
      Number(!from.plural !== !message.plural);
    return (
      (foreign ? BONUS.foreign : departures.has(from) ? BONUS.leaving : 0) +
      (inPlace.includes(from) ? forPlace : 0) +
      (keyed === from ? BONUS.sameKey : 0) +
      (file !== '' && fileOf(from) === file ? BONUS.sameFile : 0) +
      (fuzzy && !from.previous ? BONUS.unknownSource : 0) +
      BONUS.tie * (1 - differences)
    );
  };
}
