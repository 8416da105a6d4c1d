import { type Entry, keyOf, sameBytes, textOf } from '../catalog/entry';
import { groupBy } from '../common/collections';
import { FuzzyMatcher } from '../match/msgmerge/matcher';

/** One message before and after; at least one is there. */
export interface Pair {
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
}

/** Pairs new messages with the removed ones that they reword: by `#|`, then by likeness, then by translation. */
function findRewordings(removed: readonly Entry[], added: readonly Entry[]): Map<Entry, Entry> {
  const sources = new Map<Entry, Entry>();
  const free = new Set(removed);
  const link = (after: Entry, before: Entry | undefined): void => {
    if (before && !sources.has(after) && free.delete(before)) sources.set(after, before);
  };
  if (removed.length === 0 || added.length === 0) return sources;
  const byKey = new Map(removed.map((entry) => [entry.key, entry]));
  const matcher = new FuzzyMatcher(removed);
  const guesses = added
    .map((after) => ({ after, match: matcher.find(after) }))
    .sort((a, b) => (b.match?.score ?? 0) - (a.match?.score ?? 0));
  for (const { after } of guesses) {
    const { previous, domain } = after;
    if (previous?.id !== undefined) link(after, byKey.get(keyOf(previous.context, previous.id, domain)));
  }
  for (const { after, match } of guesses) link(after, match?.candidate);
  const byText = groupBy(
    [...free].filter((entry) => entry.hasText),
    textOf,
  );
  for (const after of added) {
    const alike = byText.get(textOf(after));
    if (alike?.length === 1) link(after, alike[0]);
  }
  return sources;
}

/** The messages that may differ, in the new catalog's order, with the removed ones last. */
export function pairMessages(before: readonly Entry[], after: readonly Entry[]): Pair[] {
  const waiting = groupBy(before.toReversed(), ({ key }) => key);
  const pairs = after.map((entry) => ({ before: waiting.get(entry.key)?.pop(), after: entry }));
  const removed = before.filter((entry) => waiting.get(entry.key)?.includes(entry));
  const sources = findRewordings(
    removed,
    pairs.flatMap((pair) => (pair.before ? [] : pair.after)),
  );
  const reworded = new Set(sources.values());
  return [
    ...pairs
      .filter((pair) => !sameBytes(pair.before, pair.after))
      .map((pair) => ({ ...pair, before: pair.before ?? sources.get(pair.after) })),
    ...removed.filter((entry) => !reworded.has(entry)).map((entry) => ({ before: entry, after: undefined })),
  ];
}
