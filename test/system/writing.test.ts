import { closeSync, openSync, readdirSync, writeSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Replacement } from '../../src/system/writing';
import { entry, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

it('a save into the file that was just replaced gets its name back', () => {
  const box = new Sandbox({ file: 'old' });
  const saver = openSync(box.path('file'), 'r+');
  const replacement = new Replacement(box.path('file'), Buffer.from('old'), Buffer.from('ours'));
  expect([replacement.attempt(), replacement.undoIfSaved(), box.read('file')]).toEqual([true, false, 'ours']);
  writeSync(saver, 'saved');
  expect(replacement.undoIfSaved()).toBe(true);
  writeSync(saver, ' to the end');
  closeSync(saver);
  expect([box.read('file'), readdirSync(box.dir)]).toEqual(['saved to the end', ['file']]);
});

it('update leaves a catalog that was just truncated, or that is open for writing', () => {
  const box = Sandbox.repo({ 'de.po': po(entry('a', '1')), 'app.pot': pot('a', 'b') }).write({ 'de.po': '' });
  expect([box.poSync('update').status, box.read('de.po')]).toEqual([2, '']);
  const saver = openSync(box.path('de.po'), 'w');
  writeSync(saver, po());
  expect([box.poSync('update').status, box.read('de.po')]).toEqual(
    process.platform === 'linux' ? [2, po()] : expect.anything(),
  );
  closeSync(saver);
});
