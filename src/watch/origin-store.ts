import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { entriesOf } from '../project/listing';
import { readIfExists } from '../system/files';
import { digest, readState } from '../system/state';
import { writeAtomically, writeCreatingFolders } from '../system/writing';

/**
 * The JSON record of one catalog. Format version 1 had only the first four fields, and kept the origin in a file
 * without its digest in the name.
 */
interface Stored {
  /** The digest of the origin's bytes. */
  origin: string;
  /** The digest of what the watcher last wrote, or was about to write. */
  written: string;
  committed: string | undefined;
  spent: string[];
  /** The digest of what the file held before that write, in case the write never happened. */
  replaced: string | undefined;
  path: string;
  guessedFrom: [string, string][];
}

/** What the watcher remembers of a catalog between runs. */
export interface Memory {
  readonly origin: Buffer;
  /** The file as the watcher left it; undefined if that is no longer known. */
  readonly written: Buffer | undefined;
  readonly spent: ReadonlySet<string>;
  readonly guessedFrom: ReadonlyMap<string, string>;
}

const digestOf = new WeakMap<Buffer, string>();

function cachedDigest(bytes: Buffer): string {
  const known = digestOf.get(bytes) ?? digest(bytes);
  digestOf.set(bytes, known);
  return known;
}

/** Keeps one catalog's origin on disk, so that a restart does not turn the watcher's output into a starting point. */
export class OriginStore {
  private readonly folder: string;
  private readonly stem: string;

  constructor(
    private readonly path: string,
    stateFolder: string,
  ) {
    this.folder = join(stateFolder, 'origins');
    this.stem = join(this.folder, digest(path));
  }

  /**
   * Saves the origin and its record. Call it before the catalog is written: the record fits the file both before and
   * after, so a crash in between loses nothing.
   */
  save(
    { origin, written = origin, spent, guessedFrom }: Memory,
    replaced: Buffer,
    committed: string | undefined,
  ): void {
    const copy = this.copyOf(origin);
    if (!existsSync(copy)) writeCreatingFolders(copy, origin);
    const record: Stored = {
      origin: cachedDigest(origin),
      written: cachedDigest(written),
      committed,
      spent: [...spent],
      replaced: cachedDigest(replaced),
      path: this.path,
      guessedFrom: [...guessedFrom],
    };
    writeAtomically(`${this.stem}.json`, JSON.stringify(record), { skipSync: true });
  }

  /**
   * Stores a copy of the written catalog, by which a later edit is told from the watcher's work, and removes outdated
   * copies.
   */
  tidy(memory: Memory | undefined): void {
    const copies = memory ? [memory.origin, memory.written ?? memory.origin] : [];
    for (const bytes of copies)
      if (!existsSync(this.copyOf(bytes))) writeCreatingFolders(this.copyOf(bytes), bytes, { skipSync: true });
    this.removeFiles(this.stem, memory ? [`${this.stem}.json`, ...copies.map((bytes) => this.copyOf(bytes))] : []);
  }

  /**
   * Reads what an earlier watcher remembered of this catalog, unless the catalog's committed version has changed since.
   */
  load(bytes: Buffer, committed: string | undefined): Memory | undefined {
    const own = readState<Stored>(`${this.stem}.json`);
    if (own) return own.committed === committed ? this.read(this.stem, own, bytes) : undefined;
    // The catalog may have been moved. Look for a record with these bytes whose own file is gone.
    for (const name of entriesOf(this.folder)
      .map((entry) => entry.name)
      .filter((each) => each.endsWith('.json'))) {
      const stem = join(this.folder, basename(name, '.json'));
      const record = readState<Stored>(`${stem}.json`);
      const isMoved = record?.written === cachedDigest(bytes) && record.path !== undefined && !existsSync(record.path);
      const memory = isMoved ? this.read(stem, record, bytes) : undefined;
      if (!memory) continue;
      this.save(memory, bytes, committed);
      this.removeFiles(stem, []);
      return memory;
    }
    return undefined;
  }

  private read(stem: string, record: Partial<Stored>, bytes: Buffer): Memory | undefined {
    const copy = (wanted: string | undefined): Buffer | undefined =>
      [`${stem}.${wanted}.po`, `${stem}.po`]
        .map((path) => readIfExists(path))
        .find((found) => found && cachedDigest(found) === wanted);
    const origin = copy(record.origin);
    const isAsLeft = [record.written, record.replaced].includes(cachedDigest(bytes));
    const written = isAsLeft ? bytes : copy(record.written);
    return origin && { origin, written, spent: new Set(record.spent), guessedFrom: new Map(record.guessedFrom) };
  }

  private copyOf(bytes: Buffer): string {
    return `${this.stem}.${cachedDigest(bytes)}.po`;
  }

  private removeFiles(stem: string, kept: readonly string[]): void {
    for (const { name } of entriesOf(this.folder)) {
      const path = join(this.folder, name);
      if (name.includes(basename(stem)) && !kept.includes(path)) rmSync(path, { force: true });
    }
  }
}
