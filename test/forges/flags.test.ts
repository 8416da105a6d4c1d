import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { clashingBranches } from '../support/action';
import { MockHost } from '../support/mock-host';
import { BIN, Sandbox } from '../support/sandbox';

/** A job for a push to main. Pull requests 1 and 2 are open against main, and 3 against "stable". */
async function runJob(...flags) {
  const work = clashingBranches();
  work.git('branch', 'stable');
  const host = await MockHost.start(work);
  host.open('one');
  host.open('two');
  host.open('three', { base: 'stable' });
  // The host answers from this process, which therefore must not block.
  const child = spawn(process.execPath, [BIN, 'ci', ...flags], {
    cwd: new Sandbox().dir,
    env: { ...process.env, ...host.env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [chunks] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
  return {
    stdout: chunks.join(''),
    mended: host.pulls.filter(({ branch }) => host.isMended(branch)).map(({ number }) => number),
    commented: host.comments.map(({ number }) => number),
    writes: host.requests.filter((request) => !request.startsWith('GET')),
  };
}

it.each([
  [[], { mended: [1, 2], commented: [1, 2] }],
  [['--pull-request', '2'], { mended: [2], commented: [2] }],
  [['--base', 'stable'], { mended: [3], commented: [3] }],
  [['--no-push'], { mended: [], commented: [1, 2] }],
])('ci %j leaves %j', async (flags, wanted) => {
  expect(await runJob(...flags)).toMatchObject(wanted);
});

it('ci --dry-run prints the comments, and changes nothing on the host', async () => {
  expect(await runJob('--dry-run')).toMatchObject({
    stdout: expect.stringContaining('<details'),
    mended: [],
    writes: [],
  });
});
