import { expect, it } from 'vitest';
import { withProgram } from '../support/gnu';
import { History, orchard, texts } from '../support/history';
import { entry, obsolete, po, poIn, pot } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

const FREEZE = ['--only', 'added,reworded', '--exit-code'];

it('--only makes a gate for a string freeze', () => {
  const box = orchard();
  expect(box.poSync('diff', 'first', 'noise', ...FREEZE)).toMatchObject({ status: 0, stdout: '' });
  expect(box.poSync('diff', 'noise', 'reword', ...FREEZE).status).toBe(1);
  expect(box.json('diff', 'first', 'sync', '--only', 'lost').files[0].changes).toMatchObject([{ kind: 'lost' }]);
  expect(box.poSync('diff', '--only', 'new').stderr).toContain('"new" is no kind of change');
});

it('a change of another kind is neither listed nor called noise', () => {
  const box = orchard();
  expect(box.json('diff', 'first', 'second', '--only', 'added')).toMatchObject({ files: [], noise: [] });
  expect(box.poSync('diff', 'first', 'second', '--only', 'added', '--name-only').stdout).toBe('');
});

it('a new locale breaks no freeze, and a new domain does', () => {
  const box = orchard().step('french', { 'po/fr.po': poIn('fr', entry('Plum', 'Prune')) });
  expect(box.poSync('diff', 'sync', ...FREEZE).status).toBe(0);
  expect(box.step('more', { 'admin/po/de.po': texts({ Nut: '' }) }).poSync('diff', 'sync', ...FREEZE).status).toBe(1);
});

it('--locale narrows the report and the exit code', () => {
  const box = orchard().step('french', { 'po/fr.po': poIn('fr', entry('Plum', 'Prune')) });
  expect(box.poSync('diff', 'sync', '--locale', 'de', '--exit-code').status).toBe(0);
  expect(box.poSync('diff', 'first', '--locale', 'fr', '--name-only').stdout).toBe('po/fr.po\n');
  expect(box.poSync('diff', 'sync', '--locale', 'it', '--exit-code').status).toBe(2);
});

it.each([
  ['that the template has', { 'po/app.pot': pot('Fig', 'Plum') }, 1],
  ['that left the template', { 'po/app.pot': pot('Fig') }, 0],
  ['without a template', {}, 1],
  ['that stays as obsolete', { 'po/de.po': po(entry('Fig', 'Feige'), obsolete(entry('Plum', 'Pflaume'))) }, 0],
])('--only lost weighs a dropped message %s', (_, files, status) => {
  const box = new History().step('good', texts({ Fig: 'Feige', Plum: 'Pflaume' }));
  box.step('sync', { 'po/de.po': texts({ Fig: 'Feige' }), ...files });
  expect(box.poSync('diff', 'good', '--only', 'lost', '--exit-code').status).toBe(status);
});

it('says that a lost text was only fuzzy', () => {
  const box = new History().step('guess', texts({ Cat: 'Hund?' })).step('emptied', texts({ Cat: '' }));
  expect(box.poSync('diff', 'guess', '--only', 'lost').stdout).toContain('translation lost (it was fuzzy)');
});

withProgram('script')('on a terminal', () => {
  it('diff says why it shows nothing for a changed catalog', () => {
    const box = Sandbox.repo({ 'de.po': po(entry('a', 'b', '#: a.c:1')) }).write({
      'de.po': po(entry('a', 'b', '#: a.c:2')),
    });
    const { stdout } = box.run('script', ['-qec', `'${process.execPath}' '${BIN}' diff`, '/dev/null'], {
      env: { TERM: 'xterm' },
    });
    expect(stdout).toContain('1 file changed only in references');
  });
});
