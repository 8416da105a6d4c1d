import { expect, it } from 'vitest';
import { Catalog, detectEncoding, escapeString, PoSyncError, unescapeString } from '../../src';
import { entry, gist, header, obsolete, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const TEXT = po(
  entry('b', 'x', '#: b.c:1'),
  entry('a', 'y', '#, fuzzy', '#| msgid "old"'),
  entry(['c', 'cs']),
  obsolete(entry('z', 'w')),
);
const ids = (messages) => messages.map(({ id }) => id);

it('takes every field in and gives it out again, through text too', () => {
  const message = {
    context: '',
    id: 'a',
    plural: 'as',
    translations: ['x', 'y'],
    comments: ['c'],
    extracted: ['e'],
    references: [{ file: 'a b.c', line: 1 }, { file: 'd.c' }],
    flags: ['fuzzy', 'range: 1..2'],
    previous: { id: 'p' },
    obsolete: true,
  };
  const data = {
    header: { Language: 'de', 'Content-Type': 'text/plain; charset=UTF-8' },
    headerComments: ['top'],
    messages: [message],
  };
  expect(Catalog.parse(Catalog.create(data).toString()).toJSON()).toEqual(data);
});

it('lists, searches and counts', () => {
  const catalog = Catalog.parse(TEXT);
  expect(['translated', 'fuzzy', 'untranslated', 'obsolete'].flatMap((state) => ids(catalog.list(state)))).toEqual([
    'b',
    'a',
    'c',
    'z',
  ]);
  expect(ids(catalog.search('old'))).toEqual(['a']);
  expect(ids(catalog.search(/\.c/g, ['references']))).toEqual(['b']);
  expect(ids([...catalog])).toEqual(['b', 'a', 'c', 'z']);
  expect(catalog.statistics()).toEqual({
    total: 3,
    translated: 1,
    fuzzy: 1,
    untranslated: 1,
    obsolete: 1,
    percent: 33.3,
  });
});

it('adds before the obsolete entries, renames and deletes, and keeps keys unique', () => {
  const catalog = Catalog.parse(TEXT);
  catalog.add({ id: 'd', plural: 'ds' });
  catalog.get('b').change({ id: 'e' });
  catalog.delete(catalog.get('a'));
  expect(gist(catalog.toString())).toEqual(['e=x', 'c=|', 'd=|', '~z=w']);
  expect(catalog.get('b')).toBeUndefined();
  expect(catalog.get('a')).toBeUndefined();
  expect(() => catalog.add({ id: 'z' })).toThrow('already in the catalog');
  expect(() => catalog.get('e').change({ id: 'c' })).toThrow('already in the catalog');
});

it.each([
  { id: '' },
  { id: 'a\x04' },
  { id: 'a', translations: ['x', 'y'] },
  { id: 'a', flags: ['a\nb'] },
  { id: 'a', references: [{ file: 'a\nb' }] },
  { id: 1 },
])('refuses %j, which could not be read back', (message) => {
  expect(() => Catalog.create().add(message)).toThrow(PoSyncError);
});

it('edits one header field and leaves the others’ lines alone', () => {
  const text = po().replace('"Language: de\\n"', '"Lang" "uage: de\\n"');
  const catalog = Catalog.parse(text);
  catalog.header.set('plural-forms', 'nplurals=1; plural=0;').set('X-New', '1');
  expect(catalog.toString()).toBe(`${text.replace('2; plural=(n != 1)', '1; plural=0')}"X-New: 1\\n"\n`);
});

it.each([
  [
    { omitHeader: true, dropObsolete: true, dropPrevious: true, references: 'none', sort: 'message' },
    [entry('a', 'y', '#, fuzzy'), entry('b', 'x'), entry(['c', 'cs'])].join('\n'),
  ],
  [{ references: 'file' }, TEXT.replace('b.c:1', 'b.c')],
  [{ width: 0 }, TEXT],
])('writes with %j', (options, wanted) => {
  expect(Catalog.parse(TEXT).toString(options)).toBe(wanted);
});

it('reads and writes files, MO by their name', () => {
  const box = new Sandbox({ 'de.po': TEXT });
  Catalog.readFile(box.path('de.po')).writeFile(box.path('de.mo'));
  expect(ids(Catalog.readFile(box.path('de.mo')).list())).toEqual(['b']);
});

it('looks messages up by its Plural-Forms, and falls back to the source', () => {
  const text = [
    header({ 'Plural-Forms': 'nplurals=3; plural=n==1?0:n==2?1:2;' }),
    entry(['a', 'as'], ['1', '2', ''], 'msgctxt "c"'),
    entry('b', 'x', '#, fuzzy'),
    entry('c', 'y'),
  ].join('\n');
  const { gettext, pgettext, ngettext, npgettext } = Catalog.parse(text).translator();
  expect([1, 2, 3].map((n) => npgettext('c', 'a', 'as', n))).toEqual(['1', '2', 'as']);
  expect(gettext('b')).toBe('b');
  expect(gettext('c')).toBe('y');
  expect(gettext('toString')).toBe('toString');
  expect(pgettext('c', 'a')).toBe('1');
  expect(ngettext('a', 'as', 1)).toBe('a');
});

it('detects the encoding, escapes and unescapes', () => {
  expect(detectEncoding(Buffer.from(TEXT.replace('UTF-8', 'koi8-r')))).toEqual({ charset: 'KOI8-R', bom: false });
  expect(escapeString('"a"\n')).toBe('\\"a\\"\\n');
  expect(unescapeString('\\"\\303\\244\\n')).toBe('"ä\n');
});
