import { expect, it } from 'vitest';
import { FUZZY, merged } from '../support/merging';
import { entry } from '../support/po';

const LEAD = 'In this long sentence, ';
const across = (before, after, edit = ['neu'], ...others) =>
  merged(
    [entry(LEAD + before, 'alt'), ...others],
    [entry(LEAD + before, ...edit), ...others],
    [entry(LEAD + after, 'alt'), ...others],
  );

it.each([
  ['teh file', 'the file'],
  ['recieve it', 'receive it'],
  ['seperate them', 'separate them'],
  ['it is neccesary', 'it is necessary'],
  ['the adress', 'the address'],
  ['an enviroment', 'an environment'],
  ['log in', 'Login'],
  ['dont stop', "don't stop"],
  ['wait...', 'wait…'],
  ['%d files , 10 left', '%d files, 10 left.'],
])('an edit crosses from %j to %j', (before, after) => {
  expect(across(before, after).gist).toEqual([`${LEAD}${after}=neu`]);
});

it.each([
  ['keep 10', 'keep 20'],
  ['wait 1.5 s', 'wait 15 s'],
  ['add 5', 'add -5'],
  ['x < y', 'x > y'],
  ['%s left', '%d left'],
  ['{name} left', '{Name} left'],
  ['use -r', 'use -R'],
  ['the file', 'the files'],
  ['one entry', 'one entries'],
  ['the woman', 'the women'],
  ['it can', "it can't"],
  ['do it now', 'do it not'],
  ['newer ones', 'never ones'],
  ['lock it', 'unlock it'],
  ['upload it', 'unload it'],
  ['increase it', 'decrease it'],
  ['the minimum', 'the maximum'],
  ['import it', 'export it'],
  ['turn on', 'turn no'],
  ['delete files', 'delete all files'],
  ['plan A', 'plan B'],
  ['打开这个文件', '打开那个文件'],
])('an edit stays under %j, and is named, when that becomes %j', (before, after) => {
  expect(across(before, after)).toMatchObject({
    gist: [`${LEAD}${after}=alt`, `~${LEAD}${before}=neu`],
    notes: expect.stringContaining('"neu"'),
  });
});

it('takes two words that the project uses elsewhere for two words', () => {
  expect(across('the line', 'the lane', ['neu'], entry('A line'), entry('A lane')).gist).toContain(
    `${LEAD}the lane=alt`,
  );
});

it.each([
  [[''], '='],
  [['alt', FUZZY], '=alt?'],
])('the withdrawal %j crosses a rewording too', (edit, expected) => {
  expect(across('keep 10', 'keep 20', edit).gist).toEqual([`${LEAD}keep 20${expected}`]);
});
