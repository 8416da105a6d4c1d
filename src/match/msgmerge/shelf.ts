import { firstWhere } from '../../common/collections';
import { type Budget, STEPS } from '../budget';
import { MAX_FUZZY_BYTES, SubsequenceMeter, stepsToMeasure } from '../text/similarity';
import { CONTEXT_BONUS } from './contest';
import type { TextPool } from './text-pool';

const BUCKETS = 64;
const meter = new SubsequenceMeter();

/** Is told each text that may reach the score to beat, and gives the score to beat from then on. */
export type Visitor = (text: number, similarity: number) => number;

/** Texts of a pool in order of length. Lengths and byte counts bound each score from above, so few need measuring. */
export class Shelf {
  private readonly texts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly common: Int32Array;
  private readonly nextInBucket: Int32Array;
  private readonly buckets = new Int32Array(BUCKETS + 1);

  constructor(
    private readonly pool: TextPool,
    texts: readonly number[],
  ) {
    const { size } = pool;
    const order = new Float64Array(texts.length);
    for (let slot = 0; slot < order.length; slot++)
      order[slot] = pool.lengthOf(texts[slot] as number) * size + (texts[slot] as number);
    order.sort();
    this.texts = new Int32Array(order.length);
    this.lengths = new Int32Array(order.length);
    for (let slot = 0; slot < order.length; slot++) {
      this.texts[slot] = (order[slot] as number) % size;
      this.lengths[slot] = (order[slot] as number) / size;
    }
    this.common = new Int32Array(order.length);
    this.nextInBucket = new Int32Array(order.length);
  }

  /** Visits the most promising texts first, so that the score to beat rises early. */
  search(query: number, toBeat: number, visit: Visitor, budget: Budget): void {
    const { pool, common, nextInBucket, lengths, texts } = this;
    const length = pool.lengthOf(query);
    let floor = Math.max(toBeat - 2 * CONTEXT_BONUS, CONTEXT_BONUS);
    const first = this.firstOfLength((length * floor) / (2 - floor));
    const end = this.firstOfLength(Math.min(MAX_FUZZY_BYTES, (length * (2 - floor)) / floor) + 1);
    if (first === end) return;
    pool.countCommon(query, texts, first, end, common);
    this.fillBuckets(first, end, length, floor);
    budget.spend((end - first) * STEPS.countedText);

    const { bytes, starts } = pool;
    meter.load(bytes, starts[query] as number, length);
    for (let bucket = BUCKETS; bucket >= 0 && (bucket + 1) / BUCKETS >= floor; bucket--) {
      for (let slot = this.buckets[bucket] as number; slot >= 0; slot = nextInBucket[slot] as number) {
        const own = lengths[slot] as number;
        const needed = Math.ceil((floor * (length + own)) / 2);
        if ((common[slot] as number) < needed) continue;
        const start = starts[texts[slot] as number] as number;
        budget.spend(stepsToMeasure(own, length));
        if (budget.isSpent) return;
        const found = meter.measure(bytes, start, start + own, needed);
        if (found >= needed)
          floor = Math.max(floor, visit(texts[slot] as number, (2 * found) / (length + own)) - 2 * CONTEXT_BONUS);
      }
    }
  }

  /** Chains the texts that could reach `floor` into buckets by their best possible score. */
  private fillBuckets(first: number, end: number, length: number, floor: number): void {
    const { lengths, common, buckets, nextInBucket } = this;
    buckets.fill(-1);
    for (let slot = first; slot < end; slot++) {
      const total = length + (lengths[slot] as number);
      const most = 2 * (common[slot] as number);
      if (most < floor * total) continue;
      const bucket = ((most * BUCKETS) / total) | 0;
      nextInBucket[slot] = buckets[bucket] as number;
      buckets[bucket] = slot;
    }
  }

  private firstOfLength(length: number): number {
    return firstWhere(this.lengths.length, (slot) => (this.lengths[slot] as number) >= length);
  }
}
