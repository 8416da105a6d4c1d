import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { copyPackage } from '../support/installed';
import { entry, gist, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const apple = (text, line = 1) => po(entry('Apple', text, `#: a.c:${line}`), entry('Pear', 'Birne'));
const MERGED = apple('Apfel', 2);

function installed(base = apple('')) {
  const box = Sandbox.repo({ 'de.po': base });
  expect(box.poSync('install').status).toBe(0);
  return box.commit();
}

/** Neighbouring lines changed on the two sides, which stops a line merge. */
const diverged = (box = installed()) =>
  box.diverge({ 'de.po': apple('', 2).replace('"Apple"', '"" "Apple"') }, { 'de.po': apple('Apfel') });
const withoutSplit = (text) => text.replace('"" "Apple"', '"Apple"');

describe('the merge driver under real git', () => {
  it('is needed for these histories', () => {
    expect(diverged(Sandbox.repo({ 'de.po': apple('') })).tryGit('merge', 'side').status).toBe(1);
  });

  it.each(['merge', 'rebase', 'cherry-pick'])('%s', (command) => {
    const box = diverged();
    box.git(command, 'side');
    expect(withoutSplit(box.read('de.po'))).toBe(MERGED);
  });

  it('stash pop', () => {
    const box = installed().write({ 'de.po': apple('Apfel') });
    box.git('stash');
    box.commit({ 'de.po': apple('', 2) }).git('stash', 'pop');
    expect(box.read('de.po')).toBe(MERGED);
  });

  it('a revert across a rewording', () => {
    const box = installed(po(entry('Delete this file', 'Diese')))
      .commit({ 'de.po': po(entry('Delete all files', 'Diese', '#, fuzzy', '#| msgid "Delete this file"')) })
      .commit({ 'de.po': po(entry('Delete all files', 'Alle')) });
    box.git('revert', '--no-edit', 'HEAD~');
    expect(gist(box.read('de.po'))).toEqual(['Delete this file=Diese', '~Delete all files=Alle']);
  });

  it('add/add', () => {
    const box = installed().diverge({ 'fr.po': po(entry('a', '1')) }, { 'fr.po': po(entry('b', '2')) });
    box.git('merge', 'side');
    expect(gist(box.read('fr.po'))).toEqual(['a=1', 'b=2']);
  });

  it('criss-cross, with markers in the merged base', () => {
    const box = installed().diverge({ 'de.po': apple('Eins') }, { 'de.po': apple('Zwei') });
    box.git('tag', 'first');
    box.tryGit('merge', 'side');
    box.commit({ 'de.po': apple('Apfel', 2) }).git('switch', '-q', 'side');
    box.tryGit('merge', 'first');
    box.commit({ 'de.po': apple('Apfel') });
    expect(box.tryGit('merge', 'main')).toMatchObject({ status: 0, stderr: '' });
    expect(box.read('de.po')).toBe(MERGED);
  });

  it('a real clash, in diff3 style and with the marker size of the attributes', () => {
    const box = installed(apple('Alt')).diverge({ 'de.po': apple('Eins') }, { 'de.po': apple('Zwei') });
    box.write({ '.git/info/attributes': '*.po conflict-marker-size=9\n' });
    expect(box.tryGit('-c', 'merge.conflictStyle=diff3', 'merge', 'side')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('de.po: conflict in "Apple"'),
    });
    expect(box.read('de.po')).toMatch(
      /"Apple"\n<{9} .+\nmsgstr "Eins"\n\|{9} .+\nmsgstr "Alt"\n={9}\nmsgstr "Zwei"\n>{9} .+\n\n/,
    );
  });

  it('autocrlf', () => {
    const box = diverged();
    box.git('config', 'core.autocrlf', 'true');
    box.git('merge', 'side');
    expect(withoutSplit(box.read('de.po'))).toBe(MERGED.replaceAll('\n', '\r\n'));
    expect(withoutSplit(box.git('cat-file', 'blob', 'HEAD:de.po'))).toBe(MERGED);
  });

  it('a linked worktree, set up from one of its subfolders', () => {
    const box = diverged(Sandbox.repo({ 'de.po': apple('') }));
    const linked = new Sandbox();
    box.git('worktree', 'add', '-q', '-b', 'work', linked.dir);
    linked.at('sub').poSync('install', '--info-attributes');
    linked.git('merge', 'side');
    expect(withoutSplit(linked.read('de.po'))).toBe(MERGED);
    expect(linked.has('.gitattributes')).toBe(false);
  });

  it('a client whose PATH lacks node', () => {
    const box = diverged();
    const tools = new Sandbox();
    for (const name of ['git', 'sh'])
      symlinkSync(box.run('sh', ['-c', `command -v ${name}`]).stdout.trim(), tools.path(name));
    expect(box.run('git', ['merge', 'side'], { env: { PATH: tools.dir } }).status).toBe(0);
  });
});

describe('as a devDependency in an awkward folder', () => {
  function setUp() {
    const box = Sandbox.repo(
      { 'de.po': apple(''), '.gitignore': 'node_modules\n' },
      new Sandbox().path(`it's "100%A" $HOME ü`),
    );
    const bin = copyPackage(box);
    expect(box.run(process.execPath, [bin, 'install']).status).toBe(0);
    return diverged(box.commit());
  }

  it('works, also after the repository has moved', () => {
    const box = setUp();
    expect(box.poSync('doctor').status).toBe(0);
    renameSync(box.dir, `${box.dir} moved`);
    expect(new Sandbox({}, `${box.dir} moved`).tryGit('merge', 'side').status).toBe(0);
  });

  it.each([
    ['is gone', (box) => rmSync(box.path('node_modules'), { recursive: true })],
    ['crashes', (box) => rmSync(box.path('node_modules/po-sync/dist'), { recursive: true })],
    [
      'is half installed',
      (box) => box.write({ 'node_modules/po-sync/bin/po-sync.js': '', 'node_modules/po-sync/dist/warm.js': '' }),
    ],
  ])('leaves git no worse off when the tool %s', (_, damage) => {
    const box = setUp();
    damage(box);
    expect(box.tryGit('diff', 'main', 'side')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('+#: a.c:1'),
    });
    expect(box.tryGit('merge', 'side')).toMatchObject({ status: 1, stderr: expect.stringContaining('git merge-file') });
    expect(box.read('de.po')).toMatch(/<{7}[\s\S]*Apfel[\s\S]*>{7}/);
    expect(box.tryGit('commit', '-am', 'x')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('not checked'),
    });
    expect(box.poSync('doctor').status).toBe(1);
  });

  it('keeps working in other worktrees after an install in one that is then removed', () => {
    const box = setUp();
    const [brief, other] = [new Sandbox(), new Sandbox()];
    for (const { dir } of [brief, other]) box.git('worktree', 'add', '-q', '--detach', dir);
    brief.run(process.execPath, [copyPackage(brief), 'install']);
    box.git('worktree', 'remove', '--force', brief.dir);
    expect(other.tryGit('merge', 'side')).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('the diff view under real git', () => {
  const history = () =>
    installed()
      .commit({ 'de.po': apple('Apfel') })
      .commit({ 'de.po': apple('Apfel', 2) });

  it('hides noise from diff, show and log -p, and names the message in the hunk header', () => {
    const box = history();
    expect(box.git('diff', 'HEAD~')).toBe('');
    expect(box.git('-c', 'po-sync.view=always', 'show', '-U0', 'HEAD~')).toMatch(
      /@@ msgid "Apple"\n-msgstr ""\n\+msgstr "Apfel"\n$/,
    );
    expect(box.git('log', '-p', '--', 'de.po')).not.toContain('a.c');
  });

  it('blames a translation on the commit that made it', () => {
    const box = history();
    expect(box.git('blame', '-l', 'de.po')).toMatch(
      new RegExp(`^${box.git('rev-parse', 'HEAD~').trim()} .*"Apfel"$`, 'm'),
    );
  });

  it('shows a file with conflict markers as it is', () => {
    expect(history().write({ 'de.po': '<<<<<<< ours\n' }).git('diff')).toContain('+<<<<<<< ours');
  });
});
