/** The one empty list, shared to save memory. */
export const NONE: readonly never[] = Object.freeze([]);

export function sameList<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function sameSet<T>(a: readonly T[], b: readonly T[]): boolean {
  if (sameList(a, b)) return true;
  const members = new Set(a);
  return new Set(b).size === members.size && b.every((item) => members.has(item));
}

export function unique<T>(items: readonly T[]): readonly T[] {
  return items.length < 2 ? items : [...new Set(items)];
}

export function append<K, V>(groups: Map<K, V[]>, key: K, item: V): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** Computes a value on first use. */
export function once<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => {
    box ??= { value: compute() };
    return box.value;
  };
}

/** The lines of a text, each with its newline. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The first index below `count` that passes a test which all later ones pass too; `count` if there is none. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Merges two runs that are each in order; ties go to the first. */
export function mergeRuns<T>(first: readonly T[], second: readonly T[], compare: (a: T, b: T) => number): T[] {
  const merged: T[] = [];
  let taken = 0;
  for (const item of first) {
    while (taken < second.length && compare(second[taken] as T, item) < 0) merged.push(second[taken++] as T);
    merged.push(item);
  }
  return merged.concat(second.slice(taken));
}

export function isSorted<T>(items: readonly T[], compare: (a: T, b: T) => number): boolean {
  return items.every((item, index) => index === 0 || compare(items[index - 1] as T, item) <= 0);
}

/** Computes a value once for each key. */
export function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as V;
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}

/** Gives distinct items in order, and sorts no further than they are read. */
export function* sortedLazily<T>(items: readonly T[], compare: (a: T, b: T) => number): Generator<T> {
  if (items.length <= 32) return yield* items.toSorted(compare);
  // Any pivot gives the same order, and no input can make a random one a bad choice every time.
  const pivot = items[Math.floor(Math.random() * items.length)] as T;
  const [lower, higher]: [T[], T[]] = [[], []];
  for (const item of items) if (item !== pivot) (compare(item, pivot) < 0 ? lower : higher).push(item);
  yield* sortedLazily(lower, compare);
  yield pivot;
  yield* sortedLazily(higher, compare);
}
