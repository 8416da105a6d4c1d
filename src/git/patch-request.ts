import { basename, isAbsolute } from 'node:path';
import { inspectProcess } from '../system/processes';
import { gitLine, spawnGit } from './plumbing';

/** A textconv that was set by hand may run under a shell and npx. */
const MAX_WRAPPERS = 4;

export function isGitCommand(words: readonly string[]): boolean {
  return /^git(?:-|$)/.test(basename(words[0] ?? ''));
}

function nearestGit(pid: number): readonly string[] {
  for (let level = 0, next = pid; level <= MAX_WRAPPERS && next > 1; level++) {
    const found = inspectProcess(next);
    if (!found) break;
    if (isGitCommand(found.words)) return found.words;
    next = found.parent;
  }
  return [];
}

/**
 * Whether the diff that git is making will be applied. lint-staged and lefthook save unstaged work as a patch without
 * context, and a patch of the view would put its lines under other messages. Both pass --binary, and git exports
 * GIT_INDEX_FILE to commit hooks.
 */
export function gitWantsPatch(): boolean {
  const { PO_SYNC_GIT: caller, GIT_INDEX_FILE: index } = process.env;
  if (caller && index) return true;
  const words = caller ? (inspectProcess(Number(caller))?.words ?? []) : nearestGit(process.ppid);
  return words.includes('--binary') || (!!index && words.includes('diff'));
}

/** Why the view cannot tell a patch from a person's diff here, if it cannot. */
export function whyViewIsUnsafe(): string | undefined {
  return inspectProcess(process.pid)
    ? undefined
    : "this system does not show git's command line, so lint-staged or lefthook, run by hand, could misplace translations";
}

/**
 * The file as git would compare it without a textconv. Git hands over the checked-out form, which differs from that
 * under autocrlf or a filter. Undefined if the file is already so.
 */
export function storedForm(file: string): Buffer | undefined {
  // A blob comes as a temporary file that has kept only its base name.
  const isWorkFile = !isAbsolute(file);
  const pathspec = isWorkFile
    ? `:(literal)${file}`
    : `:(top,glob)**/${basename(file).replace(/^\w{6}_|(?=[*?[\\])/g, (found) => (found ? '*' : '\\'))}`;
  const hash = (...options: string[]): string | undefined => gitLine(['hash-object', ...options, '--', file]);
  const asItIs = hash('--no-filters');
  const tracked = Array.from(
    (gitLine(['--no-literal-pathspecs', 'ls-files', '-z', '--stage', '--eol', '--', pathspec]) ?? '').matchAll(
      / (\w+) \d\ti\/(\S*)[^\t]*\t([^\0]*)\0/g,
    ),
    ([, id, ends, path]) => ({ id, path, keepsCr: ends === 'crlf' || ends === 'mixed' }),
  );
  if (tracked.some(({ id, keepsCr }) => id === asItIs || (isWorkFile && keepsCr))) return undefined;
  for (const { path } of tracked) {
    const id = hash(`--path=${path}`);
    if (!id || id === asItIs) return undefined;
    if (isWorkFile) hash('-w');
    const { status, stdout } = spawnGit(['cat-file', 'blob', id]);
    if (status === 0) return stdout;
  }
  return undefined;
}
