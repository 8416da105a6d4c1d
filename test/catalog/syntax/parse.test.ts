import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { Catalog, check, merge } from '../../../src';
import { entry, gist, header, po } from '../../support/po';
import { ROOT, Sandbox } from '../../support/sandbox';

const fixture = (name) => readFileSync(`${ROOT}/fixtures/read/${name}/input.po`);
const messagesIn = (input) => Catalog.parse(input).toJSON().messages;
const rewritten = (input) => Buffer.from(Catalog.parse(input).toBytes());

describe('the read fixtures', () => {
  it.each(['bom-crlf', 'empty-context', 'flag-lines', 'latin1', 'obsolete-previous', 'spaced-references'])(
    '%s is written back unchanged',
    (name) => {
      expect(rewritten(fixture(name))).toEqual(fixture(name));
    },
  );

  it('bom-crlf', () => {
    expect(gist(fixture('bom-crlf'))).toEqual(['Apples=Äpfel', 'Pear=Birne']);
    expect(JSON.stringify(Catalog.parse(fixture('bom-crlf')))).not.toMatch(/\\r|\uFEFF/);
    expect(check(fixture('bom-crlf'))).toMatchObject([{ rule: 'bom', severity: 'warning' }]);
  });

  it('empty-context', () => {
    const catalog = Catalog.parse(fixture('empty-context'));
    expect(
      [catalog.get('Press'), catalog.get('Press', ''), catalog.get('', 'placeholder')].map((each) => each.translation),
    ).toEqual(['Presse', 'Pressen', 'Ohne Namen']);
  });

  it('flag-lines', () => {
    const flags = messagesIn(fixture('flag-lines')).map((message) => [message.id, ...message.flags.sort()]);
    expect(flags).toEqual([
      ['Apple', 'fuzzy'],
      ['Row %d', 'c-format', 'fuzzy'],
      ['Shelf %d', 'c-format', 'no-wrap'],
    ]);
  });

  it('latin1', () => {
    const catalog = Catalog.parse(fixture('latin1'));
    expect(catalog.get('Sweet apples').translation).toBe('Süße Äpfel');
    expect(catalog.header.comments.join()).toContain('für');
  });

  it('obsolete-previous', () => {
    expect(messagesIn(fixture('obsolete-previous'))[1]).toMatchObject({
      obsolete: true,
      flags: ['fuzzy'],
      context: 'shed',
      id: 'Long rake',
      translations: ['Kurzer Rechen'],
      previous: { context: 'barn', id: 'Short rake' },
    });
  });

  it('spaced-references', () => {
    expect(messagesIn(fixture('spaced-references'))[0].references).toEqual([
      { file: 'src/fruit stand/price list.ts', line: 12 },
      { file: 'src/cart.ts', line: 3 },
    ]);
  });

  it('unclosed-quote', () => {
    const box = new Sandbox({ 'de.po': fixture('unclosed-quote'), 'app.pot': entry('a') });
    expect(box.poSync('check', 'de.po')).toMatchObject({ status: 1, stdout: expect.stringContaining('de.po:20:') });
    expect(box.poSync('update')).toMatchObject({ status: 2, stderr: expect.stringContaining('de.po:20:') });
    expect(box.poSync('textconv', 'de.po')).toMatchObject({ status: 0, bytes: fixture('unclosed-quote') });
    expect(box.bytes('de.po')).toEqual(fixture('unclosed-quote'));
  });
});

describe('syntax', () => {
  it('reads every escape, and a character split over two pieces', () => {
    expect(gist(String.raw`msgid "a" msgstr "\a\b\f\v\r\t\"\\\101\x42\303" "\266 cut\0off" "!"`)).toEqual([
      'a=\x07\b\f\v\r\t"\\ABö cut!',
    ]);
  });

  it('keeps a raw CR in a string when the entry moves to a file with other line ends', () => {
    expect(gist(merge(po(), po(entry('a')), po('msgid "b"\nmsgstr "x\ry"\n')).bytes)).toContain('b=x\ry');
  });

  it('keeps domains apart, and keeps trailing comments', () => {
    const text = `${entry('a', '1')}\n# about\ndomain "other"\n\n${entry('a', '2')}\n# the end\n`;
    const catalog = Catalog.parse(text);
    expect([catalog.get('a').translation, catalog.get('a', undefined, 'other').translation]).toEqual(['1', '2']);
    expect(catalog.toString()).toBe(text);
  });

  it('keeps a message in its domain when the entry that opened the domain goes', () => {
    const catalog = Catalog.parse(`domain "x"\n${entry('a')}\n${entry('b')}`);
    catalog.delete(catalog.get('a', undefined, 'x'));
    expect(messagesIn(catalog.toString())).toMatchObject([{ id: 'b', domain: 'x' }]);
  });

  it.each([
    ['msgid "a"\nmsgstr "b\n', 2, 8, 'closing quote'],
    ['msgid "a"\nmsgstr "b\\q"\n', 2, 10, 'unknown escape'],
    ['msgid "a"\nmsgstr "say "b""\n', 2, 14, 'escape a quote'],
    ['msgid "a"\r\n\r\nmsgid "b"\r\n', 3, 1, 'expected msgstr'],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr[0] ""\nmsgstr[2] ""\n', 4, 1, 'expected msgstr[1]'],
    ['msgid "a"\n#~ msgstr "b"\n', 2, 4, 'only part'],
    ['msgid "a"\nmsgstr ""\n<<<<<<< ours\n', 3, 1, 'conflict markers'],
  ])('names the place and cause in %j', (text, line, column, cause) => {
    expect(() => Catalog.parse(text, { file: 'x.po' })).toThrow(
      expect.objectContaining({ file: 'x.po', line, column, reason: expect.stringContaining(cause) }),
    );
  });

  it('in lenient mode collects errors, goes on, and loses no text', () => {
    const text = `${entry('a', '1')}\nmsgctxt "open\nmsgid "b"\nmsgstr "2"\n\njunk\n\n${entry('c', '3')}`;
    const catalog = Catalog.parse(text, { lenient: true });
    expect(catalog.errors.map(({ line }) => line)).toEqual([4, 8]);
    expect(catalog.list().map(({ id }) => id)).toEqual(['a', 'c']);
    expect(catalog.toString()).toBe(text);
  });
});

describe('charsets', () => {
  const saved = (charset, text) =>
    iconv.encode(`${header({ 'Content-Type': `text/plain; charset=${charset}` })}\n${entry('a', text)}`, charset);

  it.each([
    ['ISO-8859-2', 'żółć'],
    ['cp1251', 'Привет'],
    ['KOI8-R', 'Привет'],
    ['euc-kr', '한글'],
    ['EUC-JP', '表示'],
    ['Shift_JIS', 'ソ表'],
    ['BIG5', '許功'],
    ['GBK', '乗'],
  ])('reads and edits %s', (charset, text) => {
    const catalog = Catalog.parse(saved(charset, text));
    expect(catalog.get('a').translation).toBe(text);
    catalog.get('a').change({ translation: `${text}${text}` });
    expect(Buffer.from(catalog.toBytes())).toEqual(saved(charset, text + text));
  });

  it('names the line and the likely charset of bytes that do not fit', () => {
    const bytes = iconv.encode(po(entry('a', 'Не удалось открыть файл, попробуйте ещё раз позже')), 'windows-1251');
    expect(() => Catalog.parse(bytes)).toThrow(/^8:9: .*windows-1251/);
  });

  it('keeps stray bytes in a comment through an edit', () => {
    const saving = (text) => Buffer.concat([Buffer.from('# J\xf6rg\n', 'latin1'), Buffer.from(po(entry('a', text)))]);
    const catalog = Catalog.parse(saving('ä'));
    catalog.get('a').change({ translation: 'ü' });
    expect(Buffer.from(catalog.toBytes())).toEqual(saving('ü'));
  });

  it('spells escaped bytes anew when the charset changes', () => {
    const catalog = Catalog.parse(
      `${header({ 'Content-Type': 'text/plain; charset=ISO-8859-1' })}\nmsgid "a"\nmsgstr "\\366"\n`,
    );
    catalog.add({ id: 'b', translation: '€' });
    expect(gist(catalog.toBytes())).toEqual(['a=ö', 'b=€']);
  });
});
