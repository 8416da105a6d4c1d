import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import { referenceFile } from '../catalog/references';
import { entryChecker } from '../check/check';
import { Adapter } from './adapter';
import type { Departures } from './departures';
import { canGiveGuess, sourceOfText, TranslationMemory } from './memory';
import type { MatchOptions } from './msgmerge/matcher';
import { DEFAULT_THRESHOLD } from './msgmerge/matcher';
import { MAX_FUZZY_BYTES } from './similarity';
import type { SourcePair } from './source-pool';
import { SourcePool } from './source-pool';

/** Steps that one catalog's guesses may take, some seconds' worth. Counting steps, not time, keeps results repeatable. */
const STEP_BUDGET = 1e9;
const STEPS_PER_CHARACTER = 300;
/** How many of the sources that share the most words get a closer look, and how many more of those that just left. */
const SHORTLIST = { any: 8, leaving: 2, copies: 8, spread: 0.35 };
/** A guess misleads sooner than its source stops being alike, so the score falls faster than the likeness. */
const STEEPNESS = 1.33;
/** An edit that was carried over may still be wrong, and keeps this share of its cost. */
const RISK_OF_CARRYING = 0.1;
const BONUS = {
  leaving: 0.07,
  inPlace: 0.05,
  soleHeir: 0.11,
  sameKey: 0.35,
  sameFile: 0.05,
  foreign: -0.025,
  unknownSource: -0.13,
  tie: 0.01,
};

export interface Guess {
  readonly from: Entry;
  /** Its translations, with the edit of the source carried over. */
  readonly translations: readonly string[];
  readonly score: number;
  readonly foreign: boolean;
}

export interface GuessContext extends MatchOptions<Entry> {
  readonly departures: Departures;
  /** The locale's other catalogs and compendia, in the same pool. */
  readonly elsewhere?: readonly TranslationMemory[];
}

interface Candidate {
  readonly from: Entry;
  readonly foreign: boolean;
  readonly pair: SourcePair;
  readonly bonus: number;
  /** The highest score that it can get. */
  readonly most: number;
}

function scoreOf(likeness: number, bonus: number): number {
  return 1 - (1 - likeness) * STEEPNESS + bonus;
}

const fileOf = ({ references }: Entry): string => referenceFile(references[0] ?? '');

/** Gives what speaks for an entry as this message's source, besides its text. */
function bonusesFor(message: Entry, departures: Departures): (from: Entry, foreign: boolean) => number {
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

/** Finds the translation that is the best start for a new message, or none rather than a misleading one. */
export class Guesser {
  /** Messages for which no guess was sought, because the step budget was spent. */
  skipped = 0;
  private steps = 0;
  private readonly own: TranslationMemory;
  private readonly adapter: Adapter;
  private readonly passesCheck: (entry: Entry) => boolean;

  /** @param catalog Shows how its translators write, and what `check` would say. */
  constructor(
    entries: readonly Entry[],
    catalog: PoFile,
    readonly pool = new SourcePool(),
  ) {
    this.own = new TranslationMemory(entries, pool);
    this.passesCheck = entryChecker(catalog);
    this.adapter = new Adapter(catalog.entries, pool);
  }

  /** @param reshape Gives the forms that the catalog will hold, which must pass `check`. */
  find(message: Entry, context: GuessContext, reshape = (forms: readonly string[]) => forms): Guess | undefined {
    const { threshold = DEFAULT_THRESHOLD } = context;
    if (message.id === '' || message.id.length > MAX_FUZZY_BYTES || threshold >= 1) return undefined;
    if (this.steps > STEP_BUDGET) {
      this.skipped++;
      return undefined;
    }
    let best: Guess | undefined;
    for (const { from, foreign, pair, bonus, most } of this.shortlist(message, context)) {
      const toBeat = best?.score ?? threshold;
      if (most <= toBeat) break;
      if (scoreOf(pair.likelyLikeness(), bonus) <= toBeat) continue;
      this.steps += message.id.length * STEPS_PER_CHARACTER;
      const adapted = this.adapter.adapt(from, message);
      const score = adapted
        ? Math.min(most, scoreOf(pair.likeness(adapted.cost, adapted.done * RISK_OF_CARRYING), bonus))
        : 0;
      if (!adapted || score <= toBeat) continue;
      const translations = reshape(adapted.translations);
      if (this.passesCheck(message.with({ translations }))) best = { from, translations, score, foreign };
    }
    return best;
  }

  /** The entries that are worth a closer look, the most promising first. */
  private shortlist(message: Entry, { accept, elsewhere = [], departures }: GuessContext): Candidate[] {
    const before = this.pool.steps;
    const hits = this.pool.similarTo(message.id);
    this.steps += this.pool.steps - before;
    const list = new Map<Entry, Candidate>();
    const bonusOf = bonusesFor(message, departures);
    const pairWith = this.pool.pairsFor(message.id);
    const add = (from: Entry, foreign: boolean, source = sourceOfText(from).id): void => {
      if (list.has(from) || !canGiveGuess(from) || accept?.(from) === false) return;
      const pair = pairWith(source);
      const bonus = bonusOf(from, foreign);
      list.set(from, { from, foreign, pair, bonus, most: scoreOf(pair.bestLikeness, bonus) });
    };
    const memories = [this.own, ...elsewhere];
    const addAll = (number: number, text: string): void => {
      for (const memory of memories) {
        const copies = memory.entriesFor(number);
        for (let at = 0; at < copies.length && at < SHORTLIST.copies; at++)
          add(copies[at] as Entry, memory !== this.own, text);
      }
    };
    addAll(this.pool.numberOf(message.id) ?? -1, message.id);
    let [sources, closest] = [0, 0];
    for (const { number, text, overlap } of hits) {
      if (overlap < closest - SHORTLIST.spread) break;
      const size = list.size;
      if (sources < SHORTLIST.any) addAll(number, text);
      else for (const from of this.own.entriesFor(number)) if (departures.has(from)) add(from, false, text);
      if (list.size === size) continue;
      closest ||= overlap;
      if (++sources >= SHORTLIST.any + SHORTLIST.leaving) break;
    }
    const keyed = departures.withKeyOf(message);
    if (keyed) add(keyed, false);
    for (const from of departures.inPlaceOf(message)) add(from, false);
    return [...list.values()].sort((a, b) => b.most - a.most);
  }
}
