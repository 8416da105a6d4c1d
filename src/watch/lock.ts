import { linkSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PoSyncError } from '../common/errors';
import { errorCode, withFile } from '../system/files';
import { identityOf } from '../system/processes';
import { readState } from '../system/state';
import { writeAtomically } from '../system/writing';
import type { WatchEvent } from './events';

/** The status that a running watcher keeps in its lock file. */
export interface WatcherStatus {
  pid: number;
  /** When the system started that process, which tells it from a later one with the same id. */
  identity: string;
  started: string;
  catalogs: string[];
  templates: string[];
  last?: WatchEvent & { time: string };
}

const lockPath = (folder: string): string => join(folder, 'watch.json');

/** The watcher that holds the lock, if it is still alive. */
export function runningWatcher(folder: string): WatcherStatus | undefined {
  const status = readState<WatcherStatus>(lockPath(folder));
  const { pid = 0, identity } = status ?? {};
  return Number.isSafeInteger(pid) && pid > 0 && identity !== undefined && identityOf(pid) === identity
    ? (status as WatcherStatus)
    : undefined;
}

export function refuseSecondWatcher(folder: string): void {
  const other = runningWatcher(folder);
  if (other)
    throw new PoSyncError(
      'usage',
      `a watcher already runs here (process ${other.pid}); end it with \`po-sync watch --stop\``,
    );
}

/** Makes this process the one watcher of a work tree. The lock file doubles as its status. */
export class WatchLock {
  private readonly path: string;
  private status: WatcherStatus;

  constructor(folder: string) {
    this.path = lockPath(folder);
    this.status = {
      pid: process.pid,
      identity: identityOf(process.pid) ?? '',
      started: new Date().toISOString(),
      catalogs: [],
      templates: [],
    };
    withFile('write', this.path, () => {
      mkdirSync(folder, { recursive: true });
      while (!this.claim()) {
        const found = JSON.stringify(readState(this.path));
        refuseSecondWatcher(folder);
        // Remove the stale lock, unless another starting watcher has replaced it meanwhile.
        if (JSON.stringify(readState(this.path)) === found) rmSync(this.path, { force: true });
      }
    });
  }

  publish(changes: Partial<WatcherStatus>): void {
    this.status = { ...this.status, ...changes };
    writeAtomically(this.path, JSON.stringify(this.status), { skipSync: true });
  }

  release(): void {
    if (readState<WatcherStatus>(this.path)?.pid === process.pid) rmSync(this.path, { force: true });
  }

  /**
   * Tries to create the lock file, and returns false if it exists. It links a finished file into place, so that nobody
   * reads a half-written lock.
   */
  private claim(): boolean {
    const draft = `${this.path}.${process.pid}`;
    const text = JSON.stringify(this.status);
    writeFileSync(draft, text);
    try {
      try {
        linkSync(draft, this.path);
      } catch {
        // Either the lock is taken, or the file system has no links.
        writeFileSync(this.path, text, { flag: 'wx' });
      }
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return false;
      throw error;
    } finally {
      rmSync(draft, { force: true });
    }
  }
}
