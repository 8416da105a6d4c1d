import { append, cached, mergeRuns } from '../../common/collections';
import { readSource } from '../edit/source-edit';
import { SourcePair } from '../judge/source-pair';
import { termsOf } from '../text/tokens';
import { LEAST_OVERLAP, MANY_TERMS } from '../weights';

const SORT_STEPS = 30;
const MOST_REMEMBERED = 3000;

export interface Hit {
  readonly number: number;
  readonly text: string;
  readonly overlap: number;
  /** How much longer or shorter it is. */
  readonly distance: number;
}

const closestFirst = (a: Hit, b: Hit): number =>
  b.overlap - a.overlap || a.distance - b.distance || (a.text < b.text ? -1 : 1);

/**
 * Source texts, found by their words, and the edits between them. The locales of a project share one pool, as they
 * share their sources; no answer about two texts depends on what else is in it.
 */
export class SourcePool {
  /** The work done so far, in list entries visited. */
  steps = 0;
  private readonly sourceOf = cached(readSource);
  private readonly numbers = new Map<string, number>();
  private readonly texts: string[] = [];
  private readonly termCounts: number[] = [];
  private readonly postings = new Map<string, number[]>();
  private readonly searches = new Map<string, { size: number; hits: readonly Hit[]; terms: ReadonlySet<string> }>();
  /** By the new text, then by the old one. */
  readonly pairsFor = cached((after: string) =>
    cached((before: string) => new SourcePair(this.sourceOf(before), this.sourceOf(after))),
  );
  private shared = new Uint16Array(0);

  /** Gives the number by which the pool knows the text. */
  add(text: string): number {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    const terms = termsOf(text);
    for (const term of terms) append(this.postings, term, this.texts.length);
    this.numbers.set(text, this.texts.length);
    this.texts.push(text);
    return this.termCounts.push(terms.size) - 1;
  }

  numberOf(text: string): number | undefined {
    return this.numbers.get(text);
  }

  pairOf(before: string, after: string): SourcePair {
    return this.pairsFor(after)(before);
  }

  /** The texts that share words with this one, the closest first. */
  similarTo(text: string): readonly Hit[] {
    const earlier = this.searches.get(text);
    const size = this.texts.length;
    if (earlier?.size === size) return earlier.hits;
    const terms = earlier?.terms ?? termsOf(text);
    const found = this.hitsFrom(earlier?.size ?? 0, text, terms).sort(closestFirst);
    const hits = !earlier ? found : found.length > 0 ? mergeRuns(earlier.hits, found, closestFirst) : earlier.hits;
    this.steps += found.length * SORT_STEPS;
    if (hits.length <= MOST_REMEMBERED) this.searches.set(text, { size, hits, terms });
    else this.searches.delete(text);
    return hits;
  }

  /** Among the texts from number `first` on. */
  private hitsFrom(first: number, { length }: string, terms: ReadonlySet<string>): Hit[] {
    const { texts, termCounts } = this;
    if (this.shared.length < texts.length) this.shared = new Uint16Array(texts.length * 2);
    const { shared } = this;
    const touched: number[] = [];
    for (const term of terms) this.steps += countIn(shared, this.postings.get(term) ?? [], first, touched);
    const least = terms.size < MANY_TERMS ? LEAST_OVERLAP.short : LEAST_OVERLAP.long;
    const hits: Hit[] = [];
    for (const number of touched) {
      const overlap = (2 * (shared[number] as number)) / (terms.size + (termCounts[number] as number));
      shared[number] = 0;
      if (overlap < least) continue;
      const text = texts[number] as string;
      hits.push({ number, text, overlap, distance: Math.abs(text.length - length) });
    }
    return hits;
  }
}

/** Counts each of the rising `numbers` from `first` on, lists those that are met for the first time, and returns how many there were. */
function countIn(counts: Uint16Array, numbers: readonly number[], first: number, touched: number[]): number {
  let at = numbers.length - 1;
  for (; at >= 0 && (numbers[at] as number) >= first; at--)
    if ((counts[numbers[at] as number] as number)++ === 0) touched.push(numbers[at] as number);
  return numbers.length - 1 - at;
}
