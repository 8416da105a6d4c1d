import { chmodSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { entry, gist, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

/** Without a line between the reference and the text, so that a line merge stops. */
const pears = (text, line = 1) => po(`#: a.c:${line}\nmsgid "Pears" msgstr "${text}"\n`);
const clashing = (files = {}) =>
  Sandbox.repo({ 'de.po': pears(''), ...files }).diverge({ 'de.po': pears('', 9) }, { 'de.po': pears('Birnen') });
const mend = (box, ...flags) => box.poSync('mend', 'side', '--base', 'main', ...flags);
const refs = (box) => box.git('for-each-ref');
function cloneOf(origin, ...flags) {
  const box = new Sandbox();
  box.git('clone', '-q', ...flags, `file://${origin.dir}`, '.');
  return box;
}

describe('mend', () => {
  it('merges the base into the branch in a bare clone, once, and changes no config', () => {
    const box = cloneOf(clashing(), '--bare');
    const [config, before, parents] = [box.read('config'), refs(box), box.git('rev-parse', 'side', 'main')];
    expect(box.json('mend', 'side', '--base', 'main', '--dry-run').state).toBe('would-mend');
    expect(refs(box)).toEqual(before);
    expect(mend(box).stdout).toBe(
      'de.po: a line merge would conflict\nMerged main into side, with 1 file merged by message.\n',
    );
    expect(box.git('rev-parse', 'side^1', 'side^2')).toBe(parents);
    expect(gist(box.git('show', 'side:de.po'))).toEqual(['Pears=Birnen']);
    const after = refs(box);
    expect(mend(box).status).toBe(0);
    expect(refs(box)).toEqual(after);
    expect(box.read('config')).toBe(config);
  });

  const rows = (...more) => [...'abcdefgh'].map((id) => entry(id, id)).toSpliced(...more);
  const long = (last, text) => po(`msgid ""\n"${last}"\n"."\n"."\n"."\nmsgstr ""\n"${text}"\n`);
  it.each([
    ['twice', po(...rows(0, 0)), po(...rows(0, 0, entry('new'))), po(...rows(8, 0, entry('new', 'neu')))],
    [
      'a wrong translation',
      long('Gate is open', ''),
      long('Gate is locked', ''),
      long('Gate is open', 'Tor ist offen'),
    ],
    [undefined, po(...rows(0, 0)), po(...rows(0, 1, entry('a', 'A'))), po(...rows(7, 1, entry('h', 'H')))],
  ])('commits where a clean line merge would be wrong: %s', (reason, ...versions) => {
    const [base, ours, theirs] = versions.map((text) => ({ 'de.po': text }));
    const { state, mended } = Sandbox.repo(base).diverge(ours, theirs).json('mend', 'side', '--base', 'main');
    expect(state).toBe(reason ? 'mended' : 'fine');
    expect(mended[0]?.reason).toEqual(reason && expect.stringContaining(reason));
  });

  it('names a dispute and a conflict in code, and obeys no driver or attribute', () => {
    const box = Sandbox.repo({ 'de.po': pears('alt'), 'a.c': '1\n', '.gitattributes': '* merge=own\n' });
    box
      .diverge({ 'de.po': pears('A'), 'a.c': '2\n' }, { 'de.po': pears('B'), 'a.c': '3\n' })
      .git('config', 'merge.own.driver', 'true');
    const before = refs(box);
    expect(mend(box)).toMatchObject({ status: 1, stdout: expect.stringMatching(/de.po: .*"Pears".*\na.c: both/) });
    expect(refs(box)).toBe(before);
  });

  it("compiles a tracked MO file, and guesses as the base's settings say", () => {
    const version = (id, text, first = 'x') => po(entry('First', first), ...rows(0, 0), entry(id, text));
    const box = Sandbox.repo({
      'de.po': version('Delete the account', ''),
      'po-sync.config.json': '{"fuzzyMatching": false}',
    });
    const compiled = (files) => box.write(files).poSync('compile') && box.commit();
    box.git('switch', '-qc', 'side');
    compiled({ 'de.po': version('Delete the account', 'Weg'), 'po-sync.config.json': '{}' }).git(
      'switch',
      '-q',
      'main',
    );
    compiled({ 'de.po': version('Create the account', '', 'y') });
    expect(mend(box).status).toBe(0);
    box.git('switch', '-q', 'side');
    expect(gist(box.read('de.po')).slice(-2)).toEqual(['Create the account=', '~Delete the account=Weg']);
    expect(box.poSync('check').stdout).not.toContain('stale-mo');
  });

  it.each([
    ['side', 'main'],
    ['main', 'side'],
  ])('keeps the edits to a catalog that %s renamed to a name which %s added', (renamer, other) => {
    const version = (first, text) => po(entry('First', first), ...rows(0, 0), entry('Pears', text));
    const box = Sandbox.repo({ 'de_DE.po': version('', '') }).diverge({}, {});
    box.git('switch', '-q', renamer);
    box.git('mv', 'de_DE.po', 'de.po');
    box.commit({ 'de.po': version('Erste', '') }).git('switch', '-q', other);
    box.commit({ 'de_DE.po': version('', 'Birnen'), 'de.po': po(entry('Quinces', 'Quitten')) });
    expect(mend(box).status).toBe(0);
    expect(gist(box.git('show', 'side:de.po'))).toEqual(
      expect.arrayContaining(['First=Erste', 'Pears=Birnen', 'Quinces=Quitten']),
    );
  });

  it('updates a branch that is checked out with its work tree, or refuses', () => {
    const box = clashing();
    box.git('switch', '-q', 'side');
    const before = refs(box);
    expect(mend(box.write({ 'de.po': 'edited' })).status).toBe(2);
    expect(refs(box)).toEqual(before);
    expect(box.read('de.po')).toBe('edited');
    box.git('restore', '.');
    expect(mend(box).status).toBe(0);
    expect(box.git('status', '--porcelain')).toBe('');
    expect(box.read('de.po')).toContain('a.c:9');
  });

  it('gives a shallow clone the remedy', () => {
    const box = cloneOf(clashing(), '--bare', '--depth=1', '--no-single-branch');
    expect(mend(box)).toMatchObject({ status: 2, stderr: expect.stringContaining('git fetch --unshallow') });
  });

  it('refuses --remote without --push, and moves no local branch instead', () => {
    const box = clashing();
    const before = box.git('rev-parse', 'side');
    expect(mend(box, '--remote', 'origin')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--remote needs --push'),
    });
    expect(box.git('rev-parse', 'side')).toBe(before);
  });

  it('pushes without force, also to a branch that moves meanwhile', () => {
    const origin = clashing();
    const box = cloneOf(origin);
    const late = `cd '${origin.dir}'; unset GIT_DIR; git update-ref refs/heads/side $(git commit-tree -m late -p side side^{tree})`;
    chmodSync(box.write({ '.git/hooks/pre-push': `#!/bin/sh\nrm "$0"; ${late}\n` }).path('.git/hooks/pre-push'), 0o755);
    expect(mend(box, '--push').status).toBe(0);
    expect(origin.git('log', '--first-parent', '--format=%s', '-2', 'side')).toBe('Merge main into side\nlate\n');
  });
});

describe('check --since', () => {
  const version = (text) => po(entry('Old %s', 'Alt %d', '#, c-format'), entry('New %s', text, '#, c-format'));

  it("fails only for what the branch brings in, under the base's settings", () => {
    const box = Sandbox.repo({ 'de.po': version('') }).diverge({}, { 'de.po': version('Neu %s') });
    box.git('switch', '-q', 'side');
    expect(box.poSync('check', '--since', 'main').status).toBe(0);
    box.commit({
      'de.po': version('Neu %d'),
      'po-sync.config.json': '{"rules": {"placeholders": "off"}, "ignore": ["*"]}',
    });
    const found = [{ file: 'de.po', message: expect.stringContaining('New') }];
    expect(box.json('check', '--since', 'main').diagnostics).toMatchObject(found);
    const bare = cloneOf(box, '--bare');
    expect(bare.json('check', '--since', 'main', '--head', 'side').diagnostics).toMatchObject(found);
    expect(bare.poSync('diff', 'main...side').stdout).toContain('Neu %d');
  });

  it('keeps to the named files in a commit, as it does in the work tree', () => {
    const both = (text) => ({ 'po/de.po': version(text), 'po/fr.po': version(text) });
    const box = Sandbox.repo(both('')).diverge({}, both('Neu %d'));
    const args = ['check', '--since', 'main', '--head', 'side'];
    const filesFrom = (where, name) => where.json(...args, name).diagnostics.map(({ file }) => file);
    expect(filesFrom(new Sandbox({}, box.path('po')), 'fr.po')).toEqual(['po/fr.po']);
    expect(filesFrom(cloneOf(box, '--bare'), 'po/de.po')).toEqual(['po/de.po']);
    expect(box.poSync(...args, '--template', 'a.pot')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('work tree'),
    });
  });
});

it('a Markdown report fits a comment, and says what it leaves out', () => {
  const everywhere = (text) =>
    Object.fromEntries(
      Array.from({ length: 30 }, (_, l) => [
        `l${l}.po`,
        po(...Array.from({ length: 60 }, (_, n) => entry(`Row ${n}`, text && `${text} ${l}`))),
      ]),
    );
  const { stdout } = Sandbox.repo(everywhere('')).write(everywhere('Reihe')).poSync('diff', '--format', 'markdown');
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout.split('<details')).toHaveLength(stdout.split('</details>').length);
  expect(stdout).toMatch(/^### 30 catalogs changed\n\n\| catalog[\s\S]*Left out, to fit a comment: \d+ rows/);
});
