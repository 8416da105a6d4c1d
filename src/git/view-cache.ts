import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../common/errors';
import { writeCreatingFolders } from '../system/writing';
import { configValue, gitLine, spawnGit } from './plumbing';
import { gitPath } from './repository';

export const TEXTCONV_KEY = 'diff.po.textconv';
export const CACHE_KEY = 'diff.po.cachetextconv';
const CACHE_REF = 'refs/notes/textconv/po';
/** Marks a config whose cache is off, but whose ref the git that was running may have written again. */
const HALF_DROPPED = 'dropping';

export function removeCachedViews(cwd: string): void {
  const ref = gitPath(cwd, CACHE_REF);
  if (existsSync(join(ref, 'off.lock'))) rmSync(ref, { recursive: true });
  spawnGit(['update-ref', '-d', CACHE_REF], cwd);
}

/** Whether git may take one side of an unstaged change from the cache. */
function cachesUnstagedSide(): boolean {
  const cached = gitLine(['notes', `--ref=${CACHE_REF}`, 'list']) ?? '';
  const staged = gitLine(['diff-files', '--raw', '--no-abbrev'])?.match(/(?<=^:\d+ \d+ )\w+/gm) ?? [];
  return staged.some((id) => cached.includes(id));
}

const assignmentOf = (stamp: string): string => `export PO_SYNC_VIEW=${stamp}; `;

/**
 * Turns off git's cache of views, and returns whether the running diff may go on.
 *
 * Format version 1 let git cache views, and stamped its command with PO_SYNC_VIEW. A cached view would stand in for the
 * raw bytes that a patch needs. So the first diff after an upgrade ends the caching, and the next tidies up.
 */
export function dropViewCache(stamp: string, forPatch: boolean): boolean {
  const command = configValue(['--local', TEXTCONV_KEY]);
  const assignment = assignmentOf(stamp);
  if (!command?.startsWith(assignment)) return true;
  const isFirst = stamp !== HALF_DROPPED;
  const isTainted = isFirst && forPatch && cachesUnstagedSide();
  const rest = command.slice(assignment.length).replace(`git config --local ${CACHE_KEY} false; `, '');
  configValue(['--local', '--unset-all', CACHE_KEY]);
  if (
    configValue(['--local', TEXTCONV_KEY, isFirst ? `export PO_SYNC_VIEW=${HALF_DROPPED}; ${rest}` : rest]) ===
    undefined
  )
    return !isTainted;
  removeCachedViews(process.cwd());
  // The running git still caches. A folder in the ref's place makes it give up quietly.
  if (isFirst) attempt(() => writeCreatingFolders(join(gitPath(process.cwd(), CACHE_REF), 'off.lock'), ''));
  return !isTainted;
}
