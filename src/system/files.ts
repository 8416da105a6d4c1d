import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { messageOf, PoSyncError } from '../common/errors';
import { refuseOversized } from '../common/limits';

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file size limit is reached',
  EROFS: 'the file system is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function unlessFailing<T>(call: () => T, isExpected: (error: NodeJS.ErrnoException) => boolean): T | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof Error && isExpected(error)) return undefined;
    throw error;
  }
}

/** Runs a call on a file or process that others may remove at any moment. Gives undefined if it is gone, and throws all else. */
export function unlessGone<T>(call: () => T): T | undefined {
  return unlessFailing(call, ({ code }) => code === 'ENOENT' || code === 'ENOTDIR' || code === 'ESRCH');
}

/** Runs a call that we can do without. Gives undefined if the system refuses it, for whatever reason; a bug still throws. */
export function unlessRefused<T>(call: () => T): T | undefined {
  return unlessFailing(call, (error) => error.syscall !== undefined || error instanceof PoSyncError);
}

/** Windows refused a file because another program holds it open. It is worth trying again. */
export class FileInUseError extends PoSyncError {}

export function isInUse(error: unknown): boolean {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return process.platform === 'win32' && (code === 'EBUSY' || (syscall === 'rename' && code === 'EPERM'));
}

/** Runs file system calls, and words their failure for the user. */
export function withFile<T>(verb: string, file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof PoSyncError) throw error;
    if (isInUse(error))
      throw new FileInUseError('io', `cannot ${verb}: another program holds it open, or it is read-only`, { file });

    throw new PoSyncError('io', `cannot ${verb}: ${REASONS[errorCode(error) ?? ''] ?? messageOf(error)}`, { file });
  }
}

/**
 * Reads a whole file, or standard input for 0. Throws for a file that is larger than a catalog may be.
 * @param name What messages call the file.
 */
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
