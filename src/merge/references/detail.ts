import type { Entry } from '../../catalog/entry';
import type { EntryIndex } from '../../catalog/po-file';
import { indexByKey } from '../../catalog/po-file';
import { hasLineNumber, type ReferenceDetail } from '../../catalog/references';
import type { Side, Versions } from '../three-way';
import { hasSameReferences } from './uses';

/** The fewest messages that must lose their line numbers or references to show a change of style. */
const FEWEST_TO_TELL = 2;

const hasReferences = ({ references, obsolete }: Entry): boolean => !obsolete && references.length > 0;
const hasLines = ({ references, obsolete }: Entry): boolean => !obsolete && references.some(hasLineNumber);

function lostDetail(entry: Entry, before: Entry | undefined): boolean {
  if (!before || hasSameReferences(entry, before)) return false;
  return hasLines(before) ? !hasLines(entry) : hasReferences(before) && !hasReferences(entry);
}

function reducedDetailOf(
  base: readonly Entry[],
  side: readonly Entry[],
  inBase: EntryIndex,
): ReferenceDetail | undefined {
  // Test the changed references first, which is quick and settles most merges.
  if (!side.some((entry) => lostDetail(entry, inBase.get(entry.key))) || side.some(hasLines)) return undefined;
  const [detail, hadMore] = side.some(hasReferences)
    ? (['file', hasLines] as const)
    : (['none', hasReferences] as const);
  const richer = indexByKey(base.filter(hadMore));
  const reduced = richer.size > 0 ? side.filter(({ key, obsolete }) => !obsolete && richer.has(key)) : [];
  return reduced.length >= Math.max(1, Math.min(FEWEST_TO_TELL, base.filter(({ isHeader }) => !isHeader).length))
    ? detail
    : undefined;
}

/**
 * The side that cut all references down to file names or to nothing, if one did.
 * @param inBase The base's messages by key.
 */
export function reductionOf(
  entries: Versions<readonly Entry[]>,
  inBase: EntryIndex,
): { readonly side: Side; readonly detail: ReferenceDetail } | undefined {
  const [ours, theirs] = [entries.ours, entries.theirs].map((side) => reducedDetailOf(entries.base, side, inBase));
  if (ours) return { side: 'ours', detail: ours };
  return theirs && { side: 'theirs', detail: theirs };
}
