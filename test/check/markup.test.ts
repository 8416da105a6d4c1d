import { describe, expect, it } from 'vitest';
import { check } from '../../src';
import { entry, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const [RST, MD] = ['#: index.rst:1', '#: index.md:1'];
const rulesFor = (id, text, notes = [], options = {}) =>
  check(po(entry(id, text, ...[notes].flat())), options).map(({ rule }) => rule);
const BOLD = 'Pick <b>ripe</b> pears';
const LINK = 'See <a href="/en/help">this</a>';
const ROLE = 'Call :func:`pick` or ``drop`` on *fruit*.';
const PAGE = 'Run `make`, see [this](docs/a.md).';
const PLURAL = '{n, plural, one {# pear} other {# pears}}';

it.each([
  [BOLD, 'Nur <b>reife'],
  [BOLD, 'Nur <b>reife<b>'],
  [BOLD, 'Nur <b>reife</i>'],
  [BOLD, 'Nur <b>reife/b>'],
  ['<b><i>a</i></b>', '<b><i>x</b></i>'],
  [LINK, 'Siehe <a href="/en/help>dies</a>'],
  [LINK, 'Siehe <a href="/hilfe">dies</a>'],
  [LINK, 'Siehe <a>dies</a>'],
  ['Salt &amp; pepper', 'Salz & Pfeffer'],
  ['a&nbsp;b', 'a&nsbp;b'],
  ['Read <0>this</0>', 'Lies <0>dies<0>'],
  ['A [b]big[/b] plum', 'Eine [b]große[b] Pflaume'],
  ['A [color=red]ripe[/color] pear', 'Eine [farbe=rot]reife[/color] Birne'],
  ['A [b]big[/b] plum', 'Eine [b]große[/ b] Pflaume'],
  [PLURAL, '{n, plural, one {} other {# Birnen}}'],
  ['Use --force', 'Nutze --erzwingen'],
  [ROLE, 'Rufe :func: `pick` oder ``drop``.', RST],
  [ROLE, 'Rufe :func:`pick oder ``drop``.', RST],
  [ROLE, 'Rufe:func:`pick` oder ``drop``.', RST],
  [ROLE, 'Rufe :func:`pick` oder ``drop``auf.', RST],
  [ROLE, 'Rufe :func:`pick` oder `drop`.', RST],
  [ROLE, 'Rufe :func:`pflücken` oder ``drop``.', RST],
  [ROLE, '调用 :func:`pick` 或 ``drop`` 于*fruit*上。', RST],
  ['See `this <https://a.org>`_.', 'Siehe `dies <https://a.org>`.', RST],
  ['Plain', 'Ein ``offenes', RST],
  [PAGE, 'Starte `make, siehe [dies](docs/a.md).', MD],
  [PAGE, "Starte 'make', siehe [dies](docs/a.md).", MD],
  [PAGE, 'Starte `make`, siehe [dies] (docs/a.md).', MD],
  [PAGE, 'Starte `make`, siehe [dies](docs/ a.md).', MD],
])('%j as %j is broken', (id, text, notes) => {
  expect(rulesFor(id, text, notes)).toEqual(['markup']);
});

it.each([
  ['Returns the pears.', 'Gibt ``pears()`` zurück.', RST],
  ['Returns ``NULL``.', 'Gibt *NULL* zurück.', RST],
  ['Call :func:`pick`.', 'Rufe :meth:`pick`.', RST],
  ['At most |nbsp| 3', 'Höchstens 3', RST],
  ['Edit :file:`<language>.po`.', 'Ändere :file:`<Sprache>.po`.', RST],
  ['<b>%(n)s</b> of <b>%(all)s</b>', '<b>%(n)s von %(all)s</b>'],
  ['Run <code>a</code> with Pear', 'Starte <code>a</code> mit <b>Pear</b>'],
  ['Read <i>%(title)s</i>', 'Lies „%(title)s“'],
  ['Found <b>0</b> pears', 'Nichts gefunden'],
  ['``string``', '``Zeichenkette``', RST],
  ['## https://a.org/new\nTo: you', '## https://b.org/old\nAn: dich'],
  ["User '{name}' exists", 'Nutzer `{name}` existiert'],
  ['See [this](https://a.org/b).', 'Siehe [dies].\n\n[dies]: https://a.org/b', MD],
  ['Write `// A line comment`.', 'Schreibe `// 行コメント`.', MD],
  ['Rust has `primitives`.', '`기본 자료형(primitives)`이 있습니다.', MD],
  ['See [`macros`](macros.md).', '参见[`宏`](macros.md)。', MD],
  ['It has an ``offset`` of 1.', 'Der offset ist 1.', RST],
  ['<a href="http://a.org/b">Go</a>', '<a href="https://a.org/b">Los</a>'],
  ['<pre>Run <a href="/a">it</a>', '<pre><a href="/a">Los</a></pre>'],
  ['--add-policy values are needed', '--add-policy-værdier mangler'],
  ['Usage: replay <typescript>', 'Uso: replay <script-gravado>'],
  ['Drop http:// links here', 'Pudota http://-osoitteita'],
  ['{n, plural, one {<0>#</0> pear} other {<1>#</1> pears}}', '{n, plural, other {<1>#</1> 梨}}'],
  ['Saved to %1 just now', 'Gespeichert unter %1.'],
  ['%f% of %d pears', 'Von %d Birnen %f%', '#: shop.py:1'],
])('%j as %j is no fault, even when strict', (id, text, notes) => {
  expect(rulesFor(id, text, notes, { strict: true })).toEqual([]);
});

it.each([
  ['Use ``&mut T``.', 'Nimm ``&mud T``.', '``&mud T`` is not what the source has', 'write ``&mut T``'],
  [
    'See :ref:`this <pick>`.',
    'Siehe :ref:`dies <pflücken>`.',
    'is not what the source has',
    'write :ref:`dies <pick>`',
  ],
  ['``pear`` or ``plum``', '``plumm`` oder ``peer``', '``peer`` is not what', 'write ``pear``'],
  ['A logger', 'Ein `logger`', '`logger` is not in the source', 'write *text* for italics'],
])('says what to write in place of the markup of %j as %j', (id, text, message, remedy) => {
  expect(check(po(entry(id, text, RST)), { strict: true })).toMatchObject([
    { message: expect.stringContaining(message), remedy: expect.stringContaining(remedy) },
  ]);
});

it.each([
  ['Usage: pick <file>', 'Aufruf: pick <Datei>'],
  ['<b>Usage:</b> pick <file>', '<b>Aufruf:</b> pick <Datei>'],
  ['a < 5 and b > 1', 'b > 1 und a < 5'],
  ['<b>open', '<b>offen<b>'],
  ['<i>a</i> <b>b</b><br>', '<b>y</b><br/><br/><i>x</i>'],
  [LINK, "Siehe <a href='/de/help'>dies</a>"],
  ['{n} pear{n, plural, one {} other {s}}', '{n} Birne{n, plural, one {} other {n}}'],
  ['The --force option', 'Die --force-option'],
  ['See :ref:`trees` or a :term:`list`.', 'Siehe :ref:`Bäume <trees>` oder eine :term:`Liste`.', RST],
  [ROLE, '调用\\ :func:`~pick`\\ 或「``drop``」。', RST],
  ['Use `<b>` here', 'Nutze `<b>` hier', MD],
  ["Cannot open `file'", 'Kann `Datei nicht öffnen'],
  ['JavaScript', 'JavaScript: an, online=1'],
])('%j as %j is fine, even when strict', (id, text, notes) => {
  expect(rulesFor(id, text, notes, { strict: true })).toEqual([]);
});

it.each([
  [BOLD, 'Nur reife', 'lost-markup'],
  [ROLE, 'Rufe :func:`pick`.', 'lost-markup', RST],
  [PAGE, 'Starte `mach`, siehe [dies](docs/a.md).', 'lost-markup', MD],
  ['See https://a.org/b', 'Siehe https://a.org/c', 'lost-markup'],
  ['_Open', 'Öffnen', 'accelerator'],
  ['&Go to line', '&Gehe zur &Zeile', 'accelerator'],
])('%j as %j is reported only when strict', (id, text, rule, notes) => {
  expect(rulesFor(id, text, notes)).toEqual([]);
  expect(rulesFor(id, text, notes, { strict: true })).toEqual([rule]);
});

it.each([
  'x <script>alert(1)</script>',
  'x <img src=x onerror=alert(1)>',
  'x" onmouseover="alert(1)',
  '<a href="java&#115;cript:alert(1)">x</a>',
  '[x](JavaScript:alert(1))',
])('%j is reported in a draft too, and no comment exempts it', (text) => {
  expect(rulesFor('<b>plain', text, ['# po-sync: ignore', '#, fuzzy'])).toContain('unsafe-markup');
  expect(rulesFor(text, `${text} `)).not.toContain('unsafe-markup');
});

it('a comment exempts an entry from the warnings that it names', () => {
  const under = (comment) => rulesFor(BOLD, 'Nur <b>reife', comment);
  expect(['', ' header, markup', ' header'].map((names) => under(`# po-sync: ignore${names}`))).toEqual([
    [],
    [],
    ['markup'],
  ]);
  expect(rulesFor('%d', '%s', ['# po-sync: ignore', '#, c-format'])).toEqual(['placeholders']);
});

it('a finding points at its place in a wrapped text, and says what to write', () => {
  expect(check(po(`msgid "${BOLD}"\nmsgstr ""\n"Nur \\"<b>reife\\" "\n"Birnen<b>"\n`))).toMatchObject([
    { line: 10, column: 8, severity: 'warning', remedy: 'write </b>, or run `po-sync check --fix`' },
  ]);
});

describe('check --fix', () => {
  const fixed = (text) => {
    const box = new Sandbox({ 'de.po': text });
    box.poSync('check', '--fix');
    return box.bytes('de.po');
  };

  it.each([
    [BOLD, 'Nur <b>reife</ b>', 'Nur <b>reife</b>'],
    [LINK, 'Siehe <a href=„/en/help“>dies</a>', 'Siehe <a href="/en/help">dies</a>'],
    ['<0>a</0>', '<0>x</ 0>', '<0>x</0>'],
    [ROLE, 'Rufe :func: `pick`.', 'Rufe :func:`pick`.', RST],
    [PAGE, '[dies] (docs/a.md)', '[dies](docs/a.md)', MD],
    [`${BOLD}\n`, 'Nur <b>reife</ b>', 'Nur <b>reife</b>\n'],
    [BOLD, 'Nur <b>reife', 'Nur <b>reife'],
    [ROLE, 'Rufe :func: `other`.', 'Rufe :func: `other`.', RST],
    ['a\n', 'x ', 'x '],
  ])('under %j turns %j into %j', (id, before, after, ...notes) => {
    expect(fixed(po(entry(id, before, ...notes))).toString()).toBe(po(entry(id, after, ...notes)));
  });

  it('changes no other byte', () => {
    const version = (gap) =>
      Buffer.from(
        po(`msgid "${BOLD}"\nmsgstr   "Grün <b>"\n  "reif</${gap}"\n"b>"\n`)
          .replace('UTF-8', 'ISO-8859-1')
          .replaceAll('\n', '\r\n'),
        'latin1',
      );
    expect(fixed(version(' '))).toEqual(version(''));
  });
});

it.each([
  ['Press [b]stop[/b] or [Esc]', 'Drücke [b]Stopp[/b] oder [Abbruch]'],
  ['&nbsp<br />Press <b>stop</b>', '&nbsp<br />Drücke <b>Stopp</b>'],
])('finds nothing where %j becomes %j', (id, text) => {
  expect(rulesFor(id, text, [], { strict: true })).toEqual([]);
});
