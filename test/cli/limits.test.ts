import { truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Catalog, diff, merge, update } from '../../src';
import { entry, gist, po, pot } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

it('refuses a catalog above 128 MiB, and the drivers fall back', () => {
  const box = new Sandbox({ 'de.po': po(), 'base.po': po(), 'ours.po': po(entry('a')) });
  truncateSync(box.path('de.po'), 128 * 1024 * 1024 + 1);
  const refusal = expect.stringContaining('larger than 128 MiB');
  expect(box.poSync('check', 'de.po')).toMatchObject({ status: 2, stderr: refusal });
  expect(box.run('sh', ['-c', '"$0" "$1" textconv de.po | wc -c', process.execPath, BIN])).toMatchObject({
    stdout: expect.stringContaining('134217729'),
    stderr: refusal,
  });
  expect(box.poSync('merge-driver', 'de.po', 'ours.po', 'base.po')).toMatchObject({ status: 1, stderr: refusal });
  expect(box.read('ours.po')).toMatch(/^<{7} ours/);
});

it('reads, merges and compares a string of 10 MB', () => {
  const text = 'say "a"\n'.repeat(1_250_000);
  const [base, ours] = [po(entry('a')), po(entry('a', text))];
  expect(merge(base, ours, po(entry('a', '', '#: a.c:1'))).catalog.get('a').translation.length).toBe(text.length);
  expect(diff(base, ours).changes.map(({ kind }) => kind)).toEqual(['translated']);
});

it('merges 100,000 references on an entry', () => {
  const version = (first, last) =>
    po(
      entry(
        'a',
        '',
        `#: first.c:${first}`,
        Array.from({ length: 100_000 }, (_, at) => `#: f${at}.c:1`).join('\n'),
        `#: last.c:${last}`,
      ),
    );
  const { references } = Catalog.parse(merge(version(1, 1), version(2, 1), version(1, 3)).bytes).get('a');
  expect(references.length).toBe(100_002);
  expect(references[0].line).toBe(2);
  expect(references.at(-1).line).toBe(3);
});

it('makes no guess for a text above 32 KiB, and keeps its translation', () => {
  const long = 'word '.repeat(7000);
  expect(gist(update(po(entry(long, 'x')), pot(`${long}!`)).catalog.toString())).toEqual([`${long}!=`, `~${long}=x`]);
});
