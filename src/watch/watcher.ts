import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { attempt, messageOf } from '../common/errors';
import { gitFolderOf, operationInProgress } from '../git/repository';
import { excludeLocally, indexStamp, statesOf } from '../git/status';
import { knownTemplatesOf, Project, type ProjectFile, type ProjectOptions } from '../project/project';
import { settingsPathOf } from '../project/settings';
import { stateFolder } from '../project/state-folder';
import { modifiedAt } from '../system/contents';
import { withFile } from '../system/files';
import { returnUnusedMemory } from '../system/memory';
import { removeLeftovers, TEMPORARY_GLOB } from '../system/writing';
import { ExtractorError } from '../tasks/extract/run';
import { compendiaOf } from '../tasks/update/other-catalogs';
import { newPagesOf, ProjectUpdater, summarize } from '../tasks/update/updater';
import type { WatchEvent } from './events';
import { ExtractorRunner } from './extraction';
import { type Cause, watchFiles } from './file-events';
import { WatchLock } from './lock';
import type { RoundFacts } from './round';
import { Synchronizer, type SyncOptions } from './synchronizer';

export interface WatcherOptions extends ProjectOptions, SyncOptions {
  readonly poll?: boolean;
}

const QUIET_MS = 25;
/** chokidar drops a file's second change within 50 ms, so the files are looked at once more after that. */
const SECOND_LOOK_MS = 60;
/** The longer wait after a source changed, as editors and formatters save several in a row and extracting is slow. */
const SOURCE_QUIET_MS = 200;
const GIT_RETRY_MS = 150;
/** For so long after a write, the watcher checks whether an editor still saved into the file that it replaced. */
const LATE_SAVE_MS = 1000;
const HOME_CHECK_MS = 2000;
/** After so long without work the watcher frees its caches, since it runs all day and mostly waits. */
const REST_AFTER_MS = 30_000;

/** Turns file events into runs, one at a time. */
export class Watcher {
  private project: Project;
  private catalogs: readonly ProjectFile[] = [];
  private files: FSWatcher | undefined;
  /** What `files` was set up for. */
  private watching = '';
  private inputs: string[] = [];
  private readonly pending = new Set<Cause>(['layout', 'settings']);
  private readonly extraction = new ExtractorRunner();
  private hasStarted = false;
  private finishing: NodeJS.Timeout | undefined;
  private resting: NodeJS.Timeout | undefined;
  private readonly closing = new AbortController();
  private readonly gitFolder: string | undefined;
  private readonly lock: WatchLock;
  private readonly synchronizer: Synchronizer;
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> = Promise.resolve();
  private waitingFor: string | undefined;
  private announced = '';
  private homeCheck: NodeJS.Timeout | undefined;

  private constructor(
    private readonly options: WatcherOptions,
    private readonly listener: (event: WatchEvent) => void,
  ) {
    this.project = new Project(options);
    this.gitFolder = gitFolderOf(this.project.cwd);
    const folder = stateFolder(this.project.cwd);
    this.lock = new WatchLock(folder);
    this.synchronizer = new Synchronizer(options, folder, (event) => this.emit(event));
  }

  /** Resolves after the first update, when changes are being watched. */
  static async start(options: WatcherOptions, listener: (event: WatchEvent) => void): Promise<Watcher> {
    const watcher = new Watcher(options, listener);
    try {
      await watcher.discover();
      watcher.tidy();
    } catch (error) {
      await watcher.close();
      throw error;
    }
    watcher.enqueue();
    await watcher.running;
    return watcher;
  }

  /** Lets the current write finish, ends a running extractor, and frees the lock. */
  async close(): Promise<void> {
    this.closing.abort();
    clearInterval(this.homeCheck);
    clearTimeout(this.timer);
    await this.running;
    clearTimeout(this.finishing);
    clearTimeout(this.resting);
    this.synchronizer.finishWrites();
    await this.files?.close();
    this.lock.release();
  }

  /** Resolves once the project's folder or its git folder is gone, after which `watch --stop` could not reach us. */
  untilHomeless(): Promise<void> {
    const folders = [this.project.scope.root, this.gitFolder ?? []].flat();
    return new Promise((resolve) => {
      this.homeCheck = setInterval(() => folders.every((folder) => existsSync(folder)) || resolve(), HOME_CHECK_MS);
    });
  }

  /**
   * Removes the temporary files of a killed run, and has git ignore ours, as `git add` fails on a file that vanishes.
   */
  private tidy(): void {
    const { top } = this.project;
    attempt(() => top && excludeLocally(top, TEMPORARY_GLOB));
    attempt(() => withFile('tidy', this.project.cwd, () => removeLeftovers(this.catalogs.map(({ path }) => path))));
  }

  private emit(event: WatchEvent): void {
    const last = { ...event, time: new Date().toISOString() };
    // Ignore a failure to write the status, which the watcher's work does not need.
    attempt(() =>
      this.lock.publish(event.type === 'ready' ? { catalogs: event.catalogs, templates: event.templates } : { last }),
    );
    this.listener(event);
  }

  private report(error: unknown): void {
    this.emit({
      type: 'error',
      message: messageOf(error),
      output: error instanceof ExtractorError ? error.output : undefined,
    });
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    if (this.closing.signal.aborted) return;
    this.timer = setTimeout(() => {
      if (delay < SECOND_LOOK_MS) this.schedule(SECOND_LOOK_MS);
      this.enqueue();
    }, delay);
  }

  private enqueue(): void {
    this.running = this.running.then(() => this.run()).catch((error) => this.report(error));
  }

  private operation(): string | undefined {
    return this.gitFolder && operationInProgress(this.gitFolder);
  }

  private templates(): string[] {
    return [...new Set(this.catalogs.flatMap(knownTemplatesOf))];
  }

  /** Reads the settings and finds the catalogs anew. */
  private async discover(): Promise<void> {
    const project = new Project(this.options);
    const catalogs = project.catalogsToUpdate();

    this.project = project;
    this.catalogs = catalogs;

    const inputs = [
      ...this.templates(),
      ...catalogs.flatMap(compendiaOf),
      ...(this.options.files?.length ? catalogs.map(({ path }) => path) : []),
    ];
    const { extract, sources } = project.settings;
    // A template that is gone for a moment stays among the inputs, or its return would go unseen.
    this.inputs = [...new Set([...this.inputs, ...inputs])];
    const watching = JSON.stringify([project.scope.root, extract, sources, this.inputs]);
    if (watching === this.watching) return;
    this.watching = watching;
    const onChange = (cause: Cause, path: string): void => {
      if (cause === 'source') this.extraction.sources.report(path);
      if (basename(path) === '.gitignore') this.watching = '';
      this.pending.add(cause);
      this.schedule(this.extraction.sources.isPending ? SOURCE_QUIET_MS : QUIET_MS);
    };
    const old = this.files;
    this.files = await watchFiles(project, {
      poll: this.options.poll === true,
      inputs: this.inputs,
      onSource: (path) => this.extraction.sources.note(path),
      onChange,
      onError: (error) => this.report(error),
    });
    await old?.close();
  }

  private circumstances(): RoundFacts {
    const { gitFolder } = this;
    const stamp = gitFolder && indexStamp(gitFolder);
    return {
      isGitIdle: () => !gitFolder || (!this.operation() && indexStamp(gitFolder) === stamp),
      isQuiet: this.extraction.judge(this.project.top),
      // Take the distance either way, or a time in the future, as from another machine's clock, would keep the catalog
      // waiting.
      stillnessOf: (path) => Math.abs(Date.now() - (modifiedAt(path) ?? 0)),
    };
  }

  private async extract(): Promise<void> {
    const findTemplates = async (): Promise<string[]> => {
      await this.discover();
      return this.templates();
    };
    try {
      await this.synchronizer.around(this.project, this.catalogs, this.circumstances(), () =>
        this.extraction.run(this.project, findTemplates, { force: this.options.force, signal: this.closing.signal }),
      );
      this.emit({ type: 'extract' });
      if (!this.extraction.isQuiet(this.project.top)) await this.startNewPages();
    } catch (error) {
      if (!this.closing.signal.aborted) this.report(error);
    }
  }

  private async startNewPages(): Promise<void> {
    const pages = this.operation() ? [] : newPagesOf(this.project, this.catalogs);
    if (pages.length === 0) return;
    const updater = new ProjectUpdater(this.project, this.options);
    this.emit({ type: 'update', catalogs: pages.map((page) => summarize(page, updater.update(page, true, true))) });
    await this.discover();
  }

  /** Whether a git operation is in progress. If so, it reports that once and schedules another look. */
  private mustWait(): boolean {
    const operation = this.operation();
    if (operation && operation !== this.waitingFor)
      this.emit({ type: 'waiting', reason: `a git ${operation} is in progress` });
    this.waitingFor = operation;
    if (operation) this.schedule(GIT_RETRY_MS);
    return operation !== undefined;
  }

  private async run(): Promise<void> {
    if (!this.closing.signal.aborted && !this.mustWait()) await this.catchUp();
    const listing = {
      catalogs: this.catalogs.map(({ name }) => name),
      templates: this.templates().map((path) => this.project.nameOf(path)),
    };
    if (JSON.stringify(listing) !== this.announced) this.emit({ type: 'ready', ...listing });
    this.announced = JSON.stringify(listing);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.rest(), REST_AFTER_MS);
  }

  private rest(): void {
    this.synchronizer.rest();
    returnUnusedMemory();
  }

  private async catchUp(): Promise<void> {
    const causes = new Set(this.pending);
    this.pending.clear();
    if (causes.has('layout') || causes.has('settings')) await this.discover();
    const { project, extraction } = this;
    const settings = settingsPathOf(project.scope);
    // Extract first at the start and after an edit of the settings. Both cause an update, and the template may be
    // another branch's.
    const mustBeCurrent =
      !this.hasStarted || (causes.has('settings') && statesOf(project.top, [settings])(settings) !== 'clean');
    if (project.settings.extract && extraction.isDue(project, this.templates(), mustBeCurrent)) await this.extract();
    else if (!this.hasStarted) await this.startNewPages().catch((error) => this.report(error));
    this.hasStarted = true;
    if (this.closing.signal.aborted || this.mustWait()) return;

    const wait = this.synchronizer.run(this.project, this.catalogs, this.circumstances());
    if (wait !== undefined && !extraction.sources.isPending) this.schedule(Math.max(wait, SECOND_LOOK_MS));
    clearTimeout(this.finishing);
    this.finishing = setTimeout(() => this.synchronizer.finishWrites() && this.schedule(QUIET_MS), LATE_SAVE_MS);
    this.mustWait();
  }
}
