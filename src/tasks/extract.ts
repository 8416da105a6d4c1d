import { spawn } from 'node:child_process';
import { PoSyncError } from '../common/errors';
import type { Project } from '../project/project';

const KEPT_OUTPUT = 8192;

/** A failed run of the project's extractor, with the end of what it printed. */
export class ExtractorError extends PoSyncError {
  constructor(
    reason: string,
    readonly output: string,
  ) {
    super('io', `the extractor ${reason}; no catalog was changed`);
  }
}

/** Runs the `extract` command, the one setting that is ever run. */
export function runExtractor(project: Project, signal?: AbortSignal): Promise<void> {
  const command = project.settings.extract;
  if (!command) throw new PoSyncError('settings', 'no extractor is set; add "extract" to the settings');
  // In a process group of its own, an abort reaches whatever the shell started.
  const detached = signal !== undefined && process.platform !== 'win32';
  const child = spawn(command, { shell: true, cwd: project.scope.root, stdio: ['ignore', 'pipe', 'pipe'], detached });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT);
    });
  }
  const stop = (): void => {
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid);
    } catch {
      // It has ended by itself.
    }
  };
  signal?.addEventListener('abort', stop);
  return new Promise<void>((resolve, reject) => {
    child.on('error', (error) => reject(new ExtractorError(`could not start (${error.message})`, '')));
    child.on('close', (code, killedBy) => {
      if (code === 0) resolve();
      else
        reject(new ExtractorError(code === null ? `was ended by ${killedBy}` : `failed with status ${code}`, output));
    });
  }).finally(() => signal?.removeEventListener('abort', stop));
}
