import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unlessGone } from '../../../src/system/files';
import { identityOf } from '../../../src/system/processes';
import { entry, po } from '../../support/po';
import { withNewGit } from '../../support/programs';
import { Sandbox } from '../../support/sandbox';
import { samples } from '../../support/seeded';
import { LastingGit, until } from '../../support/warm';

const SIDE_BY_SIDE = 4;
const catalog = (text) => ({ 'de.po': po(...Array.from({ length: 600 }, (_, n) => entry(`message ${n}`, text(n)))) });

/** From before the launcher starts until after it has its answer. */
const blows = samples(
  fc.record({
    signal: fc.constantFrom('SIGKILL', 'SIGSTOP', 'SIGTERM'),
    delay: fc.integer({ min: -5, max: 80 }),
    kind: fc.constantFrom('viewer', 'merger'),
  }),
  20,
);

async function strike(box, { signal, delay, kind }) {
  const git = LastingGit[kind](box);
  const direct = await git.ask();
  const pid = await git.warmUp();
  await git.ask();
  const identity = identityOf(pid);
  const isThere = () => identity !== undefined && identityOf(pid) === identity;
  // The direct run that follows a timeout may end it, and start another.
  const send = (name) => isThere() && unlessGone(() => process.kill(pid, name));
  if (delay < 0) send(signal);
  const running = git.ask();
  if (delay >= 0) await setTimeout(delay).then(() => send(signal));
  expect(await running, `${signal} after ${delay} ms`).toBe(direct);
  if (signal === 'SIGSTOP') send('SIGCONT');
  expect(await git.ask()).toBe(direct);
  await git.end();
  await until(() => !isThere());
  expect(git.errors).toBe('');
  expect(box.git('status', '--porcelain')).toBe('');
}

// Older releases of merge-tree hold their answers back until they end.
withNewGit('a warm process that is killed or stopped', (env) => {
  it('leaves the direct result, and writes nothing late', async () => {
    const box = Object.assign(Sandbox.repo(catalog(() => '')), { env });
    box.poSync('install', '--info-attributes');
    box.diverge(...['ours', 'theirs'].map((text, side) => catalog((n) => (n % 2 === side ? text : ''))));
    await Promise.all(
      Array.from({ length: SIDE_BY_SIDE }, async () => {
        const own = Object.assign(new Sandbox(), { env });
        box.git('worktree', 'add', '-q', '--detach', own.dir);
        for (let blow = blows.pop(); blow; blow = blows.pop()) await strike(own, blow);
      }),
    );
  });
});
