import { chmodSync, closeSync, openSync, readdirSync, writeSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Replacement } from '../../src/system/writing';
import { entry, po, pot } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

it('a save into the file that was just replaced gets its name back', () => {
  const box = new Sandbox({ file: 'old' });
  const saver = openSync(box.path('file'), 'r+');
  const replacement = new Replacement(box.path('file'), Buffer.from('old'), Buffer.from('ours'));
  expect(replacement.attempt()).toBe(true);
  expect(replacement.undoIfSaved()).toBe(false);
  expect(box.read('file')).toBe('ours');
  writeSync(saver, 'saved');
  expect(replacement.undoIfSaved()).toBe(true);
  writeSync(saver, ' to the end');
  closeSync(saver);
  expect(box.read('file')).toBe('saved to the end');
  expect(readdirSync(box.dir)).toEqual(['file']);
});

it('update leaves a catalog that was just truncated, or that is open for writing', () => {
  const box = Sandbox.repo({ 'de.po': po(entry('a', '1')), 'app.pot': pot('a', 'b') }).write({ 'de.po': '' });
  expect(box.poSync('update').status).toBe(2);
  expect(box.read('de.po')).toBe('');
  const saver = openSync(box.path('de.po'), 'w');
  writeSync(saver, po());
  const { status } = box.poSync('update');
  if (process.platform === 'linux') {
    expect(status).toBe(2);
    expect(box.read('de.po')).toBe(po());
  }
  closeSync(saver);
});

const project = () =>
  Sandbox.repo({
    'po/app.pot': pot(...Array.from({ length: 300 }, (_, n) => `Message number ${n}`)),
    'po/de.po': po(entry('Message number 1', 'Eins')),
  });

it.each([[['init', 'es']], [['update']], [['msgmerge', '-U', '--backup=none', 'po/de.po', 'po/app.pot']]])(
  '%j leaves nothing behind when the disk is full',
  (args) => {
    const box = project();
    const { stderr } = box.run('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, BIN, ...args]);
    expect(stderr).toContain('cannot write: the file size limit is reached');
    expect(box.git('status', '--short')).toBe('');
  },
);

it('init leaves no empty folders for a catalog that it could not write', () => {
  const box = project().commit({ 'locale/fr/LC_MESSAGES/app.po': po() });
  box.run('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, BIN, 'init', 'es']);
  expect(box.has('locale/es')).toBe(false);
});

it.each([[['update']], [['fmt', '--no-header']], [['msgmerge', '-U', '--backup=none', 'po/de.po', 'po/app.pot']]])(
  '%j names a read-only catalog, and replaces it for root alone',
  (args) => {
    const box = project();
    chmodSync(box.path('po/de.po'), 0o444);
    expect(box.poSync(...args).stderr).toContain('po/de.po: it is read-only');
    expect(box.git('status', '--short', 'po/de.po')).toBe(process.getuid() === 0 ? ' M po/de.po\n' : '');
  },
);

it.each([[['update']], [['fmt']], [['check', '--fix']], [['init', 'es']], [['compile']], [['carry', 'HEAD']]])(
  '%j clears the temporary files of a killed run, and no others',
  (args) => {
    const box = project();
    const dead = box.run('sh', ['-c', 'echo $$']).stdout.trim();
    const [left, inUse] = [dead, process.pid].map((pid) => `po/.de.po.${pid}.po-sync-tmp`);
    box.write({ [left]: '', [inUse]: '' }).poSync(...args);
    expect({ left: box.has(left), inUse: box.has(inUse) }).toEqual({ left: false, inUse: true });
  },
);

it('a user who may not write a file does not get it replaced', () => {
  const box = new Sandbox({ 'de.po': po(entry('a', 'b')) });
  chmodSync(box.path('de.po'), 0o444);
  // Root gives up the right to write any file.
  const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-all'] : ['env'];
  const { stderr } = box.run(asUser[0], [...asUser.slice(1), process.execPath, BIN, 'fmt', '--no-header', 'de.po']);
  expect(stderr).toContain('de.po: it is read-only, and was left alone');
  expect(box.read('de.po')).toBe(po(entry('a', 'b')));
});
