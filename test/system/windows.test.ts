import { win32 } from 'node:path';
import { describe, expect, it } from 'vitest';
import { candidatesFor } from '../../src/system/programs';
import { throughGitsShell } from '../../src/system/shell-command';
import { withUpperCaseDrive } from '../../src/system/true-path';
import { expandWildcards } from '../../src/system/wildcards';
import { Sandbox } from '../support/sandbox';

describe('what Windows needs', () => {
  it('looks for a program only in absolute folders of the PATH', () => {
    expect(candidatesFor('git', ['.exe'], '.;;tools;c:tools;"C:\\Program Files\\Git\\cmd";d:/bin', win32)).toEqual([
      'C:\\Program Files\\Git\\cmd\\git.exe',
      'd:\\bin\\git.exe',
    ]);
  });

  it('spells a drive as git does', () => {
    expect(['c:\\a', '\\\\host\\c:', '/c:'].map(withUpperCaseDrive)).toEqual(['C:\\a', '\\\\host\\c:', '/c:']);
  });

  it("runs a command in git's shell as it is written, and in its folder", () => {
    const box = Sandbox.repo({ "it's $HOME/a.txt": 'a' });
    const { args } = throughGitsShell(
      `for f in *.txt; do printf '%s "%%" \\\\' "$f"; done; exit 3`,
      box.path("it's $HOME"),
    );
    expect(box.run('git', args)).toMatchObject({ status: 3, stdout: 'a.txt "%" \\' });
  });

  it.each([
    ['po\\*.PO', ['po/de.po', 'po/fr [1].po']],
    ['po/?? [1].po', ['po/fr [1].po']],
    ['*\\de.po', ['po/de.po']],
    ['**\\de.po', ['po/de.po', 'po/old/de.po']],
    ['po\\*.mo', ['po\\*.mo']],
    ['HEAD@{1}', ['HEAD@{1}']],
  ])('expands %s', (word, expected) => {
    const box = new Sandbox({ 'po/de.po': '', 'po/fr [1].po': '', 'po/.hidden.po': '', 'po/old/de.po': '' });
    expect(expandWildcards(word, box.dir)).toEqual(expected);
  });
});
