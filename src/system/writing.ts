// Writes files so that a crash leaves either the old content or the new. The bytes go into a temporary file beside the
// target, such as .de.po.1234.po-sync-tmp, which is then renamed over it. The process id in that name lets a later run
// remove what a killed one left.
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { cached } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { onEarlyEnd, withCleanup } from './cleanup';
import { isInUse, readIfExists, unlessRefused, withFile } from './files';
import { ancestorsOf } from './paths';
import { identityOf, sleep } from './processes';

const OWNER_MAY_WRITE = 0o200;
const LONGEST_PAUSE_MS = 400;
const TEMPORARY = /^\..*\.(\d+)(?:-old)?\.po-sync-tmp$/s;
export const TEMPORARY_GLOB = '.*.po-sync-tmp';

/** The file that a path leads to, even through a symbolic link to a file that does not exist yet. */
function targetOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(dirname(path), readlinkSync(path)) : path;
}

function temporaryFor(target: string, kind: '' | '-old' = ''): string {
  return join(dirname(target), `.${basename(target).slice(-100)}.${process.pid}${kind}.po-sync-tmp`);
}

/** Removes what a killed po-sync left in a folder. */
function clearFolder(folder: string): void {
  for (const name of unlessRefused(() => readdirSync(folder)) ?? []) {
    const pid = TEMPORARY.exec(name)?.[1];
    if (pid && identityOf(Number(pid)) === undefined) unlessRefused(() => unlinkSync(join(folder, name)));
  }
}

const clearFolderOnce = cached(clearFolder);

/** Removes what a killed po-sync left beside these files. */
export function removeLeftovers(paths: readonly string[]): void {
  for (const folder of new Set(paths.map((path) => dirname(targetOf(path))))) clearFolder(folder);
}

/** Gives `use` a path for a temporary file beside the target, and leaves nothing at that path, however `use` ends. */
function withTemporaryFileFor<T>(target: string, use: (temporary: string) => T): T {
  const temporary = temporaryFor(target);
  clearFolderOnce(dirname(target));
  removeIfThere(temporary);
  return withCleanup(
    () => removeIfThere(temporary),
    () => use(temporary),
  );
}

let tellOfReadOnly: (name: string) => void = () => {};

/** Sets who is told when a read-only file was replaced. That happens only for root, who may write any file. */
export function onReadOnlyReplaced(listener: (name: string) => void): void {
  tellOfReadOnly = listener;
}

/** Throws if we may not write into a file. The rename would replace it all the same, against its owner's wish. */
function refuseUnwritable(path: string, name: string): void {
  if (unlessRefused(() => accessSync(path, constants.W_OK) ?? true)) return;
  throw new PoSyncError('io', 'it is read-only, and was left alone; make it writable, and run the command again', {
    file: name,
  });
}

export interface FileWriteOptions {
  /** What messages call the file. */
  readonly name?: string;
  /** Asked just before the file is replaced; false leaves it alone. */
  readonly stillWanted?: () => boolean;
  /** The permissions of the file, if it is new. */
  readonly mode?: number;
  /** For a file that need not survive a power cut. */
  readonly skipSync?: boolean;
}

/** Replaces a file in one step, keeping its mode, owner and symbolic links. Returns whether it did. */
export function writeAtomically(path: string, bytes: Uint8Array | string, options: FileWriteOptions = {}): boolean {
  return withFile('write', options.name ?? path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) {
      writeFileSync(path, bytes);
      return true;
    }
    const isReadOnly = old !== undefined && (old.mode & OWNER_MAY_WRITE) === 0;
    if (isReadOnly) refuseUnwritable(path, options.name ?? path);
    const target = targetOf(path);
    return withTemporaryFileFor(target, (temporary) => {
      writeFileSync(temporary, bytes, { flag: 'wx', flush: !options.skipSync, mode: old?.mode ?? options.mode });
      if (old) copyOwnership(old, temporary);
      const isDone = renamePatiently(temporary, target, options.stillWanted);
      if (isDone && isReadOnly) tellOfReadOnly(options.name ?? path);
      return isDone;
    });
  });
}

/** Renames a file, and tries again while Windows says that it is in use: a virus scanner lets go within moments. */
function renamePatiently(from: string, to: string, stillWanted = (): boolean => true): boolean {
  for (let pause = 10; ; pause *= 2) {
    try {
      if (!stillWanted()) return false;
      renameSync(from, to);
      return true;
    } catch (error) {
      if (!isInUse(error) || pause > LONGEST_PAUSE_MS) throw error;
      sleep(pause);
    }
  }
}

function removeIfThere(path: string): void {
  if (lstatSync(path, { throwIfNoEntry: false })) unlinkSync(path);
}

function copyOwnership({ mode, uid, gid }: Stats, path: string): void {
  try {
    chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away; for anyone else it stays their own.
  }
  chmodSync(path, mode);
}

/**
 * Replaces a file that an editor may save at the same moment. Whoever opened the old file just before our rename would
 * write into a file without a name, and lose that save. So the old file keeps a second name, a hard link, until
 * `finish`, and `undoIfSaved` puts it back if it was written to.
 */
export class Replacement {
  private readonly target: string;
  private readonly old: string;
  private dismiss: (() => void) | undefined;

  /** @param expected What the file held when it was read. */
  constructor(
    private readonly path: string,
    private readonly expected: Buffer,
    private readonly bytes: Uint8Array,
    private readonly name = path,
  ) {
    this.target = targetOf(path);
    this.old = temporaryFor(this.target, '-old');
  }

  /** Writes the new bytes, unless the file changed since it was read. Returns whether it now has them. */
  attempt(stillWanted: () => boolean = () => true): boolean {
    const isUnchanged = (): boolean => {
      removeIfThere(this.old);
      const held = this.keepOld() ? this.old : this.target;
      const before = statSync(held, { throwIfNoEntry: false });
      if (!readIfExists(held, this.name)?.equals(this.expected) || !stillWanted()) return false;
      // This is checked last, so that an editor that saves by rename has the least time to get in before our own.
      const now = statSync(this.target, { throwIfNoEntry: false });
      return now !== undefined && now.ino === before?.ino && now.mtimeMs === before.mtimeMs;
    };
    let isDone = false;
    this.dismiss = onEarlyEnd(() => this.finish());
    try {
      isDone =
        writeAtomically(this.path, this.bytes, { name: this.name, stillWanted: isUnchanged }) && !this.undoIfSaved();
      return isDone;
    } finally {
      if (!isDone) this.finish();
    }
  }

  /** Puts the old file back if someone wrote to it, unless a later save supersedes that. Returns whether it did. */
  undoIfSaved(): boolean {
    return withFile('write', this.name, () => {
      const isSaved = readIfExists(this.old)?.equals(this.expected) === false;
      if (!isSaved || !readIfExists(this.target)?.equals(this.bytes)) return false;
      renameSync(this.old, this.target);
      return true;
    });
  }

  /** Removes the old file's second name, after which it cannot be put back. */
  finish(): void {
    this.dismiss?.();
    rmSync(this.old, { force: true });
  }

  /** Gives the old file its second name, and returns whether that worked. */
  private keepOld(): boolean {
    // Windows replaces no file that is open, and would not remove its second name either.
    if (process.platform === 'win32') return false;

    try {
      linkSync(this.target, this.old);
      return true;
    } catch {
      // The file system has no links, or the file is gone.
      return false;
    }
  }
}

/** Replaces a file unless someone else saved it since it was read. */
export function replaceUnchanged(path: string, read: Buffer, bytes: Uint8Array, name = path): void {
  const replacement = new Replacement(path, read, bytes, name);
  if (!replacement.attempt())
    throw new PoSyncError('io', 'it changed while po-sync worked on it, and was left alone; run the command again', {
      file: name,
    });
  replacement.finish();
}

/** Makes the folders above a file, and takes them away again if the file cannot be written. */
function withFolderFor(path: string, name: string, write: () => void): void {
  withFile('write', name, () => {
    const folder = resolve(dirname(path));
    const missing = ancestorsOf(folder).filter((each) => !existsSync(each));
    try {
      mkdirSync(folder, { recursive: true });
      write();
    } catch (error) {
      for (const each of missing) unlessRefused(() => rmdirSync(each));
      throw error;
    }
  });
}

export function writeCreatingFolders(path: string, bytes: Uint8Array | string, options: FileWriteOptions = {}): void {
  withFolderFor(path, options.name ?? path, () => writeAtomically(path, bytes, options));
}

/** Writes a new file whole or not at all, and never replaces one. */
export function createFile(path: string, bytes: Uint8Array, name = path): void {
  withFolderFor(path, name, () =>
    withTemporaryFileFor(path, (temporary) => {
      writeFileSync(temporary, bytes, { flag: 'wx', flush: true });
      // A link fails if the name is taken. Where the file system has no links, a look just before must do.
      if (unlessRefused(() => linkSync(temporary, path) ?? true)) return;
      if (lstatSync(path, { throwIfNoEntry: false }))
        throw new PoSyncError('io', 'cannot write: it exists already', { file: name });
      renameSync(temporary, path);
    }),
  );
}

/** Adds lines to a text file, with its own line ends. */
export function appendLines(path: string, lines: readonly string[], name = path): void {
  const old = readIfExists(path, name) ?? Buffer.alloc(0);
  const eol = old.includes('\r\n') ? '\r\n' : '\n';
  const added = (old.length > 0 && old.at(-1) !== 0x0a ? eol : '') + lines.map((line) => line + eol).join('');
  writeCreatingFolders(path, Buffer.concat([old, Buffer.from(added)]), { name });
}
