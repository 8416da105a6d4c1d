import { basename } from 'node:path';
import { inspectProcess } from '../system/processes';

/** How many processes may stand between git and us. A driver that was set by hand may run under a shell and npx. */
const MAX_WRAPPERS = 4;
/** Git's own options that take their value from the next word. */
const TAKES_VALUE = /^(?:-[Cc]|--(?:git-dir|work-tree|namespace|config-env|super-prefix|attr-source|shallow-file))$/;

export interface GitCommand {
  /** The subcommand, such as `diff`. It is never an alias, as git starts a new process for what an alias stands for. */
  readonly name: string;
  readonly args: readonly string[];
}

/** The git process that runs us as a driver. */
export interface Caller extends GitCommand {
  readonly pid: number;
  /** False where the system gives the command line as one string, so that a word with a space looks like two. */
  readonly isExact: boolean;
}

/** Splits a command line into git's subcommand and its arguments. Returns undefined if the program is not git. */
export function parseGitCommand([program = '', ...words]: readonly string[]): GitCommand | undefined {
  const [isGit, dashed] = /^git(?:-(.+?))?(?:\.exe)?$/.exec(basename(program)) ?? [];
  if (!isGit) return undefined;
  if (dashed) return { name: dashed, args: words };
  let at = 0;
  while (words[at]?.startsWith('-')) at += TAKES_VALUE.test(words[at] ?? '') ? 2 : 1;
  return { name: words[at] ?? '', args: words.slice(at + 1) };
}

function gitAt(pid: number, wrappers: number): Caller | undefined {
  const found = pid > 0 ? inspectProcess(pid) : undefined;
  const command = found && parseGitCommand(found.words);
  if (command) return { ...command, pid, isExact: found.isExact };
  return found && wrappers > 0 ? gitAt(found.parent, wrappers - 1) : undefined;
}

/** Whether git started us through hooks/launcher.sh, which passes git's process id in PO_SYNC_GIT. */
export const isLaunched = (): boolean => !!process.env.PO_SYNC_GIT;

/**
 * Finds the git process that runs us. Returns undefined if there is none, or the system hides its command line, as
 * Windows does.
 */
export function callingGit(): Caller | undefined {
  if (isLaunched()) return gitAt(Number(process.env.PO_SYNC_GIT), 0);
  // Git sets GIT_EXEC_PATH for every program that it starts.
  return process.env.GIT_EXEC_PATH ? gitAt(process.ppid, MAX_WRAPPERS) : undefined;
}
