import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { gitFolderOf, workTreeOf } from './repository';

const PATHSPEC_MODES = ['GIT_LITERAL_PATHSPECS', 'GIT_GLOB_PATHSPECS', 'GIT_NOGLOB_PATHSPECS', 'GIT_ICASE_PATHSPECS'];

/**
 * Undoes what a hook inherits from git and what would mislead our own calls: a way of reading pathspecs, and a
 * GIT_DIR that makes git take any folder that the hook moved to for the top of the work tree.
 */
export function leaveHookEnvironment(): void {
  const { env } = process;
  for (const name of PATHSPEC_MODES) delete env[name];
  const { GIT_DIR: gitFolder, GIT_WORK_TREE: workTree } = env;
  if (!gitFolder || (workTree && workTree !== '.')) return;
  delete env.GIT_DIR;
  delete env.GIT_WORK_TREE;
  const [found, top] = [gitFolderOf('.'), workTreeOf('.')];
  const named = top && resolve(top, gitFolder);
  if (found && named && existsSync(named) && realpathSync(named) === realpathSync(found)) return;
  Object.assign(env, { GIT_DIR: gitFolder }, workTree && { GIT_WORK_TREE: workTree });
}
