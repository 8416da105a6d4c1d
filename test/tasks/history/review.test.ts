import { expect, it } from 'vitest';
import { History, texts } from '../../support/history';
import { entry, gist, obsolete, po, poIn, pot } from '../../support/po';
import { BIN, Sandbox } from '../../support/sandbox';

const SURE = 'Yes, I am quite sure';
const guess = (text, ...notes) => entry(`${SURE}.`, text, ...notes, '#, fuzzy', `#| msgid "${SURE}"`);

function updated(...flags) {
  const box = new History().step('first', {
    'po/de.po': texts({ 'Delete the old basket': 'Den alten Korb löschen', [SURE]: 'Ja, ganz sicher' }),
    'po/fr.po': poIn('fr', entry(SURE, 'Oui, certain')),
  });
  box.write({ 'po/app.pot': pot('Do not delete the old basket', `${SURE}.`) }).poSync('update', ...flags);
  return box;
}

it.each([[[]], [['--no-previous']]])(
  'lists the smallest change first, and accepts it in all locales, after update %j',
  (flags) => {
    const box = updated(...flags)
      .step('update')
      .step('later');
    expect(box.json('review', '--locale', 'de').messages).toMatchObject([
      { id: `${SURE}.`, previous: { id: SURE }, cosmetic: true, commit: box.idOf('first') },
      { previous: { id: 'Delete the old basket' }, cosmetic: false },
    ]);
    expect(box.poSync('review').stdout).toContain(`+ source   ${SURE}{+.+}\n    po/de.po`);
    expect(box.poSync('review', '--accept', 'cosmetic', '--dry-run').stdout).toContain('Would accept 2 of 3');
    expect(box.git('status', '-s')).toBe('');
    box.poSync('review', '--accept', 'cosmetic');
    expect(gist(box.read('po/de.po'))[0]).toMatch(/^Do not.*\?$/);
    expect(box.read('po/fr.po')).toContain(`\n\n${entry(`${SURE}.`, 'Oui, certain.')}`);
  },
);

it('follows a source that was reworded twice', () => {
  const box = updated('--obsolete', 'drop').step('update');
  box.write({ 'po/app.pot': pot('Yes, I am  quite sure.') }).poSync('update', '--obsolete', 'drop');
  box.poSync('review', '--accept', 'cosmetic');
  expect(gist(box.read('po/de.po'))).toContain('Yes, I am  quite sure.=Ja, ganz sicher.');
});

it.each([
  ['the old translation was not finished', [texts({ [SURE]: 'Ja?' })], guess('Ja.')],
  ['not the guess that po-sync makes', [texts({ [SURE]: 'Ja' })], guess('Jawohl.')],
  ['not in this catalog or its history', [texts({ other: 'Ja' })], guess('Ja.')],
  ['finished, and then marked fuzzy', [texts({ [SURE]: 'Ja' }), texts({ [`${SURE}.`]: 'Ja.' })], guess('Ja.')],
  ["developer's comment has changed", [texts({ [SURE]: 'Ja' })], guess('Ja.', '#. ironic')],
  ['a new comment', [texts({ [SURE]: 'Ja' })], guess('Ja.', '# too short?')],
  ['fails the check', [texts({ [SURE]: 'Ja <script>x</script> gut' })], guess('Ja <script>x</script> gut.')],
])('leaves a guess fuzzy: %s', (reason, versions, now) => {
  const box = new History();
  for (const [at, version] of [...versions, po(now)].entries()) box.step(`c${at}`, version);
  expect(box.json('review', '--accept', 'cosmetic').messages).toMatchObject([
    { accepted: false, reason: expect.stringContaining(reason) },
  ]);
  expect(box.git('status', '-s')).toBe('');
});

it('works outside git, from an obsolete entry', () => {
  const box = new Sandbox({ 'de.po': po(guess('Ja.'), obsolete(entry(SURE, 'Ja'))) });
  expect(box.json('review', '--accept', 'cosmetic').messages).toMatchObject([{ accepted: true }]);
});

function reviewing(files, ...lines) {
  const box = new Sandbox(files);
  const { stdout } = box.run(process.execPath, [BIN, 'review', '--interactive'], { input: `${lines.join('\n')}\n` });
  return { box, stdout };
}

it('accepts, edits and skips, and undoes even in a file that it has saved', () => {
  const files = { 'de.po': texts({ a: 'A?', b: 'B?', c: 'C?' }), 'fr.po': poIn('fr', entry('a', 'Un', '#, fuzzy')) };
  const { box } = reviewing(files, 'a', 'e', 'neu', 'a', 'u', 's', 'q');
  expect(gist(box.read('de.po'))).toEqual(['a=A', 'b=neu', 'c=C?']);
  expect(reviewing(files, 'a!', 'u', 'q').box.read('de.po')).toBe(files['de.po']);
});

it('repeats an answer for the rest of a file, but asks where check objects', () => {
  const faulty = entry('%s', '%d', '#. A file name', '#, fuzzy, c-format');
  const [a, b] = ['a', 'b'].map((id) => entry(id, 'X', '#, fuzzy'));
  const { box, stdout } = reviewing({ 'de.po': po(a, faulty, b), 'fr.po': poIn('fr', a) }, 'a!', 'a', 's', 'q');
  expect(gist(box.read('de.po'))).toEqual(['a=X', '%s=%d?', 'b=X']);
  expect(gist(box.read('fr.po'))).toEqual(['a=X?']);
  expect(stdout).toMatch(/A file name\n {2}translation\n {4}%d\n {4}error: c-format/);
});

const update = (box, ids, ...flags) => box.write({ 'po/app.pot': pot(...ids) }).poSync('update', ...flags);
const reasons = (box) => box.json('review', '--accept', 'cosmetic').messages.map(({ reason }) => reason);

it('minds a fuzzy mark that was not committed before the update', () => {
  const box = new History().step('first', texts({ 'Delete all files': 'Alle Dateien laden' }));
  update(box.write({ 'po/de.po': texts({ 'Delete all files': 'Alle Dateien laden?' }) }), ['Delete All Files']);
  expect(reasons(box.step('update'))).toEqual(['the old translation was not finished']);
});

it('minds a correction of the old translation that was dropped later', () => {
  const box = new History().step('first', texts({ [SURE]: 'Ja' })).step('guess', po(guess('Ja.'), entry(SURE, 'Ja')));
  box.step('fix', po(guess('Ja.'), entry(SURE, 'Jawohl'))).step('drop', po(guess('Ja.')));
  expect(reasons(box)).toEqual([expect.stringContaining('another translation of the old source')]);
});

it.each([
  ['a correction', { [SURE]: 'Jawohl' }, expect.stringContaining('another translation of the old source')],
  ['other work', { [SURE]: 'Ja', Fig: 'Feige' }, undefined],
])('looks at a branch with %s that a merge threw away', (_, side, reason) => {
  const box = new History().step('first', texts({ [SURE]: 'Ja' })).branch('side', 'first');
  box
    .step('fix', texts(side))
    .branch('main', 'first')
    .step('guess', po(guess('Ja.')));
  expect(reasons(box.merge('merge', 'side', {}))).toEqual([reason]);
});

it('takes no message for a rewording of one that was in use beside it', () => {
  const box = new History().step('first', texts({ [SURE]: 'Ja' })).step('guess', po(guess('Ja.'), entry(SURE, 'Ja')));
  expect(reasons(box)).toEqual([expect.stringContaining('in use beside it')]);
  expect(reasons(box.step('drop', po(guess('Ja.'))))).toEqual([expect.stringContaining('in use beside it')]);
});

it.each([
  ['Äpfel, Birnen usw.', 'the full stop that it lost may belong to an abbreviation'],
  ['Äpfel und so weiter.', undefined],
])('weighs the full stop that %j loses', (text, reason) => {
  const box = new History().step('first', po(entry('Apples and so on.', text, '#. A list')));
  box.write({ 'po/app.pot': `${pot()}\n${entry('Apples and so on', '', '#. A list')}` }).poSync('update');
  expect(reasons(box)).toEqual([reason]);
});

it('finishes no forms that were written for another plural rule', () => {
  const old = po(entry(['one file', 'many files'], ['viele Dateien', 'eine Datei'])).replace('n != 1', 'n == 1');
  const box = new History().step('first', old);
  update(box, [['One file', 'Many files']]);
  box.step('update').step('rule', box.read('po/de.po').replace('n == 1', 'n != 1'));
  expect(reasons(box)).toEqual(['it follows another plural rule']);
});

it('does not say that no message is fuzzy in a catalog that it cannot read', () => {
  expect(Sandbox.repo({ 'po/de.po': po('msgid "a"\nmsgstr "b') }).poSync('review')).toMatchObject({
    status: 2,
    stdout: '',
  });
});
