import { referenceFile } from '../../catalog/references';
import { compareBytes } from '../../catalog/sort';
import { groupBy, isSorted, mergeRuns, NONE, sameList } from '../../common/collections';
import { mapVersions, pick, type Versions, weave } from '../three-way';

export type CompareFiles = (a: string, b: string) => number;

/** Returns the file that a reference names. Sphinx's uuids all count as one file, as a new one replaces the old. */
function fileOrUuid(reference: string): string {
  return /^[0-9a-f]{32}$/.test(reference) ? '\uffff' : referenceFile(reference);
}

/** The merged references in the order of a side's, if that side has as many for each file. */
function inOrderOf(side: readonly string[], merged: readonly string[]): readonly string[] | undefined {
  if (side.length !== merged.length) return undefined;
  const left = groupBy(merged.toReversed(), fileOrUuid);
  const ordered = side.flatMap((reference) => left.get(fileOrUuid(reference))?.pop() ?? []);
  return ordered.length === merged.length ? ordered : undefined;
}

/**
 * Picks a side's references for one message and file. A side that added or dropped a use outranks one that only moved
 * lines.
 */
function pickLines(versions: Versions<readonly string[]>): readonly string[] {
  const { base, ours, theirs } = versions;
  return ours.length === base.length && theirs.length !== base.length ? theirs : pick(versions, sameList);
}

/**
 * Merges one message's references: per source file, the lines of the side that changed them.
 * @param settled Gives a file's references where they were worked out for the file as a whole.
 */
export function mergeReferences(
  versions: Versions<readonly string[]>,
  settled?: (file: string) => readonly string[] | undefined,
  compareFiles: CompareFiles = compareBytes,
): readonly string[] {
  const { base, ours, theirs } = versions;
  if (!settled && (sameList(ours, base) || sameList(theirs, base) || sameList(ours, theirs)))
    return pick(versions, sameList);
  const byFile = mapVersions(versions, (references) => groupBy(references, fileOrUuid));
  const files = mapVersions(byFile, (groups) => [...groups.keys()]);
  const sorted = isSorted(files.ours, compareFiles) && isSorted(files.theirs, compareFiles);
  const merged = weave(files.ours, files.theirs, sorted ? (a, b) => mergeRuns(a, b, compareFiles) : undefined).flatMap(
    (file) =>
      settled?.(file) ?? pickLines(mapVersions(byFile, (groups): readonly string[] => groups.get(file) ?? NONE)),
  );
  // A side that lists the same references keeps its order.
  const sides = sameList(ours, base) ? [theirs, ours] : [ours, theirs];
  const sameAs = (side: readonly string[]): boolean =>
    side.length === merged.length && sameList(side.toSorted(), merged.toSorted());
  return sides.find(sameAs) ?? sides.map((side) => inOrderOf(side, merged)).find(Boolean) ?? merged;
}
