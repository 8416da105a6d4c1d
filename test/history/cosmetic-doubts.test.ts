import { expect, it } from 'vitest';
import { entry, gist, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

function accepted(texts, ...reworded) {
  const box = Sandbox.repo({
    'po/app.pot': pot(...Object.keys(texts)),
    'po/de.po': po(...Object.entries(texts).map(([id, text]) => entry(id, text))),
  });
  box.write({ 'po/app.pot': pot(...reworded) }).poSync('update');
  box.commit().poSync('review', '--accept', 'cosmetic');
  return gist(box.read('po/de.po')).filter((line) => !/^~|[=?]$/.test(line));
}

it('finishes no guess where two messages with the same words left together', () => {
  expect(accepted({ _Open: 'Ö_ffnen', Open: '' }, '_Open...', 'Open:')).toEqual([]);
  expect(accepted({ _Open: 'Ö_ffnen', Close: '' }, '_Open...', 'Close:')).toEqual(['_Open...=Ö_ffnen...']);
});

it.each([
  ['关闭终端 (_T)', ['Close Terminal=关闭终端']],
  ['关闭终端(_T）', ['Close Terminal=关闭终端']],
  ['Alles schließen (_all)', []],
  ['Dún - (_T)', []],
  ['关闭终端(_T)', ['Close Terminal=关闭终端']],
])('takes the accelerator out of %j only if nothing of it is left', (text, finished) => {
  expect(accepted({ 'Close _Terminal': text }, 'Close Terminal')).toEqual(finished);
});

it.each([':', '…', '...'])('puts no %s in place of a full stop that the translator added', (mark) => {
  expect(accepted({ 'Confirm import': 'Import bestätigen.' }, `Confirm import${mark}`)).toEqual([]);
});

it.each([
  ['Rename...', 'Umbenennen …', 'Rename…', 'Umbenennen …'],
  ['Rename...', 'Umbenennen ...', 'Rename…', 'Umbenennen …'],
  ['Remove accents', 'เอาเครื่องหมายออก', 'Remove accents.', 'เอาเครื่องหมายออก'],
  ['File saved', 'फ़ाइल सहेजी गई', 'File saved.', 'फ़ाइल सहेजी गई।'],
  ['File saved', 'Datei gespeichert.', 'File saved.', 'Datei gespeichert.'],
])("keeps to the translator's punctuation in %j, %j", (id, text, reworded, finished) => {
  expect(accepted({ [id]: text }, reworded)).toEqual([`${reworded}=${finished}`]);
});

it.each(['Datei gespeichert!', 'Datei gespeichert,', 'Datei gespeichert -'])('adds no full stop to %j', (text) => {
  expect(accepted({ 'File saved': text }, 'File saved.')).toEqual([]);
});

it('adds no full stop in a catalog whose translators leave them out', () => {
  const habit = ['Eins', 'Zwei', 'Drei', 'Vier', 'Fünf'].map((text, at) => [`Step ${at} is done.`, text]);
  const texts = { ...Object.fromEntries(habit), 'File saved': 'Gespeichert' };
  expect(accepted(texts, ...habit.map(([id]) => id), 'File saved.')).toContain('File saved.=Gespeichert');
});

it('finishes no text that may still end in a colon of its own script', () => {
  expect(accepted({ 'Process number:': 'প্রসেস আইডিঃ' }, 'Process number')).toEqual([]);
});

it("finishes no text that got the source's quotation marks", () => {
  expect(accepted({ 'Cannot open "%s" now': 'Kann "%s" nicht öffnen' }, 'Cannot open “%s” now')).toEqual([]);
});

it('puts a space before a new colon where the catalog has one inside its texts', () => {
  const texts = { 'Note: take care': 'Note : attention', 'Background color': 'Couleur du fond' };
  expect(accepted(texts, 'Note: take care', 'Background color:')).toContain('Background color:=Couleur du fond :');
});

it('leaves no space where an ellipsis stood', () => {
  expect(accepted({ 'More items...': 'Több elem  ...' }, 'More items')).toEqual(['More items=Több elem']);
});

it.each([
  ['_Angle units:', '_A கோண அலகுகள்:', 'Angle units:'],
  ['Word _size:', 'Word-_størrelse:', 'Word size:'],
  ['_View all', 'ليد_', 'View all'],
  ['All gradians', 'Gr_ađian', 'All _gradians'],
  ['Mauritian Rupee', 'Mauritian Rupee', 'Mauritian rupee'],
])('finishes no guess for %j as %j that keeps something of the old form', (id, text, reworded) => {
  expect(accepted({ [id]: text }, reworded)).toEqual([]);
});

it.each([
  ['Datei ö_ffnen', 'Datei öffnen'],
  ['_Открыть файл', 'Открыть файл'],
])('takes the accelerator out of %j', (text, finished) => {
  expect(accepted({ '_Open file': text }, 'Open file')).toEqual([`Open file=${finished}`]);
});
