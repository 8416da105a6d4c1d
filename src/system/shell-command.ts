import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { shellQuote } from '../common/shell';
import { unlessGone } from './processes';
import { programPath } from './programs';

const KEPT_OUTPUT = 8192;

export interface Failure {
  /** Such as "failed with status 1". */
  readonly reason: string;
  /** The end of what it printed. */
  readonly output: string;
}

export interface ShellOptions {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly signal?: AbortSignal;
}

/**
 * Git's arguments for running a command in its own `sh`, which Windows does not have on its PATH. The command goes
 * through a file, as Windows's shells disagree on how an argument is quoted. `remove` takes that file away.
 */
export function throughGitsShell(command: string, cwd: string): { args: string[]; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'po-sync-'));
  const script = join(folder, 'command.sh');
  // An alias starts at the top of the work tree, and would be handed on to every git in it.
  writeFileSync(script, `unset GIT_CONFIG_PARAMETERS\ncd ${shellQuote(cwd)} || exit\n${command}\n`);
  return {
    args: ['-c', `alias.po-sync-shell=!. ${shellQuote(script.replaceAll(sep, '/'))}`, 'po-sync-shell'],
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

function endWithChildren(pid: number): void {
  if (process.platform === 'win32') spawnSync(programPath('taskkill'), ['/F', '/T', '/PID', String(pid)]);
  else process.kill(-pid);
}

/** Runs a POSIX shell command, and gives undefined if it succeeds. */
export function runShellCommand(command: string, options: ShellOptions): Promise<Failure | undefined> {
  const { cwd, env, signal } = options;
  const viaGit = process.platform === 'win32' ? throughGitsShell(command, cwd) : undefined;
  const child = spawn(viaGit ? programPath('git') : '/bin/sh', viaGit?.args ?? ['-c', command], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    // In a process group of its own, an abort reaches whatever the shell started.
    detached: signal !== undefined && !viaGit,
    windowsHide: true,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT);
    });
  }
  const stop = (): unknown => unlessGone(() => child.pid && endWithChildren(child.pid));
  signal?.addEventListener('abort', stop);
  return new Promise<Failure | undefined>((resolve) => {
    child.on('error', (error) => resolve({ reason: `could not start (${error.message})`, output: '' }));
    child.on('close', (code, killedBy) => {
      const reason = code === null ? `was ended by ${killedBy}` : `failed with status ${code}`;
      resolve(code === 0 ? undefined : { reason, output });
    });
  }).finally(() => {
    signal?.removeEventListener('abort', stop);
    viaGit?.remove();
  });
}
