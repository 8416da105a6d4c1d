import { resolve } from 'node:path';
import { once } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import type { Stages } from '../../git/unmerged';
import { stage, unmergedFiles } from '../../git/unmerged';
import { Project } from '../../project/project';
import { setFinder } from '../../project/sets';
import { isInside, isMoPath, isTemplatePath } from '../../system/paths';
import { compileTo, moCatalogFinder } from '../compile';
import { ConflictedFile } from './conflicted-file';
import { followRename } from './renamed-catalog';

/** The conflicts that a merge left in a project's catalogs and in the MO files made from them. */
export class Resolver {
  private readonly unmerged: Map<string, Stages>;

  /** @param only The files or folders to work on; none for all. */
  constructor(
    private readonly project: Project,
    private readonly only: readonly string[],
  ) {
    this.unmerged = project.top ? unmergedFiles(project.top) : new Map();
  }

  /** Any catalog may hold markers that were committed. */
  catalogPaths(): string[] {
    return this.project
      .allFiles()
      .map(({ path }) => path)
      .filter((path) => !isMoPath(path));
  }

  /** If the other side renamed the catalog, this gives the file under its new name. */
  open(path: string): ConflictedFile {
    const { project } = this;
    const stages = this.unmerged.get(path);
    if (!project.top || !stages || (stages.ours && stages.theirs)) return new ConflictedFile(project, path, stages);
    const renamed = followRename(project, project.top, path, stages);
    return new ConflictedFile(project, renamed.path, renamed.stages);
  }

  /** For each conflicted MO file, a step that compiles and stages it, unless its catalog has conflicts still. */
  compiledFiles(): (() => { name: string; catalog: string; staged: boolean })[] {
    const { project, only } = this;
    const { top, cwd } = project;
    const conflicted = [...this.unmerged].filter(([path]) => isMoPath(path));
    if (!top || conflicted.length === 0) return [];
    const whole = new Project({ cwd });
    const catalogs = whole.allFiles().filter((file) => !isTemplatePath(file.path));
    const catalogOf = moCatalogFinder(
      catalogs,
      once(() => setFinder(whole, catalogs)),
    );
    const stillUnmerged = unmergedFiles(top);
    return conflicted.flatMap(([path, { ours, theirs }]) => {
      const catalog = catalogOf(path);
      const isChosen = only.some((name) =>
        [path, catalog?.path ?? path].some((each) => isInside(resolve(cwd, name), each)),
      );
      if (!isChosen && (only.length > 0 || !isInside(project.scope.root, path))) return [];
      return () => {
        const name = project.nameOf(path);
        const refusal = (reason: string): PoSyncError => new PoSyncError('git', reason, { file: name });
        if (!ours || !theirs)
          throw refusal('one side has no such file; keep it with `git add` or drop it with `git rm`');
        if (!catalog)
          throw refusal('it has a conflict, and no catalog was found for it; compile it again, then `git add` it');
        if (stillUnmerged.has(catalog.path)) return { name, catalog: catalog.name, staged: false };
        compileTo(catalog, path, false);
        stage(top, path);
        return { name, catalog: catalog.name, staged: true };
      };
    });
  }
}
