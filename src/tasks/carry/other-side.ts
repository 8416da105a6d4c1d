import { resolve } from 'node:path';
import type { PoFile } from '../../catalog/po-file';
import { once } from '../../common/collections';
import { PoSyncError, unlessFaulty } from '../../common/errors';
import { commitOf, filesOf, mergeBaseOf, readBlobs } from '../../git/objects';
import { gitLine } from '../../git/plumbing';
import { kindOf } from '../../project/listing';
import { Project, type ProjectFile } from '../../project/project';
import { RevisionProject } from '../../project/revision';
import { isCatalogPath, portablePath } from '../../system/paths';

/** Where translations are carried from. */
export interface OtherSide {
  readonly project: Project;
  /** What messages put before the name of one of its files. */
  readonly prefix: string;
  /** The folder of our side that matches the top of this one. */
  readonly ourTop: string;
  /** A catalog as it was at the merge base, by its path from the top. One that was broken tells nothing. */
  baseOf(path: string, catalog: ProjectFile): PoFile | undefined;
  close(): void;
}

export function revisionSide({ cwd, top }: Project, revision: string): OtherSide {
  const commit = commitOf(cwd, revision);
  const head = gitLine(['rev-parse', '--quiet', '--verify', 'HEAD'], cwd);
  const base = head && mergeBaseOf(cwd, head, commit);
  const stored = once(() => {
    const ids = new Map([...(base ? filesOf(cwd, base) : [])].filter(([path]) => isCatalogPath(path)));
    return { ids, blobs: readBlobs(cwd, [...ids.values()]) };
  });
  const copy = new RevisionProject(cwd, { catalogs: commit, settings: commit });
  return {
    project: copy.project,
    prefix: `${revision}:`,
    ourTop: top ?? cwd,
    baseOf(path, catalog) {
      const bytes = stored().blobs.get(stored().ids.get(path) ?? '');
      return bytes && unlessFaulty(() => catalog.parse(bytes));
    },
    close: () => copy.close(),
  };
}

export function folderSide({ cwd, top }: Project, name: string): OtherSide {
  const folder = resolve(cwd, name);
  if (kindOf(folder) !== 'folder') throw new PoSyncError('usage', 'there is no such folder', { file: name });
  const project = new Project({ cwd: folder, isStandalone: true });
  if (project.everyCatalog().length === 0) throw new PoSyncError('usage', 'it holds no catalogs', { file: name });
  return { project, prefix: `${portablePath(cwd, folder)}/`, ourTop: top ?? cwd, baseOf: () => undefined, close() {} };
}
