import { chmodSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { parseGitCommand } from '../../src/drivers/caller';
import { asReading } from '../../src/drivers/reading-commands';
import { entry, po } from '../support/po';
import { withEachGit } from '../support/programs';
import { BIN, Sandbox } from '../support/sandbox';

const version = (n) => ({
  'de.po': po(entry('Plums', `Pflaumen ${n}`, `#: a.c:${n}`), entry('Apples', '', '#: b.c:9')),
});

/** Shell lines. Those of tools are as their sources have them. */
const READERS = [
  'git diff',
  'git diff --staged --stat -p -w --color-words',
  'git -c alias.d=diff -C . d HEAD~ -- de.po',
  'git log -p -n 1 --author Test --oneline',
  'git show',
  'git stash show -p --textconv',
  'git status -v',
  'git diff > .git/review.txt && cat .git/review.txt',
  'GIT_PAGER="cat -u" script -qec "git diff -U0" /dev/null',
  'script -qec "git --no-pager diff -U0" /dev/null',
  'git -c po-sync.view=always diff --binary',
  'GIT_PAGER="cat -u" script -qec "git -c po-sync.view=pager diff" /dev/null',
];
const TOOLS = [
  ["tig's commit view", true, 'git show --encoding=UTF-8 --pretty=fuller --root --patch-with-stat --no-color HEAD --'],
  ["tig's stage view", false, 'git diff-files --textconv --patch-with-stat -C -- de.po'],
  ['lazygit', false, 'git diff --no-ext-diff --submodule --unified=3 --color=never --find-renames=50% -- de.po'],
  ['git-gui', false, 'git diff-index --cached --ignore-submodules=dirty --textconv -p --color -U5 HEAD -- de.po'],
  ['VS Code', false, 'git show --textconv :de.po'],
  ["JetBrains' IDEs", false, 'git -c core.quotepath=false cat-file --textconv HEAD:de.po'],
  ['Magit', false, 'git --no-pager --literal-pathspecs -c color.ui=false diff --no-ext-diff --no-prefix -- de.po'],
  ['Magit without its default', false, 'git --no-pager --literal-pathspecs diff --no-prefix -- de.po'],
  ['fugitive', false, 'git -c core.quotePath=false diff --color=never --no-ext-diff --no-prefix'],
  ['gitsigns', false, 'git diff --color=never --diff-algorithm=myers --patch-with-raw --unified=0'],
  ["gitsigns' blame", false, 'git blame --incremental --contents de.po -- de.po | grep -c .'],
  ['vim-gitgutter', false, 'git --no-pager diff --no-ext-diff --no-color -U0 -- de.po'],
];
const PROGRAMS = [
  'git diff --binary',
  'git diff --exit-code',
  'git log -p -1 --pretty=email',
  'git -c pretty.mail=mboxrd -c format.pretty=mail show',
  'git diff -pU0',
  'git -c diff.context=0 diff',
  'GIT_DIFF_OPTS=-u0 git diff',
  'git diff > .git/wip.patch && cat .git/wip.patch',
  'git diff --output=.git/wip.diff && cat .git/wip.diff',
  'git blame -s -L 7,9 de.po',
  'git grep --textconv -n Pflaumen',
  'git -c po-sync.view=never diff',
  'git -c po-sync.view=pager diff',
  'git -c po-sync.view=nonsense diff',
];

withEachGit('who gets the view', (env) => {
  let box = null;
  const shell = (line) => box.run('sh', ['-c', line]).stdout.replace(/ @@ msg.*/g, ' @@');
  const plainly = (line) => {
    box.write({ '.git/info/attributes': '*.po !diff\n' });
    const output = shell(line);
    box.write({ '.git/info/attributes': '' });
    return output;
  };
  const expectView = (line) => expect(shell(line)).toMatch(/^(?![\s\S]*a\.c:)[\s\S]*Pflaumen/);
  const expectFile = (line) => expect(shell(line)).toBe(plainly(line) || 'something');

  beforeAll(() => {
    box = Sandbox.repo(version(1));
    box.env = env;
    box.poSync('install', '--no-hook');
    box.commit().commit(version(2)).write(version(3)).git('stash');
    box.write(version(4)).git('add', '.');
    box.write(version(5));
  });

  it.each(READERS)('a reader: %s', expectView);
  it.each(TOOLS)('%s', (_, reads, line) => (reads ? expectView : expectFile)(line));
  it.each(PROGRAMS)('a program: %s', expectFile);

  it('a script that asks whether anything changed', () => {
    const own = Object.assign(Sandbox.repo(version(1)), { env });
    own.poSync('install', '--info-attributes');
    own.write({ 'de.po': version(1)['de.po'].replace('a.c:1', 'a.c:22') });
    expect(own.tryGit('diff', '--quiet').status).toBe(1);
    expect(own.git('diff')).toBe('');
  });

  it('a conflict', () => {
    const own = Object.assign(Sandbox.repo(version(1)), { env });
    own.poSync('install', '--info-attributes');
    own.diverge(version(2), version(3)).tryGit('merge', 'side');
    expect(own.git('diff')).toBe(own.git('diff', '--no-textconv'));
  });
});

it.each([
  ['git --git-dir x -c a=b log -p -5 -S --binary -- --binary', true],
  ['/usr/lib/git-core/git-diff -U10 -M50% -w', true],
  ['git show :/fix', true],
  ['git show --textconv HEAD', true],
  ['git diff --no-ext', false],
  ['git diff -z', false],
  ['git format-patch -1', false],
])('%s is for reading: %s', (line, reads) => {
  expect(asReading(parseGitCommand(line.split(' '))) !== undefined).toBe(reads);
});

it('a broken side is shown in the same form as the other, with the broken entry as it is', () => {
  const rows = Array.from({ length: 30 }, (_, n) => entry(`Row ${30 - n}`, 'Reihe', `#: a.c:${n}`));
  const box = Sandbox.repo({ 'de.po': po(...rows) });
  box.poSync('install', '--info-attributes');
  const changed = box
    .write({ 'de.po': po(...rows.with(7, 'msgid "Row 23"\nmsgstr "Zeile\n')) })
    .git('diff')
    .match(/^[-+](?:msg|#[^ ]|# .).*/gm);
  expect(changed).toEqual(['-msgid "Row 23"', '-msgstr "Reihe"', '+msgid "Row 23"', '+msgstr "Zeile']);
});

it('textconv, run by hand in an alias, prints the view', () => {
  const box = Sandbox.repo(version(1));
  box.poSync('install');
  expect(box.git('-c', `alias.view=!node ${BIN} textconv`, 'view', 'de.po')).not.toContain('a.c');
});

it("where git's command line cannot be seen, only the pager gets the view, and doctor says so", () => {
  const system = new Sandbox({
    ps: '#!/bin/sh\nexit 1\n',
    'other.cjs': "Object.defineProperty(process, 'platform', { value: 'sunos' })",
  });
  chmodSync(system.path('ps'), 0o755);
  const box = Sandbox.repo(version(1));
  box.env = { PATH: `${system.dir}:${process.env.PATH}`, NODE_OPTIONS: `--require ${system.path('other.cjs')}` };
  box.poSync('install');
  expect(box.poSync('doctor')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('only what git shows in its pager'),
  });
  expect(box.write(version(2)).git('diff')).toContain('+#: a.c:2');
  expect(box.run('git', ['diff'], { env: { GIT_PAGER_IN_USE: 'true' } }).stdout).not.toContain('a.c');
});
