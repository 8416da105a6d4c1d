// Shrinks the catalogs before a merge, for speed. A quiet run is a series of entries that stand in the same order in
// all three versions, and that at most one side changed. Nothing can be inserted into it, so its first and last entry
// can stand for it: of A B C D E, the rules see only A and E, and B C D are put back after A at the end.

import { type Entry, sameBytes } from '../catalog/entry';
import { mapVersions, type Versions } from './three-way';

export interface Condensed {
  /** The three catalogs without the insides of their quiet runs. */
  readonly entries: Versions<readonly Entry[]>;
  /** The merged entries that were left out, by the key of the entry that they follow. */
  readonly runs: ReadonlyMap<string, readonly Entry[]>;
}

/** For each base entry, its position in the side plus one, or 0. Undefined if the side has duplicates. */
function align(
  base: readonly Entry[],
  positions: ReadonlyMap<string, number>,
  side: readonly Entry[],
): Int32Array | undefined {
  const found = new Int32Array(base.length);
  const added = new Set<string>();
  let expected = 0;
  for (let at = 0; at < side.length; at++) {
    const { key } = side[at] as Entry;
    const position = base[expected]?.key === key ? expected : positions.get(key);
    if (position === undefined ? added.has(key) : found[position] !== 0) return undefined;
    if (position === undefined) added.add(key);
    else {
      found[position] = at + 1;
      expected = position + 1;
    }
  }
  return found;
}

/** Returns the merged entry if at most one side changed it and no other rule can bear on it, or else undefined. */
function settled(base: Entry, ours: Entry | undefined, theirs: Entry | undefined): Entry | undefined {
  if (!ours || !theirs || ours.obsolete !== base.obsolete || theirs.obsolete !== base.obsolete || base.id === '')
    return undefined;
  if (ours.plural !== undefined || theirs.plural !== undefined) return undefined;
  return sameBytes(theirs, base) ? ours : sameBytes(ours, base) ? theirs : undefined;
}

/** Cuts the insides out of the quiet runs. Returns undefined if a version has duplicates. */
export function condense(entries: Versions<readonly Entry[]>): Condensed | undefined {
  const { base, ours, theirs } = entries;
  const runs = new Map<string, Entry[]>();
  const positions = new Map<string, number>();
  for (let at = 0; at < base.length; at++) positions.set((base[at] as Entry).key, at);
  const inOurs = positions.size === base.length ? align(base, positions, ours) : undefined;
  const inTheirs = inOurs && align(base, positions, theirs);
  if (!inOurs || !inTheirs) return undefined;

  const dropped = mapVersions(entries, ({ length }) => new Uint8Array(length));
  let run: Entry[] = [];
  let last: Entry | undefined;
  let length = 0;
  for (let at = 0; at < base.length; at++) {
    const ourAt = (inOurs[at] as number) - 1;
    const theirAt = (inTheirs[at] as number) - 1;
    const entry = ourAt < 0 || theirAt < 0 ? undefined : settled(base[at] as Entry, ours[ourAt], theirs[theirAt]);
    const goesOn =
      entry && last?.obsolete === entry.obsolete && inOurs[at - 1] === ourAt && inTheirs[at - 1] === theirAt;
    length = goesOn ? length + 1 : 1;
    if (length === 3) {
      run = [];
      runs.set((base[at - 2] as Entry).key, run);
    }
    if (length >= 3) {
      run.push(last as Entry);
      dropped.base[at - 1] = dropped.ours[ourAt - 1] = dropped.theirs[theirAt - 1] = 1;
    }
    last = entry;
  }
  const kept = (side: keyof Versions<readonly Entry[]>): readonly Entry[] =>
    entries[side].filter((_, at) => dropped[side][at] === 0);
  return { entries: { base: kept('base'), ours: kept('ours'), theirs: kept('theirs') }, runs };
}
