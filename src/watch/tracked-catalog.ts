// The watcher never updates its own output. Each update starts from the catalog's origin, which is the catalog as a
// person or git last left it. So while a developer types "Open", "Open f" and "Open file", the half-typed source leaves
// no obsolete entry, and going back to "Open" restores the original bytes.
//
// A commit or checkout makes the file itself the origin. A translator's save is worked in by rebase-origin.ts, and
// origin-store.ts keeps the origin across restarts.

import type { Entry } from '../catalog/entry';
import { sameBytes } from '../catalog/entry';
import { writePo } from '../catalog/layout/write';
import type { PoFile } from '../catalog/po-file';
import { indexByKey, messagesOf, refuseDuplicates } from '../catalog/po-file';
import { PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { withVariantsApart } from '../dialects/variants';
import type { ProjectFile } from '../project/project';
import { differOnlyInDate } from '../system/contents';
import { Replacement } from '../system/writing';
import { describeStaleness } from '../tasks/template-trust';
import type { ProjectUpdater } from '../tasks/update/updater';
import { Memo } from '../update/options';
import type { UpdatedFile } from '../update/update';
import type { Memory } from './origin-store';
import { OriginStore } from './origin-store';
import { Handiwork, rebaseOrigin } from './rebase-origin';

/** The memo is cleared after so many updates, as its results keep old templates in memory. */
const UPDATES_PER_MEMO = 40;
const SHELVED_STATES = 4;

/** Thrown for a catalog that must wait until its template fits the sources again. */
export class StaleTemplateError extends PoSyncError {}

/** A catalog as a person or git last left it. */
class Origin {
  private parsed: PoFile | undefined;
  readonly memo = new Memo();
  uses = 0;
  /** Entries that the watcher made and an editor then saved in its own layout, which they keep. */
  restyled = new Map<string, Entry>();

  constructor(
    readonly bytes: Buffer,
    private readonly catalog: ProjectFile,
    readonly spent: ReadonlySet<string> = new Set(),
    readonly handiwork = new Handiwork(),
  ) {
    // Parse at once, so that a broken file throws here and never becomes an origin.
    this.parsed = catalog.parse(bytes);
  }

  get file(): PoFile {
    this.parsed ??= this.catalog.parse(this.bytes);
    return this.parsed;
  }

  rest(): void {
    this.parsed = undefined;
    this.memo.clear();
  }
}

interface State {
  readonly origin: Origin;
  /** The file's bytes when we last wrote or accepted them. */
  readonly known: Buffer;
  readonly guessedFrom: ReadonlyMap<string, string>;
  /** The catalog's blob in the last commit. */
  readonly committed: string | undefined;
}

/** How a catalog came to be as it is on disk. */
export interface Sighting {
  readonly bytes: Buffer;
  readonly committed: string | undefined;
  /** Whether the file is as the index has it. */
  isClean(): boolean;
  /** Whether it changed while the extractor ran. */
  readonly duringExtraction: boolean;
}

/** Keeps one catalog in step, always computing from its origin so that nothing decays. */
export class TrackedCatalog {
  private state: State | undefined;
  /** The latest states that git replaced, kept in case it brings one back, as `git stash pop` does. */
  private shelved: (Memory & { committed: string | undefined })[] = [];
  private lastWrite: { replacement: Replacement; before: State } | undefined;
  private readonly store: OriginStore;

  constructor(path: string, stateFolder: string) {
    this.store = new OriginStore(path, stateFolder);
  }

  get bytes(): Buffer | undefined {
    return this.state?.known;
  }

  forgetResults(): void {
    this.state?.origin.memo.clear();
  }

  /** Frees all that can be worked out again from the bytes. */
  rest(): void {
    if (!this.state) return;
    this.state.origin.rest();
    // Copy the keys, as substrings would keep the whole catalog's text in memory.
    this.state = { ...this.state, guessedFrom: structuredClone(this.state.guessedFrom) };
    this.shelved = this.shelved.map((each) => ({ ...each, guessedFrom: structuredClone(each.guessedFrom) }));
  }

  /** Whether a save lacks messages that a person had put there and that are still wanted, as half a save does. */
  lostMessages(saved: PoFile, isWanted: (key: string) => boolean): boolean {
    if (!this.state) return false;
    const { origin, known } = this.state;
    const present = new Set(saved.entries.map(({ key }) => key));
    const lacking = origin.file.entries.filter(({ key }) => !present.has(key) && isWanted(key));
    const written = lacking.length > 0 ? indexByKey(parseCatalog(known).entries) : undefined;
    return lacking.some(({ key }) => written?.has(key));
  }

  /**
   * Brings the origin up to date with the file on disk: it recalls a stored origin, works a translator's save in, or
   * starts afresh after git changed the file.
   */
  observe(catalog: ProjectFile, sighting: Sighting): void {
    const { bytes, committed } = sighting;
    const { state } = this;
    const isSameCommit = state?.committed === committed;
    if (state && isSameCommit && bytes.equals(state.known)) return;
    const afresh = (): State => ({
      origin: new Origin(bytes, catalog),
      known: bytes,
      guessedFrom: new Map(),
      committed,
    });
    const memory = state
      ? this.shelved.find((each) => each.committed === committed && each.written?.equals(bytes))
      : this.store.load(bytes, committed);
    if (memory) {
      const origin = new Origin(memory.origin, catalog, memory.spent);
      const recalled = { origin, known: memory.written ?? memory.origin, guessedFrom: memory.guessedFrom, committed };
      if (recalled.known.equals(bytes)) this.state = recalled;
      else this.state = sighting.isClean() ? afresh() : this.rebased(catalog, recalled, bytes, !memory.written);
    } else if (state && isSameCommit && !sighting.isClean()) {
      this.state = this.rebased(catalog, state, bytes, sighting.duringExtraction);
    } else {
      const left = this.memory();
      this.state = afresh();
      if (left) this.shelved = [{ ...left, committed: state?.committed }, ...this.shelved].slice(0, SHELVED_STATES);
    }
  }

  /** Updates the catalog. Gives undefined if it needed no writing, and `interrupted` if it or its inputs changed meanwhile. */
  update(
    catalog: ProjectFile,
    updater: ProjectUpdater,
    mayWrite: () => boolean,
  ): UpdatedFile | 'interrupted' | undefined {
    const { state } = this;
    if (!state) return undefined;
    const { origin, known } = state;
    const stale = updater.whyWithheld(catalog, origin.file);
    if (stale) throw new StaleTemplateError('io', describeStaleness(stale));
    if (++origin.uses % UPDATES_PER_MEMO === 0) origin.memo.clear();
    const result = updater.compute(catalog, origin.file, { spent: origin.spent, memo: origin.memo });
    const bytes =
      result.changed || origin.restyled.size > 0 ? writePo(inSavedLayout(result.file, origin)) : origin.bytes;
    if (bytes.equals(known) || (result.changed && differOnlyInDate(bytes, known))) return undefined;

    // Save the origin first, as the update may drop translations that are in no commit.
    const { guessedFrom } = result;
    this.store.save({ origin: origin.bytes, written: bytes, spent: origin.spent, guessedFrom }, known, state.committed);
    this.finishWrite();
    const replacement = new Replacement(catalog.path, known, bytes, catalog.name);
    if (!replacement.attempt(mayWrite)) return 'interrupted';
    this.lastWrite = { replacement, before: state };
    this.state = { ...state, known: bytes, guessedFrom };
    noteHandiwork(origin.handiwork, result);
    return result;
  }

  /** Undoes the last write if a save went into the file that it replaced. Returns whether it did. */
  yieldToLateSave(): boolean {
    if (!this.lastWrite?.replacement.undoIfSaved()) return false;
    this.state = this.lastWrite.before;
    this.finishWrite();
    return true;
  }

  finishWrite(): void {
    this.lastWrite?.replacement.finish();
    this.lastWrite = undefined;
  }

  /** Brings the state on disk up to date. */
  remember(): void {
    const memory = this.memory();
    if (memory && this.state) this.store.save(memory, this.state.known, this.state.committed);
    if (this.state) this.store.tidy(memory);
  }

  /** Returns what must outlast a restart, or undefined if the file itself is the origin. */
  private memory(): Memory | undefined {
    if (!this.state) return undefined;
    const { origin, known, guessedFrom } = this.state;
    const isPlain = known.equals(origin.bytes) && origin.spent.size === 0;
    return isPlain ? undefined : { origin: origin.bytes, written: known, spent: origin.spent, guessedFrom };
  }

  private rebased(catalog: ProjectFile, state: State, bytes: Buffer, isMixed: boolean): State {
    const { origin: old, known, guessedFrom } = state;
    const [before, written, saved] = withVariantsApart([old.file, catalog.parse(known), catalog.parse(bytes)]);
    refuseDuplicates(messagesOf(saved));
    const spent = new Set(old.spent);
    const file = rebaseOrigin({ origin: before, written, saved, guessedFrom, isMixed }, old.handiwork, spent);
    const origin = new Origin(writePo(file), catalog, spent, old.handiwork);
    const [kept, wrote] = [indexByKey(origin.file.entries), indexByKey(written.entries)];
    const isRestyled = (entry: Entry): boolean =>
      !sameBytes(entry, kept.get(entry.key)) &&
      (!sameBytes(entry, wrote.get(entry.key)) || old.restyled.has(entry.key));
    origin.restyled = isMixed ? old.restyled : indexByKey(saved.entries.filter(isRestyled));
    return { ...state, origin, known: bytes };
  }
}

function inSavedLayout(file: PoFile, { restyled }: Origin): PoFile {
  if (restyled.size === 0) return file;
  const inLayout = (entry: Entry): Entry => {
    const saved = restyled.get(entry.key);
    return saved?.equals(entry) ? saved : entry;
  };
  return { ...file, entries: file.entries.map(inLayout) };
}

function noteHandiwork(handiwork: Handiwork, { added, fuzzied, obsoleted, guessedFrom, file }: UpdatedFile): void {
  for (const entry of [...added, ...fuzzied]) handiwork.add(entry.key, entry);
  for (const key of guessedFrom.values()) handiwork.add(key, undefined);
  const retired = obsoleted.length > 0 ? indexByKey(file.entries.filter((entry) => entry.obsolete)) : undefined;
  for (const { key } of obsoleted) handiwork.add(key, retired?.get(key));
}
