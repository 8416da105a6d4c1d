import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { PoSyncError } from '../common/errors';
import { startInBackground } from '../system/background';
import { withFile } from '../system/files';
import { ownArguments } from '../system/package';
import { refuseSecondWatcher, runningWatcher } from './lock';

const STOP_TIMEOUT_MS = 30_000;

export function logPath(stateFolder: string): string {
  return join(stateFolder, 'watch.log');
}

/** Starts `po-sync` with these arguments in the background, and gives its process id once it watches. */
export function detach(args: readonly string[], stateFolder: string): Promise<number> {
  refuseSecondWatcher(stateFolder);
  const path = logPath(stateFolder);
  const log = withFile('write', path, () => {
    mkdirSync(stateFolder, { recursive: true });
    return openSync(path, 'w');
  });
  const child = startInBackground(ownArguments(args), ['ignore', log, log, 'ipc']);
  closeSync(log);
  return new Promise((resolve, reject) => {
    child.once('error', reject);
    child.once('exit', () =>
      reject(new PoSyncError('io', `the watcher did not start: ${readFileSync(path, 'utf8').trim()}`)),
    );
    child.once('message', () => {
      child.disconnect();
      child.unref();
      resolve(child.pid ?? 0);
    });
  });
}

/** Ends the watcher and waits for it. Gives its process id, or undefined if none ran. */
export async function stopWatcher(stateFolder: string): Promise<number | undefined> {
  const pid = runningWatcher(stateFolder)?.pid;
  if (pid === undefined) return undefined;
  withFile('signal', `process ${pid}`, () => process.kill(pid, 'SIGTERM'));
  for (const deadline = Date.now() + STOP_TIMEOUT_MS; runningWatcher(stateFolder)?.pid === pid; await pause(20)) {
    if (Date.now() > deadline)
      throw new PoSyncError('io', `the watcher (process ${pid}) did not end within 30 seconds`);
  }
  return pid;
}
