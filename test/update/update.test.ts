import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { update } from '../../src';
import { histories, render, savedForm } from '../support/catalogs';
import { entry, gist, header, obsolete, po, pot } from '../support/po';
import { ROOT } from '../support/sandbox';
import { holds } from '../support/seeded';

const updated = (...args) => update(...args).catalog.toString();

describe('the update fixtures', () => {
  const read = (name, file) => readFileSync(`${ROOT}/fixtures/update/${name}/${file}`, 'utf8');
  const run = (name, options) => update(read(name, 'def.po'), read(name, 'ref.pot'), options);

  it('bad-fuzzy', () => {
    const guess = (options) => run('bad-fuzzy', options).catalog.get('Select %s crates').toJSON();
    expect(run('bad-fuzzy').catalog.get('Delete %d crates').state).toBe('translated');
    expect(guess({ guesses: 'msgmerge' })).toMatchObject({
      flags: ['fuzzy', 'c-format'],
      previous: { id: 'Delete %d crates' },
    });
    for (const options of [{}, { fuzzyMatching: false }, { guesses: 'msgmerge', matchPlaceholders: true }])
      expect(guess(options)).toMatchObject({ flags: ['c-format'], translations: [''] });
  });

  it('custom-flags', () => {
    const row = run('custom-flags').catalog.get('Row %d').toJSON();
    expect(row).toMatchObject({
      flags: ['fuzzy', 'c-format', 'needs-proofing'],
      extracted: ['new hint'],
      references: [{ file: 'src/map.ts', line: 9 }],
    });
    expect(row.comments).toHaveLength(1);
    expect(row.translations[0]).toContain('%d');
  });

  it('date-only', () => {
    const { changed, catalog } = run('date-only');
    expect(changed).toBe(false);
    expect(catalog.toString()).toEqual(read('date-only', 'def.po'));
  });

  it('long-near-match', () => {
    const { catalog } = run('long-near-match');
    expect(catalog.search('evening truck', ['id'])[0].toJSON()).toMatchObject({
      flags: ['fuzzy'],
      previous: { id: expect.stringContaining('morning') },
    });
    expect(catalog.list('obsolete')).toEqual([]);
  });

  it('revive-obsolete', () => {
    const { catalog } = run('revive-obsolete');
    expect(catalog.get('Wheelbarrow').toJSON()).toMatchObject({
      translations: ['Schubkarre'],
      flags: [],
      comments: [expect.any(String)],
      references: [{ file: 'src/shed.ts', line: 3 }],
    });
    expect(catalog.list('obsolete')).toEqual([]);
  });
});

describe('options', () => {
  const old = po(entry('Open the gate', 'Tor auf', '#: a.c:1'), entry('Pear', 'Birne'));

  it.each([
    [{}, ['Open the door=Tor auf?', 'Apple=', '~Pear=Birne']],
    [{ threshold: 0.9 }, ['Open the door=', 'Apple=', '~Open the gate=Tor auf', '~Pear=Birne']],
    [{ obsolete: 'drop' }, ['Open the door=Tor auf?', 'Apple=']],
    [{ sort: 'message' }, ['Apple=', 'Open the door=Tor auf?', '~Pear=Birne']],
    [
      { compendia: [po(entry('Apple', 'Apfel'), entry('Open the door', 'Tür auf'))] },
      ['Open the door=Tür auf', 'Apple=Apfel', '~Open the gate=Tor auf', '~Pear=Birne'],
    ],
  ])('%j', (options, wanted) => {
    expect(gist(updated(old, pot('Open the door', 'Apple'), options))).toEqual(wanted);
  });

  it('names the key of a bad option', () => {
    expect(() => update(old, old, { threshold: 7 })).toThrow('"threshold"');
  });
});

it('keeps obsolete entries in place in a Lingui catalog', () => {
  const lingui = (...entries) => [header({ 'X-Generator': '@lingui/cli' }), ...entries].join('\n');
  expect(updated(lingui(entry('a', '1'), entry('b', '2'), entry('c', '3')), pot('a', 'c'))).toBe(
    lingui(entry('a', '1'), obsolete(entry('b', '2')), entry('c', '3')),
  );
});

it('refuses duplicates, where it could only guess which translation to keep', () => {
  expect(() => update(po(entry('a', '1'), entry('a', '2')), pot('a'))).toThrow(
    /^10:1: "a" is already defined on line 7/,
  );
});

it('a second update changes nothing, in any saved form', () => {
  holds(400, histories, savedForm, fc.constantFrom(undefined, 'message', 'file'), ([old, next], save, sort) => {
    const template = render(next.map((message) => ({ ...message, text: '', fuzzy: false })));
    const once = update(save(render(old)), template, { sort }).catalog.toBytes();
    expect(update(once, template, { sort }).changed).toBe(false);
  });
});
