import { describe, expect, it } from 'vitest';
import { Catalog } from '../../src';
import { entry, gist, header, obsolete, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

describe('compile and decompile', () => {
  const catalog = po(entry('a', 'x'), entry('b', 'y', '#, fuzzy'));

  it.each([
    [[], ['a=x']],
    [['--use-fuzzy'], ['a=x', 'b=y']],
  ])('go there and back with %j', (flags, wanted) => {
    const box = new Sandbox({ 'po/de.po': catalog });
    box.poSync('compile', ...flags);
    expect(gist(box.poSync('decompile', 'po/de.mo').stdout)).toEqual(wanted);
  });

  it('refuse a catalog with errors, in its fuzzy entries too if they are wanted', () => {
    const box = new Sandbox({ 'de.po': po(entry('%s', '%d', '#, fuzzy, c-format')) });
    expect(box.poSync('compile', '--use-fuzzy')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('de.po:9:1: not compiled'),
    });
    expect(box.has('de.mo')).toBe(false);
    expect(box.poSync('compile').status).toBe(0);
  });

  it('take the locale from the path, never from the header', () => {
    const box = new Sandbox({ 'po/de.po': `${header({ Language: '../../evil' })}\n${entry('a', 'x')}` });
    expect(box.poSync('compile', '-o', 'out').stdout).toBe('out/de/LC_MESSAGES/messages.mo: compiled\n');
  });

  it('refuse to write two catalogs to one file', () => {
    const box = new Sandbox({ 'de.po': catalog, 'fr.po': catalog });
    expect(box.poSync('compile', '-o', 'all.mo').status).toBe(2);
    expect(box.has('all.mo')).toBe(false);
  });
});

describe('init', () => {
  const template = `#, fuzzy\n${header({ Language: '', 'Content-Type': 'text/plain; charset=CHARSET', 'Plural-Forms': 'nplurals=INTEGER; plural=EXPRESSION;' })}\n${entry(['a', 'b'])}`;

  it.each([
    [{ 'po/app.pot': template }, 'po/pt_BR.po'],
    [{ 'locale/django.pot': template }, 'locale/pt_BR/LC_MESSAGES/django.po'],
    [
      { 'messages.pot': template, 'app/translations/de/LC_MESSAGES/messages.po': po() },
      'app/translations/pt_BR/LC_MESSAGES/messages.po',
    ],
    [{ 'languages/shop.pot': template }, 'languages/shop-pt_BR.po'],
    [
      { 'locales/messages.pot': `${header({ 'X-Generator': '@lingui/cli' })}\n${entry('a')}` },
      'locales/pt-BR/messages.po',
    ],
  ])('follows the layout, case %#', (files, path) => {
    expect(new Sandbox(files).poSync('init', 'pt-BR').stdout).toBe(`${path}: created\n`);
  });

  it('writes a sound header and as many forms as the language has', () => {
    const box = new Sandbox({ 'po/app.pot': template });
    box.poSync('init', 'pl');
    expect(Catalog.parse(box.read('po/pl.po')).header.get('Language')).toBe('pl');
    expect(gist(box.read('po/pl.po'))).toEqual(['a=||']);
    expect(box.json('check').diagnostics.map(({ rule }) => rule)).toEqual(['untranslated']);
  });

  it('never overwrites, and takes no path for a locale', () => {
    const box = new Sandbox({ 'po/app.pot': template, 'po/pt_BR.po': 'mine' });
    expect(box.poSync('init', 'pt-br').status).toBe(1);
    expect(box.poSync('init', '../de').status).toBe(2);
    expect(box.read('po/pt_BR.po')).toBe('mine');
  });
});

it('stats counts per locale and domain, in three formats', () => {
  const box = new Sandbox({
    'po/app.pot': pot('a'),
    'po/de.po': po(entry('a', 'x'), entry('b', 'x', '#, fuzzy'), entry(['c', 'd'], ['x', '']), entry('e', 'x')),
  });
  expect(box.poSync('stats').stdout).toMatch(/^de +app +po\/de.po +2 +1 +1 +█{10}░{10} +50%$/m);
  expect(box.json('stats').catalogs).toMatchObject([{ locale: 'de', domain: 'app', total: 4, percent: 50 }]);
  expect(box.poSync('stats', '--format', 'markdown').stdout).toContain('| <code>de</code> |');
});

describe('fmt', () => {
  const messy = po(
    entry('b', 'ä', '#: b.c:1', '#,c-format,fuzzy', '#| msgid "c"'),
    obsolete(entry('z', 'x')),
    entry('a', 'x'),
  );

  it('writes only without --check', () => {
    const box = new Sandbox({ 'de.po': messy });
    expect(box.poSync('fmt', '--check').status).toBe(1);
    expect(box.read('de.po')).toBe(messy);
    box.poSync('fmt', '--sort', 'message', '--obsolete', 'drop', '--references', 'file', '--no-previous');
    expect(box.read('de.po')).toBe(po(entry('a', 'x'), entry('b', 'ä', '#: b.c', '#, fuzzy, c-format')));
    expect(box.poSync('fmt', '--check').status).toBe(0);
  });

  it('converts the charset, or names the message that does not fit', () => {
    const box = new Sandbox({ 'de.po': po(entry('a', 'ä')) });
    expect(box.poSync('fmt', '--charset', 'KOI8-R')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('de.po:7:1: KOI8-R cannot hold "a"'),
    });
    box.poSync('fmt', '--charset', 'ISO-8859-15');
    expect(box.bytes('de.po').toString('latin1')).toBe(po(entry('a', 'ä')).replace('UTF-8', 'ISO-8859-15'));
  });

  it('removes duplicates, but not a second translation', () => {
    const box = new Sandbox({
      'de.po': po(entry('a', '', '#: a.c:1'), entry('a', 'x', '#: b.c:1')),
      'fr.po': po(entry('a', 'x'), entry('a', 'y')),
    });
    expect(box.poSync('fmt', '--remove-duplicates').status).toBe(2);
    expect(box.read('de.po')).toBe(po(entry('a', 'x', '#: b.c:1 a.c:1')));
    expect(gist(box.read('fr.po'))).toEqual(['a=x', 'a=y']);
  });

  it('accepts under --check the wrapping of newer gettext releases, and no other', () => {
    const start = 'word '.repeat(14);
    const statusOf = (first, second) =>
      new Sandbox({ 'de.po': po(`msgid ""\n"${first}"\n"${second}"\nmsgstr ""\n`) }).poSync('fmt', '--check').status;
    expect(statusOf(`${start}www.`, 'example')).toBe(0);
    expect(statusOf(start, 'www.example')).toBe(0);
    expect(statusOf('word ', `${start.slice(5)}www.example`)).toBe(1);
  });
});
