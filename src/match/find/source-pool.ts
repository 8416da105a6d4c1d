import { append, mergeRuns, sortedLazily } from '../../common/collections';
import { type Budget, STEPS } from '../budget';
import { readSource, type Source } from '../edit/source-edit';
import { SourcePair } from '../judge/source-pair';
import { termsOf } from '../text/tokens';
import { LEAST_OVERLAP, MANY_TERMS } from '../weights';

/**
 * The pool forgets what it has worked out once that takes about this much memory. Node may hold four times as much
 * as a program uses. Ten locales of 5,000 messages, a release behind their template, take 10 MB.
 */
const MOST_REMEMBERED_BYTES = 16 << 20;
/** About what each thing that is remembered takes. */
const BYTES = { hit: 80, search: 600, pair: 500, source: 500, character: 45 };
/** A longer list of hits is neither sorted to its end nor remembered, as only its start is likely to be read. */
const MOST_SORTED = 500;

export interface Hit {
  readonly number: number;
  readonly text: string;
  readonly overlap: number;
  /** How much longer or shorter it is. */
  readonly distance: number;
}

const closestFirst = (a: Hit, b: Hit): number =>
  b.overlap - a.overlap || a.distance - b.distance || (a.text < b.text ? -1 : 1);

/** The outcome of a search among the pool's first `size` texts. */
interface Lookup {
  readonly size: number;
  readonly terms: ReadonlySet<string>;
  readonly hits: readonly Hit[];
}

/** What a pool has worked out, and can work out again. */
class PoolMemory {
  bytes = 0;
  readonly lookups = new Map<string, Lookup>();
  readonly sources = new Map<string, Source>();
  /** By the new text, then by the old one. */
  readonly pairs = new Map<string, Map<string, SourcePair>>();
}

/**
 * Source texts, found by their words, and the edits between them. The locales of a project share one pool, as they
 * share their sources; no answer about two texts depends on what else is in it.
 */
export class SourcePool {
  private readonly numbers = new Map<string, number>();
  private readonly texts: string[] = [];
  private readonly termCounts: number[] = [];
  private readonly postings = new Map<string, number[]>();
  private findings = new PoolMemory();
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

  /** About how much memory the pool takes besides its texts and their index. */
  get rememberedBytes(): number {
    return this.findings.bytes;
  }

  pairOf(before: string, after: string): SourcePair {
    const known = this.findings.pairs.get(after)?.get(before);
    if (known) return known;
    const pair = new SourcePair(this.sourceOf(before), this.sourceOf(after));
    const { pairs } = this.roomFor(BYTES.pair);
    pairs.set(after, (pairs.get(after) ?? new Map()).set(before, pair));
    return pair;
  }

  /**
   * The texts that share words with this one, the closest first. A search that is remembered costs the budget as much
   * as a new one, so that a locale gets no further for being updated after another.
   */
  similarTo(text: string, budget: Budget): Iterable<Hit> {
    const earlier = this.findings.lookups.get(text);
    const size = this.texts.length;
    const terms = earlier?.terms ?? termsOf(text);
    const found = earlier?.size === size ? [] : this.hitsFrom(earlier?.size ?? 0, text, terms);
    const known = earlier?.hits ?? [];
    for (const term of terms) budget.spend((this.postings.get(term)?.length ?? 0) * STEPS.listedText);
    budget.spend((known.length + found.length) * STEPS.rankedText);
    if (found.length > MOST_SORTED) return sortedLazily(known.concat(found), closestFirst);
    const hits = found.length > 0 ? mergeRuns(known, found.sort(closestFirst), closestFirst) : known;
    const bytes = found.length * BYTES.hit + (earlier ? 0 : BYTES.search);
    this.roomFor(bytes).lookups.set(text, { size, terms, hits });
    return hits;
  }

  private sourceOf(text: string): Source {
    const known = this.findings.sources.get(text);
    if (known) return known;
    const source = readSource(text);
    this.roomFor(BYTES.source + text.length * BYTES.character).sources.set(text, source);
    return source;
  }

  /** Gives the findings to which so many bytes may be added: empty ones, if they would pass the cap. */
  private roomFor(bytes: number): PoolMemory {
    if (this.findings.bytes + bytes > MOST_REMEMBERED_BYTES) this.findings = new PoolMemory();
    this.findings.bytes += bytes;
    return this.findings;
  }

  /** Among the texts from number `first` on. */
  private hitsFrom(first: number, { length }: string, terms: ReadonlySet<string>): Hit[] {
    const { texts, termCounts } = this;
    if (this.shared.length < texts.length) this.shared = new Uint16Array(texts.length * 2);
    const { shared } = this;
    const least = terms.size < MANY_TERMS ? LEAST_OVERLAP.short : LEAST_OVERLAP.long;
    // Even a text that has no other words must share this many to reach that overlap.
    const fewest = Math.max(1, Math.ceil((least * terms.size) / (2 - least)));
    const likely: number[] = [];
    shared.fill(0, first, texts.length);
    for (const term of terms) countIn(shared, this.postings.get(term) ?? [], first, fewest, likely);
    const hits: Hit[] = [];
    for (const number of likely) {
      const overlap = (2 * (shared[number] as number)) / (terms.size + (termCounts[number] as number));
      if (overlap < least) continue;
      const text = texts[number] as string;
      hits.push({ number, text, overlap, distance: Math.abs(text.length - length) });
    }
    return hits;
  }
}

/** Counts each of the rising `numbers` from `first` on, and lists those whose count has just reached `fewest`. */
function countIn(counts: Uint16Array, numbers: readonly number[], first: number, fewest: number, list: number[]): void {
  for (let at = numbers.length - 1; at >= 0 && (numbers[at] as number) >= first; at--)
    if (++(counts[numbers[at] as number] as number) === fewest) list.push(numbers[at] as number);
}
