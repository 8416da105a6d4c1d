import type { PoFile } from '../../catalog/po-file';
import { attempt, PoSyncError, unlessFaulty } from '../../common/errors';
import { Recent } from '../../common/recent';
import { parseCatalog } from '../../dialects';
import type { StoredFile } from '../../git/commit-graph';
import { isShallow, readBlobs } from '../../git/objects';
import { readCheckedOut } from '../../git/repository';
import type { Project } from '../../project/project';

/** How many bytes of catalogs each cache holds. Half as many are fetched from git at a time. */
const BUDGET = 8 * 1024 * 1024;
const MAX_FETCHED = 200;

/** Hears of what limits an answer: a version that cannot be read, or a shallow clone. */
export type NoteListener = (note: string) => void;

export function noteIfShallow(cwd: string, onNote: NoteListener): void {
  if (isShallow(cwd))
    onNote('this clone is shallow, so its oldest commit stands for all before it; run `git fetch --unshallow`');
}

/** Reads versions of catalogs from git, and holds only the latest few. */
export class StoredCatalogs {
  private readonly blobs = new Recent<string, Buffer>(BUDGET);
  private readonly parsed = new Recent<string, PoFile>(BUDGET / 2);
  /** For each path, a version whose entries the next ones take over where their text is the same. */
  private readonly nearCopies = new Recent<string, PoFile>(BUDGET);
  private readonly unreadable = new Set<string>();
  private largest = 0;

  constructor(
    private readonly project: Project,
    private readonly onNote: NoteListener,
  ) {}

  /**
   * Reads one version of a catalog. If it cannot be read, this gives a note and returns undefined.
   *
   * @param where The commit, for the note.
   *
   * @param upcoming The files that are likely to be read next. Git is asked for several at once.
   */
  read(stored: StoredFile, where: string, upcoming: Iterable<StoredFile | undefined> = []): PoFile | undefined {
    if (this.unreadable.has(stored.blob)) return undefined;
    const known = this.parsed.get(stored.blob);
    if (known) return known;
    const bytes = this.blobs.get(stored.blob) ?? this.fetch(stored.blob, upcoming);
    const first = attempt(() => this.parse(bytes, stored.path));
    const file = first instanceof PoSyncError ? (this.readFiltered(stored) ?? first) : first;
    if (!(file instanceof PoSyncError)) {
      this.parsed.set(stored.blob, file, bytes.length);
      return file;
    }
    this.unreadable.add(stored.blob);
    const line = file.line === undefined ? '' : `line ${file.line}: `;
    const cause = file.reason.split('; ')[0];
    this.onNote(`skipped ${stored.path} of ${where.slice(0, 10)}, which cannot be read (${line}${cause})`);
    return undefined;
  }

  private fetch(blob: string, upcoming: Iterable<StoredFile | undefined>): Buffer {
    const count = this.largest > 0 ? Math.min(MAX_FETCHED, BUDGET / 2 / this.largest) : 1;
    const ids = new Set([blob]);
    let seen = 0;
    for (const next of upcoming) {
      if (ids.size >= count || ++seen > MAX_FETCHED) break;
      if (next && !this.blobs.get(next.blob)) ids.add(next.blob);
    }
    const fetched = readBlobs(this.project.cwd, [...ids]);
    for (const [id, bytes] of fetched) {
      this.largest = Math.max(this.largest, bytes.length);
      this.blobs.set(id, bytes, bytes.length);
    }
    return fetched.get(blob) as Buffer;
  }

  /**
   * Parses a version, reusing the entries of a near copy. Like `diff`, it ignores an unknown escape or a stray byte.
   */
  private parse(bytes: Buffer, path: string): PoFile {
    const nearCopy = this.nearCopies.get(path);
    const file = parseCatalog(bytes, path, { nearCopy, onWarning: () => {} });
    // Drop the near copy once it supplies under 80% of the entries. Only a version that was parsed without one can be a
    // near copy, so the next version takes its place.
    const text = nearCopy?.entries[0]?.source?.text;
    if (!nearCopy) this.nearCopies.set(path, file, bytes.length);
    else if (file.entries.filter(({ source }) => source?.text === text).length < file.entries.length * 0.8)
      this.nearCopies.delete(path);
    return file;
  }

  /** Reads a version through git's checkout filters, as one such as encryption may make the stored bytes unreadable. */
  private readFiltered({ path, blob }: StoredFile): PoFile | undefined {
    const { top } = this.project;
    return top === undefined ? undefined : unlessFaulty(() => parseCatalog(readCheckedOut(top, blob, path), path));
  }
}
