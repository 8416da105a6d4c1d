import { expect, it } from 'vitest';
import { FUZZY, guess, merged } from '../support/merging';
import { entry, gist, obsolete, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const waiting = (...args) => obsolete(entry(...args));

it.each([
  ['an empty message', [], waiting('a', 'neu'), entry('a'), 'a=neu'],
  ['a guess', [], waiting('a', 'neu'), guess('a', 'Bleibt', 'Keep'), 'a=neu'],
  ['an empty message, as a draft', [], waiting('a', 'neu', FUZZY), entry('a'), 'a=neu?'],
  ['the revived old text', waiting('a', 'alt'), waiting('a', 'neu'), entry('a', 'alt'), 'a=neu'],
  [
    'the revived old text, as a fuzzy mark',
    waiting('a', 'alt'),
    waiting('a', 'alt', FUZZY),
    entry('a', 'alt'),
    'a=alt?',
  ],
  ['an approved old draft', waiting('a', 'alt', FUZZY), waiting('a', 'neu'), entry('a', 'alt'), 'a=neu'],
  ['another plural source, as fuzzy', [], waiting('a', 'neu'), entry(['a', 'as']), 'a=neu|neu?'],
])('work in an obsolete entry reaches %s', (_, base, ours, theirs, expected) => {
  expect(merged(base, ours, theirs).gist).toEqual([expected]);
});

it('names the draft that it replaces, and never replaces a new finished text', () => {
  expect(merged([], waiting('a', 'neu'), entry('a', 'Entwurf', FUZZY)).notes).toContain('draft "Entwurf"');
  expect(merged([], waiting('a', 'neu'), entry('a', 'fertig'))).toMatchObject({
    gist: ['a=fertig'],
    text: expect.stringContaining('# Other translation: "neu"'),
    notes: expect.stringContaining('"neu"'),
  });
});

it('an obsolete entry that the base has too revives nothing', () => {
  const old = waiting('Bank', 'Ufer');
  expect(merged(old, [entry('b'), old], entry('Bank')).gist).toEqual(['Bank=', 'b=']);
  const twins = (text) => [entry('b', text), entry('Bank'), old];
  expect(merged(twins(''), twins('B'), [entry('c'), ...twins('')])).toMatchObject({
    gist: ['Bank=', 'b=B', 'c='],
    text: expect.stringContaining('"Ufer"'),
  });
});

it('fmt --remove-duplicates does revive it, as a person asked', () => {
  const box = new Sandbox({ 'de.po': po(entry('Bank'), waiting('Bank', 'Ufer')) });
  box.poSync('fmt', '--remove-duplicates');
  expect(gist(box.read('de.po'))).toEqual(['Bank=Ufer']);
});
