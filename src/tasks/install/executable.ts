import { existsSync, realpathSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { commonFolderOf } from '../../git/repository';
import { readIfExists } from '../../system/files';
import { shippedFile } from '../../system/package';
import { findProgram } from '../../system/programs';
import { writeCreatingFolders } from '../../system/writing';

const HOME_NAME = 'po-sync-executable';

/**
 * Returns the path by which the user called the single executable. A link is not resolved, because its target's name
 * may change with an upgrade.
 */
export function executablePath(): string {
  const { argv0, execPath } = process;
  const called = basename(argv0) === argv0 ? findProgram(argv0) : resolve(argv0);
  return called && existsSync(called) && realpathSync(called) === realpathSync(execPath) ? called : execPath;
}

/** Returns the folder for the scripts that git calls, which `sh` cannot read inside the executable. */
export function scriptHome(cwd: string, global: boolean): string {
  const parent = global ? process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share') : commonFolderOf(cwd);
  return join(parent, HOME_NAME);
}

export const isScriptHome = (folder: string): boolean => basename(folder) === HOME_NAME;

/** Writes the scripts that git calls into `home`. Returns whether any was missing or out of date. */
export function layDownScripts(home: string): boolean {
  const files = [
    ...['hooks/launcher.sh', 'hooks/warm.sh', 'hooks/pre-commit'].map((path) => ({ path, text: shippedFile(path) })),
    { path: 'hooks/executable', text: 'Tells launcher.sh that PO_SYNC_NODE names po-sync itself.\n' },
  ];
  const stale = files.filter(({ path, text }) => readIfExists(join(home, path))?.toString() !== text);
  for (const { path, text } of stale) writeCreatingFolders(join(home, path), text);
  return stale.length > 0;
}

export function removeScripts(home: string): void {
  rmSync(home, { recursive: true, force: true });
}
