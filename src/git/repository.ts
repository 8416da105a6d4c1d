import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PoSyncError } from '../common/errors';
import { readIfExists } from '../system/files';
import { isInside } from '../system/paths';
import { inTrueCase } from '../system/true-path';
import { gitBytes, gitFailure, gitFields, gitLine, spawnGit } from './plumbing';

export function workTreeOf(cwd: string): string | undefined {
  const top = gitLine(['rev-parse', '--show-toplevel'], cwd);
  return top ? inTrueCase(resolve(top)) : undefined;
}

export function isBare(cwd: string): boolean {
  return gitLine(['rev-parse', '--is-bare-repository'], cwd) === 'true';
}

export function requireWorkTree(cwd: string): string {
  const top = workTreeOf(cwd);
  if (top) return top;
  // Throws git's own reason: there is no repository, a bare one, or one that it does not trust.
  gitBytes(['rev-parse', '--show-toplevel'], cwd);
  throw new PoSyncError('git', 'not in a git work tree');
}

/** Whether the folder is in a git repository. Throws git's own error for one that git does not trust. */
export function isRepository(cwd: string): boolean {
  const { status, stderr } = spawnGit(['rev-parse', '--git-dir'], cwd);
  if (stderr?.includes('safe.directory')) throw gitFailure(stderr.toString());
  return status === 0;
}

/** The git folder that all worktrees share. */
export function commonFolderOf(cwd: string): string {
  return resolve(cwd, gitLine(['rev-parse', '--git-common-dir'], cwd) ?? '.git');
}

/** The first work tree of the repository, or the repository itself if it is bare. */
export function mainWorkTreeOf(top: string): string {
  const common = commonFolderOf(top);
  if (common === resolve(gitFolderOf(top) ?? '')) return top;
  return basename(common) === '.git' ? dirname(common) : common;
}

/** The commits whose content the next commit takes over: HEAD, and whatever is being merged or replayed. */
export function parentRevisions(top: string): string[] {
  const listed = (file: string, pattern: RegExp): string[] =>
    readIfExists(gitPath(top, file))?.toString().match(pattern) ?? [];
  const replayed = ['CHERRY_PICK_HEAD', 'REBASE_HEAD', 'REVERT_HEAD^'].flatMap(
    (name) => gitLine(['rev-parse', '--quiet', '--verify', name], top) ?? [],
  );
  return ['HEAD', ...listed('MERGE_HEAD', /^\w+$/gm), ...listed('SQUASH_MSG', /(?<=^commit )\w+$/m), ...replayed];
}

/** The git folder of this work tree; a linked worktree has its own. */
export function gitFolderOf(cwd: string): string | undefined {
  return gitLine(['rev-parse', '--absolute-git-dir'], cwd);
}

/** Where git keeps a file such as `hooks` or `info/attributes`. */
export function gitPath(cwd: string, name: string): string {
  return resolve(cwd, gitBytes(['rev-parse', '--git-path', name], cwd).toString().replace(/\n$/, ''));
}

const OPERATIONS = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
  ['sequencer', 'cherry-pick'],
  ['BISECT_LOG', 'bisect'],
  ['index.lock', 'checkout or commit (index.lock exists)'],
  ['HEAD.lock', 'checkout'],
] as const;

export type Operation = (typeof OPERATIONS)[number][1];

/** What git is in the middle of, such as a rebase, as the files in its folder show. */
export function operationInProgress(gitFolder: string): Operation | undefined {
  // A reftable repository keeps these two as refs and not as files.
  const isRef = (name: string): boolean =>
    /^(?:CHERRY_PICK|REVERT)_HEAD$/.test(name) &&
    existsSync(join(gitFolder, 'reftable')) &&
    gitLine([`--git-dir=${gitFolder}`, 'rev-parse', '--quiet', '--verify', name]) !== undefined;
  return OPERATIONS.find(([marker]) => existsSync(join(gitFolder, marker)) || isRef(marker))?.[1];
}

/** The tracked and untracked files below `cwd` that match and that git does not ignore. */
export function listFiles(cwd: string, patterns: readonly string[]): string[] {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...patterns];
  return [...new Set(gitFields(args, cwd))].map((path) => join(cwd, path));
}

/** The tracked files that match, anywhere in the work tree. */
export function trackedFiles(top: string, patterns: readonly string[]): string[] {
  return gitFields(['ls-files', '-z', '--', ...patterns], top).map((path) => join(top, path));
}

/** The folders of the submodules that are checked out. */
export function submodulesOf(top: string): string[] {
  if (!existsSync(join(top, '.gitmodules'))) return [];
  const listing = gitLine(['config', '-z', '--file', '.gitmodules', '--get-regexp', '^submodule\\..*\\.path$'], top);
  const folders = Array.from((listing ?? '').matchAll(/\n([^\0]*)\0/g), ([, path = '']) => join(top, path));
  return folders.filter((folder) => isInside(top, folder) && workTreeOf(folder) === folder);
}

export function isIgnoredByGit(top: string, path: string): boolean {
  return spawnGit(['check-ignore', '--quiet', '--', path], top).status === 0;
}

/** The object that a revision has at a path from the top; an empty revision is the index. */
export function blobId(top: string, revision: string, path: string): string | undefined {
  return gitLine(['rev-parse', '--quiet', '--verify', `${revision || ':0'}:${path}`], top);
}

/** A blob as a checkout would write it: after its filters, in its encoding and with its line ends. */
export function readCheckedOut(top: string, id: string, path: string): Buffer {
  return gitBytes(['cat-file', '--filters', `--path=${path}`, id], top);
}

/** The blobs of the last commit by absolute path; none before the first commit. */
export function committedBlobs(top: string, paths: readonly string[]): Map<string, string> {
  const listing = gitLine(['--literal-pathspecs', 'ls-tree', '-z', 'HEAD', '--', ...paths], top) ?? '';
  return new Map(
    Array.from(listing.matchAll(/ (\w+)\t([^\0]*)\0/g), ([, id = '', path = '']) => [join(top, path), id]),
  );
}
