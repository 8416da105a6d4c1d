import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PoSyncError } from '../../common/errors';
import { readStaged, statesOf } from '../../git/status';
import type { Project } from '../../project/project';
import { stateFolder } from '../../project/state-folder';
import { contentOf } from '../../system/contents';
import { unlessRefused } from '../../system/files';
import { portablePath } from '../../system/paths';
import { writeCreatingFolders } from '../../system/writing';
import { hasMoreText } from './lost-text';

/**
 * Copies on disk of the catalogs that git does not have, for as long as the extractor runs. It may rewrite them in
 * place, and after `kill -9` or on a full disk po-sync cannot put them back from memory.
 */
export class Backups {
  private readonly folder: string;

  constructor(private readonly project: Project) {
    this.folder = join(stateFolder(project.cwd), 'before-extraction');
  }

  /** Throws if a copy cannot be written, so that the extractor does not start. */
  make(): void {
    const paths = this.catalogPaths();
    const stateOf = statesOf(this.project.top, paths);
    this.remove();
    for (const path of paths) {
      const bytes = stateOf(path) === 'clean' ? undefined : contentOf(path);
      if (bytes) writeCreatingFolders(this.copyOf(path), bytes, { name: this.project.nameOf(this.copyOf(path)) });
    }
  }

  remove(): void {
    unlessRefused(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  /** Tells the user where to find a catalog as it was before the run. */
  whereIs(path: string): string {
    const copy = this.copyOf(path);
    return existsSync(copy) ? `its earlier version is ${this.project.nameOf(copy)}` : '`git restore` brings it back';
  }

  /** After a run that was cut off, throws if a catalog has less text than before it. */
  refuseDamagedCatalogs(): void {
    const { top } = this.project;
    const paths = this.catalogPaths();
    const stateOf = statesOf(top, paths);
    for (const path of paths) {
      const staged = (): Buffer | undefined =>
        top && stateOf(path) === 'modified' ? readStaged(top, path) : undefined;
      const earlier = contentOf(this.copyOf(path)) ?? staged();
      if (!earlier || !hasMoreText(earlier, contentOf(path))) continue;
      const reason = `it lost text, and the last extraction was cut off; ${this.whereIs(path)}, or add --force to go on without it`;
      throw new PoSyncError('io', reason, { file: this.project.nameOf(path) });
    }
  }

  private catalogPaths(): string[] {
    return this.project.everyCatalog().map(({ path }) => path);
  }

  private copyOf(path: string): string {
    return join(this.folder, portablePath(this.project.scope.root, path).replaceAll('../', ''));
  }
}
