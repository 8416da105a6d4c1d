import type { Entry } from '../../catalog/entry';
import { indexByKey } from '../../catalog/po-file';
import { append, once } from '../../common/collections';
import { STEPS } from '../budget';
import { MAX_FUZZY_BYTES } from '../text/similarity';
import { FuzzyMatcher, type Match, type MatchOptions } from './matcher';
import { windowsOf } from './windows';

const MIN_SHORTLIST = 10;

/** GNU counts a fuzzy entry, or an empty one with several forms, as translated here. */
export function countsAsTranslated(entry: Entry): boolean {
  return entry.translations.length > 1 || entry.translations[0] !== '';
}

/** Translations from other catalogs. As in msgmerge, only those that share the most windows compete for a guess. */
export class Compendium {
  private readonly byKey = new Map<string, Entry>();
  private readonly candidates: readonly Entry[];
  private readonly shortlistSize: number;
  private readonly matcher = once(() => new FuzzyMatcher(this.candidates));
  private readonly postings = once(() => {
    const postings = new Map<string, number[]>();
    this.candidates.forEach(({ id }, position) => {
      for (const window of new Set(windowsOf(id))) append(postings, window, position);
    });
    return postings;
  });

  /** By key, the best copy by our own measure: finished before fuzzy before empty. */
  private readonly bestByKey = once(() => indexByKey(this.entries.filter((entry) => entry.hasText)));

  constructor(readonly entries: readonly Entry[]) {
    for (const entry of entries) {
      const earlier = this.byKey.get(entry.key);
      if (!earlier || (!countsAsTranslated(earlier) && countsAsTranslated(entry))) this.byKey.set(entry.key, entry);
    }
    this.candidates = entries.filter(({ id, translations }) => translations[0] !== '' && id.length <= MAX_FUZZY_BYTES);
    this.shortlistSize = Math.max(MIN_SHORTLIST, Math.floor(Math.sqrt(entries.length)));
  }

  exact(key: string, onlyWithText: boolean): Entry | undefined {
    return (onlyWithText ? this.bestByKey() : this.byKey).get(key);
  }

  find(source: Entry, options: MatchOptions<Entry>): Match<Entry> | undefined {
    if (this.candidates.length === 0 || source.id.length > MAX_FUZZY_BYTES) return undefined;
    const windows = windowsOf(source.id);
    if (windows.length === 0) return this.matcher().find(source, options);
    const shared = new Int32Array(this.candidates.length);
    const touched: number[] = [];
    for (const window of windows) {
      const positions = this.postings().get(window) ?? [];
      for (const position of positions) if ((shared[position] as number)++ === 0) touched.push(position);
      options.budget?.spend(positions.length * STEPS.listedText);
    }
    options.budget?.spend(touched.length * STEPS.rankedText);
    touched.sort((a, b) => (shared[b] as number) - (shared[a] as number) || a - b);
    const shortlist = touched.slice(0, this.shortlistSize).map((position) => this.candidates[position] as Entry);
    return new FuzzyMatcher(shortlist).find(source, options);
  }
}
