import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../../common/collections';
import { attempt } from '../../common/errors';
import { readStaged } from '../../git/status';
import { knownTemplatesOf, type Project } from '../../project/project';
import { stateFolder } from '../../project/state-folder';
import { contentOf, differOnlyInDate, sameContent } from '../../system/contents';
import { isTemplatePath, portablePath } from '../../system/paths';
import { replaceUnchanged, writeCreatingFolders } from '../../system/writing';

/** Which files an extractor's run may be undone in. */
export type Reach = 'templates' | 'catalogs too';

/** A project's templates and catalogs as they were before its extractor ran. */
export class Snapshot {
  private readonly before: Map<string, Buffer | undefined>;

  constructor(
    private readonly project: Project,
    private readonly reach: Reach,
  ) {
    this.before = new Map(this.pathsIn(project).map((path) => [path, contentOf(path)]));
  }

  /** What a file held before the run; for one out of reach, what it holds now. */
  contentOf(path: string): Buffer | undefined {
    return this.before.has(path) || isTemplatePath(path) ? this.before.get(path) : contentOf(path);
  }

  /** A translator may have saved a catalog during the run, so what is overwritten is kept in the state folder. */
  restore(): void {
    for (const { path, bytes, old } of this.changes()) {
      if (bytes && !isTemplatePath(path)) {
        const name = portablePath(this.project.scope.root, path).replaceAll('../', '');
        attempt(() => writeCreatingFolders(join(stateFolder(this.project.cwd), 'undone', name), bytes));
      }
      if (old) writeCreatingFolders(path, old, { name: this.project.nameOf(path) });
      else rmSync(path, { force: true });
    }
  }

  /** A new date alone would make a tracked template a change in git. */
  restoreDates(): void {
    const { top } = this.project;
    for (const { path, bytes, old } of this.changes().filter(({ path }) => isTemplatePath(path))) {
      const versions = [top ? readStaged(top, path) : undefined, old];
      const earlier = bytes && versions.find((each) => each && differOnlyInDate(each, bytes));
      if (bytes && earlier && !earlier.equals(bytes)) attempt(() => replaceUnchanged(path, bytes, earlier));
    }
  }

  private changes(): { path: string; bytes: Buffer | undefined; old: Buffer | undefined }[] {
    return unique([...this.before.keys(), ...this.pathsIn(this.project.reopened())])
      .map((path) => ({ path, bytes: contentOf(path), old: this.before.get(path) }))
      .filter(({ bytes, old }) => !sameContent(bytes, old));
  }

  private pathsIn(project: Project): string[] {
    const catalogs = project.everyCatalog();
    const own = this.reach === 'templates' ? [] : catalogs.map(({ path }) => path);
    return [...unique([...project.everyTemplate(), ...catalogs.flatMap(knownTemplatesOf), ...own])];
  }
}
