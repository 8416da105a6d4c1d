import { homedir } from 'node:os';
import { join } from 'node:path';
import { gitFolderOf } from '../git/repository';
import { digest } from '../system/state';

/** Where po-sync keeps what it remembers: in git's folder, or without git in the user's state folder. */
export function stateFolder(cwd: string): string {
  const gitFolder = gitFolderOf(cwd);
  return gitFolder
    ? join(gitFolder, 'po-sync')
    : join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'po-sync', digest(cwd));
}
