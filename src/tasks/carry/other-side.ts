import { basename, dirname, resolve } from 'node:path';
import type { PoFile } from '../../catalog/po-file';
import { once } from '../../common/collections';
import { PoSyncError, unlessFaulty } from '../../common/errors';
import { commitOf, filesOf, mergeBaseOf, readBlobs } from '../../git/objects';
import { gitLine } from '../../git/plumbing';
import { LayoutFinder } from '../../project/layout-finder';
import { kindOf } from '../../project/listing';
import { Project, type ProjectFile } from '../../project/project';
import { RevisionProject } from '../../project/revision';
import { isCatalogPath, isTemplatePath, portablePath } from '../../system/paths';
import { recentVersionsFinder } from './own-history';

/** Where translations are carried from. */
export interface OtherSide {
  readonly project: Project;
  readonly catalogs: readonly ProjectFile[];
  /** Whether it is a single file that the user named. */
  readonly isFile: boolean;
  /** The prefix for its files' names in reports, such as `main:`. */
  readonly prefix: string;
  /** The folder of our side that matches the top of this one. */
  readonly ourTop: string;
  /** Reads a catalog as it was at the merge base, by its path from the top. Undefined if it was missing or broken. */
  baseOf(path: string, catalog: ProjectFile): PoFile | undefined;
  /** The recent committed versions of one of our catalogs, the newest first, by its path from the top. */
  ourVersionsOf(path: string): Buffer[];
  close(): void;
}

/** Lists our catalogs that are named like templates, such as de.pot, so that the other side's count as catalogs too. */
function catalogsNamedLikeTemplates(project: Project): string[] {
  const paths = project.everyCatalog().map(({ path }) => path);
  return paths.filter(isTemplatePath).map((path) => portablePath(project.top ?? project.cwd, path));
}

/** Opens a commit as the other side. The caller must close it. */
export function revisionSide(ours: Project, revision: string): OtherSide {
  const { cwd, top } = ours;
  const commit = commitOf(cwd, revision);
  const head = gitLine(['rev-parse', '--quiet', '--verify', 'HEAD'], cwd);
  const base = head && mergeBaseOf(cwd, head, commit);
  const stored = once(() => {
    const ids = new Map([...(base ? filesOf(cwd, base) : [])].filter(([path]) => isCatalogPath(path)));
    return { ids, blobs: readBlobs(cwd, [...ids.values()]) };
  });
  const copy = new RevisionProject(cwd, {
    catalogs: commit,
    settings: commit,
    alsoNamed: catalogsNamedLikeTemplates(ours),
  });
  return {
    project: copy.project,
    catalogs: copy.project.everyCatalog(),
    isFile: false,
    prefix: `${revision}:`,
    ourTop: top ?? cwd,
    baseOf(path, catalog) {
      const bytes = stored().blobs.get(stored().ids.get(path) ?? '');
      return bytes && unlessFaulty(() => catalog.parse(bytes));
    },
    ourVersionsOf: recentVersionsFinder(top ?? cwd, base),
    close: () => copy.close(),
  };
}

/** A download or another checkout: a folder of catalogs, or a single one. */
export function downloadSide(ours: Project, name: string): OtherSide {
  const { cwd, top } = ours;
  const path = resolve(cwd, name);
  const kind = kindOf(path);
  if (!kind) throw new PoSyncError('usage', 'there is no such file or folder', { file: name });
  const isFile = kind === 'file';
  const folder = isFile ? dirname(path) : path;
  const alsoNamed = catalogsNamedLikeTemplates(ours).flatMap((each) => [each, basename(each)]);
  const project = new Project({ cwd: folder, isStandalone: true, alsoNamed });
  const catalogs = isFile ? [loneCatalog(project, project.pathOf(basename(path)), cwd)] : project.everyCatalog();
  if (catalogs.length === 0) throw new PoSyncError('usage', 'it holds no catalogs', { file: name });
  const prefix = portablePath(cwd, folder).replace(/.$/, '$&/');
  return {
    project,
    catalogs,
    isFile,
    prefix,
    ourTop: top ?? cwd,
    baseOf: () => undefined,
    ourVersionsOf: top ? recentVersionsFinder(top, undefined) : () => [],
    close() {},
  };
}

/** Describes a catalog by its own path alone, since the other files in a folder of downloads are unrelated to it. */
function loneCatalog(project: Project, path: string, cwd: string): ProjectFile {
  return { ...project.describe(path, new LayoutFinder([path], cwd, []).layoutOf(path)), templates: () => [] };
}
