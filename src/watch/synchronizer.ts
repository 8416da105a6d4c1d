import { existsSync } from 'node:fs';
import { indexByKey, messagesOf } from '../catalog/po-file';
import { once } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import { statesOf } from '../git/status';
import type { Project, ProjectFile } from '../project/project';
import { knownTemplatesOf } from '../project/project';
import { contentOf, modifiedAt, sameContent } from '../system/contents';
import { FileInUseError } from '../system/files';
import { compileTo, moPathOf } from '../tasks/compile';
import type { CatalogUpdate, UpdaterOptions } from '../tasks/update/updater';
import { summarize } from '../tasks/update/updater';
import type { UpdatedFile } from '../update/update';
import type { WatchEvent } from './events';
import type { Inputs, RoundFacts } from './round';
import { Round } from './round';
import { StaleTemplateError, TrackedCatalog } from './tracked-catalog';

export interface SyncOptions extends UpdaterOptions {
  /** Keep each catalog's MO file current. */
  readonly compile?: boolean;
}

/**
 * How many milliseconds a saved catalog must stay unchanged before the save counts as complete: usually, for a new
 * file, and for one that lacks messages which are still wanted.
 */
const STILL = { whole: 80, new: 700, lostMessages: 10_000 };
const RETRY_MS = 150;
const IN_USE_RETRY_MS = 2000;

interface WatchedCatalog {
  readonly tracked: TrackedCatalog;
  /** The inputs that the catalog was last brought in step with, or was left alone for. */
  inputs?: Inputs;
  /** Whether it is due an update even if it is as git has it, as at the start. */
  isOwed: boolean;
  /** Set if it changed while the extractor ran, until that change has been looked at. */
  changedByExtractor?: boolean;
  /** The catalog and inputs of a failed attempt, which is not repeated until one of them changes. */
  failed?: { bytes: Buffer; inputs: Inputs };
  problem?: string;
}

/** Whether an error can go away although neither the catalog nor its inputs change. */
const isPassing = (error: PoSyncError): boolean =>
  error instanceof FileInUseError || error instanceof StaleTemplateError;

function changedInputs(before: Inputs | undefined, now: Inputs): string[] {
  const paths = new Set([...now.keys(), ...(before?.keys() ?? [])]);
  return [...paths].filter(
    (path) => before?.has(path) !== now.has(path) || !sameContent(before?.get(path), now.get(path)),
  );
}

/**
 * Decides when a catalog may be written. Only a change of its inputs calls for that, never a change of the catalog,
 * and a catalog that is as git has it stays so unless a person made that change.
 */
export class Synchronizer {
  private readonly slots = new Map<string, WatchedCatalog>();
  private hasRun = false;

  constructor(
    private readonly options: SyncOptions,
    private readonly stateFolder: string,
    private readonly emit: (event: WatchEvent) => void,
  ) {}

  /** Takes note of the catalogs, runs the extractor, and marks those that changed meanwhile. */
  async around(
    project: Project,
    catalogs: readonly ProjectFile[],
    circumstances: RoundFacts,
    extract: () => Promise<void>,
  ): Promise<void> {
    this.run(project, catalogs, circumstances, false);
    const before = catalogs.map(({ path }) => ({ path, bytes: contentOf(path) }));
    try {
      await extract();
    } finally {
      for (const { path, bytes } of before) {
        const slot = this.slots.get(path);
        // Blame the extractor only if we had seen the earlier bytes. Otherwise a person's save from before the run is
        // in them.
        if (slot && sameContent(bytes, slot.tracked.bytes) && !sameContent(bytes, contentOf(path)))
          slot.changedByExtractor = true;
      }
    }
  }

  /** Stops watching the replaced files for late saves. Returns whether such a save undid a write. */
  finishWrites(): boolean {
    const undone = this.yieldToLateSaves();
    for (const { tracked } of this.slots.values()) tracked.finishWrite();
    return undone;
  }

  /** Frees the parsed catalogs and cached results. The next update takes longer, and has the same result. */
  rest(): void {
    for (const { tracked } of this.slots.values()) tracked.rest();
  }

  /** Updates each catalog that needs it. If one has to wait, it returns in how many milliseconds to look again. */
  run(
    project: Project,
    catalogs: readonly ProjectFile[],
    circumstances: RoundFacts,
    mayUpdate = true,
  ): number | undefined {
    this.keepSlotsFor(catalogs);
    this.yieldToLateSaves();
    const round = new Round(project, catalogs, this.options, circumstances);
    const told = new Set([...this.slots.values()].map(({ problem }) => problem));
    const updates: CatalogUpdate[] = [];
    const handled: [ProjectFile, WatchedCatalog][] = [];
    const waits: number[] = [];
    for (const catalog of catalogs) {
      const slot = this.slots.get(catalog.path) as WatchedCatalog;
      const [bytes, inputs] = [contentOf(catalog.path), round.inputsOf(catalog)];
      // Retry an unreadable file, as Windows may let no one read it while an editor saves it.
      if (!bytes && process.platform === 'win32' && existsSync(catalog.path)) waits.push(IN_USE_RETRY_MS);
      // An empty file is most likely a save in progress.
      if (!bytes?.length || !this.needsLook(slot, bytes, inputs)) continue;
      const outcome = attempt(() => this.look(catalog, slot, bytes, mayUpdate ? inputs : undefined, round));
      const error = outcome instanceof PoSyncError ? outcome : undefined;
      // Retry on a timer, as no event tells when a program closes a file.
      if (error instanceof FileInUseError) waits.push(IN_USE_RETRY_MS);
      slot.failed = error && !isPassing(error) ? { bytes, inputs } : undefined;
      if (error || mayUpdate) this.report(slot, error, told);
      if (typeof outcome === 'number') waits.push(outcome);
      else if (!(outcome instanceof PoSyncError) && outcome) updates.push(summarize(catalog, outcome));
      if (typeof outcome !== 'number') handled.push([catalog, slot]);
    }
    if (updates.length > 0) this.emit({ type: 'update', catalogs: updates });
    this.followUp(handled, round, told);
    return waits.length > 0 ? Math.min(...waits) : undefined;
  }

  private keepSlotsFor(catalogs: readonly ProjectFile[]): void {
    const present = new Set(catalogs.map(({ path }) => path));
    for (const [path, { tracked }] of this.slots) {
      if (present.has(path)) continue;
      tracked.finishWrite();
      this.slots.delete(path);
    }
    for (const path of present)
      if (!this.slots.has(path))
        this.slots.set(path, { tracked: new TrackedCatalog(path, this.stateFolder), isOwed: !this.hasRun });
    this.hasRun = true;
  }

  private yieldToLateSaves(): boolean {
    const undone = [...this.slots.values()].filter(({ tracked }) => attempt(() => tracked.yieldToLateSave()) === true);
    for (const slot of undone) slot.inputs = undefined;
    return undone.length > 0;
  }

  private needsLook({ tracked, inputs: handled, failed }: WatchedCatalog, bytes: Buffer, inputs: Inputs): boolean {
    if (failed) return !bytes.equals(failed.bytes) || changedInputs(failed.inputs, inputs).length > 0;
    return !sameContent(bytes, tracked.bytes) || changedInputs(handled, inputs).length > 0;
  }

  /**
   * Takes in a catalog's present bytes, and updates it if that is due. Returns the update, or the milliseconds to wait.
   * Without `inputs`, it writes nothing.
   */
  private look(
    catalog: ProjectFile,
    slot: WatchedCatalog,
    bytes: Buffer,
    inputs: Inputs | undefined,
    round: Round,
  ): UpdatedFile | number | undefined {
    const { tracked } = slot;
    const isForeign = !sameContent(bytes, tracked.bytes);
    const isClean = (): boolean => round.isClean(catalog);
    const wait = isForeign && !isClean() ? this.timeToSettle(catalog, slot, bytes, round) : 0;
    // Retry if git or the file has changed meanwhile, as git's answers must be about the bytes that were read.
    if (wait > 0 || (isForeign && !(round.circumstances.isGitIdle() && sameContent(bytes, contentOf(catalog.path)))))
      return wait || RETRY_MS;
    const duringExtraction = slot.changedByExtractor === true;
    tracked.observe(catalog, { bytes, committed: round.committed().get(catalog.path), isClean, duringExtraction });
    if (duringExtraction && !isClean()) slot.inputs = undefined;
    slot.changedByExtractor = false;
    if (!inputs) return undefined;

    const changed = changedInputs(slot.inputs, inputs);
    const templates = knownTemplatesOf(catalog);
    if (changed.some((path) => !templates.includes(path))) tracked.forgetResults();
    const gitWroteAt = isForeign && isClean() ? modifiedAt(catalog.path) : undefined;
    const isReal = (path: string): boolean => round.isRealChange(path, inputs.get(path), gitWroteAt);
    const isDue = changed.length > 0 && (slot.isOwed || templates.length === 0 || changed.some(isReal) || !isClean());
    const result =
      isDue && !templates.includes(catalog.path)
        ? tracked.update(catalog, round.updater, () => round.isCurrent(inputs))
        : undefined;
    if (result === 'interrupted') return RETRY_MS;
    slot.inputs = inputs;
    slot.isOwed = false;
    return result;
  }

  /** Returns how long to wait until a save counts as complete. Half of a saved file can be a valid catalog too. */
  private timeToSettle(catalog: ProjectFile, { tracked, isOwed }: WatchedCatalog, bytes: Buffer, round: Round): number {
    if (round.isBeingWritten()(catalog.path)) return RETRY_MS;
    const stillness = round.circumstances.stillnessOf(catalog.path);
    if (!tracked.bytes) return isOwed ? 0 : STILL.new - stillness;
    if (stillness < STILL.whole || stillness >= STILL.lostMessages) return STILL.whole - stillness;
    const wanted = once(() => attempt(() => indexByKey(messagesOf(round.updater.templateOf(catalog)))));
    const isWanted = (key: string): boolean => {
      const index = wanted();
      return index instanceof PoSyncError || index.has(key);
    };
    return tracked.lostMessages(catalog.parse(bytes), isWanted) ? STILL.lostMessages - stillness : 0;
  }

  /** Saves the state to disk and compiles MO files. It runs after the updates, so as not to delay them. */
  private followUp(
    handled: readonly [ProjectFile, WatchedCatalog][],
    round: Round,
    told: Set<string | undefined>,
  ): void {
    const compiled: string[] = [];
    for (const [catalog, slot] of handled) {
      const error = attempt(() => {
        slot.tracked.remember();
        const path = moPathOf(catalog);
        // Leave a tracked MO file alone while both it and its catalog are as git has them.
        const isGits = (): boolean =>
          existsSync(path) && round.isClean(catalog) && statesOf(round.project.top, [path])(path) === 'clean';
        if (this.options.compile && round.circumstances.isGitIdle() && !isGits() && compileTo(catalog, path, false))
          compiled.push(round.project.nameOf(path));
      });
      if (error && !slot.problem) this.report(slot, error, told);
    }
    if (compiled.length > 0) this.emit({ type: 'compile', files: compiled });
  }

  /** Reports an error once, however many catalogs and updates it stops. */
  private report(slot: WatchedCatalog, error: PoSyncError | undefined, told: Set<string | undefined>): void {
    slot.problem = error?.message;
    if (!error || told.has(error.message)) return;
    told.add(error.message);
    this.emit(
      error.code === 'conflict-markers' || isPassing(error)
        ? { type: 'waiting', reason: error.message }
        : { type: 'error', message: error.message },
    );
  }
}
