import type { ChildProcess, IOType } from 'node:child_process';
import { closeSync, fstatSync, openSync, readdirSync, readlinkSync } from 'node:fs';
import { unlessRefused } from './files';

type Stream = IOType | 'ipc' | number;

function openDescriptors(): number[] {
  const listed = unlessRefused(() => readdirSync(process.platform === 'linux' ? '/proc/self/fd' : '/dev/fd')) ?? [];
  return listed.map(Number).filter((descriptor) => unlessRefused(() => fstatSync(descriptor)));
}

/**
 * Starts Node in a process that outlives us. It gets `streams`, and none of the other descriptors that we inherited:
 * it would keep our caller's locks held and their pipes open. Node cannot close them for a child, only replace them.
 */
export function startInBackground(
  args: readonly string[],
  streams: readonly Stream[],
  env: NodeJS.ProcessEnv = process.env,
): ChildProcess {
  const { spawn }: typeof import('node:child_process') = require('node:child_process');
  const inherited = new Set(process.platform === 'win32' ? [] : openDescriptors());
  const nothing = inherited.size > 0 ? openSync('/dev/null', 'r') : undefined;
  const stdio = Array.from(
    { length: Math.max(streams.length - 1, ...inherited) + 1 },
    (_, descriptor) => streams[descriptor] ?? (inherited.has(descriptor) ? nothing : 'ignore'),
  );
  try {
    return spawn(process.execPath, args, { detached: true, windowsHide: true, stdio, env });
  } finally {
    if (nothing !== undefined) closeSync(nothing);
  }
}

/**
 * Closes the descriptors that we share with an ancestor, besides the standard streams. It is for a process that a shell
 * has started, as `sh` can close none above 9. Only Linux tells which they are.
 */
export function closeDescriptorsFrom(ancestor: number): void {
  const targetOf = (pid: number, descriptor: number): string | undefined =>
    unlessRefused(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`));
  for (const descriptor of process.platform === 'linux' ? openDescriptors() : []) {
    const target = descriptor > 2 ? targetOf(ancestor, descriptor) : undefined;
    // Descriptors without a file, such as Node's own for events, all have the same few names.
    if (target && !target.startsWith('anon_inode:') && target === targetOf(process.pid, descriptor))
      closeSync(descriptor);
  }
}
