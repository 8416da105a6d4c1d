import { PoSyncError } from '../common/errors';
import { gitBytes, gitFields, gitLine } from './plumbing';

/** The commit that a user's word names. */
export function commitOf(cwd: string, name: string): string {
  const id = gitLine(['rev-parse', '--quiet', '--verify', '--end-of-options', `${name}^{commit}`], cwd);
  if (id) return id;
  // Throws git's own error if this is no repository at all.
  gitBytes(['rev-parse', '--git-dir'], cwd);
  throw new PoSyncError('git', `"${name}" names no commit here; fetch it, or check its spelling`);
}

export function isAncestor(cwd: string, older: string, newer: string): boolean {
  return gitLine(['merge-base', '--is-ancestor', older, newer], cwd) !== undefined;
}

/** The commit at which two branches parted; undefined if they are unrelated. Throws if a shallow clone cannot tell. */
export function mergeBaseOf(cwd: string, first: string, second: string): string | undefined {
  const base = gitLine(['merge-base', first, second], cwd);
  if (base || !isShallow(cwd)) return base;
  throw new PoSyncError(
    'git',
    'this shallow clone lacks the commit at which the branches parted; run `git fetch --unshallow`',
  );
}

export function requireMergeBase(cwd: string, first: string, second: string): string {
  const base = mergeBaseOf(cwd, first, second);
  if (base) return base;
  throw new PoSyncError('git', 'the two branches have no history in common');
}

/** The blobs of a commit's regular files, by their paths from the top. */
export function filesOf(cwd: string, commit: string): Map<string, string> {
  const fields = gitFields(['ls-tree', '-r', '-z', '--full-tree', commit], cwd);
  return new Map(
    fields.flatMap((field) => {
      const [, id, path] = /^100\d+ blob (\w+)\t(.*)$/s.exec(field) ?? [];
      return id && path ? [[path, id] as const] : [];
    }),
  );
}

/** The mode of the file at a path from the top, such as 100644. */
export function modeOf(cwd: string, tree: string, path: string): string | undefined {
  return gitLine(['--literal-pathspecs', 'ls-tree', '--full-tree', tree, '--', path], cwd)?.slice(0, 6);
}

/** Many blobs as they are stored, through one process. */
export function readBlobs(cwd: string, ids: readonly string[]): Map<string, Buffer> {
  const wanted = [...new Set(ids)];
  const output = wanted.length > 0 ? gitBytes(['cat-file', '--batch'], cwd, `${wanted.join('\n')}\n`) : Buffer.alloc(0);
  let at = 0;
  return new Map(
    wanted.map((id) => {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new PoSyncError('git', `the object ${id} is missing; run \`git fetch\``);
      at = start + size + 1;
      return [id, output.subarray(start, start + size)];
    }),
  );
}

/** A regular file before and after a change; a blob is undefined where there is no such file. */
export interface BlobChange {
  readonly before: string | undefined;
  readonly after: string | undefined;
}

/** The files that differ between two commits, by their paths from the top. It reads no blob. */
export function changedBlobs(cwd: string, from: string, to: string): Map<string, BlobChange> {
  const listing = gitBytes(
    ['diff-tree', '-r', '-z', '--no-renames', '--no-relative', '--no-abbrev', from, to],
    cwd,
  ).toString();
  const blobOf = (mode = '', id = ''): string | undefined => (mode.startsWith('100') ? id : undefined);
  return new Map(
    Array.from(
      listing.matchAll(/:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]*)\0/g),
      ([, oldMode, newMode, before, after, path = '']) => [
        path,
        { before: blobOf(oldMode, before), after: blobOf(newMode, after) },
      ],
    ),
  );
}

/** The commit that is checked out; undefined before the first one. */
export function headCommit(cwd: string): string | undefined {
  return gitLine(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}'], cwd);
}

export function isShallow(cwd: string): boolean {
  return gitLine(['rev-parse', '--is-shallow-repository'], cwd) === 'true';
}

/** The commits that a user's word such as `main`, `v1..v2` or `^v1` names, with `^` before those that it leaves out. */
export function revisionsOf(cwd: string, word: string): string[] {
  const listing = word.startsWith('-') ? undefined : gitLine(['rev-parse', '--revs-only', word, '--'], cwd);
  const peeled = (listing?.match(/^\^?[\da-f]+$/gm) ?? []).map((id) =>
    gitLine(['rev-parse', '--quiet', '--verify', `${id}^{commit}`], cwd),
  );
  if (peeled.length > 0 && peeled.every((id) => id !== undefined)) return peeled;
  const advice = 'fetch it, check its spelling, or put `--` before a path';
  throw new PoSyncError('git', `"${word}" names no commit or range here; ${advice}`);
}
