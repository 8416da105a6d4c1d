import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readIfExists, unlessGone, unlessRefused } from '../../system/files';
import { identityOf } from '../../system/processes';
import { readState } from '../../system/state';
import { writeAtomically } from '../../system/writing';

/**
 * The fixed files in a warm folder. `ready` holds the id of the process that launchers are to ask. If it is missing,
 * the next launcher starts a process; if it is empty, none does.
 */
export const FILES = { ready: 'ready', record: 'process.json' } as const;

export interface ServerRecord {
  readonly pid: number;
  readonly identity: string;
  readonly cwd: string;
}

/** The user's folder, which holds one folder for each git command. hooks/warm.sh creates both. */
function rootFolder(): string {
  return join(process.env.TMPDIR || '/tmp', `po-sync-warm-${process.env.USER ?? ''}`);
}

/** @param git The id of the git process that is served. */
export function folderFor(git: number): string {
  return join(rootFolder(), String(git));
}

function isPrivate(folder: string): boolean {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  return !!stats?.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0;
}

/** Records which process owns the folder, with an identity that tells it from a later process with the same id. */
export function record(folder: string, server: ServerRecord): void {
  writeAtomically(join(folder, FILES.record), JSON.stringify(server), { skipSync: true });
}

/** Returns the process that owns a folder, if it still runs. */
export function serverIn(folder: string): ServerRecord | undefined {
  const { pid, identity, cwd } = readState<ServerRecord>(join(folder, FILES.record)) ?? {};
  return pid && identity && cwd && identityOf(pid) === identity ? { pid, identity, cwd } : undefined;
}

export function endServerIn(folder: string): void {
  const server = serverIn(folder);
  // Use SIGKILL: the process holds nothing worth saving, and would not hear a gentler signal while stopped.
  if (server) unlessGone(() => process.kill(server.pid, 'SIGKILL'));
}

export function isServing(folder: string): boolean {
  return !!readIfExists(join(folder, FILES.ready))?.length && serverIn(folder) !== undefined;
}

export function foldersInUse(): { folder: string; git: number }[] {
  const names = isPrivate(rootFolder()) ? readdirSync(rootFolder()) : [];
  return names.filter((name) => /^\d+$/.test(name)).map((name) => ({ folder: folderFor(+name), git: +name }));
}

export function removeFolder(folder: string): void {
  unlessRefused(() => rmSync(folder, { recursive: true, force: true }));
}
