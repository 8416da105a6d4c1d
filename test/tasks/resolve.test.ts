import { describe, expect, it } from 'vitest';
import { Catalog } from '../../src';
import { installedWith } from '../support/compiled';
import { entry, gist, po } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

const version = (a, b, ...more) => po(entry('a', a), entry('b', b), ...more);

/** A conflict as git leaves it without the driver. */
function conflicted(ours, theirs, ...command) {
  const box = Sandbox.repo({ 'de.po': version('', '') }).diverge({ 'de.po': ours }, { 'de.po': theirs });
  expect(box.tryGit(...(command.length > 0 ? command : ['merge']), 'side').status).toBe(1);
  return box;
}
const needless = (...command) =>
  conflicted(version('', '1', entry('c', '2')), version('', '', entry('d', '3')), ...command);
const clashing = (...command) =>
  conflicted(version('unser a', 'unser b', entry('c')), version('ihr a', 'ihr b', entry('d')), ...command);
const answer = (box, input) => box.run(process.execPath, [BIN, 'resolve', '--interactive'], { input });
const unmerged = (box) => box.git('ls-files', '--unmerged') !== '';

it.each([
  ['merge'],
  ['rebase'],
  ['-c', 'merge.conflictStyle=diff3', 'cherry-pick'],
  ['-c', 'core.autocrlf=true', 'merge', '-s', 'recursive'],
])('redoes the merge and stages it after git, case %#', (...command) => {
  const box = needless(...command);
  expect(box.at('sub').poSync('resolve').status).toBe(0);
  expect(gist(box.git('cat-file', 'blob', ':de.po')).sort()).toEqual(['a=', 'b=1', 'c=2', 'd=3']);
  expect(unmerged(box)).toBe(false);
});

it('narrows real clashes to their entries, and stages nothing', () => {
  const box = clashing();
  expect(box.poSync('resolve')).toMatchObject({ status: 1, stdout: 'de.po: 2 conflicts left\n' });
  expect(box.read('de.po').match(/^<{7}/gm)).toHaveLength(2);
  expect(unmerged(box)).toBe(true);
});

it.each([
  ['--ours', 'unser'],
  ['--theirs', 'ihr'],
])('%s decides the clashes alone', (flag, word) => {
  const box = clashing();
  expect(box.poSync('resolve', flag).status).toBe(0);
  expect(gist(box.read('de.po'))).toEqual([`a=${word} a`, `b=${word} b`, 'c=', 'd=']);
});

it.each(['merge', 'diff3'])('works from %s markers when the index has no stages', (style) => {
  const box = clashing('-c', `merge.conflictStyle=${style}`, 'merge').commit();
  expect(box.poSync('resolve', '--theirs').status).toBe(0);
  expect(gist(box.read('de.po'))).toEqual(['a=ihr a', 'b=ihr b', 'c=', 'd=']);
});

it.each([
  ['--force', 'a='],
  ['--from-markers', 'a=von Hand'],
])('keeps off hand edits until told %s', (flag, first) => {
  const box = needless();
  const edited = box.read('de.po').replace('"a"\nmsgstr ""', '"a"\nmsgstr "von Hand"');
  expect(box.write({ 'de.po': edited }).poSync('resolve')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('edited since'),
  });
  expect(box.read('de.po')).toBe(edited);
  box.poSync('resolve', flag);
  expect(gist(box.read('de.po'))[0]).toBe(first);
});

it('leaves a modify/delete conflict to the user', () => {
  const box = Sandbox.repo({ 'de.po': version('', '') }).diverge({ 'de.po': version('1', '') }, {});
  box.git('switch', '-q', 'side');
  box.git('rm', '-q', 'de.po');
  box.commit().tryGit('merge', 'main');
  expect(box.poSync('resolve', '--ours').status).toBe(2);
  expect(unmerged(box)).toBe(true);
});

it('walks through the clashes: edit, and keep as fuzzy', () => {
  const box = clashing();
  expect(answer(box, 'x\ne\nneu\\n"a"\nf\n')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('{+ihr+} a'),
  });
  expect(gist(box.read('de.po')).slice(0, 2)).toEqual(['a=neu\n"a"', 'b=unser b?']);
  expect(box.read('de.po')).toContain('# Other translation: "ihr b"');
});

it('keeps earlier decisions when it is run again after a skip', () => {
  const box = clashing();
  expect(answer(box, 't\ns\n').status).toBe(1);
  expect(answer(box, 'o\n').status).toBe(0);
  expect(gist(box.read('de.po')).slice(0, 2)).toEqual(['a=ihr a', 'b=unser b']);
});

it('says which side is which during a rebase', () => {
  expect(answer(clashing('rebase'), '').stdout).toMatch(/upstream.*\n.*ihr[\s\S]*your commit.*\n.*unser/);
});

it('serves as a mergetool', () => {
  const box = needless();
  const command = `"${process.execPath}" "${BIN}" merge-driver -o "$MERGED" "$BASE" "$LOCAL" "$REMOTE"`;
  box.git(
    '-c',
    `mergetool.po-sync.cmd=${command}`,
    '-c',
    'mergetool.po-sync.trustExitCode=true',
    'mergetool',
    '--tool=po-sync',
    '--no-prompt',
  );
  expect(gist(box.read('de.po'))).toHaveLength(4);
  expect(unmerged(box)).toBe(false);
});

it.each([[], ['--from-markers']])('stages a file that was mended by hand, but not a broken one (%s)', (...flags) => {
  const box = clashing();
  expect(box.write({ 'de.po': 'msgid "a' }).poSync('resolve', ...flags).status).toBe(2);
  expect(unmerged(box)).toBe(true);
  expect(box.write({ 'de.po': version('x', 'y') }).poSync('resolve', ...flags).status).toBe(0);
  expect(box.git('cat-file', 'blob', ':de.po')).toBe(version('x', 'y'));
  expect(unmerged(box)).toBe(false);
});

it('stages a catalog outside the sparse cone', () => {
  const box = Sandbox.repo({ 'src/a': '', 'po/de.po': version('', '') }).diverge(
    { 'po/de.po': version('1', '') },
    { 'po/de.po': version('2', '') },
  );
  box.git('sparse-checkout', 'set', '--cone', 'src');
  box.tryGit('merge', 'side');
  expect(box.poSync('resolve', '--theirs').status).toBe(0);
  expect(unmerged(box)).toBe(false);
});

it('compiles a conflicted MO file once its catalog is merged', () => {
  const files = (...texts) => ({ 'de.po': version(...texts), 'de.mo': Catalog.parse(version(...texts)).toMo() });
  const box = Sandbox.repo(files('', '')).diverge(files('1', ''), files('2', '3'));
  box.tryGit('merge', 'side');
  expect(box.poSync('resolve')).toMatchObject({ status: 1, stdout: expect.stringContaining('de.mo: waits for de.po') });
  expect(box.poSync('resolve', '--ours').status).toBe(0);
  expect(unmerged(box)).toBe(false);
  expect(gist(box.poSync('decompile', 'de.mo').stdout)).toEqual(['a=1', 'b=3']);
});

it.each([
  ['main', 'side', 'de_DE', true],
  ['side', 'main', 'de_DE', true],
  ['main', 'side', 'fr', false],
])('on %s, merging %s, follows a rename to %s that git missed: %s', (branch, other, locale, follows) => {
  const references = `#: ${'a/long/path.c:1 '.repeat(40).trim()}`;
  const renamed = (text) => po(entry('a', text, references), entry('b', '', references)).replace(': de', `: ${locale}`);
  const box = Sandbox.repo({ 'de.po': version('', '') }).diverge(
    { [`${locale}.po`]: renamed('') },
    { 'de.po': version('neu', '') },
  );
  box.git('rm', '-q', 'de.po');
  box.commit().git('switch', '-q', branch);
  box.tryGit('merge', other);
  expect(box.poSync('resolve')).toMatchObject({
    status: follows ? 0 : 2,
    stderr: expect.stringContaining(`${locale}.po`),
  });
  expect(box.read(`${locale}.po`)).toBe(renamed(follows ? 'neu' : ''));
  expect(box.has('de.po')).toBe(!follows);
  expect(unmerged(box)).toBe(!follows);
});

it.each(['messages.ts', 'Pump.mo', 'a.c'])('names the conflict that it leaves in the source file %s', (name) => {
  const files = (text) => ({ 'de.po': version('', ''), [name]: `code ${text}\n` });
  const box = Sandbox.repo(files(1)).diverge(files(2), files(3));
  box.tryGit('merge', 'side');
  expect(box.poSync('resolve')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${name}: it has a conflict that po-sync does not settle`),
  });
});

it('lets rerere replay a resolution without a warning', () => {
  const box = installedWith(...['', 'A', 'B'].map((text) => ({ 'de.po': version(text, '') })));
  box.git('config', 'rerere.enabled', 'true');
  box.tryGit('merge', 'side');
  box.commit({ 'de.po': version('C', '') }).git('reset', '-q', '--hard', 'HEAD^');
  expect(box.tryGit('merge', 'side').stderr).not.toMatch(/line by line|\(in ours\)/);
  expect(box.read('de.po')).toBe(version('C', ''));
});

describe('after rerere replayed an answer for their side', () => {
  const module = (a) => `/*eslint-disable*/module.exports={messages:{"a":"${a}"}};`;
  function replayed() {
    const box = installedWith(
      ...['alt', 'A', 'B'].map((text) => ({ 'de.po': version(text, ''), 'de.js': module(text) })),
    );
    box.git('config', 'rerere.enabled', 'true');
    box.tryGit('merge', 'side');
    box.poSync('resolve', '--theirs');
    box.commit().git('reset', '-q', '--hard', 'HEAD^');
    box.tryGit('merge', 'side');
    return box;
  }

  it('--ours is refused, and with --force it wins in the catalog and in its module', () => {
    const box = replayed();
    expect(box.poSync('resolve', '--ours')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"a" is settled already, by hand or by git rerere, and not as --ours asks'),
    });
    expect(unmerged(box)).toBe(true);
    expect(box.poSync('resolve', '--ours', '--force').status).toBe(0);
    expect(box.git('cat-file', 'blob', ':de.po')).toBe(version('A', ''));
    expect(box.git('cat-file', 'blob', ':de.js')).toBe(module('A'));
  });

  it('--theirs stages it', () => {
    const box = replayed();
    expect(box.poSync('resolve', '--theirs').status).toBe(0);
    expect(box.git('cat-file', 'blob', ':de.po')).toBe(version('B', ''));
  });
});

it('still shows the base of a conflict that an earlier run has left open', () => {
  const box = Sandbox.repo({ 'de.po': version('Beenden', '') });
  box.diverge({ 'de.po': version('Ende', '') }, { 'de.po': version('Schluss', '') }).tryGit('merge', 'side');
  box.poSync('resolve');
  expect(answer(box, 'q\n').stdout).toContain('  base\n    Beenden\n');
});
