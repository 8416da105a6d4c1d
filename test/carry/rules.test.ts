import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { Catalog, carry } from '../../src';
import { histories, render } from '../support/catalogs';
import { FUZZY } from '../support/merging';
import { entry, gist, header, obsolete, po } from '../support/po';
import { holds } from '../support/seeded';

const pears = (text) => po(entry('Pears', text.replace('?', ''), ...(text.endsWith('?') ? [FUZZY] : [])));
function carried(ours, theirs, options = {}) {
  const { catalog, changes } = carry(ours, theirs, options);
  return [...gist(catalog.toString()), ...changes.map(({ kind }) => kind)];
}

describe('carry', () => {
  it.each([
    ['', '', 'Birnen', ['Pears=Birnen', 'filled']],
    ['', 'Birne?', 'Birnen', ['Pears=Birnen', 'filled']],
    ['', '', 'Birne?', ['Pears=Birne?', 'guessed']],
    ['', 'Birn?', 'Birne?', ['Pears=Birn?']],
    ['Birn', 'Birn', 'Birne?', ['Pears=Birn']],
    ['Birn', 'Birn', '', ['Pears=Birn']],
    ['Birn', 'Birn', 'Birnen', ['Pears=Birnen', 'corrected']],
    ['Birn', 'Birnen', 'Birn', ['Pears=Birnen']],
    ['Birn', 'Birne', 'Birnen', ['Pears=Birne', 'kept']],
    ['Birn?', 'Birn', 'Birnen', ['Pears=Birn', 'kept']],
    [undefined, 'Birn', 'Birnen', ['Pears=Birn', 'kept']],
  ])('from base %j, ours %j and theirs %j gives %j', (base, ours, theirs, expected) => {
    expect(carried(pears(ours), pears(theirs), { base: base === undefined ? base : pears(base) })).toEqual(expected);
  });

  it('takes theirs in a dispute on request, but not over a correction of our own', () => {
    expect(carried(pears('Birne'), pears('Birnen'), { theirs: true })).toEqual(['Pears=Birnen', 'replaced']);
    expect(carried(pears('Birne'), pears('Birn'), { base: pears('Birn'), theirs: true })).toEqual(['Pears=Birne']);
  });

  it('brings translator comments, and leaves references, flags and line ends', () => {
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    const ours = po(entry('Pears', 'Birn', '# ours', '#: old.c:1', '#, fuzzy, no-wrap', '#| msgid "Pear"'));
    const theirs = po(entry('New', 'Neu'), entry('Pears', 'Birnen', '# theirs', '#. hint', '#: new.c:9'));
    expect(carry(crlf(ours), theirs).catalog.toString()).toBe(
      crlf(po(entry('Pears', 'Birnen', '# ours', '# theirs', '#: old.c:1', '#, no-wrap'))),
    );
  });

  it('fills from a message that the other side has retired', () => {
    expect(carried(pears(''), po(obsolete(entry('Pears', 'Birnen'))))).toEqual(['Pears=Birnen', 'filled']);
  });

  it('adapts the translation of a reworded message, under the fuzzy settings', () => {
    const sides = [
      po(entry('Keep the last 10 reports')),
      po(entry('Keep the last 20 reports', 'Die letzten 20 behalten')),
    ];
    expect(carry(...sides).catalog.toString()).toBe(
      po(entry('Keep the last 10 reports', 'Die letzten 10 behalten', FUZZY, '#| msgid "Keep the last 20 reports"')),
    );
    expect(carried(...sides, { guesses: 'msgmerge' })).toEqual([
      'Keep the last 10 reports=Die letzten 20 behalten?',
      'guessed',
    ]);
    for (const options of [{ fuzzyMatching: false }, { dialect: 'lingui' }])
      expect(carry(...sides, options).changes).toEqual([]);
  });

  const french = header({ 'Plural-Forms': 'nplurals=2; plural=(n > 1);' });
  const three = header({ 'Plural-Forms': 'nplurals=3; plural=n%3;' });
  const fruit = ['pear', 'pears'];
  it.each([
    ['another plural rule', [fruit], ['x', 'y'], `${french}\n${entry(fruit, ['a', 'b'])}`],
    ['another plural rule', [fruit], ['x', 'y'], `${three}\n${entry(fruit, ['a', 'b', 'c'])}`],
    ['another plural source', [fruit], ['x', 'y'], po(entry(['pear', 'some pears'], ['a', 'b']))],
    ['another plural source', [fruit], ['x', 'y'], po(entry('pear', 'a'))],
    ['"placeholders"', ['%d pears', '#, c-format'], '%d x', po(entry('%d pears', '%s Birnen'))],
    ['"newlines"', ['pears\n'], 'x\n', po(entry('pears\n', 'Birnen'))],
    ['"plural', [fruit], ['x', 'y'], po(entry(fruit, ['a', 'b', 'c']))],
    ['"markup"', ['<b>pears</b>'], '<b>x</b>', po(entry('<b>pears</b>', '<b>Birnen<b>'))],
  ])('brings a text with %s only into an empty message, and fuzzy', (reason, [id, ...notes], text, theirs) => {
    const [empty, own] = [po(entry(id, '', ...notes)), po(entry(id, text, ...notes))];
    const rules = { markup: 'error' };
    expect(carry(empty, theirs, { rules }).changes).toMatchObject([
      {
        kind: 'guessed',
        after: { flags: expect.arrayContaining(['fuzzy']), translations: [id].flat().map(() => expect.any(String)) },
        reason: expect.stringContaining(reason),
      },
    ]);
    expect(carried(own, theirs, { base: own, theirs: true, rules })).toEqual([...gist(own), 'refused']);
    expect(carried(empty, theirs, { dialect: 'lingui', rules })).toEqual([...gist(empty), 'refused']);
  });

  it('writes in our charset, and names what that cannot hold', () => {
    const latin = (...entries) => iconv.encode(po(...entries).replace('UTF-8', 'ISO-8859-1'), 'latin1');
    const { catalog, changes } = carry(
      latin(entry('Size'), entry('Euro')),
      po(entry('Size', 'Größe'), entry('Euro', '€')),
    );
    expect(Buffer.from(catalog.toBytes())).toEqual(latin(entry('Size', 'Größe'), entry('Euro')));
    expect(changes[1].kind).toBe('refused');
  });

  it('refuses a catalog in another language', () => {
    expect(() => carry(pears(''), pears('Poires').replace('Language: de', 'Language: fr'))).toThrow('it is in fr');
  });

  it('loses no finished text unnamed, misplaces none, and does nothing the second time', () => {
    const frame = ({ id, plural, obsolete, references, extracted }) => ({
      id,
      plural,
      obsolete,
      references,
      extracted,
    });
    holds(400, histories, (versions) => {
      const [base, ours, theirs] = versions.map((list) => render(list));
      for (const options of [{}, { base }, { base, theirs: true }]) {
        const { catalog, changes } = carry(ours, theirs, options);
        const [before, after, offered] = [Catalog.parse(ours), catalog, Catalog.parse(theirs)].map((each) =>
          each.list(),
        );
        expect(after.map(frame)).toEqual(before.map(frame));
        after.forEach(({ id, plural, translations, fuzzy }, at) => {
          const old = before[at];
          if (fuzzy === old.fuzzy && `${translations}` === `${old.translations}`) return;
          const { kind } = changes.find((change) => change.before.id === id);
          if (!old.fuzzy && old.translations[0])
            expect(kind).toBe(options.theirs && kind === 'replaced' ? kind : 'corrected');
          if (kind === 'corrected') expect(Catalog.parse(options.base).get(id).translations).toEqual(old.translations);
          if (!fuzzy)
            expect(offered).toContainEqual(
              expect.objectContaining({ id, translations, fuzzy, ...(plural && { plural }) }),
            );
        });
        expect(carry(catalog.toString(), theirs, options).catalog.toString()).toBe(catalog.toString());
      }
    });
  });
});
