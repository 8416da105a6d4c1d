import { MAX_FUZZY_BYTES, SubsequenceMeter } from './similarity';
import { TextPool } from './text-pool';
import { countShared, windowsOf } from './windows';

export const DEFAULT_THRESHOLD = 0.6;
/** Added for a candidate with no context or the same one. */
const CONTEXT_BONUS = 0.00001;
/** Steps that one matcher may spend, a few seconds' worth. Counting steps, not time, keeps results repeatable. */
const STEP_BUDGET = 3e9;
const BOUND_STEPS = 32;
const WINDOW_STEPS = 60;
const BUCKETS = 64;

export interface Source {
  readonly id: string;
  readonly context: string | undefined;
}

export interface Match<T> {
  readonly candidate: T;
  readonly score: number;
}

export interface MatchOptions<T> {
  readonly threshold?: number;
  readonly accept?: (candidate: T) => boolean;
}

const meter = new SubsequenceMeter();

/**
 * Picks the candidate that msgmerge picks: the best score, then the most shared windows, then the first.
 * Lengths and byte counts bound each score from above, so that few candidates need measuring.
 */
export class FuzzyMatcher<T extends Source> {
  /** Lookups that went unanswered because the step budget was spent. */
  skipped = 0;
  private steps = 0;
  /** Candidate positions by text length, with their pool numbers and lengths. */
  private readonly positions: Int32Array;
  private readonly texts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly bounds: Float64Array;
  private readonly nextInBucket: Int32Array;
  private readonly buckets = new Int32Array(BUCKETS + 1);

  constructor(
    private readonly candidates: readonly T[],
    private readonly pool = new TextPool(),
  ) {
    const count = candidates.length;
    const numbers = candidates.map(({ id }) => pool.numberOf(id.length > MAX_FUZZY_BYTES ? '' : id));
    const order = Float64Array.from(numbers, (number, position) => pool.lengthOf(number) * count + position).sort();
    this.positions = new Int32Array(count);
    this.texts = new Int32Array(count);
    this.lengths = new Int32Array(count);
    for (let slot = 0; slot < count; slot++) {
      const position = (order[slot] as number) % count;
      this.positions[slot] = position;
      this.texts[slot] = numbers[position] as number;
      this.lengths[slot] = pool.lengthOf(numbers[position] as number);
    }
    this.bounds = new Float64Array(count);
    this.nextInBucket = new Int32Array(count);
  }

  find(source: Source, { threshold = DEFAULT_THRESHOLD, accept }: MatchOptions<T> = {}): Match<T> | undefined {
    if (source.id === '' || Buffer.byteLength(source.id) > MAX_FUZZY_BYTES) return undefined;
    if (this.steps > STEP_BUDGET) {
      this.skipped++;
      return undefined;
    }
    const { pool, bounds, nextInBucket, lengths, texts } = this;
    const query = pool.numberOf(source.id);
    const length = pool.lengthOf(query);
    this.sortByBound(query, length, threshold);
    meter.load(pool.bytes.subarray(pool.starts[query], pool.starts[query + 1]));
    const contest = new Contest<T>(source.id, threshold);
    for (let bucket = BUCKETS; bucket >= 0 && (bucket + 1) / BUCKETS + CONTEXT_BONUS >= contest.score; bucket--) {
      for (let slot = this.buckets[bucket] as number; slot >= 0; slot = nextInBucket[slot] as number) {
        if ((bounds[slot] as number) + CONTEXT_BONUS < contest.score) continue;
        const total = length + (lengths[slot] as number);
        const start = pool.starts[texts[slot] as number] as number;
        const needed = Math.max(0, Math.floor(((contest.score - CONTEXT_BONUS) * total) / 2));
        const similarity = (2 * meter.measure(pool.bytes, start, start + total - length, needed)) / total;
        this.steps += (total - length) * ((length + 31) >> 5);
        if (similarity + CONTEXT_BONUS < contest.score) continue;
        const position = this.positions[slot] as number;
        const candidate = this.candidates[position] as T;
        const bonus = candidate.context === undefined || candidate.context === source.context ? CONTEXT_BONUS : 0;
        if (!accept || accept(candidate)) contest.enter(candidate, similarity + bonus, position);
        this.steps += total * WINDOW_STEPS;
      }
    }
    return contest.winner && { candidate: contest.winner, score: contest.score };
  }

  /** Chains the candidates that could pass the threshold into buckets by their best possible score. */
  private sortByBound(query: number, length: number, threshold: number): void {
    const { pool, lengths, texts, bounds, buckets, nextInBucket } = this;
    const floor = Math.max(threshold - 2 * CONTEXT_BONUS, CONTEXT_BONUS);
    const first = this.firstOfLength(Math.max(1, (length * floor) / (2 - floor)));
    const end = this.firstOfLength(Math.min(MAX_FUZZY_BYTES, (length * (2 - floor)) / floor) + 1);
    buckets.fill(-1);
    for (let slot = first; slot < end; slot++) {
      const bound = (2 * pool.commonBytes(query, texts[slot] as number)) / (length + (lengths[slot] as number));
      if (bound < floor) continue;
      const bucket = (bound * BUCKETS) | 0;
      bounds[slot] = bound;
      nextInBucket[slot] = buckets[bucket] as number;
      buckets[bucket] = slot;
    }
    this.steps += (end - first) * BOUND_STEPS;
  }

  private firstOfLength(length: number): number {
    let low = 0;
    let high = this.lengths.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.lengths[middle] as number) < length) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The best candidate so far. Windows are counted only to settle a tie. */
class Contest<T extends Source> {
  winner: T | undefined = undefined;
  private position = 0;
  private winnerRank: number | undefined = undefined;
  private windows: readonly string[] | undefined = undefined;

  constructor(
    private readonly text: string,
    public score: number,
  ) {}

  enter(candidate: T, score: number, position: number): void {
    if (score < this.score || (score === this.score && !this.winner)) return;
    this.windows ??= windowsOf(this.text);
    if (this.windows.length > 0 && !this.windows.some((window) => candidate.id.includes(window))) return;
    let rank: number | undefined;
    if (score === this.score && this.winner) {
      rank = this.rankOf(candidate);
      this.winnerRank ??= this.rankOf(this.winner);
      if (rank < this.winnerRank || (rank === this.winnerRank && position > this.position)) return;
    }
    this.winner = candidate;
    this.score = score;
    this.position = position;
    this.winnerRank = rank;
  }

  /** For a text too short to have windows, shorter candidates rank higher. */
  private rankOf({ id }: T): number {
    return this.windows?.length ? countShared(this.windows, id) : -Buffer.byteLength(id);
  }
}
