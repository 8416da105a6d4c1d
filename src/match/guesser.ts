import { type Entry, textOf } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import { entryChecker } from '../check/entry-errors';
import { Adapter } from './apply/adapter';
import { STEPS } from './budget';
import { TranslationMemory } from './find/memory';
import { type Search, shortlist } from './find/shortlist';
import { SourcePool } from './find/source-pool';
import { scoreOf } from './judge/score';
import { DEFAULT_THRESHOLD } from './msgmerge/matcher';
import { MAX_FUZZY_BYTES } from './text/similarity';
import { RISK_OF_APPLYING } from './weights';

export interface Guess {
  readonly from: Entry;
  /** Its translations, with the edit of the source applied. */
  readonly translations: readonly string[];
  readonly score: number;
  readonly foreign: boolean;
}

/**
 * Finds the translation that is the best start for a new message, or none rather than a misleading one. Its steps are
 * the folders find/, edit/, apply/ and judge/, each of which opens with the same example.
 */
export class Guesser {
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

  /**
   * To be called within `Budget.search`, as it stops early when the budget is spent.
   * @param reshape Gives the forms that the catalog will hold, which must pass `check`.
   */
  find(
    message: Entry,
    context: Search & { readonly threshold?: number },
    reshape = (forms: readonly string[]) => forms,
  ): Guess | undefined {
    const { threshold = DEFAULT_THRESHOLD, budget } = context;
    if (message.id === '' || message.id.length > MAX_FUZZY_BYTES || threshold >= 1) return undefined;
    const candidates = shortlist(message, this.own, this.pool, context, threshold);
    let best: Guess | undefined;
    for (const { from, foreign, pair, bonus, most } of candidates) {
      const toBeat = best?.score ?? threshold;
      if (most <= toBeat || budget.isSpent) break;
      budget.spend(pair.stepsToDiff());
      if (scoreOf(pair.likelyLikeness(), bonus) <= toBeat) continue;
      budget.spend((message.id.length + textOf(from).length) * STEPS.adaptedCharacter);
      const adapted = this.adapter.adapt(from, message);
      const score = adapted
        ? Math.min(most, scoreOf(pair.likeness(adapted.cost, adapted.done * RISK_OF_APPLYING), bonus))
        : 0;
      if (!adapted || score <= toBeat) continue;
      const translations = reshape(adapted.translations);
      if (this.passesCheck(message.with({ translations }))) best = { from, translations, score, foreign };
    }
    return best;
  }
}
