import { basename, join } from 'node:path';
import { attempt } from '../common/errors';
import { ECOSYSTEMS } from '../dialects';
import { filesOf, readBlobs } from '../git/objects';
import { TemporaryFolder } from '../system/cleanup';
import { isCatalogPath } from '../system/paths';
import { writeCreatingFolders } from '../system/writing';
import { PACKAGE_FILES } from './packages';
import { Project } from './project';
import { SETTINGS_FILE, type Settings } from './settings';

const DESCRIBING = [SETTINGS_FILE, ...PACKAGE_FILES];

/** Whether a file tells a project's settings or its dialect. */
export function describesProject(path: string): boolean {
  const name = basename(path);
  return DESCRIBING.includes(name) || ECOSYSTEMS.some(({ markers }) => markers?.test(name));
}

/** Whether a path from a commit stays inside our folder. A stranger's tree may hold names such as `..` and `.git`. */
const isSafe = (path: string): boolean => !/(?:^|\/)(?:\.{1,2}|\.git|)(?:\/|$)|[\\:]/i.test(path);

export interface RevisionOptions {
  /** The commit whose catalogs and templates the project has; none without it. */
  readonly catalogs?: string;
  /** The commit whose settings, and whose files that tell the dialect, hold. */
  readonly settings?: string;
  readonly overrides?: Settings;
  readonly alsoNamed?: readonly string[];
}

/** A project made from commits in a temporary folder, where there may be no work tree. Nothing in it is ever run. */
export class RevisionProject {
  readonly project: Project;
  private readonly temporary = new TemporaryFolder('revision');
  private readonly folder = this.temporary.path;

  constructor(cwd: string, { catalogs, settings, overrides, alsoNamed }: RevisionOptions) {
    const from = (commit: string | undefined, isWanted: (path: string) => boolean): [string, string][] =>
      commit ? [...filesOf(cwd, commit)].filter(([path]) => isWanted(path) && isSafe(path)) : [];
    try {
      const files = [...from(settings, describesProject), ...from(catalogs, isCatalogPath)];
      const blobs = readBlobs(
        cwd,
        files.map(([, id]) => id),
      );
      for (const [path, id] of files)
        attempt(() => writeCreatingFolders(join(this.folder, path), blobs.get(id) ?? '', { skipSync: true }));
      this.project = new Project({ cwd: this.folder, isStandalone: true, overrides, alsoNamed });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    this.temporary.remove();
  }
}
