import { realpathSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { configValue, gitLine } from '../git/plumbing';
import { commonFolderOf } from '../git/repository';
import { packageRoot } from '../system/package';
import { identityOf, unlessGone } from '../system/processes';
import { readState } from '../system/state';
import { announce, folderFor, foldersInUse, isServing, makeRoot, removeFolder, serverIn } from './folder';

export const WARM_KEY = 'po-sync.warm';
const PROGRAM_FILES = ['dist/warm.js', 'dist/merge-driver.js', 'dist/textconv.js', 'bin/po-sync.js', 'package.json'];
/** If a start fails or the process is lost, a git command tries again after this many calls. */
const CALLS_BETWEEN_STARTS = 10;
const REMEMBERED_COMMANDS = 16;
/** The young generation holds a whole request, so that little outlives it. */
const NODE_FLAGS = ['--min-semi-space-size=16', '--max-semi-space-size=16', '--max-old-space-size=400'];

/** What turns the warm process off here, if anything does. */
export function whyNotWarm(): string | undefined {
  if (process.platform === 'win32') return 'Windows has no signals for it';
  if (/^(?:0|false|no|off)$/.test(process.env.PO_SYNC_WARM ?? '')) return 'PO_SYNC_WARM turns it off';
  return configValue(['--bool', WARM_KEY]) === 'false' ? `${WARM_KEY} turns it off` : undefined;
}

/** Differs as soon as a direct run would be another program. */
export function programStamp(root: string): string {
  const { PO_SYNC_NODE: node = '', NODE_OPTIONS: options } = process.env;
  const stamps = [node, ...PROGRAM_FILES.map((file) => join(root, file))].map((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && [stats.dev, stats.ino, stats.size, stats.ctimeMs];
  });
  return JSON.stringify([stamps, options]);
}

/** How many calls a git command has made, this one included. */
function countCall(root: string, caller: string): number {
  const path = join(root, 'calls.json');
  const counts = new Map(readState<{ counts: [string, number][] }>(path)?.counts);
  const count = (counts.get(caller) ?? 0) + 1;
  counts.delete(caller);
  writeFileSync(path, JSON.stringify({ counts: [...counts, [caller, count]].slice(-REMEMBERED_COMMANDS) }));
  return count;
}

function stop(folder: string): void {
  const server = serverIn(folder);
  // It holds nothing worth saving, and a stopped process would not hear a gentler signal.
  if (server) unlessGone(() => process.kill(server.pid, 'SIGKILL'));
  removeFolder(folder);
}

function start(folder: string): void {
  if (isServing(folder) || whyNotWarm()) return;
  const [gitFolder, common] = gitLine(['rev-parse', '--absolute-git-dir', '--git-common-dir'])?.split('\n') ?? [];
  if (!gitFolder || !common) return;
  const repository = realpathSync(common);
  stop(folder);
  const { spawn }: typeof import('node:child_process') = require('node:child_process');
  const token = Date.now().toString(16) + process.pid.toString(16);
  const args = [join(packageRoot(), 'dist/warm.js'), token, gitFolder, programStamp(packageRoot())];
  // Node would read these certificates before anything else.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(process.execPath, [...NODE_FLAGS, ...args], { detached: true, stdio: 'ignore', env });
  child.on('error', () => {}).unref();
  const identity = child.pid && identityOf(child.pid);
  // The next call does better to wait for this start than to make one of its own.
  if (child.pid && identity) announce(folder, { pid: child.pid, identity, repository }, token);
}

/** Called by a direct run. Starts the warm process once a git command has made more calls than one file needs. */
export function warmUpIfRepeated(callsPerFile: number): void {
  const { PO_SYNC_GIT: caller, PO_SYNC_NODE: node, PO_SYNC_WARM: wish } = process.env;
  if (!caller || !node || wish === '0' || process.platform === 'win32') return;
  // Whatever goes wrong here only costs speed.
  unlessGone(() => {
    const root = makeRoot();
    if (root && countCall(root, `${caller} ${process.cwd()}`) % CALLS_BETWEEN_STARTS === callsPerFile + 1)
      start(folderFor(process.cwd()));
  });
}

export function warmProcessOf(top: string): number | undefined {
  const folder = folderFor(realpathSync(top));
  return isServing(folder) ? serverIn(folder)?.pid : undefined;
}

/** Ends those of a repository's worktrees, or without one all of the user's. Returns how many ran. */
export function stopWarmProcesses(cwd: string | undefined): number {
  const repository = cwd && realpathSync(commonFolderOf(cwd));
  const folders = foldersInUse().filter((folder) => {
    const server = serverIn(folder);
    return server && (!repository || server.repository === repository);
  });
  folders.forEach(stop);
  return folders.length;
}
