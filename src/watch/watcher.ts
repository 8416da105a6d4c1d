import type { FSWatcher } from 'chokidar';
import { attempt, messageOf } from '../common/errors';
import { gitFolderOf, operationInProgress } from '../git/repository';
import { knownTemplatesOf, Project, type ProjectFile, type ProjectOptions } from '../project/project';
import { stateFolder } from '../project/state-folder';
import { readIfExists } from '../system/files';
import { ExtractorError, runExtractor } from '../tasks/extract';
import type { WatchEvent } from './events';
import { type Cause, watchFiles } from './file-events';
import { WatchLock } from './lock';
import { Synchronizer, type SyncOptions } from './synchronizer';

export interface WatcherOptions extends ProjectOptions, SyncOptions {
  readonly poll?: boolean;
}

const QUIET_MS = 25;
/** chokidar drops a file's second change within 50 ms, so the files are looked at once more after that. */
const SECOND_LOOK_MS = 60;
/** Editors and formatters save several sources in a row, and extracting is slow. */
const SOURCE_QUIET_MS = 200;
const GIT_RETRY_MS = 150;

/** Turns file events into runs, one at a time. */
export class Watcher {
  private project: Project;
  private catalogs: readonly ProjectFile[] = [];
  private files: FSWatcher | undefined;
  /** What `files` was set up for. */
  private watching = '';
  private inputs: string[] = [];
  private readonly pending = new Set<Cause>(['layout']);
  private readonly closing = new AbortController();
  private readonly gitFolder: string | undefined;
  private readonly lock: WatchLock;
  private readonly synchronizer: Synchronizer;
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> = Promise.resolve();
  private waitingFor: string | undefined;
  private announced = '';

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
    clearTimeout(this.timer);
    await this.running;
    await this.files?.close();
    this.lock.release();
  }

  private emit(event: WatchEvent): void {
    const last = { ...event, time: new Date().toISOString() };
    // The status is a courtesy; a watcher that cannot write it still does its work.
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

  private compendia(): string[] {
    return this.catalogs.flatMap(
      ({ settings, layout }) =>
        settings.compendia?.map((path) => path.replaceAll('{locale}', () => layout.locale)) ?? [],
    );
  }

  /** Reads the settings and finds the catalogs anew. */
  private async discover(): Promise<void> {
    const project = new Project(this.options);
    const catalogs = project.catalogs();
    const settingsOf = (files: readonly ProjectFile[]): string =>
      [...new Set(files.map(({ settings }) => JSON.stringify(settings)))].join();
    if (settingsOf(catalogs) !== settingsOf(this.catalogs)) this.synchronizer.invalidate();
    this.project = project;
    this.catalogs = catalogs;

    const inputs = [
      ...this.templates(),
      ...this.compendia(),
      ...(this.options.files?.length ? catalogs.map(({ path }) => path) : []),
    ];
    const { extract, sources } = project.settings;
    // A template that is gone for a moment stays among the inputs, or its return would go unseen.
    this.inputs = [...new Set([...this.inputs, ...inputs])];
    const watching = JSON.stringify([project.scope.root, extract, sources, this.inputs]);
    if (watching === this.watching) return;
    this.watching = watching;
    const onChange = (cause: Cause, path: string): void => {
      if (this.compendia().includes(path)) this.synchronizer.invalidate();
      this.pending.add(cause);
      this.schedule(this.pending.has('source') ? SOURCE_QUIET_MS : QUIET_MS);
    };
    const old = this.files;
    this.files = await watchFiles(project, {
      poll: this.options.poll === true,
      inputs: this.inputs,
      onChange,
      onError: (error) => this.report(error),
    });
    await old?.close();
  }

  private async extract(): Promise<void> {
    const read = (): Map<string, Buffer | undefined> =>
      new Map(this.templates().map((path) => [path, readIfExists(path)]));
    const before = read();
    try {
      await runExtractor(this.project, this.closing.signal);
      this.synchronizer.taint(new Map());
      this.emit({ type: 'extract' });
    } catch (error) {
      await this.discover();
      this.synchronizer.taint(
        new Map([...read()].filter(([path, bytes]) => bytes && !before.get(path)?.equals(bytes))),
      );
      if (!this.closing.signal.aborted) throw error;
    }
  }

  /** Says why it waits, once, and looks again soon. */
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
  }

  private async catchUp(): Promise<void> {
    const causes = new Set(this.pending);
    this.pending.clear();
    if (causes.has('layout') || causes.has('settings')) await this.discover();
    if (causes.has('source') && this.project.settings.extract) {
      await this.extract();
      await this.discover();
    }
    if (this.closing.signal.aborted) return;
    this.synchronizer.run(this.project, this.catalogs, () => !this.operation());
    this.mustWait();
  }
}
