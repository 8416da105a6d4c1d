import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { folderFor } from '../../../src/drivers/warm/folder';
import { identityOf } from '../../../src/system/processes';
import { gist } from '../../support/po';
import { manyCatalogs, NAMES, until } from '../../support/warm';

/** Notes each start of Node, and holds the warm process in the midst of its first merge until .git/go is there. */
const HOLD = `
const fs = require('fs');
const script = require('path').basename(process.argv[1]);
fs.appendFileSync(__dirname + '/starts', script + '\\n');
const { lstatSync } = fs;
fs.lstatSync = (path, ...rest) => {
  if (script === 'warm.js' && /merge_file/.test(path) && !fs.existsSync(__dirname + '/busy')) {
    fs.writeFileSync(__dirname + '/busy', process.pid + '\\n');
    while (!fs.existsSync(__dirname + '/go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  return lstatSync(path, ...rest);
};`;

async function busyMerge() {
  const box = manyCatalogs().write({ '.git/hold.cjs': HOLD });
  const env = { ...process.env, ...box.env, NODE_OPTIONS: `--require ${box.path('.git/hold.cjs')}` };
  const git = spawn('git', ['merge', '--no-commit', 'side'], { cwd: box.dir, env, detached: true, stdio: 'ignore' });
  const ended = once(git, 'exit');
  await until(() => box.has('.git/busy') && box.read('.git/busy').endsWith('\n'));
  return { box, git, ended, server: Number(box.read('.git/busy')) };
}

const expectMerged = (box) =>
  expect(NAMES.map((name) => gist(box.read(name)))).toEqual(NAMES.map(() => ['a=A', 'b=B']));

describe('a warm process in the midst of a merge', () => {
  it.each([
    ['SIGINT', 'its whole group'],
    ['SIGHUP', 'its whole group'],
    ['SIGTERM', 'git alone'],
    ['SIGKILL', 'git alone'],
  ])('ends with git after %s to %s, and leaves no folder', async (signal, target) => {
    const { git, ended, server } = await busyMerge();
    process.kill(target === 'git alone' ? git.pid : -git.pid, signal);
    await ended;
    await until(() => !identityOf(server) && !existsSync(folderFor(git.pid)));
    expect(git.signalCode).toBe(signal);
  });

  it('is waited for as long as it works, also while git is stopped, and nothing repeats its work', async () => {
    const { box, git, ended } = await busyMerge();
    git.kill('SIGSTOP');
    // Longer than the two seconds that a process has to begin.
    await setTimeout(3500);
    git.kill('SIGCONT');
    box.write({ '.git/go': '' });
    await ended;
    expect(git.exitCode).toBe(0);
    expect(box.read('.git/starts')).toBe('warm.js\n');
    expectMerged(box);
  });

  it('is ended before the direct driver takes over, if it is stopped', async () => {
    const { box, git, ended, server } = await busyMerge();
    process.kill(server, 'SIGSTOP');
    await until(() => box.read('.git/starts').includes('po-sync.js'));
    expect(identityOf(server)).toBeUndefined();
    await ended;
    expect(git.exitCode).toBe(0);
    expectMerged(box);
  });
});
