import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { unique } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { buildStoredCommand, type StoredCommand } from '../../drivers/stored-command';
import { mainWorkTreeOf } from '../../git/repository';
import { CACHE_KEY, TEXTCONV_KEY } from '../../git/view-cache';
import { isSingleExecutable, packageRoot } from '../../system/package';
import { ancestorsOf, isInside, portablePath } from '../../system/paths';
import { COMPILED_DRIVER } from './compiled-files';
import { executablePath } from './executable';

export const DRIVER_KEY = 'merge.po.driver';
export const HOOK_KEY = 'po-sync.hook';
export const MERGE_KEYS = [DRIVER_KEY, 'merge.po.name'];
export const COMPILED_DRIVER_KEY = `merge.${COMPILED_DRIVER}.driver`;
export const DIFF_KEYS = [TEXTCONV_KEY, 'diff.po.xfuncname', CACHE_KEY];

const portable = (path: string): string => path.replaceAll('\\', process.platform === 'win32' ? '/' : '\\');

/**
 * Lists the folders in which git's commands look for the single executable's scripts. A relative path through `.git`
 * comes first: it survives a move of the clone, and no commit can put a file there.
 */
export function scriptLocations(top: string | undefined, home: string): string[] {
  const main = top && mainWorkTreeOf(top);
  return [...(main && isInside(join(main, '.git'), home) ? [`./${portablePath(main, home)}`] : []), portable(home)];
}

/**
 * The folders in which git's commands look for po-sync. A path relative to the work tree comes first, as it
 * survives a move; a global install gets none, as it must never run what a stranger's repository contains.
 */
export function packageLocations(top: string | undefined, cwd: string, earlier: readonly string[]): string[] {
  const real = realpathSync(packageRoot());
  // Prefer a link in node_modules to its target, whose path changes with each upgrade under some package managers.
  const links = ancestorsOf(cwd).map((folder) => join(folder, 'node_modules', 'po-sync'));
  const root = links.find((link) => existsSync(link) && realpathSync(link) === real) ?? real;
  if (/\.zip[\\/]/.test(root)) {
    const remedy = 'run `yarn unplug po-sync`, then `yarn po-sync install` again';
    throw new PoSyncError('usage', `git cannot run po-sync from inside Yarn's zip archive; ${remedy}`);
  }

  if (!top || !isInside(top, root)) return [portable(root)];
  const inTree = `./${portablePath(top, root)}`;
  const main = mainWorkTreeOf(top);
  if (main === top) return [inTree, portable(root)];
  // In a linked worktree, also name a copy that will last: all worktrees share the config, and this one may be removed.
  const lasting = [...earlier.filter((folder) => existsSync(resolve(main, folder))), portable(join(main, inTree))];
  const isCovered = lasting.some((folder) => existsSync(resolve(main, folder)));
  return [...unique([inTree, ...lasting, ...(isCovered ? [] : [portable(root)])])];
}

function commandFor(job: StoredCommand['job'], locations: readonly string[]): string {
  const node = isSingleExecutable ? portable(executablePath()) : process.execPath;
  return buildStoredCommand({ job, locations, node, isSingleExecutable });
}

/** Builds the git config for the merge driver. */
export function mergeSettings(locations: readonly string[]): Map<string, string> {
  // The driver comes first: a name without a driver makes every merge fail.
  return new Map([
    [DRIVER_KEY, commandFor('merge-driver', locations)],
    ['merge.po.name', 'po-sync: merges gettext catalogs by message'],
  ]);
}

/**
 * Builds the git config for the diff view.
 * @param cachedElsewhere Whether a config file that we do not write turns git's cache of views on.
 */
export function diffSettings(locations: readonly string[], cachedElsewhere: boolean): Map<string, string> {
  const settings = new Map([
    [TEXTCONV_KEY, commandFor('textconv', locations)],
    ['diff.po.xfuncname', '^msgid .*'],
  ]);
  return cachedElsewhere ? settings.set(CACHE_KEY, 'false') : settings;
}

/** Builds the git config with the command that the pre-commit hook runs. */
export function hookSettings(locations: readonly string[]): Map<string, string> {
  return new Map([[HOOK_KEY, commandFor('pre-commit', locations)]]);
}
