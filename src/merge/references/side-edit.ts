import { firstWhere, groupBy } from '../../common/collections';
import { keyOfUse, type Use } from './uses';

/** A use that a side kept, before and after its edit. */
export interface KeptUse {
  readonly from: Use;
  readonly to: Use;
}

/** A message with more uses than this in one file is not matched use by use where their number changed. */
const MAX_USES_COMPARED = 100;

export const shiftOf = (kept: KeptUse | undefined): number => (kept ? kept.to.line - kept.from.line : 0);
const inBaseOrder = (a: KeptUse, b: KeptUse): number => a.from.line - b.from.line || a.to.line - b.to.line;

/**
 * Finds the longest series of uses that kept their order (a longest increasing subsequence). The others lie in moved
 * code.
 */
function inUnmovedCode(pairs: readonly KeptUse[]): KeptUse[] {
  const ends: KeptUse[] = [];
  const before = new Map<KeptUse, KeptUse | undefined>();
  for (const pair of pairs.toSorted(inBaseOrder)) {
    const length = firstWhere(ends.length, (at) => (ends[at] as KeptUse).to.line > pair.to.line);
    before.set(pair, ends[length - 1]);
    ends[length] = pair;
  }
  const series: KeptUse[] = [];
  for (let pair = ends.at(-1); pair; pair = before.get(pair)) series.push(pair);
  return series.reverse();
}

/** The kept uses next above and below a line of the base (`from`) or of the side (`to`). */
export function neighboursOf(
  kept: readonly KeptUse[],
  end: keyof KeptUse,
  line: number,
): [above: KeptUse | undefined, below: KeptUse | undefined] {
  const next = firstWhere(kept.length, (at) => (kept[at] as KeptUse)[end].line > line);
  return [kept[next - 1], kept[next]];
}

/** Pairs up a message's uses so that each lies between the same neighbours, and moves most nearly as they do. */
function pairByNeighbours(before: readonly Use[], after: readonly Use[], sure: readonly KeptUse[]): KeptUse[] {
  if (Math.max(before.length, after.length) > MAX_USES_COMPARED) return [];
  const candidates = before.flatMap((from) => {
    const [above, below] = neighboursOf(sure, 'from', from.line);
    return after
      .filter(({ line }) => line >= (above?.to.line ?? 0) && line <= (below?.to.line ?? line))
      .map((to) => {
        const shifts = [shiftOf(above), shiftOf(below ?? above)];
        return { from, to, distance: Math.min(...shifts.map((shift) => Math.abs(to.line - from.line - shift))) };
      });
  });
  const taken = new Set<Use>();
  return candidates
    .sort((a, b) => a.distance - b.distance)
    .filter(({ from, to }) => !taken.has(from) && !taken.has(to) && taken.add(from).add(to));
}

/** What one side did to a source file, as far as the references show it. */
export interface SideEdit {
  /** From the top down. */
  readonly kept: readonly KeptUse[];
  /** The uses that are new, or in moved code. */
  readonly added: readonly Use[];
  readonly removed: readonly Use[];
}

/**
 * Matches a side's uses in one source file with the base's: first those of messages that have as many uses as before,
 * and then the others by their neighbours.
 */
export function sideEditOf(base: readonly Use[], side: readonly Use[]): SideEdit {
  const inSide = groupBy(side, keyOfUse);
  const sure = inUnmovedCode(
    [...groupBy(base, keyOfUse)].flatMap(([key, before]) => {
      const after = inSide.get(key);
      return after?.length === before.length ? before.map((from, at) => ({ from, to: after[at] as Use })) : [];
    }),
  );
  const without = (uses: readonly Use[], pairs: readonly KeptUse[], end: keyof KeptUse): Use[] => {
    const paired = new Set(pairs.map((pair) => pair[end]));
    return uses.filter((use) => !paired.has(use));
  };
  const unsure = groupBy(without(side, sure, 'to'), keyOfUse);
  const likely = [...groupBy(without(base, sure, 'from'), keyOfUse)].flatMap(([key, before]) =>
    pairByNeighbours(before, unsure.get(key) ?? [], sure),
  );
  const kept = inUnmovedCode([...sure, ...likely]);
  return { kept, added: without(side, kept, 'to'), removed: without(base, kept, 'from') };
}
