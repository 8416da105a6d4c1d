import { type Entry, sameBytes } from '../catalog/entry';
import { groupBy } from '../common/collections';
import type { Turnover } from './rewordings';

/** One message before and after; at least one is there. */
export interface Pair {
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
}

/** Two versions of a catalog's messages, paired by key. */
export interface KeyPairing extends Turnover {
  /** The pairs whose bytes differ, and the new messages, in the new catalog's order. */
  readonly pairs: readonly Pair[];
}

export function pairByKey(before: readonly Entry[], after: readonly Entry[]): KeyPairing {
  const waiting = groupBy(before.toReversed(), ({ key }) => key);
  const pairs = after.map((entry) => ({ before: waiting.get(entry.key)?.pop(), after: entry }));
  const unpaired = new Set([...waiting.values()].flat());
  return {
    pairs: pairs.filter((pair) => !sameBytes(pair.before, pair.after)),
    removed: before.filter((entry) => unpaired.has(entry)),
    added: pairs.flatMap((pair) => (pair.before ? [] : pair.after)),
  };
}

/**
 * Pairs each new message with the removed one that it rewords, as `sources` says. The other removed messages come last.
 */
export function withRewordings({ pairs, removed }: KeyPairing, sources: ReadonlyMap<Entry, Entry>): Pair[] {
  const reworded = new Set(sources.values());
  return [
    ...pairs.map((pair) => ({ ...pair, before: pair.before ?? (pair.after && sources.get(pair.after)) })),
    ...removed.filter((entry) => !reworded.has(entry)).map((entry) => ({ before: entry, after: undefined })),
  ];
}
