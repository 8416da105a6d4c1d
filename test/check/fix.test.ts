import { describe, expect, it } from 'vitest';
import { entry, gist, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const SLIP = po(entry('A <b>pear</b>', 'Eine < b>Birne</b>'));
const SOUND = SLIP.replace('< b>', '<b>');

describe('check --fix', () => {
  it.each([
    ['<b>Pick</b> and press < Next >', '< b>Wähle</b> und drücke < Weiter >', '<b>Wähle</b> und drücke < Weiter >'],
    [
      'Type `a [n] (b)`, see [help](https://example.invalid/h)',
      'Tippe `a [n] (b)`, siehe [1] (oben) und [Hilfe] (https://example.invalid/h)',
      'Tippe `a [n] (b)`, siehe [1] (oben) und [Hilfe](https://example.invalid/h)',
    ],
    ['See :func:`x` and ``:a: `b` c``', 'Siehe :func: `x` und ``:a: `b` c``', 'Siehe :func:`x` und ``:a: `b` c``'],
    ['<b>a</b> <i>b</i>', '< b>x</ b> < i>y< /i>', '<b>x</b> <i>y</i>'],
  ])('touches only the slips in a translation of %s', (id, slipped, fixed) => {
    const box = new Sandbox({ 'de.po': po(entry(id, slipped)) });
    box.poSync('check', '--fix');
    expect(gist(box.read('de.po'))).toEqual([`${id}=${fixed}`]);
  });

  it.each(['\n', '\r\n'])('repairs a catalog with %j whose last line has no end', (eol) => {
    const saved = (text) => text.trimEnd().replaceAll('\n', eol);
    const box = new Sandbox({ 'de.po': saved(SLIP) });
    box.poSync('check', '--fix');
    expect(box.read('de.po')).toBe(saved(SOUND));
  });

  it('shows what it writes, and writes nothing under --dry-run', () => {
    const box = new Sandbox({ 'de.po': SLIP });
    const shown = '\n  - Eine < b>Birne</b>\n  + Eine <b>Birne</b>\n';
    expect(box.poSync('check', '--fix', '--dry-run').stderr).toMatch(
      new RegExp(`would fix: .*${shown.replace('+', '\\+')}`),
    );
    expect(box.read('de.po')).toBe(SLIP);
    expect(box.json('check', '--fix').fixed).toMatchObject([{ line: 8, after: 'Eine <b>Birne</b>' }]);
  });
});

it.each([[['check', '--fix']], [['fmt', '--no-header']]])('%j writes to test data only if that is named', (args) => {
  const box = Sandbox.repo({ 'po/de.po': SLIP, 'tests/de.po': SLIP, 'vendor/lib/de.po': SLIP });
  box.poSync(...args);
  expect(box.git('status', '--short')).toBe(' M po/de.po\n');
  expect(box.poSync('check').stdout).toContain('`po-sync check --fix tests/de.po`');
  box.poSync(...args, 'tests/de.po');
  expect(box.git('status', '--short')).toBe(' M po/de.po\n M tests/de.po\n');
});

describe("check --fix puts the source's markup back", () => {
  const [RST, MD] = ['#: index.rst:1', '#: index.md:1'];
  const NEIGHBOUR = entry('Show --help, or call :func:`drop` for the size', '');
  function fixed(id, text, note, ...flags) {
    const box = new Sandbox({ 'de.po': po(entry(id, text, note), NEIGHBOUR) });
    box.poSync('check', '--fix', ...flags);
    return gist(box.read('de.po'))[0].slice(id.length + 1);
  }

  it.each([
    ['Use --force', 'Folosiți --forțează', 'Folosiți --force', '#: a.c:1'],
    [' -f, --foreground  stay', ' -f, --foregound  bleibt', ' -f, --foreground  bleibt', '#: a.c:1'],
    ['Use `derive` here.', "Nutze 'derive` hier.", 'Nutze `derive` hier.', MD],
    ['See a, :class:`tuple`.', 'Lihat a,: class: `tuple`.', 'Lihat a, :class:`tuple`.', RST],
    ['One<br />two', 'Eins</ br>zwei', 'Eins<br />zwei', '#: a.html:1'],
    ['See --version', 'Ver --versión', 'Ver --version', '#: a.c:1'],
    ['Call :func:`pick`.', 'Rufe :func:`pflücken`.', 'Rufe :func:`pick`.', RST],
    ['See :ref:`this <pick>`.', 'Siehe :ref:`dies <pflücken>`.', 'Siehe :ref:`dies <pick>`.', RST],
    ['Call :func:`pick` now.', 'Rufe func:`pick` auf.', 'Rufe :func:`pick` auf.', RST],
    ['See :issue:`98`.', 'Siehe :`98`.', 'Siehe :issue:`98`.', RST],
    ['Use ``a`` or ``b``.', 'Nimm ``a` oder `b`.', 'Nimm ``a`` oder ``b``.', RST],
    ['Run `make` and `test`.', 'Starte `make und `test`.', 'Starte `make` und `test`.', MD],
    [
      '<a title="Go" href="/help">Go</a>',
      "<a title='Los' href='/помощь'>Los</a>",
      "<a title='Los' href='/help'>Los</a>",
      '#: a.html:1',
    ],
    ['<b>Ripe</b> pears', '<b>Reife<b> Birnen', '<b>Reife</b> Birnen', '#: a.html:1'],
    ['Salt &amp; oil', 'Salz & Öl', 'Salz &amp; Öl', '#: a.html:1'],
  ])('in %j as %j', (id, text, expected, note) => {
    expect(fixed(id, text, note)).toBe(expected);
  });

  it.each([
    ['Run `make`.', '运行“make”。', '运行`make`。'],
    ['Call `os.getcwd()`.', 'Llama `os.getcw()`.', 'Llama `os.getcwd()`.'],
    ['Edit `Cargo.toml`.', 'Edita `cargo.toml`.', 'Edita `Cargo.toml`.'],
  ])('in %j as %j only when strict', (id, text, expected) => {
    expect(fixed(id, text, MD)).toBe(text);
    expect(fixed(id, text, MD, '--strict')).toBe(expected);
  });

  it.each([
    ['a name that another source has', '--login  log in', '--help  zeigt die Hilfe', '#: a.c:1'],
    ['the help line of another option', ' -n, --no-act  do nothing', ' -n, --noheadings  geen kop', '#: a.c:1'],
    ['another short option', ' -C, --nocanonical  as is', ' -c, --no-canonical  roh', '#: a.c:1'],
    ['a kindred option', 'Use --enable-cache', 'Nutze --disable-cache', '#: a.c:1'],
    ['an opposite', 'Use --include', 'Nutze --exclude', '#: a.c:1'],
    ['another page of the site', '<a href="/login">Go</a>', '<a href="/logout">Los</a>', '#: a.html:1'],
    ['a name with another letter', 'See :func:`os.getuid`.', 'Siehe :func:`os.getgid`.', RST],
    ['a name with another ending', 'See :func:`json.loads`.', 'Siehe :func:`json.load`.', RST],
    ['a translated role', 'See :func:`sorted`.', 'Lihat : fungsi: `sorted`.', RST],
    [
      'words that slipped into a role',
      'The :class:`~json.Encoder` constructor',
      ':class:`конструктор ~json.Encoder`',
      RST,
    ],
    ['the same without spaces', 'Do not :func:`loads`', ':func:`不要loads`', RST],
    ['a valid role in place of a literal', 'Edit ``a.toml`` now.', 'Ändere :file:`a.toml` jetzt.', RST],
    ['a role that words have split', 'See :doc:`intro`.', 'Siehe :doc: Anleitung `intro`.', RST],
    ['a quote in place of a backtick', 'Edit :file:`setup.py` now.', "Ändere :file:`setup.py' jetzt.", RST],
    ['two quotes in place of backticks', 'Set ``path`` now.', "Setze ``path'' jetzt.", RST],
    ['an option that the source misspells', 'Use --from_repo', 'Uzu --from-repo', '#: a.c:1'],
    ['quotes that the source has curly', 'Print `”Hello”`.', 'Affiche `"Hello"`.', MD],
    ['a word with its own ending', 'Use ``-c command``.', 'Utilisez ``-c commande``.', RST],
    ['two literals made one', 'So ``f(a)`` and ``f(b)`` differ.', 'Donc ``f(a) != f(b)``.', RST],
    ['a word joined to an option', ' --prefix is needed', ' --prefix-nøglen mangler', '#: a.c:1'],
    ['an address that a space has split', 'See https://a.org/page.html', 'Se https://a.org/page.htm l', '#: a.c:1'],
    ['a word that may be a real name', 'See :func:`divmod`.', 'Ver :func:`pow`.', RST],
    ["the sentence's full stop", 'See :func:`math.ulp`.', 'Veja :func:`math.ulp.`', RST],
    ["a comma in the source's code", 'So ``start(args),`` is', 'Pois ``start(args)``, agora', RST],
    ['a translated string', 'Use ``r"text"``.', 'Use ``r"texto"``.', RST],
    ['a name that links nowhere', 'See :class:`!Weekday`.', 'Veja :class:`!DiaÚtil`.', RST],
    ["a role's name that words have parted from it", 'The :mod:`codeop` module', 'O mod: o módulo `codeop`', RST],
    ['a role that only styles its text', 'In :command:`bold` font', ':command:`太字` フォント', RST],
    ['one tag among broken ones', '[color=red][b]Help[/b][/color]', '[dath = red][b]Cabhair[/ b][/ dath]', '#: a.gd:1'],
    ['another short flag', 'Run ``rm -rf ./out``.', 'Starte ``rm -r ./out``.', RST],
    ['a kindred name', 'Raises :exc:`KeyError`.', 'Wirft :exc:`IndexError`.', RST],
    ['a message that is all code', '`Vector`', '`Вектор`', MD],
    ['a translated word in code', 'Rust has `primitives`.', 'Rust tiene `primitivas`.', MD],
    ['a formula with words', 'It is `a + other`.', 'Das ist `a + andere`.', MD],
    ['an English word', 'Use --offset', 'Nutze --size', '#: a.c:1'],
    ['two places', 'Use --force', 'Nutze --nötigen oder --drängen', '#: a.c:1'],
    ['another site', '<a href="https://a.org/x">Go</a>', '<a href="https://b.de/x">Los</a>', '#: a.html:1'],
    ['another page', 'By [Ann](https://a.org/ann)', 'Von [Bob](https://a.org/robert)', MD],
    ['a title without its target', 'See :ref:`this <pick>`.', 'Siehe :ref:`dieses`.', RST],
    [
      'an example translated throughout',
      'Run `git init pear`, open `pear/`',
      'Starte `git init birne`, öffne `birne/`',
      MD,
    ],
    ['a word in plain text', 'Use `or` here.', 'Utilisez or ici.', MD],
  ])('but not for %s', (_, id, text, note) => {
    expect(fixed(id, text, note, '--strict')).toBe(text);
  });

  it('names the command that makes the repair', () => {
    const box = new Sandbox({ 'de.po': po(entry('Run `make`.', 'Starte "make".', MD)) });
    expect(box.poSync('check', '--strict').stdout).toContain('`po-sync check --strict --fix`');
  });
});
