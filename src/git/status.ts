import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { once } from '../common/collections';
import { readIfExists } from '../system/files';
import { ancestorsOf, isInside, portablePath } from '../system/paths';
import { appendLines } from '../system/writing';
import { gitFields } from './plumbing';
import { blobId, gitPath, readCheckedOut } from './repository';

/** How a file stands against the index. It is also `clean` if it is neither in the index nor on disk. */
export type FileState = 'clean' | 'modified' | 'untracked' | 'ignored';

/** With more paths than this, git is asked about the whole work tree. That is quicker, and keeps the command short. */
const MAX_PATHSPECS = 100;
const STATES: Record<string, FileState> = { ' ': 'clean', '?': 'untracked', '!': 'ignored' };

/**
 * Runs `git status`, and gives the states by absolute path. A folder in the result stands for all in it. It takes no
 * lock, as that could make a git command of the user's fail.
 */
function listStates(top: string, pathspecs: readonly string[], untracked: 'all' | 'normal'): Map<string, FileState> {
  const options = [
    '--porcelain',
    '-z',
    '--no-renames',
    '--ignore-submodules',
    `--untracked-files=${untracked}`,
    '--ignored=matching',
  ];
  const lines = gitFields(
    ['--no-optional-locks', '--literal-pathspecs', 'status', ...options, '--', ...pathspecs],
    top,
  );
  return new Map(lines.map((line) => [resolve(top, line.slice(3)), STATES[line[1] ?? ''] ?? 'modified']));
}

/** How these files stand against the index. Outside a work tree, all are untracked. */
export function statesOf(top: string | undefined, paths: readonly string[]): (path: string) => FileState {
  const states = once(() => {
    const inside = paths.filter((path) => top && isInside(top, path));
    return listStates(top ?? '', inside.length > MAX_PATHSPECS ? [] : inside, 'all');
  });
  return (path) => {
    if (!top || !isInside(top, path)) return 'untracked';
    return (
      ancestorsOf(path, top)
        .map((each) => states().get(each))
        .find(Boolean) ?? 'clean'
    );
  };
}

/** The files of the work tree that differ from the index, or that git does not know and does not ignore. */
export function changedFiles(top: string): string[] {
  return [...listStates(top, [], 'all')].flatMap(([path, state]) =>
    state === 'modified' || state === 'untracked' ? path : [],
  );
}

/** The paths below a folder that an ignore pattern names. A folder that merely holds only ignored files is left out. */
export function ignoredPaths(top: string, folder: string): string[] {
  return [...listStates(top, [folder], 'normal')].filter(([, state]) => state === 'ignored').map(([path]) => path);
}

/** A string that changes whenever git writes the index. */
export function indexStamp(gitFolder: string): string {
  const index = statSync(join(gitFolder, 'index'), { throwIfNoEntry: false });
  return `${index?.ino} ${index?.mtimeMs}`;
}

/** The file as a checkout from the index would write it. */
export function readStaged(top: string, path: string): Buffer | undefined {
  return readAt(top, '', path);
}

/** A file as the last commit has it. */
export function readCommitted(top: string, path: string): Buffer | undefined {
  return readAt(top, 'HEAD', path);
}

function readAt(top: string, revision: string, path: string): Buffer | undefined {
  const name = portablePath(top, path);
  const id = isInside(top, path) ? blobId(top, revision, name) : undefined;
  return id === undefined ? undefined : readCheckedOut(top, id, name);
}

/** Makes git pass over files of this pattern in this clone. */
export function excludeLocally(top: string, pattern: string): void {
  const path = gitPath(top, 'info/exclude');
  if (!readIfExists(path)?.includes(pattern)) appendLines(path, [pattern]);
}
