import { describeEntry, type Entry, textOf } from '../catalog/entry';
import { duplicatesIn, indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { sameList } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { parseCatalog } from '../dialects';
import { withVariantsApart } from '../dialects/variants';

const shown = (entry: Entry | undefined): string | undefined =>
  entry?.finished ? `${entry.plural}\0${textOf(entry)}` : undefined;

/**
 * Says what is wrong with a line merge that git calls clean, compared with the merge by message. Returns undefined if
 * users would see no difference.
 */
export function faultOfLineMerge(lineMerged: Uint8Array, merged: PoFile): string | undefined {
  const parsed = unlessFaulty(() => parseCatalog(lineMerged, merged.name, { onWarning() {} }));
  if (!parsed) return 'would be no valid catalog';
  const [byLine, byMessage] = withVariantsApart([parsed, merged]);
  const known = new Set(duplicatesIn(byMessage.entries).map(({ entry }) => entry.key));
  const duplicate = duplicatesIn(byLine.entries).find(({ entry }) => !known.has(entry.key));
  if (duplicate) return `would have ${describeEntry(duplicate.entry)} twice`;
  const [found, wanted] = [indexByKey(messagesOf(byLine)), indexByKey(messagesOf(byMessage))];
  const wrong = [...found.values(), ...wanted.values()].find(
    ({ key }) => shown(found.get(key)) !== shown(wanted.get(key)),
  );
  return wrong && `would give ${describeEntry(wrong)} ${found.get(wrong.key)?.finished ? 'a wrong' : 'no'} translation`;
}

/** Whether a line merge gives the messages other references, or another order, than the merge by message. */
export function hasStaleReferences(lineMerged: Uint8Array, merged: PoFile): boolean {
  const listed = (file: PoFile): string[] =>
    messagesOf(file).map(({ key, references }) => `${key}\0${references.join(' ')}`);
  const parsed = unlessFaulty(() => parseCatalog(lineMerged, merged.name, { onWarning() {} }));
  return !!parsed && !sameList(listed(parsed), listed(merged));
}
