import { describe, expect, it } from 'vitest';
import { entry, po } from '../../support/po';
import { Sandbox } from '../../support/sandbox';

const APART = '#= c-format';
const pears = (text, ...notes) => entry('Pick %d ripe pears', text, ...notes);
const plums = (text) => entry('Wash the plums', text);
const flagLines = (box) => box.read('po/de.po').match(/^#[,=].*/gm) ?? [];

describe('a flag on a #= line stays on one', () => {
  it.each([
    ['a flag comes', pears('', '#, no-wrap', APART), ['#, no-wrap', APART]],
    ['the template has it on a #, line', pears('', '#: a.c:1', '#, c-format'), [APART]],
    ['the message is new', `${pears('', APART)}\n${entry('%s!', '', APART)}`, [APART, APART]],
    ['the message is reworded', entry('Pick %d ripe pears now', '', APART), ['#, fuzzy', APART]],
    ['the message leaves', plums(''), [APART]],
  ])('in update, when %s', (_, template, expected) => {
    const box = Sandbox.repo({ 'po/de.po': po(pears('%d Birnen', APART)), 'po/app.pot': po(template) });
    box.poSync('update');
    expect(flagLines(box)).toEqual(expected);
  });

  it('in init', () => {
    const box = Sandbox.repo({ 'po/app.pot': po(pears('', '#, no-wrap', APART)) });
    box.poSync('init', 'de');
    expect(flagLines(box)).toEqual(['#, no-wrap', APART]);
  });

  it.each([[[]], [['--width', '30']], [['--sort', 'message']]])('in fmt %j', (args) => {
    const box = Sandbox.repo({ 'po/de.po': po(plums('Pflaumen'), pears('%d Birnen', '#, no-wrap', APART)) });
    expect(box.poSync('fmt', ...args).status).toBe(0);
    expect(flagLines(box)).toEqual(['#, no-wrap', APART]);
  });

  it.each([
    ['ours', pears('%d', APART), pears('%d Birnen', '#, c-format')],
    ['theirs', pears('%d Birnen', '#, c-format'), pears('%d', APART)],
  ])('in a merge, where %s moved it there and the other side changed the text', (_, ours, theirs) => {
    const box = Sandbox.repo({ 'po/de.po': po(pears('%d', '#, c-format')) });
    box.poSync('install');
    box.commit().diverge({ 'po/de.po': po(ours) }, { 'po/de.po': po(theirs) });
    box.git('merge', 'side');
    expect(box.read('po/de.po')).toBe(po(pears('%d Birnen', APART)));
  });

  it('in a merge, where each side adds a flag', () => {
    const box = Sandbox.repo({ 'po/de.po': po(pears('%d')) });
    box.poSync('install');
    box.commit().diverge({ 'po/de.po': po(pears('%d', '#, no-wrap')) }, { 'po/de.po': po(pears('%d', APART)) });
    box.git('merge', 'side');
    expect(flagLines(box)).toEqual(['#, no-wrap', APART]);
  });

  it.each([
    [['carry', 'side'], 'side'],
    [['restore', 'HEAD^'], 'main'],
  ])('in %j', (args, donor) => {
    const [empty, finished] = [po(pears('', APART)), po(pears('%d Birnen', '#, c-format'))];
    const box = Sandbox.repo({ 'po/de.po': donor === 'main' ? finished : empty });
    box.diverge({ 'po/de.po': empty }, { 'po/de.po': finished }).poSync(...args);
    expect(box.read('po/de.po')).toBe(po(pears('%d Birnen', APART)));
  });

  it('in review', () => {
    const box = Sandbox.repo({ 'po/de.po': po(pears('%d Birnen', APART)) });
    box.write({ 'po/app.pot': po(entry('Pick %d ripe pears.', '', APART)) }).poSync('update');
    box.poSync('review', '--accept', 'cosmetic');
    expect(flagLines(box)).toEqual([APART, APART]);
  });
});

describe('fuzzy on a #= line', () => {
  const draft = po(pears('Birnen', '#= fuzzy, c-format'));

  it('keeps the text out of the MO file and out of the checks', () => {
    const box = Sandbox.repo({ 'po/de.po': draft });
    expect(box.json('check', '--rule', 'fuzzy=error').diagnostics).toMatchObject([{ rule: 'fuzzy' }]);
    box.poSync('compile');
    expect(box.read('po/de.mo')).not.toContain('Birnen');
  });

  it('is no finished text for carry', () => {
    const box = Sandbox.repo({ 'po/de.po': po(plums('')) });
    box.diverge({}, { 'po/de.po': po(entry('Wash the plums', 'Pflaumen', '#= fuzzy')) }).poSync('carry', 'side');
    expect(box.read('po/de.po')).not.toBe(po(plums('Pflaumen')));
  });

  it('stays there through an update', () => {
    const box = Sandbox.repo({ 'po/de.po': draft, 'po/app.pot': po(pears('', '#: a.c:1', '#, c-format, no-wrap')) });
    box.poSync('update');
    expect(flagLines(box)).toEqual(['#, no-wrap', '#= fuzzy, c-format']);
  });
});
