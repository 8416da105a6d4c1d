import { readFileSync } from 'node:fs';

export interface ProcessInfo {
  readonly parent: number;
  readonly words: readonly string[];
}

function fromProc(pid: number): ProcessInfo | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const parent = Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[1]);
    return { parent, words: readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0').slice(0, -1) };
  } catch {
    return undefined;
  }
}

function fromPs(pid: number): ProcessInfo | undefined {
  const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
  const { status, stdout } = spawnSync('ps', ['-ww', '-o', 'ppid=', '-o', 'args=', '-p', String(pid)]);
  const [parent, ...words] = status === 0 ? stdout.toString().trim().split(/\s+/) : [];
  return words.length > 0 ? { parent: Number(parent), words } : undefined;
}

/** A process's parent and command line; undefined where the system does not tell them, as on Windows. */
export function inspectProcess(pid: number): ProcessInfo | undefined {
  if (process.platform === 'win32') return undefined;
  return (process.platform === 'linux' ? fromProc(pid) : undefined) ?? fromPs(pid);
}
