import { describe, expect, it } from 'vitest';
import { entry, gist, header, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

function installed(files) {
  const box = Sandbox.repo(files);
  box.poSync('install', '--no-hook');
  return box.commit();
}

describe('picks in another order', () => {
  it('bring a translation to the message that comes after it', () => {
    const version = (...entries) => ({ 'de.po': po(entry('Pears', 'Birnen'), ...entries) });
    const box = installed(version());
    box.git('branch', 'release');
    box.commit(version(entry('Plums'))).commit(version(entry('Plums', 'Pflaumen')));
    box.git('switch', '-q', 'release');
    box.git('cherry-pick', 'main', 'main~');
    expect(gist(box.read('de.po'))).toEqual(['Pears=Birnen', 'Plums=Pflaumen']);
  });

  it('keep the text for one number from the source with another, until that source comes', () => {
    const version = (id, text) => ({ 'de.po': po(entry(`Keep the last ${id} reports`, `Die letzten ${text}`)) });
    const box = installed(version(10, 10));
    box.git('branch', 'release');
    box.commit(version(20, 10)).commit(version(20, 20)).git('switch', '-q', 'release');
    box.git('cherry-pick', 'main');
    expect(gist(box.read('de.po'))[0]).toBe('Keep the last 10 reports=Die letzten 10');
    box.git('cherry-pick', 'main~');
    expect(gist(box.read('de.po'))).toEqual(['Keep the last 20 reports=Die letzten 20']);
  });
});

describe('a side that emptied its translations', () => {
  const rows = (text, count = 20) => po(...Array.from({ length: count }, (_, n) => entry(`Row ${n}`, text(n))));
  const edited = rows((n) => (n === 3 ? 'Zeile' : 'Reihe'));
  const merging = (theirs) =>
    installed({ 'de.po': rows(() => 'Reihe') }).diverge({ 'de.po': edited }, { 'de.po': theirs });

  it.each([
    ['kept its messages', rows(() => ''), rows((n) => (n === 3 ? 'Zeile' : ''))],
    ['has a header alone', header(), `${header()}\n#~ msgid "Row 3"\n#~ msgstr "Zeile"\n`],
  ])('and %s stops the merge, and both commands that it names work', (_, theirs, accepted) => {
    for (const [which, expected] of [accepted, edited].entries()) {
      const box = merging(theirs);
      const { status, stderr } = box.tryGit('merge', 'side');
      expect(status).toBe(1);
      expect(box.poSync('resolve').stderr).toContain('--emptied accept');
      const command = [...stderr.matchAll(/`po-sync (resolve .*?)`/g)][which][1];
      expect(box.poSync(...command.split(' ')).status).toBe(0);
      expect(box.read('de.po')).toBe(expected);
    }
  });

  it('is merged if they are fewer than ten', () => {
    expect(merging(rows((n) => (n < 9 ? '' : 'Reihe'))).tryGit('merge', 'side').status).toBe(0);
  });
});

it("two strings under one of Kodi's numbers conflict, but not under one ordinary context", () => {
  const merging = (context) => {
    const version = (...ids) => ({ 'strings.po': po(...ids.map((id, n) => entry(id, '', `msgctxt "${context(n)}"`))) });
    const box = installed(version('a', 'b')).diverge(version('a', 'b', 'Cherries'), version('a', 'b', 'Quinces'));
    return { status: box.tryGit('merge', 'side').status, text: box.read('strings.po') };
  };
  expect(merging((n) => `#3000${n}`)).toEqual({
    status: 1,
    text: expect.stringMatching(/"#30002"\n<{7} .*\nmsgid "Cherries"\n={7}\nmsgid "Quinces"\n>{7} .*\nmsgstr ""\n$/),
  });
  expect(merging(() => 'menu').status).toBe(0);
});

describe('-Xours and -Xtheirs', () => {
  const version = (a, b = '') => ({ 'de.po': po(entry('a', a), entry('b', b)) });
  const clash = () => installed(version('alt')).diverge(version('main'), version('side', 'B'));

  it.each([
    ['merge -Xtheirs side', 'side'],
    ['merge -X ours side', 'main'],
    ['merge side -qXtheirs', 'side'],
    ['merge --strategy-option=theirs -Xpatience side', 'side'],
    ['merge -Xtheirs --strategy-opt ours side', 'main'],
    ['merge -s recursive -Xtheirs side', 'side'],
    ['-c branch.main.mergeOptions=-Xtheirs merge side', 'side'],
    ['-c alias.m=merge -C . m -Xtheirs side', 'side'],
    ['pull --no-rebase -Xtheirs . side', 'side'],
    ['pull --rebase -Xtheirs . side', 'main'],
    ['rebase -X ours side', 'side'],
    ['cherry-pick -s -Xtheirs side', 'side'],
  ])('decide the clash in git %s', (line, text) => {
    const box = clash();
    expect(box.tryGit(...line.split(' '))).toMatchObject({ status: 0, stderr: expect.stringContaining('as asked') });
    expect(gist(box.read('de.po'))).toEqual([`a=${text}`, 'b=B']);
  });

  it.each(['merge -m -Xtheirs side', 'merge -s ort -Xpatience side'])('are not seen in git %s', (line) => {
    expect(clash().tryGit(...line.split(' ')).status).toBe(1);
  });

  it('last through a pause, for that command alone', () => {
    const box = clash();
    box.run('git', ['rebase', '-i', '-Xtheirs', 'side'], { env: { GIT_SEQUENCE_EDITOR: 'sed -i 1ibreak' } });
    expect(box.tryGit('cherry-pick', 'main').status).toBe(1);
    box.git('cherry-pick', '--abort');
    box.git('rebase', '--continue');
    expect(gist(box.read('de.po'))).toEqual(['a=main', 'b=B']);
  });

  it('reach the line merge of a broken catalog', () => {
    const box = clash().commit({ 'de.po': version('main')['de.po'].replace('"main"', '"main') });
    box.git('merge', '-Xtheirs', 'side');
    expect(gist(box.read('de.po'))).toEqual(['a=side', 'b=B']);
  });
});

describe('a branch from before .gitattributes', () => {
  const version = (text, line) => po(entry('Pears', text, `#: a.c:${line}`));
  const both = (...args) => ({ 'my po/dé.po': version(...args), 'legacy/de.po': version(...args) });

  it.each([
    ['', ''],
    ['legacy/*.po -merge\n', 'legacy/de.po\n'],
  ])('is merged by message, but for the exceptions %j', (exception, conflicted) => {
    const box = Sandbox.repo(both('', 1)).diverge(both('', 7), both('Birnen', 2));
    box.git('switch', '-qc', 'newer');
    box.write({ '.gitattributes': exception }).poSync('install');
    box.commit().git('switch', '-q', 'main');
    box.tryGit('merge', 'side');
    expect(box.git('diff', '--name-only', '--diff-filter=U')).toBe(conflicted);
  });

  it('has doctor name a later exception, which install then makes room for', () => {
    const box = installed(both('', 1));
    box.write({ 'legacy/.gitattributes': '*.po merge=union\n' });
    expect(box.poSync('doctor').stdout).toContain('for legacy/de.po it is union, which this clone overrules');
    box.poSync('install');
    expect(box.git('check-attr', 'merge', 'legacy/de.po')).toContain('union');
    box.poSync('uninstall');
    expect(box.has('.git/info/attributes')).toBe(false);
  });
});
