import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { identityOf, unlessGone } from '../../src/system/processes';
import { entry, po } from '../support/po';
import { ROOT } from '../support/sandbox';
import { samples } from '../support/seeded';
import { manyCatalogs, until, warmUp } from '../support/warm';

const SIDE_BY_SIDE = 4;
const catalog = (text) => po(...Array.from({ length: 600 }, (_, n) => entry(`message ${n}`, text(n))));
const FILES = {
  base: catalog(() => ''),
  ours: catalog((n) => (n % 2 ? 'ours' : '')),
  theirs: catalog((n) => (n % 2 ? '' : 'theirs')),
};
const CALLS = [
  ['merge-driver', 'base', 'ours', 'theirs', '7', 'de.po'],
  ['textconv', 'ours'],
];

/** From before the launcher starts until after it has its answer. */
const blows = samples(
  fc.record({
    signal: fc.constantFrom('SIGKILL', 'SIGSTOP', 'SIGTERM'),
    delay: fc.integer({ min: -5, max: 80 }),
    args: fc.constantFrom(...CALLS),
  }),
  20,
);

async function launch(box, args, PO_SYNC_WARM) {
  const env = { ...process.env, PO_SYNC_NODE: process.execPath, PO_SYNC_WARM };
  const child = spawn('sh', [join(ROOT, 'hooks/launcher.sh'), ...args], { cwd: box.dir, env });
  const [stdout, stderr, [status]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'close'),
  ]);
  return { status, stdout: stdout.join(''), stderr: stderr.join(''), ours: box.read('ours') };
}

async function strike(box, { signal, delay, args }, wanted) {
  const pid = await warmUp(box);
  const identity = identityOf(pid);
  const isThere = () => identity !== undefined && identityOf(pid) === identity;
  // The direct run that follows a timeout may end it, and start another.
  const send = (name) => isThere() && unlessGone(() => process.kill(pid, name));
  box.write(FILES);
  if (delay < 0) send(signal);
  const running = launch(box, args, '1');
  if (delay >= 0) await setTimeout(delay).then(() => send(signal));
  expect(await running, `${signal} after ${delay} ms`).toEqual(wanted);

  box.write({ ours: 'a later file' });
  if (signal === 'SIGSTOP') for (const next of ['SIGTERM', 'SIGCONT']) send(next);
  await until(() => !isThere());
  expect(readFileSync(box.path('ours'), 'utf8')).toBe('a later file');
}

it('gives the direct result, and writes nothing late, when the warm process is killed or stopped', async () => {
  const boxes = Array.from({ length: SIDE_BY_SIDE }, manyCatalogs);
  const wanted = new Map();
  for (const args of CALLS) wanted.set(args[0], await launch(boxes[0].write(FILES), args, '0'));
  await Promise.all(
    boxes.map(async (box) => {
      for (let blow = blows.pop(); blow; blow = blows.pop()) await strike(box, blow, wanted.get(blow.args[0]));
    }),
  );
});
