import type { PoFile } from '../../catalog/po-file';
import { cached, once } from '../../common/collections';
import { type ChangedFile, changedCatalogs } from '../../git/changed-files';
import {
  ALL_CATALOGS,
  type Commit,
  CommitGraph,
  changesBetween,
  type GraphNode,
  pathOfChange,
  type StoredChange,
  type StoredFile,
} from '../../git/commit-graph';
import { filesOf, headCommit } from '../../git/objects';
import type { CatalogVersion } from '../../history/walk';
import type { Project, ProjectFile } from '../../project/project';
import { isInside, portablePath } from '../../system/paths';
import { type NoteListener, noteIfShallow, StoredCatalogs } from './stored-catalogs';

/** A version of a catalog, labelled with its commit. The work tree's version has no label. */
export type CommitVersion = CatalogVersion<Commit | undefined>;

/** More paths than these may not fit on a command line, and git then looks at all catalogs. */
const MAX_NAMED_PATHS = 200;

/** The versions of some catalogs up to one commit. */
class Lineage {
  private readonly graph: CommitGraph;
  private readonly versions = new Map<string, CommitVersion>();

  /**
   * @param withDiscarded Also follows the sides of a merge that gave nothing to its result.
   * @param age The age of the newest version. Older ones count up from it.
   */
  constructor(
    private readonly top: string,
    private readonly stored: StoredCatalogs,
    tip: string,
    paths: readonly string[],
    private readonly withDiscarded: boolean,
    private readonly age = 1,
  ) {
    const pathspecs = paths.length > MAX_NAMED_PATHS ? ALL_CATALOGS : paths.map((path) => `:(top,literal)${path}`);
    this.graph = new CommitGraph(top, [tip], { pathspecs, withDiscarded });
  }

  /** The version of a catalog that the commit at a place in the graph has, if it has one. */
  versionsAt(path: string, start = 0): CommitVersion[] {
    for (let place = start, node = this.graph.at(place); node; node = this.graph.at(place)) {
      const changes = node.changes.map((list) => list.find((change) => pathOfChange(change) === path));
      const unchanged = changes.indexOf(undefined);
      const after = changes.find(Boolean)?.after;
      if (unchanged < 0 || (this.withDiscarded && after))
        return after
          ? [
              this.version(
                place,
                node,
                after,
                changes.map((change) => change ?? { before: after, after }),
              ),
            ]
          : [];
      place = node.parents[unchanged] ?? -1;
    }
    return [];
  }

  private version(place: number, node: GraphNode, file: StoredFile, changes: readonly StoredChange[]): CommitVersion {
    const [name, { commit }, age] = [`${place} ${file.path}`, node, this.age + place];
    const version = this.versions.get(name) ?? {
      label: commit,
      age,
      read: () => this.stored.read(file, commit.id, this.filesBefore(commit, file.path)),
      parents: once(() => [
        ...changes.flatMap(({ before }, at) => (before ? this.versionsAt(before.path, node.parents[at] ?? -1) : [])),
        // Look for a rename if some parent lacks this path. The graph is limited to our paths, and does not show one.
        ...(changes.filter(({ before }) => before).length < commit.parents.length
          ? this.renamedTo(file, commit, age)
          : []),
      ]),
    };
    this.versions.set(name, version);
    return version;
  }

  private renamedTo({ path }: StoredFile, { id, parents }: Commit, age: number): CommitVersion[] {
    const pairs = parents.map((parent) => [id, parent] as const);
    return changesBetween(this.top, pairs).flatMap((changes, at) => {
      const old = changes.find(({ after }) => after?.path === path)?.before?.path;
      if (old === undefined || old === path) return [];
      return new Lineage(this.top, this.stored, parents[at] as string, [old], this.withDiscarded, age + 1).versionsAt(
        old,
      );
    });
  }

  private *filesBefore({ id }: Commit, path: string): Generator<StoredFile | undefined> {
    for (const { change } of this.graph.changesBefore(id, path)) yield change.after;
  }
}

/** Maps the path of each catalog that was renamed since a commit to its path in that commit. Paths start at the top. */
export async function renamesSince(top: string, commit: string): Promise<Map<string, string>> {
  const files: ChangedFile[] = await changedCatalogs(top, ['--diff-filter=R', commit, '--', ...ALL_CATALOGS]);
  return new Map(files.flatMap(({ before, after }) => (before && after ? [[after.path, before.path]] : [])));
}

/**
 * Gives a catalog of the work tree as the newest version of its history. Outside a repository it has no earlier one.
 * History is read once for all of the catalogs, and only when it is asked for.
 */
export async function versionFinder(
  project: Project,
  catalogs: readonly ProjectFile[],
  onNote: NoteListener,
): Promise<(catalog: ProjectFile, file: PoFile, withDiscarded?: boolean) => CommitVersion> {
  const { top = project.cwd } = project;
  const head = project.top && headCommit(top);
  const paths = catalogs.filter(({ path }) => isInside(top, path)).map(({ path }) => portablePath(top, path));
  const committed = head ? filesOf(top, head) : undefined;
  const renames = head && paths.some((path) => !committed?.has(path)) ? await renamesSince(top, head) : undefined;
  const inHead = (path: string): string => renames?.get(path) ?? path;
  const stored = once(() => {
    noteIfShallow(top, onNote);
    return new StoredCatalogs(project, onNote);
  });
  const lineageOf = cached(
    (withDiscarded: boolean) => new Lineage(top, stored(), head as string, paths.map(inHead), withDiscarded),
  );
  return (catalog, file, withDiscarded = false) => {
    const path = inHead(portablePath(top, catalog.path));
    const parents = () => (head && committed?.has(path) ? lineageOf(withDiscarded).versionsAt(path) : []);
    return { label: undefined, age: 0, read: () => file, parents };
  };
}
