import { dirname } from 'node:path';
import { cached, once } from '../common/collections';
import { committedBlobs } from '../git/repository';
import type { FileState } from '../git/status';
import { statesOf } from '../git/status';
import type { Project, ProjectFile } from '../project/project';
import { knownTemplatesOf } from '../project/project';
import { settingsPathOf } from '../project/settings';
import { contentOf, modifiedAt } from '../system/contents';
import { isInside } from '../system/paths';
import { writersNow } from '../system/processes';
import { compendiaOf } from '../tasks/update/other-catalogs';
import type { UpdaterOptions } from '../tasks/update/updater';
import { ProjectUpdater } from '../tasks/update/updater';

/** What a catalog is made from: by path, the content of its templates and compendia, and its settings. */
export type Inputs = ReadonlyMap<string, Buffer | undefined>;

/** What the watcher knows beyond the files. */
export interface RoundFacts {
  /** Whether git has been idle since the round began. */
  isGitIdle(): boolean;
  /** Whether a template was extracted only because git changed the sources. */
  isQuiet(template: string, bytes: Buffer | undefined): boolean;
  /** For how many milliseconds a catalog has been as it is. */
  stillnessOf(path: string): number;
}

/** One pass of the watcher over the project. It reads each file, and asks git each question, at most once. */
export class Round {
  readonly updater: ProjectUpdater;
  readonly isBeingWritten = once(writersNow);
  private readonly stamps = new Map<string, number | undefined>();
  private readonly catalogPaths: ReadonlySet<string>;
  private readonly catalogStates: (path: string) => FileState;
  private readonly inputState = cached((path: string) => statesOf(this.project.top, [path])(path));
  private readonly read = cached((path: string) => {
    this.stamps.set(path, modifiedAt(path));
    return contentOf(path);
  });
  private readonly settingsPath = cached(settingsPathOf);

  readonly committed = once(() => {
    const { top } = this.project;
    const inTree = [...this.catalogPaths].filter((path) => top && isInside(top, path));
    return top && inTree.length > 0 ? committedBlobs(top, inTree) : new Map<string, string>();
  });

  constructor(
    readonly project: Project,
    catalogs: readonly ProjectFile[],
    options: UpdaterOptions,
    readonly circumstances: RoundFacts,
  ) {
    this.updater = new ProjectUpdater(project, options);
    this.catalogPaths = new Set(catalogs.map(({ path }) => path));
    this.catalogStates = statesOf(project.top, [...this.catalogPaths]);
  }

  /**
   * Reads a catalog's inputs. The project's other catalogs are left out even if they serve as compendia, so that a
   * translator's save in one does not rewrite the rest.
   */
  inputsOf(catalog: ProjectFile): Inputs {
    const files = [
      ...knownTemplatesOf(catalog),
      ...compendiaOf(catalog).filter((path) => !this.catalogPaths.has(path)),
    ];
    const settings = this.settingsPath(this.project.scopeOf(dirname(catalog.path)));
    return new Map([
      ...files.map((path) => [path, this.read(path)] as const),
      [settings, Buffer.from(JSON.stringify(catalog.settings))],
    ]);
  }

  isClean({ path }: ProjectFile): boolean {
    return this.catalogStates(path) === 'clean';
  }

  /**
   * Whether a person, and not git, changed an input.
   * @param gitWroteAt When git wrote the catalog, if it just did. An untracked template that is older is taken for
   * another branch's.
   */
  isRealChange(path: string, bytes: Buffer | undefined, gitWroteAt: number | undefined): boolean {
    const state = this.inputState(path);
    if (state === 'clean' || this.circumstances.isQuiet(path, bytes)) return false;
    return state === 'modified' || gitWroteAt === undefined || gitWroteAt <= (this.stamps.get(path) ?? gitWroteAt);
  }

  /** Whether the inputs are unchanged and git is still idle, so that a result computed from them may be written. */
  isCurrent(inputs: Inputs): boolean {
    const isUnchanged = (path: string): boolean => !this.stamps.has(path) || modifiedAt(path) === this.stamps.get(path);
    return [...inputs.keys()].every(isUnchanged) && this.circumstances.isGitIdle();
  }
}
