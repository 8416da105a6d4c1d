import { spawn } from 'node:child_process';
import { configValue, gitLine, gitProgram } from '../git/plumbing';
import { untilSignal } from '../system/cleanup';
import { throughGitsShell } from '../system/shell-command';
import { hasReaderLeft, print } from './output';
import { isTerminal } from './render/styled';

/** The pager that `git log` would use here, if any. */
export function pagerCommand(): string | undefined {
  if (!isTerminal(1)) return undefined;
  const own = configValue(['--type=bool-or-str', 'pager.log']);
  if (own === 'false') return undefined;
  const command = own && own !== 'true' && process.env.GIT_PAGER === undefined ? own : gitLine(['var', 'GIT_PAGER']);
  return command && command !== 'cat' ? command : undefined;
}

/** Prints pieces of text as they are made, through a pager if one is given, and makes no more once the reader has left. */
export async function printStream(pieces: Iterable<string>, pager: string | undefined): Promise<void> {
  if (pager === undefined) {
    for (const piece of pieces) {
      print(piece);
      if (hasReaderLeft()) break;
    }
    return;
  }
  const viaGit = process.platform === 'win32' ? throughGitsShell(pager, process.cwd()) : undefined;
  const child = spawn(viaGit ? gitProgram() : '/bin/sh', viaGit?.args ?? ['-c', pager], {
    stdio: ['pipe', 'inherit', 'inherit'],
    // With these, as under git, the pager shows colours and ends by itself if all fits on the screen.
    env: { LESS: 'FRX', LV: '-c', ...process.env },
  });
  const closed = new Promise((resolve) => child.once('close', resolve).once('error', resolve));
  let isOver = false;
  // The pager has the terminal, so Ctrl-C only ends our part, and we wait for it.
  const over = Promise.race([closed, untilSignal(), new Promise((resolve) => child.stdin.on('error', resolve))]);
  over.then(() => {
    isOver = true;
  });
  try {
    for (const piece of pieces) {
      await Promise.race([over, new Promise((resolve) => child.stdin.write(piece, () => setImmediate(resolve)))]);
      if (isOver) break;
    }
  } finally {
    child.stdin.end();
    await closed;
    viaGit?.remove();
  }
}
