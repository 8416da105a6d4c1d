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
}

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
  private readonly searches = new Map<string, { size: number; hits: Hit[]; terms: ReadonlySet<string> }>();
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
    const { size: searched = 0, hits: known = [], terms = termsOf(text) } = this.searches.get(text) ?? {};
    const size = this.texts.length;
    if (searched === size) return known;
    if (this.shared.length < size) this.shared = new Uint16Array(size * 2);
    const { shared } = this;
    const least = terms.size < MANY_TERMS ? LEAST_OVERLAP.short : LEAST_OVERLAP.long;
    const touched: number[] = [];
    for (const term of terms) {
      const list = this.postings.get(term) ?? [];
      for (let at = list.length - 1; at >= 0 && (list[at] as number) >= searched; at--) {
        if ((shared[list[at] as number] as number)++ === 0) touched.push(list[at] as number);
        this.steps++;
      }
    }
    const found: Hit[] = [];
    for (const number of touched) {
      const overlap = (2 * (shared[number] as number)) / (terms.size + (this.termCounts[number] as number));
      if (overlap >= least) found.push({ number, text: this.texts[number] as string, overlap });
      shared[number] = 0;
    }
    const distance = (hit: Hit): number => Math.abs(hit.text.length - text.length);
    const order = (a: Hit, b: Hit): number =>
      b.overlap - a.overlap || distance(a) - distance(b) || (a.text < b.text ? -1 : 1);
    const hits = found.length > 0 ? mergeRuns(known, found.sort(order), order) : known;
    this.steps += found.length * SORT_STEPS;
    if (hits.length <= MOST_REMEMBERED) this.searches.set(text, { size, hits, terms });
    else this.searches.delete(text);
    return hits;
  }
}
