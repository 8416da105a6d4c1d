import {
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { PoFile } from '../catalog/po-file';
import type { ParseOptions } from '../catalog/syntax/parse';
import { messageOf, PoSyncError } from '../common/errors';
import { refuseOversized } from '../common/limits';
import { parseCatalog } from '../dialects';

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file size limit is reached',
  EROFS: 'the file system is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs file system calls, and words their failure for the user. */
export function withFile<T>(verb: string, file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof PoSyncError) throw error;
    throw new PoSyncError('io', `cannot ${verb}: ${REASONS[errorCode(error) ?? ''] ?? messageOf(error)}`, { file });
  }
}

/** @param name What messages call the file. */
export function readBytes(path: string | 0, name = String(path)): Buffer {
  return withFile('read', name, () => {
    if (path !== 0) refuseOversized(statSync(path).size, name);
    return readFileSync(path);
  });
}

export function readIfExists(path: string, name = path): Buffer | undefined {
  return existsSync(path) ? readBytes(path, name) : undefined;
}

/** The first bytes of a file; none if it cannot be read. */
export function readStart(path: string, size: number): Buffer {
  try {
    const descriptor = openSync(path, 'r');
    try {
      const start = Buffer.allocUnsafe(size);
      return start.subarray(0, readSync(descriptor, start));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return Buffer.alloc(0);
  }
}

export function readCatalog(path: string, name = path, options?: ParseOptions): PoFile {
  return parseCatalog(readBytes(path, name), name, options);
}

/** The file that a path leads to, even through a symbolic link to a file that does not exist yet. */
function targetOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(dirname(path), readlinkSync(path)) : path;
}

export interface WriteOptions {
  /** What messages call the file. */
  readonly name?: string;
  /** Asked just before the file is replaced; false leaves it alone. */
  readonly stillWanted?: () => boolean;
  /** For a file that need not survive a power cut. */
  readonly skipSync?: boolean;
}

/** Replaces a file in one step, keeping its mode, owner and symbolic links. Returns whether it did. */
export function writeAtomically(path: string, bytes: Uint8Array | string, options: WriteOptions = {}): boolean {
  return withFile('write', options.name ?? path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) {
      writeFileSync(path, bytes);
      return true;
    }
    const target = targetOf(path);
    const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.po-sync-tmp`);
    try {
      removeIfThere(temporary);
      writeFileSync(temporary, bytes, { flag: 'wx', flush: !options.skipSync, mode: old?.mode });
      if (old) copyOwnership(old, temporary);
      if (options.stillWanted?.() === false) return false;
      renameSync(temporary, target);
      return true;
    } finally {
      removeIfThere(temporary);
    }
  });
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

/** Replaces a file unless someone else saved it since it was read. */
export function replaceUnchanged(path: string, read: Buffer, bytes: Uint8Array, name = path): void {
  if (!writeAtomically(path, bytes, { name, stillWanted: () => readIfExists(path, name)?.equals(read) === true })) {
    throw new PoSyncError('io', 'it changed while po-sync worked on it, and was left alone; run the command again', {
      file: name,
    });
  }
}

export function writeCreatingFolders(path: string, bytes: Uint8Array | string, name = path): void {
  withFile('write', name, () => mkdirSync(dirname(path), { recursive: true }));
  writeAtomically(path, bytes, { name });
}

/** Writes a new file, and never replaces one. */
export function createFile(path: string, bytes: Uint8Array, name = path): void {
  withFile('write', name, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, { flag: 'wx' });
  });
}
