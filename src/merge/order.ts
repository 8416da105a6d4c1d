import type { Entry } from '../catalog/entry';
import { generatedKeyOf } from '../catalog/lingui/message';
import type { EntryIndex } from '../catalog/po-file';
import { collatedBy, compareBytes, compareFiles, compareMessages } from '../catalog/sort';
import { isSorted, mergeRuns, once, sameList } from '../common/collections';
import { isExplicit } from '../dialects/lingui';
import type { Relocation } from './references/relocation';
import { type Interleave, otherSide, type Side, type Versions, weave } from './three-way';

/** The three versions and the merged entries, from which the order is worked out. */
interface Material {
  readonly indexes: Versions<EntryIndex>;
  /** All entries, quiet runs included, which alone tell whether a file is sorted. */
  readonly whole: Versions<readonly Entry[]>;
  readonly merged: EntryIndex;
}

type EntryOrder = (a: Entry, b: Entry) => number;

const SORT_ORDERS: readonly EntryOrder[] = [
  compareMessages,
  (a, b) => (a.id.toLowerCase() < b.id.toLowerCase() ? -1 : Number(a.id.toLowerCase() > b.id.toLowerCase())),
  compareFiles,
  collatedBy(({ id }) => id),
];

/**
 * The fewest messages that show a catalog to be sorted by Lingui's generated keys. Fewer may be in that order by
 * chance.
 */
const FEWEST_TO_TELL = 10;
const linguiKeyOf = (entry: Entry): string => (isExplicit(entry) ? entry.id : generatedKeyOf(entry));
const byGeneratedKey: EntryOrder = (a, b) => compareBytes(linguiKeyOf(a), linguiKeyOf(b));

/** Whether a side changed the order of the messages that it shares with the base. */
function reordered(base: EntryIndex, side: EntryIndex): boolean {
  const before = base.values();
  for (const entry of side.values()) {
    if (entry.obsolete || base.get(entry.key)?.obsolete !== false) continue;
    let expected: Entry | undefined = before.next().value;
    while (expected && (expected.obsolete || side.get(expected.key)?.obsolete !== false))
      expected = before.next().value;
    if (expected?.key !== entry.key) return true;
  }
  return false;
}

/** The order by which both sides are sorted, if there is one. */
function sortOrderOf(
  whole: Material['whole'],
  belongs: (entry: Entry) => boolean,
  among = SORT_ORDERS,
): EntryOrder | undefined {
  const messages = [whole.ours, whole.theirs].map((entries) =>
    entries.filter((entry) => !entry.isHeader && belongs(entry)),
  );
  const orders = messages.every(({ length }) => length >= FEWEST_TO_TELL) ? [...among, byGeneratedKey] : among;
  return orders.find((compare) => messages.every((entries) => isSorted(entries, compare)));
}

/** Orders one block of the result: the entries that `belongs` admits, on each side and in the merge. */
function orderBlock({ indexes, whole, merged }: Material, leader: Side, belongs: (entry: Entry) => boolean): Entry[] {
  const own = (side: Side): Entry[] => [...indexes[side].values()].filter(belongs);
  const results = (entries: readonly Entry[]): Entry[] => {
    const list: Entry[] = [];
    for (const { key } of entries) {
      const entry = merged.get(key);
      if (entry && belongs(entry)) list.push(entry);
    }
    return list;
  };
  const sortOrder = once(() => sortOrderOf(whole, belongs));
  const interleave: Interleave<Entry> = (leading, following) => {
    const [ours, theirs] = leader === 'ours' ? [leading, following] : [following, leading];
    const compare = sortOrder() ?? byReferences;
    return mergeRuns(ours, theirs, (a, b) => Number(b.isHeader) - Number(a.isHeader) || compare(a, b));
  };
  return weave(results(own(leader)), results(own(otherSide(leader))), interleave);
}

/**
 * Compares entries by their references. That is the best guess at the order of an extractor, which lists them as it
 * meets them.
 */
function byReferences(a: Entry, b: Entry): number {
  return a.references.length > 0 && b.references.length > 0 && a.references[0] !== b.references[0]
    ? compareFiles(a, b)
    : 0;
}

/** The merged entries in the order of the side that reordered, with the other side's additions beside their neighbours. */
export function orderEntries(material: Material, obsoleteLast: boolean): Entry[] {
  const { indexes, merged } = material;
  const leader = reordered(indexes.base, indexes.theirs) && !reordered(indexes.base, indexes.ours) ? 'theirs' : 'ours';
  if (!obsoleteLast) return orderBlock(material, leader, () => true);
  const live = orderBlock(material, leader, (entry) => !entry.obsolete);
  const obsolete = new Set(orderBlock(material, leader, (entry) => entry.obsolete));
  for (const entry of merged.values()) if (entry.obsolete) obsolete.add(entry);
  return live.concat([...obsolete]);
}

/** Puts the messages in the order of the merged sources, unless the catalog is sorted by message. */
export function inSourceOrder(entries: Entry[], whole: Material['whole'], relocation: Relocation): Entry[] {
  const isMessage = (entry: Entry): boolean => !entry.obsolete && !entry.isHeader;
  const byMessage = SORT_ORDERS.filter((compare) => compare !== compareFiles);
  const messages = entries.filter(isMessage);
  const sorted = relocation.sort(messages);
  if (sameList(sorted, messages) || sortOrderOf(whole, isMessage, byMessage)) return entries;
  let next = 0;
  return entries.map((entry) => (isMessage(entry) ? (sorted[next++] as Entry) : entry));
}
