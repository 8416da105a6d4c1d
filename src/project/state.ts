import { homedir } from 'node:os';
import { join } from 'node:path';
import { gitFolderOf } from '../git/repository';
import { readIfExists } from './files';

export function digest(content: Uint8Array | string): string {
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Where po-sync keeps what it remembers: in git's folder, or without git in the user's state folder. */
export function stateFolder(cwd: string): string {
  const gitFolder = gitFolderOf(cwd);
  return gitFolder
    ? join(gitFolder, 'po-sync')
    : join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'po-sync', digest(cwd));
}

/** A state file's contents; undefined if it is missing or damaged, which only means that nothing is remembered. */
export function readState<T>(path: string): Partial<T> | undefined {
  try {
    return JSON.parse(readIfExists(path)?.toString() ?? '') ?? undefined;
  } catch {
    return undefined;
  }
}
