import { chmodSync, readlinkSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { entry, po, pot } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

const HOOK = '.git/hooks/pre-commit';
const good = po(entry('%s', '%s', '#, c-format'));
const bad = po(entry('%s', '%d', '#, c-format'));

function installed(files = { 'de.po': good }, ...flags) {
  const box = Sandbox.repo(files);
  expect(box.poSync('install', ...flags).status).toBe(0);
  return box;
}

describe('install and uninstall', () => {
  it('say what they change, keep the user’s lines, and undo each other', () => {
    const attributes = '*.png binary\r\nvendor/*.po merge=ours\r\n';
    const box = Sandbox.repo({ '.gitattributes': attributes });
    const config = box.read('.git/config');
    expect(box.poSync('install').stdout).toContain('.gitattributes: added "*.po merge=po diff=po"');
    expect(box.git('check-attr', 'merge', 'a.pot', 'vendor/a.po')).toBe('a.pot: merge: po\nvendor/a.po: merge: ours\n');
    expect(box.commit().poSync('install').stdout).toBe('Already set up; nothing changed.\n');
    box.poSync('uninstall');
    expect(box.read('.gitattributes')).toBe(attributes);
    expect(box.read('.git/config')).toBe(config);
    expect(box.has(HOOK)).toBe(false);
  });

  it('bring back a driver that was there before', () => {
    const box = Sandbox.repo();
    box.git('config', 'merge.po.driver', 'theirs %A');
    for (const command of ['install', 'install', 'uninstall']) box.poSync(command);
    expect(box.git('config', '--get-regexp', 'po')).toBe('core.repositoryformatversion 0\nmerge.po.driver theirs %A\n');
  });

  it('leave out the diff view and the hook on request', () => {
    const box = installed({}, '--no-diff', '--no-hook');
    expect(box.tryGit('config', 'diff.po.textconv').status).toBe(1);
    expect(box.has(HOOK)).toBe(false);
    expect(box.poSync('doctor').status).toBe(0);
  });

  it('set up all repositories with --global', () => {
    const home = new Sandbox({ '.gitconfig': '[user]\nname = T\nemail = t@example.org\n' });
    const box = Sandbox.repo({ 'de.po': po() }).diverge({ 'de.po': po(entry('a')) }, { 'de.po': po(entry('b')) });
    home.env = box.env = { HOME: home.dir };
    home.poSync('install', '--global');
    expect(box.tryGit('merge', 'side').status).toBe(0);
    home.poSync('uninstall', '--global');
    expect(home.read('.gitconfig')).not.toContain('po');
    expect(home.has('.config/git/attributes')).toBe(false);
  });

  it('do nothing, and succeed, outside a repository', () => {
    const box = new Sandbox();
    expect(box.poSync('install').status).toBe(0);
    expect(box.has('.gitattributes')).toBe(false);
  });

  it.each([
    ['a shell script', '#!/usr/bin/env bash\ntouch ran\nexit 0\n'],
    ['another program', `#!${process.execPath}\nrequire('fs').writeFileSync('ran', '')\n`],
  ])('keep an existing hook that is %s', (_, script) => {
    const box = Sandbox.repo().write({ [HOOK]: script });
    chmodSync(box.path(HOOK), 0o755);
    box.poSync('install');
    box.write({ 'de.po': bad }).git('add', '.');
    expect(box.tryGit('commit', '-m', 'x').status).toBe(1);
    box.write({ 'de.po': good }).git('commit', '-am', 'x');
    box.poSync('uninstall');
    expect(box.has('ran')).toBe(true);
    expect(box.read(HOOK)).toBe(script);
  });

  it('do not write through a linked hook', () => {
    const box = Sandbox.repo({ 'hook.sh': '#!/bin/sh\n' }).write({ '.git/hooks/keep': '' });
    symlinkSync('../../hook.sh', box.path(HOOK));
    box.poSync('install');
    expect(box.read('hook.sh')).toBe('#!/bin/sh\n');
    box.poSync('uninstall');
    expect(readlinkSync(box.path(HOOK))).toBe('../../hook.sh');
  });

  it('respect core.hooksPath', () => {
    const box = Sandbox.repo();
    box.git('config', 'core.hooksPath', 'githooks');
    box.at('sub').poSync('install');
    box.write({ 'de.po': bad }).git('add', '.');
    expect(box.has('githooks/pre-commit')).toBe(true);
    expect(box.tryGit('commit', '-m', 'x').status).toBe(1);
  });

  it('leave a hook that other repositories share', () => {
    const hooks = new Sandbox();
    const [one, other] = [Sandbox.repo({ 'de.po': good }), Sandbox.repo({ 'de.po': good })];
    for (const box of [one, other]) {
      box.git('config', 'core.hooksPath', hooks.dir);
      box.poSync('install');
    }
    one.poSync('uninstall');
    expect([one, other].map((box) => box.write({ 'de.po': bad }).tryGit('commit', '-am', 'x').status)).toEqual([0, 1]);
  });

  it('pass on why git distrusts a repository', () => {
    const box = Object.assign(Sandbox.repo(), { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } });
    expect(box.poSync('install')).toMatchObject({ status: 2, stderr: expect.stringContaining('--add safe.directory') });
  });

  it.each(['.husky/pre-commit', 'lefthook.yml'])('print the line to add to %s', (file) => {
    const box = Sandbox.repo({ [file]: '' });
    expect(box.poSync('install').stdout).toMatch(new RegExp(`add to ${file}:[^]*po-sync check --staged`));
    expect(box.has(HOOK)).toBe(false);
    expect(box.read(file)).toBe('');
  });
});

describe('the pre-commit hook', () => {
  const commit = (box, ...args) => box.tryGit('commit', '-m', 'x', ...args);

  it('reads the staged version, and leaves the work tree alone', () => {
    const box = installed().write({ 'de.po': bad });
    box.git('add', 'de.po');
    expect(commit(box.write({ 'de.po': good }))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('de.po:9:1: error'),
    });
    box.write({ 'de.po': `${good}\n` }).git('add', 'de.po');
    expect(commit(box.write({ 'de.po': bad })).status).toBe(0);
    expect(box.read('de.po')).toBe(bad);
  });

  it.each(['-a', 'de.po'])('sees what `commit %s` commits', (argument) => {
    expect(commit(installed().write({ 'de.po': bad }), argument).status).toBe(1);
  });

  it('works in a first commit, and for an awkward name', () => {
    const box = installed({}).write({ '-ü "x"\n.po': bad });
    box.git('add', '.');
    expect(commit(box).status).toBe(1);
  });

  it('blocks only the errors that the commit brings in, even after a move', () => {
    const box = installed({ 'de.po': bad });
    box.git('mv', 'de.po', 'at.po');
    const moved = bad.replace('\n#,', `\n${entry('new', 'neu')}\n#,`);
    expect(commit(box.write({ 'at.po': moved }), '-a').status).toBe(0);
    expect(commit(box.write({ 'at.po': `${moved}\n${entry('b\n', 'x')}` }), '-a')).toMatchObject({
      status: 1,
      stderr: expect.not.stringContaining('placeholders'),
    });
  });

  it('works from a subfolder of a linked worktree', () => {
    const box = Sandbox.repo({ 'web/de.po': good }).write({
      [HOOK]: `#!/bin/sh\ncd web && node ${BIN} check --staged -- de.po\n`,
    });
    chmodSync(box.path(HOOK), 0o755);
    const linked = new Sandbox();
    box.git('worktree', 'add', '-q', linked.dir);
    expect(commit(linked.write({ 'web/de.po': bad }), '-a').stderr).toMatch(/^de.po:9:1: error/);
  });

  it('finds the catalogs under --literal-pathspecs', () => {
    const box = installed({
      'de.po': good,
      'app.pot': pot('%s'),
      'po-sync.config.json': '{"rules":{"out-of-date":"error"}}',
    });
    expect(
      box.write({ 'app.pot': pot('%s', 'new') }).tryGit('--literal-pathspecs', 'commit', '-am', 'x').stderr,
    ).toContain('out of date');
  });

  it('reads blobs through their filters, as `diff` does', () => {
    const box = installed({ '.gitattributes': '*.po filter=x\n' });
    box.git('config', 'filter.x.clean', 'base64');
    box.git('config', 'filter.x.smudge', 'base64 -d');
    box.write({ 'de.po': good }).git('add', '.');
    expect(commit(box).status).toBe(0);
    expect(box.write({ 'de.po': `${good}\n` }).poSync('diff', '--exit-code').status).toBe(0);
  });

  it.each([['cherry-pick'], ['merge', '--squash']])('lets through an error that came with %s', (...command) => {
    const box = installed().commit().diverge({ 'a.txt': 'ours' }, { 'a.txt': 'theirs', 'de.po': bad });
    box.tryGit(...command, 'side');
    expect(commit(box, '-a').status).toBe(0);
  });

  it('does not start node when no catalog is staged', () => {
    const box = installed().write({ 'a.txt': '', 'spy.cjs': "require('fs').writeFileSync('started', '')" });
    box.env = { NODE_OPTIONS: `--require "${box.path('spy.cjs')}"` };
    box.git('add', '.');
    expect(commit(box).status).toBe(0);
    expect(box.has('started')).toBe(false);
    commit(box.write({ 'de.po': bad }), '-a');
    expect(box.has('started')).toBe(true);
  });
});

describe('doctor', () => {
  it("gives a command that adds the check to husky's hook", () => {
    const box = installed({ '.husky/pre-commit': 'npm test' });
    box.run('sh', ['-c', box.json('doctor').findings.find(({ check }) => check === 'pre-commit hook').fix]);
    expect(box.read('.husky/pre-commit')).toBe('npm test\nnpx --no -- po-sync check --staged\n');
  });

  it.each([
    ['a fresh clone', (box) => box.git('config', '--remove-section', 'merge.po'), 'merge driver'],
    [
      'an overriding attribute',
      (box) => box.write({ 'sub/.gitattributes': '*.po -merge\n', 'sub/fr.po': good }),
      'merge attribute',
    ],
    ['a driver that keeps ours', (box) => box.git('config', 'merge.po.driver', 'true po-sync'), 'trial merge'],
    ['a hook that cannot run', (box) => chmodSync(box.path(HOOK), 0o644), 'pre-commit hook'],
    ['hooks that moved', (box) => box.git('config', 'core.hooksPath', 'elsewhere'), 'pre-commit hook'],
  ])('finds %s, and its command mends it', (_, damage, check) => {
    const box = installed();
    damage(box);
    const [program, ...args] = box
      .json('doctor')
      .findings.find((finding) => finding.check === check && finding.status === 'fault')
      .fix.split(' ');
    if (program === 'po-sync') box.poSync(...args);
    else box.run('sh', ['-c', [program, ...args].join(' ')]);
    expect(box.poSync('doctor').status).toBe(0);
  });
});
