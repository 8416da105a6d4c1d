import type { SpawnSyncReturns } from 'node:child_process';
import { once } from '../common/collections';
import { PoSyncError } from '../common/errors';
import type { ConflictStyle, MarkerOptions } from '../merge/markers';
import type { Side, Versions } from '../merge/three-way';
import { stopIfSignalled } from '../system/cleanup';
import { programPath } from '../system/programs';

export const gitProgram = once(() => programPath('git'));

/** Runs git and waits for it. simple-git is not used here: it loads too slowly for the drivers, and takes no input. */
export function spawnGit(
  args: readonly string[],
  cwd?: string,
  input?: Uint8Array | string,
  env?: NodeJS.ProcessEnv,
): SpawnSyncReturns<Buffer> {
  const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
  const run = spawnSync(gitProgram(), args, {
    cwd,
    input,
    env,
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
  stopIfSignalled('git', run.signal);
  return run;
}

/** Makes a one-line error of what a failed git printed. */
export function gitFailure(stderr: string): PoSyncError {
  // Git's remedy for a repository that it does not trust comes after the first line.
  const line = stderr.includes('safe.directory')
    ? stderr.trim().replace(/\s*\n\s*/g, ' ')
    : (stderr.trim().split('\n')[0] ?? '');
  return new PoSyncError(
    'git',
    /ENOENT/.test(line) ? 'git is not on the PATH; install it' : `git: ${line.replace(/^(?:fatal|error): /, '')}`,
  );
}

/** Runs git and gives its output. Throws if it fails. */
export function gitBytes(args: readonly string[], cwd: string, input?: string, env?: NodeJS.ProcessEnv): Buffer {
  const { status, stdout, stderr, error } = spawnGit(args, cwd, input, env);
  if (status !== 0) throw gitFailure(error?.message ?? stderr.toString());
  return stdout;
}

/** The fields of git's -z output. */
export function gitFields(args: readonly string[], cwd: string): string[] {
  return gitBytes(args, cwd).toString().split('\0').slice(0, -1);
}

/** One line of git's output; undefined if git fails. */
export function gitLine(args: readonly string[], cwd?: string): string | undefined {
  const { status, stdout } = spawnGit(args, cwd);
  return status === 0 ? stdout.toString().replace(/\n$/, '') : undefined;
}

export function configValue(args: readonly string[], cwd?: string): string | undefined {
  return gitLine(['config', ...args], cwd);
}

/** The last value of each key that matches. */
export function configValues(pattern: string, cwd?: string, ...options: readonly string[]): Map<string, string> {
  const listing = configValue([...options, '-z', '--get-regexp', pattern], cwd) ?? '';
  return new Map(Array.from(listing.matchAll(/([^\n\0]+)\n?([^\0]*)\0/g), ([, key = '', value = '']) => [key, value]));
}

export function conflictStyle(cwd?: string): ConflictStyle {
  const style = configValue(['merge.conflictStyle'], cwd);
  return style === 'diff3' || style === 'zdiff3' ? style : 'merge';
}

/** Git's own line merge of three files; undefined if git will not do it, as for UTF-16. */
export function mergeByLine(
  paths: Versions<string>,
  { size, labels, style }: MarkerOptions,
  favoured?: Side,
): { bytes: Buffer; clean: boolean } | undefined {
  const names = [labels.ours, labels.base, labels.theirs].flatMap((label) => ['-L', label]);
  const options = ['--stdout', `--marker-size=${size}`, ...names, ...(favoured ? [`--${favoured}`] : [])];
  const { status, stdout } = spawnGit([
    '-c',
    `merge.conflictStyle=${style}`,
    'merge-file',
    ...options,
    '--',
    paths.ours,
    paths.base,
    paths.theirs,
  ]);
  return status === null || status > 127 ? undefined : { bytes: stdout, clean: status === 0 };
}
