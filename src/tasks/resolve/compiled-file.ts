import { attempt, PoSyncError } from '../../common/errors';
import { blobId, readCheckedOut } from '../../git/repository';
import { type Stages, stage } from '../../git/unmerged';
import { type CompiledKind, mergeCompiled } from '../../merge/compiled/merge';
import { mapVersions, VERSION_NAMES, type Versions } from '../../merge/three-way';
import type { ProjectFile } from '../../project/project';
import { readBytes, readIfExists } from '../../system/files';
import { portablePath } from '../../system/paths';
import { replaceUnchanged } from '../../system/writing';
import { type OneSidedFile, realigned } from '../one-sided-compiled';
import { committedSides, readOriginCatalog, whyUnsettled } from '../origin-catalog';

/** What became of a conflicted MO file or Lingui module. */
export type CompiledOutcome =
  | { readonly name: string; readonly state: 'merged' | 'kept' }
  | { readonly name: string; readonly state: 'settled' | 'realigned' | 'waiting'; readonly catalog: string };

export interface CompiledConflict {
  readonly top: string;
  readonly path: string;
  readonly name: string;
  readonly kind: CompiledKind;
  readonly stages: Stages;
  readonly catalog: ProjectFile | undefined;
  readonly commits: () => Versions<string> | undefined;
  readonly isUnmerged: (path: string) => boolean;
}

/**
 * Merges a compiled file by key, settles it from its merged catalog, and stages it.
 * @param isOutdated Whether to merge it again even if the user has compiled it since the conflict, or rerere replayed
 * it.
 */
export function resolveCompiled(conflict: CompiledConflict, isOutdated: boolean): CompiledOutcome {
  const { top, path, name, kind, stages, catalog } = conflict;
  const refusal = (reason: string): PoSyncError => new PoSyncError('git', reason, { file: name });
  if (!stages.ours || !stages.theirs)
    throw refusal('one side has no such file; keep it with `git add` or drop it with `git rm`');
  if (catalog && conflict.isUnmerged(catalog.path)) return { name, state: 'waiting', catalog: catalog.name };
  const inputs = mapVersions(VERSION_NAMES, (side) =>
    stages[side] ? readCheckedOut(top, stages[side], portablePath(top, path)) : Buffer.alloc(0),
  );
  const current = readBytes(path, name);
  const isReadable = (): boolean =>
    !(
      attempt(() => mergeCompiled(kind, { base: current, ours: current, theirs: current }, name)) instanceof PoSyncError
    );
  if (!isOutdated && !Object.values(inputs).some((bytes) => bytes.equals(current)) && isReadable()) {
    // The user has compiled it since the merge stopped.
    stage(top, path);
    return { name, state: 'kept' };
  }

  const remedy = 'compile it again, then `git add` it';
  const merge = attempt(() => mergeCompiled(kind, inputs, name));
  if (merge instanceof PoSyncError)
    throw refusal(`it has a conflict, and a side cannot be merged: ${merge.reason.split('; ')[0]}; ${remedy}`);
  const hadConflicts = merge.conflicts().length > 0;
  if (catalog) {
    const sides = committedSides(top, conflict.commits(), portablePath(top, catalog.path));
    const source = attempt(() => readOriginCatalog(catalog, sides));
    if (source instanceof PoSyncError) throw refusal(`its catalog cannot be read (${source.message}); ${remedy}`);
    merge.settleFrom(source);
  }
  if (merge.conflicts().length > 0) throw refusal(`${whyUnsettled(merge, catalog?.name)}; ${remedy}`);
  replaceUnchanged(path, current, merge.bytes(), name);
  stage(top, path);
  return catalog && hadConflicts ? { name, state: 'settled', catalog: catalog.name } : { name, state: 'merged' };
}

/** Makes a compiled file that git took whole agree with its merged catalog, unless the user has changed it since. */
export function realignCompiled(
  { top, path, name, commits }: Pick<CompiledConflict, 'top' | 'path' | 'name' | 'commits'>,
  file: OneSidedFile,
  catalog: ProjectFile,
): CompiledOutcome | undefined {
  const current = blobId(top, '', file.path) === file.after ? readIfExists(path) : undefined;
  if (!current?.equals(readCheckedOut(top, file.after, file.path))) return undefined;
  const sides = committedSides(top, commits(), portablePath(top, catalog.path));
  const bytes = realigned(top, file, catalog.name, () => readOriginCatalog(catalog, sides));
  if (!bytes) return undefined;
  replaceUnchanged(path, current, bytes, name);
  stage(top, path);
  return { name, state: 'realigned', catalog: catalog.name };
}
