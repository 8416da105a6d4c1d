// Step 1 of a guess: the few translated messages whose sources are like the new one.
//
//   Keep the last 20 old reports:
//
// source-pool.ts looks up the starts of its words (keep, the, last, 20, old, repo), and finds "Keep the last 10
// reports." with four of them. memory.ts gives the entries that translate that source. departures.ts adds whatever
// left the template at the new message's place, however it was worded.
import type { Entry } from '../../catalog/entry';
import { type Budget, STEPS } from '../budget';
import { bonusesFor, MOST_USUAL_BONUS, scoreOf } from '../judge/score';
import type { SourcePair } from '../judge/source-pair';
import { SHORTLIST } from '../weights';
import type { Departures } from './departures';
import { canGiveGuess, sourceOfText, type TranslationMemory } from './memory';
import type { SourcePool } from './source-pool';

export interface Search {
  readonly departures: Departures;
  readonly budget: Budget;
  /** The locale's other catalogs and compendia, in the same pool. */
  readonly elsewhere?: readonly TranslationMemory[];
  readonly accept?: (entry: Entry) => boolean;
}

interface Candidate {
  readonly from: Entry;
  readonly foreign: boolean;
  readonly pair: SourcePair;
  readonly bonus: number;
  /** The highest score that it can get. */
  readonly most: number;
}

/** The entries that are worth a closer look, the most promising first. */
export function shortlist(
  message: Entry,
  own: TranslationMemory,
  pool: SourcePool,
  { accept, elsewhere = [], departures, budget }: Search,
  threshold: number,
): Candidate[] {
  const seen = new Set<Entry>();
  const list: Candidate[] = [];
  const [keyed, inPlace] = [departures.withKeyOf(message), departures.inPlaceOf(message)];
  const bonusOf = bonusesFor(message, departures);
  const add = (from: Entry, foreign: boolean, source = sourceOfText(from).id): void => {
    budget.spend(STEPS.candidate);
    if (budget.isSpent || seen.has(from) || !canGiveGuess(from) || accept?.(from) === false) return;
    seen.add(from);
    const pair = pool.pairOf(source, message.id);
    budget.spend(pair.stepsToCompare());
    // Most are too unlike for any usual bonus, and their notes need not be read.
    if (from !== keyed && !inPlace.includes(from) && scoreOf(pair.bestLikeness(), MOST_USUAL_BONUS) < threshold) return;
    const bonus = bonusOf(from, foreign);
    list.push({ from, foreign, pair, bonus, most: scoreOf(pair.bestLikeness(), bonus) });
  };
  const memories = [own, ...elsewhere];
  const addAll = (number: number, text: string): void => {
    for (const memory of memories) {
      const copies = memory.entriesFor(number);
      for (let at = 0; at < copies.length && at < SHORTLIST.copies; at++)
        add(copies[at] as Entry, memory !== own, text);
    }
  };
  addAll(pool.numberOf(message.id) ?? -1, message.id);
  let [sources, closest] = [0, 0];
  const leaving = own.leavingSources(departures);
  for (const { number, text, overlap } of pool.similarTo(message.id, budget)) {
    if (overlap < closest - SHORTLIST.spread || (sources >= SHORTLIST.any && leaving.size === 0)) break;
    if (sources >= SHORTLIST.any && !leaving.has(number)) continue;
    const { size } = seen;
    if (sources < SHORTLIST.any) addAll(number, text);
    else for (const from of leaving.get(number) ?? []) add(from, false, text);
    if (seen.size === size) continue;
    closest ||= overlap;
    if (++sources >= SHORTLIST.any + SHORTLIST.leaving) break;
  }
  if (keyed) add(keyed, false);
  for (const from of inPlace) add(from, false);
  return list.sort((a, b) => b.most - a.most);
}
