import { expect, it } from 'vitest';
import { withProgram } from '../support/gnu';
import { partlyStaged, withHook } from '../support/partly-staged';
import { entry, po } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

it.each(['\n', '\r\n'])('a diff with --binary or in a commit hook is the real patch, with %j', (eol) => {
  const box = withHook(partlyStaged({}, eol), 'git diff > .git/seen');
  const patch = box.git('diff', '--no-textconv');
  expect(box.git('diff', '--binary')).toBe(patch);
  expect(box.git('diff')).not.toContain('ui.c');
  box.run('git', ['commit', '-v'], { env: { GIT_EDITOR: 'cat >.git/shown <' } });
  expect(box.read('.git/seen')).toBe(patch);
  expect(box.read('.git/shown')).toMatch(/^(?![\s\S]*ui\.c)[\s\S]*\+msgstr "Offen"/);
});

it('a textconv that was set by hand gives the real patch too', () => {
  const box = partlyStaged();
  box.git('config', 'diff.po.textconv', `node ${BIN} textconv --header`);
  expect(box.git('diff', '--binary')).toBe(box.git('diff', '--no-textconv'));
});

it('git keeps no cache of views, so it needs no identity, even if the user once turned the cache on', () => {
  const home = new Sandbox({ '.gitconfig': '[user]\nuseConfigOnly = true\n[diff "po"]\ncachetextconv = true\n' });
  const box = partlyStaged();
  box.env = { HOME: home.dir };
  expect(box.json('doctor').findings).toContainEqual(expect.objectContaining({ check: 'diff cache', status: 'fault' }));
  box.poSync('install');
  expect(box.git('diff')).toContain('+msgstr "Speichern"');
  expect(box.git('for-each-ref', 'refs/notes')).toBe('');
});

withProgram('patch')('a diff that ends up in patch', () => {
  const shell = (box, line) => box.run('sh', ['-c', line]);

  /** Two messages with one source, of which a commit changed the second; the work tree is from before that. */
  function beforeChange(old, now) {
    const version = (change) => ({
      'de.po': po(
        entry('Close', 'Zu'),
        ...['state', 'verb'].map((context, n) => (n ? change : old)(`msgctxt "${context}"`)),
        entry('Zoom', 'Lupe'),
      ),
    });
    const box = Sandbox.repo(version(old));
    box.poSync('install', '--info-attributes', '--no-hook');
    box.commit(version(now)).git('switch', '-qc', 'release', 'HEAD^');
    return box;
  }
  const open =
    (text, ...notes) =>
    (context) =>
      entry('Open', text, ...notes, context);
  const forms =
    (...texts) =>
    (context) =>
      entry(['file', 'files'], texts, context);

  it('is the real patch if it is piped there', () => {
    const box = beforeChange(open(''), open('Öffnen'));
    expect(shell(box, 'git show main | patch -p1').status).toBe(0);
    expect(box.git('diff', '--no-textconv', 'main')).toBe('');
  });

  it('applies nowhere with a new text, even if patch ignores white space', () => {
    const box = beforeChange(open(''), open('Öffnen'));
    expect(shell(box, 'git show main > .git/saved && patch -l -p1 -r - < .git/saved').status).toBe(1);
  });

  it.each([
    ['a new text', open(''), open('Öffnen')],
    ['an approval', open('Auf', '# note', '#, fuzzy'), open('Auf', '# note')],
    ['a fuzzy mark', open('Auf'), open('Auf', '#, fuzzy')],
    ['a plural form', forms('a', 'b', 'c', 'd'), forms('a', 'b', 'x', 'd')],
    ['a removal', open('Auf'), () => ''],
  ])('applies nowhere with %s if it was saved first', (_, old, now) => {
    const box = beforeChange(old, now);
    expect(shell(box, 'git show main > .git/saved && patch -p1 -r - < .git/saved').status).toBe(1);
    expect(box.git('diff', '--no-textconv')).toBe('');
  });
});
