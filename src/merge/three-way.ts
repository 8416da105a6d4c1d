import { append, sameList } from '../common/collections';

export type Side = 'ours' | 'theirs';

export interface Versions<T> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

export const SIDES: readonly Side[] = ['ours', 'theirs'];
export const VERSION_NAMES: Versions<Side | 'base'> = { base: 'base', ours: 'ours', theirs: 'theirs' };

export function mapVersions<T, R>({ base, ours, theirs }: Versions<T>, map: (value: T) => R): Versions<R> {
  return { base: map(base), ours: map(ours), theirs: map(theirs) };
}

export function otherSide(side: Side): Side {
  return side === 'ours' ? 'theirs' : 'ours';
}

/** The value of the side that changed it; ours if both did. */
export function pick<T>({ base, ours, theirs }: Versions<T>, same: (a: T, b: T) => boolean = Object.is): T {
  return same(ours, base) && !same(theirs, base) ? theirs : ours;
}

/** Orders the items that each side alone has at one spot. */
export type Interleave<T> = (leading: T[], following: T[]) => T[];

/**
 * Joins two lists in the order of `leading`. An item that only `following` has goes after the shared item that preceded
 * it there: [a, c, b] and [a, x, b, c] give [a, x, c, b].
 */
export function weave<T>(
  leading: readonly T[],
  following: readonly T[],
  interleave: Interleave<T> = (a, b) => a.concat(b),
): T[] {
  const inLeading = new Set(leading);
  const shared = new Set<T>();
  const additions = new Map<T | undefined, T[]>();
  let anchor: T | undefined;
  for (const item of following) {
    if (inLeading.has(item)) {
      anchor = item;
      shared.add(item);
    } else append(additions, anchor, item);
  }
  if (additions.size === 0) return [...leading];

  const woven: T[] = [];
  let own: T[] = [];
  anchor = undefined;
  const flush = (): void => {
    const added = additions.get(anchor);
    for (const item of added && own.length > 0 ? interleave(own, added) : (added ?? own)) woven.push(item);
    if (own.length > 0) own = [];
  };
  for (const item of leading) {
    if (shared.has(item)) {
      flush();
      woven.push(item);
      anchor = item;
    } else own.push(item);
  }
  flush();
  return woven;
}

/** Prefixes each line with how often it has occurred so far, so that repeats are distinct. */
function numbered(lines: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return lines.map((line) => {
    const count = (seen.get(line) ?? 0) + 1;
    seen.set(line, count);
    return `${count} ${line}`;
  });
}

/** Merges lists of lines as sets: a line stays unless a side removed it, and one that both added is there once. */
export function mergeLines(versions: Versions<readonly string[]>): readonly string[] {
  if (sameList(versions.ours, versions.base)) return versions.theirs;
  if (sameList(versions.theirs, versions.base) || sameList(versions.ours, versions.theirs)) return versions.ours;
  const lines = mapVersions(versions, numbered);
  const { base, ours, theirs } = mapVersions(lines, (list) => new Set(list));
  return weave(lines.ours, lines.theirs)
    .filter((line) => !base.has(line) || (ours.has(line) && theirs.has(line)))
    .map((line) => line.slice(line.indexOf(' ') + 1));
}
