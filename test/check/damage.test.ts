import { describe, expect, it } from 'vitest';
import { check } from '../../src';
import { GNU_FORMATS } from '../../src/catalog/flags';
import { withGnu021, withPython } from '../support/gnu';
import { entry, header, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const rulesIn = (text, options) => check(text, options).map(({ rule }) => rule);
const twice = (text) => Buffer.from(text).toString('latin1');

it.each([twice('Größe'), twice('Размер'), twice('été'), 'itâ€™s', 'Gr\ufffdsse'])('%j is garbled', (text) => {
  expect(rulesIn(po(entry('a', text)))).toEqual(['garbled']);
});

it.each(['voilà\u00a0»', '«\u00a0été\u00a0»', 'IRMÃ”', 'É…', 'Fuß“'])('%j is not', (text) => {
  expect(rulesIn(po(entry('a', text)))).toEqual([]);
});

it('UTF-8 under a Latin-1 header is one finding, and real Latin-1 is none', () => {
  const text = po(entry('a', 'Größe'), entry('b', 'Öl')).replace('UTF-8', 'ISO-8859-1');
  expect(rulesIn(Buffer.from(text))).toEqual(['garbled']);
  expect(rulesIn(Buffer.from(text, 'latin1'))).toEqual([]);
});

it.each([
  ['fr', ['header']],
  ['de_DE', []],
])('Language: %s in de.po gives %j', (Language, rules) => {
  const box = new Sandbox({ 'po/de.po': [header({ Language }), entry('a', 'b')].join('\n') });
  expect(box.json('check').diagnostics.map(({ rule }) => rule)).toEqual(rules);
});

it("Odoo's and Kodi's loaders get what they need, and Unreal keeps its BOM", () => {
  expect(rulesIn(po(entry('a', 'x', '#. module: shop'), entry('b', 'y')))).toEqual(['missing-comment']);
  expect(rulesIn(po(entry('a', 'x', 'msgctxt "#30001"'), entry('b', 'y', 'msgctxt "#30001"')))).toEqual([
    'shared-number',
  ]);
  const box = new Sandbox({ 'de/Game.po': `\uFEFF${po(entry('a', 'x', '#. Key:\tA'))}` });
  expect(box.poSync('check').stdout).toBe('');
  expect(box.poSync('fmt', '--check').status).toBe(0);
});

it.each([
  ['Moved %1% to %2%', 'In %2% liegt %1%', 'boost', true],
  ['Moved %1% to %2%', '%1% nach %2 x', 'boost', false],
  ['Moved %s to %d', 'Nach %1:d kam %0:s', 'object-pascal', true],
  ['Moved %s to %d', 'Nach %d kam %s', 'object-pascal', false],
  ['Moved %s to %d', 'Nach %2$d kam %1$s', '', true],
  ['Moved %s to %d', 'Nach %d kam %s', '', false],
  ['Row {0} of {1}', 'Reihe {1} von {2}', '', false],
  ['Row {0}', 'Reihe', '', false],
])('%j as %j under %j fits: %s', (id, text, format, fits) => {
  const catalog = po(entry('%s', '%s!', '#, c-format'), entry(id, text, ...(format ? [`#, ${format}-format`] : [])));
  expect(rulesIn(catalog)).toEqual(fits ? [] : ['doubtful-placeholder']);
});

it("a flag on a page's prose is no error, but on a theme's text it is", () => {
  const from = (file) => rulesIn(po(entry('100% of it', '100 %.', `#: ${file}:1`, '#, python-format')));
  expect(from('index.rst')).toEqual([]);
  expect(from('layout.html')).toEqual(['placeholders']);
});

it('among pages without references, a bare placeholder shows a message of a program', () => {
  const errorsIn = (id) => {
    const box = Sandbox.repo({
      'po-sync.config.json': '{"dialect": "sphinx"}',
      'de.po': po(entry(id, 'Nichts', '#, python-format')),
    });
    return box.json('check').diagnostics.filter(({ rule }) => rule === 'placeholders').length;
  };
  expect(['Hello %(name)s', 'Found %d files', '100% sure', 'Write ``%s`` there'].map(errorsIn)).toEqual([1, 1, 0, 0]);
});

describe('the hook warns of', () => {
  const rows = (text) => ({ 'de.po': po(...Array.from({ length: 12 }, (_, n) => entry(`Row ${n}`, `${text} ${n}`))) });

  it.each([
    ['Gr??e', '[garbled]'],
    ['Row', 'replaced by their source text'],
    ['Größe?', undefined],
  ])('%j in the place of the translations', (text, warning) => {
    const box = Sandbox.repo(rows('Größe')).write(rows(text));
    box.git('add', '.');
    const { status, stdout } = box.poSync('check', '--staged');
    expect(status).toBe(0);
    expect(stdout.split('\n')).toEqual(warning ? [expect.stringContaining(warning), ''] : ['']);
  });
});

withPython('Python loads what compile makes of', () => {
  it.each([
    ['charset=CHARSET', (text) => text.replace('UTF-8', 'CHARSET')],
    ['no charset', (text) => text.replace('; charset=UTF-8', '')],
    ['a spaced charset', (text) => text.replace('charset=', 'Charset = ')],
    ['fields that run together', (text) => text.replaceAll('\\n"', '"')],
    ['a second Content-Type', (text) => text.replace('"Plural', '"Content-Type: x\\n"\n"Plural')],
    [
      'a Latin-1 header',
      (text) =>
        Buffer.from(text.replace('UTF-8', 'ISO-8859-1').replace('"Plural', '"X-By: Jörg\\n"\n"Plural'), 'latin1'),
    ],
  ])('%s', (_, damage) => {
    const box = new Sandbox({ 'de.po': damage(po(entry('a', 'b'))) });
    box.poSync('compile');
    expect(
      box.run('python3', ['-c', 'import gettext; print(gettext.GNUTranslations(open("de.mo", "rb")).gettext("a"))'])
        .stdout,
    ).toBe('b\n');
  });
});

it('fmt keeps a #= line', () => {
  const box = new Sandbox({ 'de.po': po(entry('%s', '%s', '#, c-format', '#= reviewed')) });
  expect(box.poSync('fmt', '--check').status).toBe(0);
});

withGnu021('fmt', () => {
  it("leaves msgcat's output alone under every format", () => {
    const ids = ['100% of them', '% d and %% s', '%1% a-b %-5d', '~a {0, b} $x'].flatMap((part) =>
      Array.from({ length: 14 }, (_, pad) => `${'x'.repeat(pad + 1)} ${'word '.repeat(12)}${part} are gone`),
    );
    const unknownToIt = /c\+\+|rust|go|sh-printf|modula2|^d$|ocaml/;
    const entries = GNU_FORMATS.filter((name) => !unknownToIt.test(name)).flatMap((name) =>
      ids.map((id) => entry(id, '', `#, ${name}-format`, `msgctxt "${name}"`)),
    );
    const box = new Sandbox({ given: po(...entries) });
    const wanted = box.run('msgcat', ['given']).stdout;
    box.write({ 'de.po': wanted }).poSync('fmt');
    const changed = box
      .read('de.po')
      .split('\n\n')
      .filter((lines) => !wanted.includes(lines));
    expect([...new Set(changed.map((lines) => /#, (.*)/.exec(lines)[1]))]).toEqual([]);
  });
});
