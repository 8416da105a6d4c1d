import { lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { readIfExists } from '../system/files';
import { identityOf, unlessGone } from '../system/processes';
import { readState } from '../system/state';
import { writeAtomically } from '../system/writing';

const LEAF = '.po-sync';
/** `ready` tells the launcher whom to ask; emptying it retires that process. */
export const FILES = { ready: 'ready', record: 'process.json' } as const;

export interface ServerRecord {
  readonly pid: number;
  readonly identity: string;
  /** The git folder that all worktrees share. */
  readonly repository: string;
}

/** hooks/launcher.sh derives the same paths. */
function rootFolder(): string {
  return join(process.env.TMPDIR || '/tmp', `po-sync-warm-${process.env.USER ?? ''}`);
}

export function folderFor(cwd: string): string {
  return join(rootFolder(), cwd, LEAF);
}

function isPrivate(folder: string): boolean {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  return !!stats?.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0;
}

/** Undefined if others could reach it. It is never removed, as another user could then take its name. */
export function makeRoot(): string | undefined {
  const root = rootFolder();
  if (!isAbsolute(root)) return undefined;
  mkdirSync(root, { recursive: true, mode: 0o700 });
  return isPrivate(root) ? root : undefined;
}

export function greetingOf(pid: number, token: string): string {
  return `${pid} ${token}\n`;
}

/** Names a process as the one to ask. An earlier one sees that, and leaves. */
export function announce(folder: string, record: ServerRecord, token: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeAtomically(join(folder, FILES.record), JSON.stringify(record), { skipSync: true });
  writeAtomically(join(folder, FILES.ready), greetingOf(record.pid, token), { skipSync: true });
}

export function serverIn(folder: string): ServerRecord | undefined {
  const { pid, identity, repository } = readState<ServerRecord>(join(folder, FILES.record)) ?? {};
  return pid && identity && repository && identityOf(pid) === identity ? { pid, identity, repository } : undefined;
}

export function isServing(folder: string): boolean {
  return !!readIfExists(join(folder, FILES.ready))?.length && serverIn(folder) !== undefined;
}

export function foldersInUse(): string[] {
  const below = (folder: string): string[] =>
    basename(folder) === LEAF
      ? [folder]
      : (unlessGone(() => readdirSync(folder)) ?? []).flatMap((name) => below(join(folder, name)));
  return isPrivate(rootFolder()) ? below(rootFolder()) : [];
}

/** Removes a process's folder, and the folders above it that this leaves empty. */
export function removeFolder(folder: string): void {
  unlessGone(() => {
    rmSync(folder, { recursive: true, force: true });
    for (let above = dirname(folder); !basename(above).startsWith('po-sync-warm-'); above = dirname(above))
      rmdirSync(above);
  });
}
