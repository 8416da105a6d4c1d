import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Entry, sameBytes } from '../catalog/entry';
import { writePo } from '../catalog/layout/write';
import { indexByKey, messagesOf, type PoFile, refuseDuplicates } from '../catalog/po-file';
import { once } from '../common/collections';
import { parseCatalog } from '../dialects';
import { withTwinsApart } from '../dialects/twins';
import type { ProjectFile } from '../project/project';
import { readIfExists, writeAtomically, writeCreatingFolders } from '../system/files';
import { digest, readState } from '../system/state';
import type { ProjectUpdater } from '../tasks/update';
import { Memo } from '../update/options';
import type { UpdateResult } from '../update/update';
import { Handiwork, rebaseOrigin } from './rebase-origin';

/** Remembered results hold on to the templates that they were made from, so they are dropped now and then. */
const UPDATES_PER_MEMO = 40;

interface StoredOrigin {
  /** Digests of the origin's bytes, and of what the watcher last wrote. */
  origin: string;
  written: string;
  committed: string | undefined;
  spent: string[];
}

function differOnlyInDate(a: Buffer, b: Buffer): boolean {
  const start = a.indexOf('POT-Creation-Date:');
  if (start < 0 || !a.subarray(0, start).equals(b.subarray(0, start))) return false;
  return a.subarray(a.indexOf('\\n', start)).equals(b.subarray(b.indexOf('\\n', start)));
}

/** A catalog as a person or git last left it, and what the watcher has made of it since. */
class Origin {
  readonly file: PoFile;
  readonly memo = new Memo();
  readonly digest = once(() => digest(this.bytes));
  uses = 0;
  stored = false;
  /** Entries that the watcher made and an editor then saved in its own layout, which they keep. */
  restyled = new Map<string, Entry>();
  /** The save that this origin comes from, until the next update has looked at it. */
  saved: PoFile | undefined;

  constructor(
    readonly bytes: Buffer,
    name: string,
    readonly spent = new Set<string>(),
    readonly handiwork = new Handiwork(),
  ) {
    this.file = parseCatalog(bytes, name);
  }
}

/** Keeps one catalog in step, always computing from its origin so that nothing decays. */
export class TrackedCatalog {
  private origin: Origin | undefined;
  /** The file's bytes when we last wrote or accepted them. */
  private known: Buffer | undefined;
  private committed: string | undefined;
  private guessedFrom: ReadonlyMap<string, string> = new Map();
  private readonly store: string;

  constructor(
    private readonly path: string,
    stateFolder: string,
  ) {
    this.store = join(stateFolder, 'origins', digest(path));
  }

  get bytes(): Buffer | undefined {
    return this.known;
  }

  forgetResults(): void {
    this.origin?.memo.clear();
  }

  /**
   * Takes note of what is on disk.
   * @param committed The catalog's blob in the last commit.
   * @param isFromGit Whether the file is as the index has it.
   */
  observe(bytes: Buffer, name: string, committed: string | undefined, isFromGit: () => boolean): void {
    const { origin, known } = this;
    if (!origin || !known) this.origin = this.restore(bytes, name, committed) ?? new Origin(bytes, name);
    else if (committed !== this.committed) this.origin = new Origin(bytes, name);
    else if (bytes.equals(known)) return;
    else this.origin = isFromGit() ? new Origin(bytes, name) : this.rebased(origin, known, bytes, name);
    this.known = bytes;
    this.committed = committed;
  }

  /** Updates the catalog. Returns undefined if the file needed no writing, or changed meanwhile. */
  update(catalog: ProjectFile, updater: ProjectUpdater, mayWrite: () => boolean): UpdateResult | undefined {
    const { origin, known } = this;
    if (!origin || !known) return undefined;
    const { saved } = origin;
    origin.saved = undefined;
    // Writing right after a save would make the editor reload, so it takes a catalog that is out of date.
    if (saved && !updater.compute(catalog, saved).changed) return undefined;
    if (++origin.uses % UPDATES_PER_MEMO === 0) origin.memo.clear();
    const result = updater.compute(catalog, origin.file, { spent: origin.spent, memo: origin.memo });
    this.guessedFrom = result.guessedFrom;
    const bytes =
      result.changed || origin.restyled.size > 0 ? writePo(this.inSavedLayout(result.file, origin)) : origin.bytes;
    if (bytes.equals(known) || (result.changed && differOnlyInDate(bytes, known))) return undefined;
    const stillWanted = (): boolean => mayWrite() && readIfExists(this.path)?.equals(known) === true;
    if (!writeAtomically(this.path, bytes, { name: catalog.name, stillWanted })) return undefined;
    this.known = bytes;
    this.noteHandiwork(origin, result);
    return result;
  }

  private inSavedLayout(file: PoFile, { restyled }: Origin): PoFile {
    if (restyled.size === 0) return file;
    const inLayout = (entry: Entry): Entry => {
      const saved = restyled.get(entry.key);
      return saved?.equals(entry) ? saved : entry;
    };
    return { ...file, entries: file.entries.map(inLayout) };
  }

  private noteHandiwork({ handiwork }: Origin, { added, fuzzied, obsoleted, guessedFrom, file }: UpdateResult): void {
    for (const entry of [...added, ...fuzzied]) handiwork.add(entry.key, entry);
    for (const key of guessedFrom.values()) handiwork.add(key, undefined);
    const retired = obsoleted.length > 0 ? indexByKey(file.entries.filter((entry) => entry.obsolete)) : undefined;
    for (const { key } of obsoleted) handiwork.add(key, retired?.get(key));
  }

  private rebased(old: Origin, known: Buffer, bytes: Buffer, name: string): Origin {
    const [before, written, saved] = withTwinsApart([old.file, parseCatalog(known, name), parseCatalog(bytes, name)]);
    refuseDuplicates(messagesOf(saved));
    const spent = new Set(old.spent);
    const file = rebaseOrigin({ origin: before, written, saved, guessedFrom: this.guessedFrom }, old.handiwork, spent);
    const origin = new Origin(writePo(file), name, spent, old.handiwork);
    const kept = indexByKey(origin.file.entries);
    const wrote = indexByKey(written.entries);
    const isRestyled = (entry: Entry): boolean =>
      !sameBytes(entry, kept.get(entry.key)) &&
      (!sameBytes(entry, wrote.get(entry.key)) || old.restyled.has(entry.key));
    origin.restyled = indexByKey(saved.entries.filter(isRestyled));
    origin.saved = saved;
    return origin;
  }

  /** Stores the origin, so that a restart does not turn the watcher's output into a starting point. */
  remember(): void {
    const { origin, known: written } = this;
    if (!origin || !written) return;
    if (written.equals(origin.bytes) && origin.spent.size === 0) {
      for (const ending of ['.json', '.po']) rmSync(this.store + ending, { force: true });
      origin.stored = false;
      return;
    }
    if (!origin.stored) writeCreatingFolders(`${this.store}.po`, origin.bytes);
    origin.stored = true;
    const record: StoredOrigin = {
      origin: origin.digest(),
      written: digest(written),
      committed: this.committed,
      spent: [...origin.spent],
    };
    writeAtomically(`${this.store}.json`, JSON.stringify(record), { skipSync: true });
  }

  private restore(bytes: Buffer, name: string, committed: string | undefined): Origin | undefined {
    const record = readState<StoredOrigin>(`${this.store}.json`);
    const stored =
      record?.written === digest(bytes) && record.committed === committed
        ? readIfExists(`${this.store}.po`)
        : undefined;
    return stored && digest(stored) === record?.origin ? new Origin(stored, name, new Set(record.spent)) : undefined;
  }
}
