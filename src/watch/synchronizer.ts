import { attempt, PoSyncError } from '../common/errors';
import { committedBlobs, matchesIndex } from '../git/repository';
import type { Project, ProjectFile } from '../project/project';
import { knownTemplatesOf } from '../project/project';
import { readIfExists } from '../system/files';
import { isInside } from '../system/paths';
import { compileTo, moPathOf } from '../tasks/compile';
import { type CatalogUpdate, ProjectUpdater, summarize, type UpdaterOptions } from '../tasks/update';
import type { WatchEvent } from './events';
import { TrackedCatalog } from './tracked-catalog';

export interface SyncOptions extends UpdaterOptions {
  /** Keep each catalog's MO file current. */
  readonly compile?: boolean;
}

interface Slot {
  readonly tracked: TrackedCatalog;
  /** The catalog and its template when they were last in step, or last found faulty. */
  seen?: { catalog: Buffer; template: Buffer | undefined };
  problem?: string;
}

const sameContent = (a: Buffer | undefined, b: Buffer | undefined): boolean => a === b || (!!a && !!b && a.equals(b));

/** Brings the project's catalogs in step, doing only what the files' contents call for. */
export class Synchronizer {
  private readonly slots = new Map<string, Slot>();
  /** Templates as a failed extractor left them, perhaps half written. */
  private tainted = new Map<string, Buffer | undefined>();

  constructor(
    private readonly options: SyncOptions,
    private readonly stateFolder: string,
    private readonly emit: (event: WatchEvent) => void,
  ) {}

  /** After a change of settings, earlier results no longer hold. */
  invalidate(): void {
    for (const slot of this.slots.values()) {
      slot.seen = undefined;
      slot.tracked.forgetResults();
    }
  }

  taint(templates: ReadonlyMap<string, Buffer | undefined>): void {
    this.tainted = new Map(templates);
  }

  run(project: Project, catalogs: readonly ProjectFile[], mayWrite: () => boolean): void {
    const present = new Set(catalogs.map(({ path }) => path));
    for (const path of this.slots.keys()) if (!present.has(path)) this.slots.delete(path);
    const due = this.findDue(catalogs);
    if (due.length === 0) return;

    const { top } = project;
    const inTree = due.map(({ catalog }) => catalog.path).filter((path) => top && isInside(top, path));
    const committed = top && inTree.length > 0 ? committedBlobs(top, inTree) : undefined;
    const updater = new ProjectUpdater(project, this.options);
    const updates: CatalogUpdate[] = [];
    const compiled: string[] = [];
    const told = new Set([...this.slots.values()].map(({ problem }) => problem));
    for (const { catalog, slot, seen } of due) {
      const { path, name } = catalog;
      const updating = attempt(() => {
        slot.tracked.observe(
          seen.catalog,
          name,
          committed?.get(path),
          () => !!top && inTree.includes(path) && matchesIndex(top, path),
        );
        const result = slot.tracked.update(catalog, updater, mayWrite);
        if (result) updates.push(summarize(catalog, result));
      });
      const compiling = attempt(() => {
        if (this.options.compile && mayWrite() && compileTo(catalog, moPathOf(catalog), false))
          compiled.push(project.nameOf(moPathOf(catalog)));
      });
      slot.seen = mayWrite()
        ? { ...seen, catalog: updating ? seen.catalog : (slot.tracked.bytes ?? seen.catalog) }
        : undefined;
      this.report(slot, updating ?? compiling ?? undefined, told);
    }
    if (updates.length > 0) this.emit({ type: 'update', catalogs: updates });
    // Last, as nobody waits for it.
    for (const { slot } of due) {
      const error = attempt(() => slot.tracked.remember());
      if (error) this.report(slot, error, told);
    }
    if (compiled.length > 0) this.emit({ type: 'compile', files: compiled });
  }

  private findDue(catalogs: readonly ProjectFile[]) {
    const templates = new Map<string, Buffer | undefined>();
    const read = (path: string): Buffer | undefined => {
      const bytes = attempt(() => readIfExists(path));
      return bytes instanceof PoSyncError ? undefined : bytes;
    };
    return catalogs.flatMap((catalog) => {
      const slot = this.slots.get(catalog.path) ?? { tracked: new TrackedCatalog(catalog.path, this.stateFolder) };
      this.slots.set(catalog.path, slot);
      const path = knownTemplatesOf(catalog)[0] ?? '';
      if (!templates.has(path)) templates.set(path, path ? read(path) : undefined);
      const [bytes, template] = [read(catalog.path), templates.get(path)];
      // An empty file is most likely a save in progress.
      if (!bytes?.length || (this.tainted.has(path) && sameContent(this.tainted.get(path), template))) return [];
      const unchanged = slot.seen && sameContent(slot.seen.catalog, bytes) && sameContent(slot.seen.template, template);
      return unchanged ? [] : [{ catalog, slot, seen: { catalog: bytes, template } }];
    });
  }

  /** Each fault is told once, however many catalogs and updates it stops. */
  private report(slot: Slot, error: PoSyncError | undefined, told: Set<string | undefined>): void {
    slot.problem = error?.message;
    if (!error || told.has(error.message)) return;
    told.add(error.message);
    this.emit(
      error.code === 'conflict-markers'
        ? { type: 'waiting', reason: error.message }
        : { type: 'error', message: error.message },
    );
  }
}
