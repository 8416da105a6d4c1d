import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { once } from '../../common/collections';
import { blobId, readCheckedOut } from '../../git/repository';
import type { Stages } from '../../git/unmerged';
import { commitsBeingMerged, unmergedFiles, unmergedPaths, unstage } from '../../git/unmerged';
import type { Side } from '../../merge/three-way';
import { compiledKindOf, isCompiled } from '../../project/compiled-kind';
import { Project } from '../../project/project';
import { readIfExists, withFile } from '../../system/files';
import { isInside, portablePath } from '../../system/paths';
import { MergeSources } from '../merge-sources';
import { isOnlyNoise } from '../noise';
import { oneSidedFiles } from '../one-sided-compiled';
import { originCatalogFinder } from '../origin-catalog';
import { type CompiledConflict, type CompiledOutcome, realignCompiled } from './compiled-file';
import { ConflictedFile } from './conflicted-file';
import { followRename } from './renamed-catalog';

/** The conflicts that a merge left in a project's catalogs and in the files compiled from them. */
export class Resolver {
  private readonly unmerged: Map<string, Stages>;
  private readonly commits = once(() => (this.project.top ? commitsBeingMerged(this.project.top) : undefined));
  /** The source files of the stopped merge, if git recorded its commits. */
  private readonly sources = once(() => {
    const { top } = this.project;
    const commits = this.commits();
    return top && commits ? new MergeSources(top, commits, (path) => blobId(top, '', path)) : undefined;
  });
  private readonly catalogOf = once(() => originCatalogFinder(new Project({ cwd: this.project.cwd })));

  /** @param only The files or folders to work on; none for all. */
  constructor(
    private readonly project: Project,
    private readonly only: readonly string[],
  ) {
    this.unmerged = project.top ? unmergedFiles(project.top) : new Map();
  }

  /**
   * Lists all catalogs, not only those that git lists as conflicted, since any may hold markers that were committed.
   */
  catalogPaths(): string[] {
    return this.project
      .allFiles()
      .map(({ path }) => path)
      .filter((path) => !compiledKindOf(path));
  }

  /** Opens a conflicted catalog. If the other side renamed it, this gives the file under its new name. */
  open(path: string): ConflictedFile {
    const { project, sources } = this;
    const stages = this.unmerged.get(path);
    if (!project.top || !stages || (stages.ours && stages.theirs))
      return new ConflictedFile(project, path, stages, sources);
    const renamed = followRename(project, project.top, path, stages);
    return new ConflictedFile(project, renamed.path, renamed.stages, sources);
  }

  /** Removes a file that one side deleted, if the other side changed only noise in it. Returns whether it did. */
  removeIfOnlyNoise(path: string): boolean {
    const { top } = this.project;
    const { base, ours, theirs } = this.unmerged.get(path) ?? {};
    const kept = ours ?? theirs;
    if (!top || !base || !kept || (ours && theirs)) return false;
    const inRepository = portablePath(top, path);
    // Make sure that the file was edited in place. Git lists a rename against a deletion in the same way.
    if (this.sources()?.changes()[ours ? 'ours' : 'theirs'].get(inRepository)?.before !== base) return false;
    if (this.catalogOutlives(path, ours ? 'theirs' : 'ours')) return false;
    const [before, after] = [readCheckedOut(top, base, inRepository), readCheckedOut(top, kept, inRepository)];
    if (readIfExists(path)?.equals(after) === false || !isOnlyNoise(path, before, after)) return false;
    withFile('remove', this.project.nameOf(path), () => rmSync(path, { force: true }));
    unstage(top, path);
    return true;
  }

  /** The conflicted MO files and Lingui modules that were named, or whose catalogs were. */
  compiledConflicts(): CompiledConflict[] {
    const { project } = this;
    const { top } = project;
    if (!top) return [];
    const stillUnmerged = once(() => unmergedFiles(top));
    return [...this.unmerged].flatMap(([path, stages]) => {
      const kind = compiledKindOf(path);
      const isCompiledIn = (id: string | undefined): boolean =>
        id !== undefined && isCompiled(path, readCheckedOut(top, id, portablePath(top, path)));
      if (!kind || ![stages.ours, stages.theirs].some(isCompiledIn)) return [];
      const catalog = this.catalogOf()(path);
      if (!this.isChosen(path) && !(catalog && this.isChosen(catalog.path))) return [];
      return {
        top,
        path,
        name: project.nameOf(path),
        kind,
        stages,
        catalog,
        commits: this.commits,
        isUnmerged: (other) => stillUnmerged().has(other),
      };
    });
  }

  /** For each compiled file of these catalogs that git took whole, a step that makes it agree with its catalog. */
  realignments(catalogNames: ReadonlySet<string>): (() => CompiledOutcome | undefined)[] {
    const { project } = this;
    const { top } = project;
    const changes = catalogNames.size > 0 ? this.sources()?.changes() : undefined;
    if (!top || !changes) return [];
    return oneSidedFiles(changes).flatMap((file) => {
      const path = join(top, file.path);
      const catalog = this.unmerged.has(path) ? undefined : this.catalogOf()(path);
      if (!catalog || !catalogNames.has(catalog.name)) return [];
      return () => realignCompiled({ top, path, name: project.nameOf(path), commits: this.commits }, file, catalog);
    });
  }

  /** The paths that git still lists as conflicted, among those that were named. */
  unmergedNow(): string[] {
    const { top } = this.project;
    return top ? unmergedPaths(top).filter((path) => this.only.length === 0 || this.isChosen(path)) : [];
  }

  /** Whether a side deleted a compiled file along with its catalog, and the catalog is still here. */
  private catalogOutlives(path: string, deleter: Side): boolean {
    const { top } = this.project;
    const catalog = compiledKindOf(path) && this.catalogOf()(path);
    if (!top || !catalog || !existsSync(catalog.path)) return false;
    const change = this.sources()?.changes()[deleter].get(portablePath(top, catalog.path));
    return !!change && !change.after;
  }

  private isChosen(path: string): boolean {
    const { cwd, scope } = this.project;
    return this.only.length === 0
      ? isInside(scope.root, path)
      : this.only.some((name) => isInside(resolve(cwd, name), path));
  }
}
