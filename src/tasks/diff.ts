import { join } from 'node:path';
import { createPoFile, type PoFile } from '../catalog/po-file';
import { parseCatalog } from '../dialects';
import type { CatalogDiff, Compared } from '../diff/changes';
import { compareCatalogs } from '../diff/changes';
import type { FileDiff } from '../diff/report';
import { changedCatalogs, type FileVersion } from '../git/changed-files';
import { gitBytes } from '../git/plumbing';
import { isBare, readCheckedOut, requireWorkTree } from '../git/repository';
import { readBytes } from '../system/files';
import { portablePath } from '../system/paths';

/** Two versions of a catalog, not yet read. */
export interface Comparison {
  readonly name: string;
  /** Whether the file was added, deleted, renamed or given another mode, which is a change whatever it holds. */
  readonly changedAsFile: boolean;
  readonly about: Omit<FileDiff, keyof CatalogDiff>;
  run(): Compared;
}

/** Parses a catalog and ignores warnings, such as for an unknown escape or a stray byte. `check` reports those. */
function read(bytes: Buffer, name: string): PoFile {
  return parseCatalog(bytes, name, { onWarning: () => {} });
}

export function comparePaths(oldPath: string, newPath: string): Comparison {
  const run = (): Compared => compareCatalogs(read(readBytes(oldPath), oldPath), read(readBytes(newPath), newPath));
  return { name: newPath, changedAsFile: false, about: { file: newPath, status: 'modified' }, run };
}

/**
 * Lists the catalogs that differ between two versions of a repository, each as a comparison that is yet to run.
 * @param args Revisions and paths as `git diff` takes them.
 */
export async function compareRevisions(cwd: string, args: readonly string[]): Promise<Comparison[]> {
  const workTree = isBare(cwd) ? undefined : requireWorkTree(cwd);
  const top = workTree ?? cwd;
  const readBlob = (id: string, path: string): Buffer =>
    workTree ? readCheckedOut(top, id, path) : gitBytes(['cat-file', 'blob', id], cwd);
  const nameOf = (version: FileVersion | undefined): string => portablePath(cwd, join(top, version?.path ?? ''));
  const open = (version: FileVersion | undefined): PoFile => {
    if (!version) return createPoFile();
    return read(
      version.blob ? readBlob(version.blob, version.path) : readBytes(join(top, version.path), nameOf(version)),
      nameOf(version),
    );
  };
  return (await changedCatalogs(cwd, args)).map(({ before, after }) => {
    const name = nameOf(after ?? before);
    const status = !before ? 'added' : !after ? 'deleted' : before.path === after.path ? 'modified' : 'renamed';
    const oldFile = status === 'renamed' ? nameOf(before) : undefined;
    return {
      name,
      changedAsFile: status !== 'modified' || before?.mode !== after?.mode,
      about: { file: name, oldFile, status },
      run: () => compareCatalogs(open(before), open(after)),
    };
  });
}
