import { expect, it } from 'vitest';
import { History, orchard, texts } from '../../support/history';
import { entry, gist, po, poIn, pot } from '../../support/po';
import { BIN, Sandbox } from '../../support/sandbox';

const german = (box) => gist(box.read('po/de.po'));
const outcomes = (box, ...args) =>
  box
    .json('restore', ...args)
    .files.flatMap(({ messages }) =>
      messages.map(({ id, outcome, reason }) => [id, outcome, reason].filter(Boolean).join(': ')),
    );

it('puts back emptied and overwritten texts, and changed ones on request', () => {
  const box = orchard();
  expect(box.poSync('restore', 'reword', '--dry-run').stdout).toContain('Would restore 2 translations in 1 catalog');
  expect(box.git('status', '-s')).toBe('');
  expect(outcomes(box, 'reword')).toEqual(['Plum: left', 'Fig: restored', 'Lime: restored']);
  expect(german(box).slice(1)).toEqual(['Plum=Flaume', 'Fig=Feige', 'Lime=Limette', 'Quince=']);
  expect(box.poSync('restore', 'reword', '--changed', '--locale', 'de').stdout).toContain(
    '- "Flaume"\n    + "Pflaume"',
  );
  expect(german(box)[1]).toBe('Plum=Pflaume');
  expect(box.git('status', '-s')).toBe(' M po/de.po\n');
});

it('adds no message, makes no guess, and keeps uncommitted work', () => {
  const box = new History().step('good', texts({ a: 'A', b: 'B', c: 'C', d: 'D?', gone: 'G', 'Open it': 'Auf' }));
  box.step('bad', texts({ a: 'A', b: 'B?', c: 'C', d: '', 'Open it.': '' }));
  box.write({ 'po/de.po': texts({ a: 'mine', b: 'B?', c: '', d: '', 'Open it.': '' }) });
  expect(outcomes(box, 'good', '--changed')[0]).toBe('a: kept: the present text is not committed');
  expect(german(box)).toEqual(['a=mine', 'b=B', 'c=C', 'd=', 'Open it.=']);
});

it('names the texts that it refuses', () => {
  const now = po(entry('%s', '', '#, c-format'), entry(['pear', 'many pears']), entry('Euro'));
  const box = new History().step(
    'good',
    po(entry('%s', '%d'), entry(['pear', 'pears'], ['Birne', 'Birnen']), entry('Euro', '€')),
  );
  box.step('bad', now.replace('UTF-8', 'ISO-8859-1'));
  expect(outcomes(box, 'good')).toEqual([
    '%s: refused: it fails the check "placeholders"',
    'pear: refused: it translates another plural source',
    'Euro: refused: it cannot be written in latin1',
  ]);
  expect(box.git('status', '-s')).toBe('');
});

it('follows a renamed catalog, but takes nothing from another language', () => {
  const box = new History().step('good', { 'po/de.po': texts({ a: 'A' }), 'po/fr.po': poIn('fr', entry('a', 'Un')) });
  box.git('mv', 'po', 'locale');
  box.git('mv', 'locale/fr.po', 'locale/it.po');
  box
    .step('bad', { 'locale/de.po': texts({ a: '' }), 'locale/it.po': poIn('it', entry('a')) })
    .poSync('restore', 'good');
  expect(gist(box.read('locale/de.po'))).toEqual(['a=A']);
  expect(gist(box.read('locale/it.po'))).toEqual(['a=']);
});

it('leaves test data alone unless it is named', () => {
  const both = (text) => ({ 'po/de.po': texts({ a: text }), 'tests/fixtures/de.po': texts({ a: text }) });
  const box = new History().step('good', both('A')).step('bad', both(''));
  box.poSync('restore', 'good');
  expect(box.git('status', '-s')).toBe(' M po/de.po\n');
  expect(outcomes(box, 'good', 'tests/fixtures/de.po')).toEqual(['a: restored']);
});

it('asks about each text', () => {
  const box = orchard();
  box.run(process.execPath, [BIN, 'restore', 'reword', '--changed', '--interactive'], { input: 'o\nt\ne\nLimone\n' });
  expect(german(box).slice(1, 4)).toEqual(['Plum=Flaume', 'Fig=Feige', 'Lime=Limone']);
});

it.each([[[]], [['nowhere']], [['reword', 'po/de.po', 'po/xx.po']]])('changes nothing for %j', (args) => {
  const box = orchard();
  expect(box.poSync('restore', ...args).status).toBe(2);
  expect(box.git('status', '-s')).toBe('');
});

it('is what carry from an ancestor points to', () => {
  expect(orchard().poSync('carry', 'reword').stderr).toContain('`po-sync restore reword`');
});

it('keeps an uncommitted correction that equals the source, unless asked to go back to the last commit', () => {
  const box = new History().step('good', texts({ GitHub: 'Nabe', Dog: 'Hund' }));
  box.step('bad', texts({ GitHub: 'Nabe', Dog: '' })).write({ 'po/de.po': texts({ GitHub: 'GitHub', Dog: '' }) });
  expect(outcomes(box, 'good')).toEqual(['GitHub: kept: the present text is not committed', 'Dog: restored']);
  expect(outcomes(box, 'HEAD')).toEqual(['GitHub: restored']);
});

it('undoes an uncommitted export of source texts', () => {
  const all = (end) => texts(Object.fromEntries([...'abcdefghij'].map((id) => [id, id + end])));
  const box = new History().step('good', all('x')).step('later');
  box.write({ 'po/de.po': all('') }).poSync('restore', 'good');
  expect(box.read('po/de.po')).toBe(all('x'));
});

it("takes nothing unasked from a deleted app's catalog", () => {
  const [shop, tables] = ['shop', 'tables'].map((app) => `${app}/locale/de/LC_MESSAGES/django.po`);
  const box = new History().step('good', { [shop]: texts({ Order: 'Bestellung', Save: 'Sichern', Cart: 'Korb' }) });
  box.git('rm', '-qr', 'shop');
  box.step('new', { [tables]: texts({ Order: '', Save: 'Sichern', Column: '' }) });
  expect(outcomes(box, 'good')).toEqual([`Order: kept: it is from ${shop}, which may be another catalog`]);
  box.run(process.execPath, [BIN, 'restore', 'good', '--interactive'], { input: 't\n' });
  expect(gist(box.read(tables))[0]).toBe('Order=Bestellung');
});

it('takes nothing unasked from a catalog that left its path to a new one', () => {
  const brazilian = [entry('Screen', 'Tela'), entry('File', 'Arquivo')];
  const box = new History().step('good', { 'po/pt.po': poIn('pt', ...brazilian) }).step('split', {
    'po/pt_BR.po': poIn('pt_BR', ...brazilian),
    'po/pt.po': poIn('pt', entry('Screen', 'Ecrã'), entry('File')),
  });
  expect(outcomes(box, 'good')).toEqual(['Screen: left', 'File: kept: its catalog seems to have become po/pt_BR.po']);
});

it('names the update that must bring dropped messages back first', () => {
  const box = new History().step('good', {
    'po/de.po': texts({ a: 'A', b: 'B', gone: 'G' }),
    'po/app.pot': pot('a', 'b'),
  });
  expect(box.step('bad', texts({ a: 'A' })).poSync('restore', 'good').stderr).toContain(
    'lack 1 message that good had translated; run `po-sync update --no-fuzzy-matching`',
  );
  box.poSync('update', '--no-fuzzy-matching');
  expect(box.poSync('restore', 'good').stderr).toBe('');
  expect(german(box)).toEqual(['a=A', 'b=B']);
});

it("leaves a text to a person where the developer's comment was replaced", () => {
  const box = Sandbox.repo({ 'de.po': po(entry('Post', 'Senden', '#. verb')) });
  box.commit({ 'de.po': po(entry('Post', '', '#. noun')) });
  expect(box.poSync('restore', 'HEAD^').stdout).toContain("the developer's comment has changed");
  expect(gist(box.read('de.po'))).toEqual(['Post=']);
});

it('leaves a text that became its source by a correction of its punctuation', () => {
  const box = Sandbox.repo({ 'po/de.po': po(entry('Interface', 'Interface:')) });
  box.commit({ 'po/de.po': po(entry('Interface', 'Interface')) });
  expect(outcomes(box, 'HEAD^')).toEqual(['Interface: left']);
});

it('brings back a text in the lines that it had', () => {
  const wrapped = 'msgid "Plum"\nmsgstr ""\n"Eine "\n"Pflaume"\n';
  const before = po(entry('Pear', 'Birne '.repeat(30)), wrapped);
  const box = Sandbox.repo({ 'po/de.po': before }).commit({ 'po/de.po': po(entry('Pear'), entry('Plum')) });
  box.poSync('restore', 'HEAD^');
  expect(box.read('po/de.po')).toBe(before);
});
