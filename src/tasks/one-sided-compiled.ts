// Git calls no merge driver for a compiled file that only one side changed, and takes that side's file whole. The
// merged catalog may have other texts than that file, so `resolve` and `mend` correct it here.
import { attempt, PoSyncError } from '../common/errors';
import { type BlobChange, readBlobs } from '../git/objects';
import { mergeCompiled } from '../merge/compiled/merge';
import type { OriginCatalog } from '../merge/compiled/table';
import { otherSide, SIDES, type Side } from '../merge/three-way';
import { compiledKindOf, isCompiled } from '../project/compiled-kind';
import { whyUnsettled } from './origin-catalog';

/** A file that one side edited and the other left alone, and that has the name of a compiled one. */
export interface OneSidedFile {
  /** From the top of the work tree. */
  readonly path: string;
  readonly side: Side;
  readonly before: string;
  readonly after: string;
}

/** Lists the files that are named like compiled ones, and that only one side edited. */
export function oneSidedFiles(changes: Record<Side, ReadonlyMap<string, BlobChange>>): OneSidedFile[] {
  return SIDES.flatMap((side) =>
    [...changes[side]].flatMap(([path, { before, after }]) =>
      before && after && compiledKindOf(path) && !changes[otherSide(side)].has(path)
        ? { path, side, before, after }
        : [],
    ),
  );
}

/**
 * Returns the compiled file with the merged catalog's texts for the keys that its side changed. Returns undefined if
 * that changes nothing, or if it is no readable compiled file. Throws if the catalog cannot settle a key, as when its
 * text has an error.
 */
export function realigned(
  cwd: string,
  { path, side, before, after }: OneSidedFile,
  catalogName: string,
  catalog: () => OriginCatalog,
): Buffer | undefined {
  const blobs = readBlobs(cwd, [before, after]);
  const [base, edited] = [blobs.get(before), blobs.get(after)];
  const kind = compiledKindOf(path);
  if (!kind || !base || !edited || !isCompiled(path, edited)) return undefined;
  const merge = attempt(() => mergeCompiled(kind, { base, ours: base, theirs: base, [side]: edited }, path));
  if (merge instanceof PoSyncError) return undefined;
  const unsettled = merge.bytes();
  merge.settleFrom(catalog());
  if (merge.conflicts().length > 0) throw new PoSyncError('git', whyUnsettled(merge, catalogName), { file: path });
  const bytes = merge.bytes();
  return bytes.equals(unsettled) ? undefined : bytes;
}
