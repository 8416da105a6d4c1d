import { spawn } from 'node:child_process';
import { unlessGone } from './processes';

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

/** Runs a POSIX shell command, and gives undefined if it succeeds. */
export function runShellCommand(command: string, { cwd, env, signal }: ShellOptions): Promise<Failure | undefined> {
  // In a process group of its own, an abort reaches whatever the shell started.
  const detached = signal !== undefined && process.platform !== 'win32';
  const child = spawn(command, { shell: true, cwd, env, stdio: ['ignore', 'pipe', 'pipe'], detached });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT);
    });
  }
  const stop = (): unknown => unlessGone(() => child.pid && process.kill(detached ? -child.pid : child.pid));
  signal?.addEventListener('abort', stop);
  return new Promise<Failure | undefined>((resolve) => {
    child.on('error', (error) => resolve({ reason: `could not start (${error.message})`, output: '' }));
    child.on('close', (code, killedBy) => {
      const reason = code === null ? `was ended by ${killedBy}` : `failed with status ${code}`;
      resolve(code === 0 ? undefined : { reason, output });
    });
  }).finally(() => signal?.removeEventListener('abort', stop));
}
