import { chmodSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { entry, po } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';
import { tool, withTools } from '../support/tools';

const version = (texts) =>
  po(...['Save', 'Open', 'Delete', 'Cancel'].map((id) => entry(id, texts[id] ?? '', '#: ui.c:1')));
const STAGED = version({ Open: 'Offen' });
const UNSTAGED = version({ Open: 'Offen', Save: 'Speichern' });

function partlyStaged(files = {}, eol = '\n') {
  const box = Sandbox.repo({ 'po/de.po': version({}), ...files });
  box.git('config', 'core.autocrlf', String(eol !== '\n'));
  box.poSync('install', '--no-hook');
  box
    .commit()
    .write({ 'po/de.po': STAGED.replaceAll('\n', eol) })
    .git('add', '.');
  return box.write({ 'po/de.po': UNSTAGED.replaceAll('\n', eol) });
}

function withHook(box, line) {
  chmodSync(box.write({ '.git/hooks/pre-commit': `#!/bin/sh\n${line}\n` }).path('.git/hooks/pre-commit'), 0o755);
  return box;
}

withTools('beside tools that save unstaged work as a patch', () => {
  const check = `node ${BIN} check --staged`;
  describe.each([
    ['lint-staged', { '.lintstagedrc.json': JSON.stringify({ '*.po': `${check} --` }) }, tool('lint-staged')],
    [
      'lefthook',
      { 'lefthook.yml': `pre-commit:\n  commands:\n    po:\n      run: ${check}\n` },
      `${tool('lefthook')} run pre-commit --no-auto-install`,
    ],
  ])('%s', (_, files, line) => {
    it.each(['\n', '\r\n'])('leaves that work byte for byte, in a hook and by hand, with %j', (eol) => {
      const box = withHook(partlyStaged(files, eol), line);
      expect([box.run('sh', ['-c', line]).status, box.read('po/de.po')]).toEqual([0, UNSTAGED.replaceAll('\n', eol)]);
      box.git('commit', '-m', 'x');
      expect([box.git('cat-file', 'blob', 'HEAD:po/de.po'), box.read('po/de.po')]).toEqual([
        STAGED,
        UNSTAGED.replaceAll('\n', eol),
      ]);
    });
  });
});

it.each(['\n', '\r\n'])('a diff with --binary or in a commit hook is the real patch, with %j', (eol) => {
  const box = withHook(partlyStaged({}, eol), 'git diff > .git/seen');
  const patch = box.git('diff', '--no-textconv');
  expect([box.git('diff', '--binary'), box.git('diff').includes('ui.c')]).toEqual([patch, false]);
  box.run('git', ['commit', '-v'], { env: { GIT_EDITOR: 'cat >.git/shown <' } });
  expect([box.read('.git/seen'), box.read('.git/shown')]).toEqual([
    patch,
    expect.stringMatching(/^(?![\s\S]*ui\.c)[\s\S]*\+msgstr "Offen"/),
  ]);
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
  expect([box.git('diff').includes('+msgstr "Speichern"'), box.git('for-each-ref', 'refs/notes')]).toEqual([true, '']);
});

it("where git's command line cannot be seen, install leaves the view out and doctor says why", () => {
  const system = new Sandbox({
    ps: '#!/bin/sh\nexit 1\n',
    'other.cjs': "Object.defineProperty(process, 'platform', { value: 'sunos' })",
  });
  chmodSync(system.path('ps'), 0o755);
  const box = partlyStaged();
  box.env = { PATH: `${system.dir}:${process.env.PATH}`, NODE_OPTIONS: `--require ${system.path('other.cjs')}` };
  expect(box.poSync('doctor')).toMatchObject({ status: 1, stdout: expect.stringContaining('install --no-diff') });
  expect(box.poSync('install').stdout).toContain('The diff view is left out');
  expect(box.tryGit('config', 'diff.po.textconv').status).toBe(1);
});
