import { describe, expect, it } from 'vitest';
import { Catalog, check } from '../../src';
import { withPython } from '../support/gnu';
import { entry, header, po } from '../support/po';
import { BIN, Sandbox } from '../support/sandbox';

const found = (text, options) => check(text, options).map(({ severity, rule }) => `${severity} ${rule}`);
const catalog = (fields, ...entries) => [header(fields), ...entries].join('\n');
const lingui = (...entries) => catalog({ 'X-Generator': '@lingui/cli' }, ...entries);
const BAD = entry('Open %s', 'Öffne %d', '#, c-format');

describe('no false alarms', () => {
  it.each([
    ["Type '{name}' to confirm", 'Tippe „{name}“ ein'],
    ["Type '{name}' to confirm", "Tippe '{name}' ein"],
    ['{n, plural, one {<0>{who}</0> came} other {# came}}', '{n, plural, other {#人}}'],
  ])('for Lingui: %s as %s', (id, text) => {
    expect(found(lingui(entry(id, text)))).toEqual([]);
  });

  it('for a plural header that no message uses', () => {
    expect(found(catalog({ Language: 'ru' }, entry('a', 'b')))).toEqual([]);
    expect(found(catalog({ 'Plural-Forms': 'plural=2; plural=n;' }, entry('a', 'b')))).toEqual([
      'warning plural-forms',
    ]);
  });

  it.each([
    ['he', 4, '(n == 1) ? 0 : ((n == 2) ? 1 : ((n > 10 && n % 10 == 0) ? 2 : 3))'],
    ['uz', 1, '0'],
  ])('for the rule that others ship for %s', (Language, count, formula) => {
    const fields = { Language, 'Plural-Forms': `nplurals=${count}; plural=${formula};` };
    expect(found(catalog(fields, entry(['a', 'b'], Array(count).fill('x'))))).toEqual([]);
  });

  it('for the source language, or for a form that no number picks', () => {
    expect(found(catalog({ Language: 'en' }, entry('Open')))).toEqual([]);
    const text = catalog({ 'Plural-Forms': 'nplurals=3; plural=n==1 ? 0 : 2;' }, entry(['a', 'b'], ['x', '', 'z']));
    expect(found(text)).toEqual(['warning untranslated']);
    expect(Catalog.parseMo(Catalog.parse(text).toMo()).list()).toHaveLength(1);
  });

  it.each([
    ['100% sure', 'ganz sicher'],
    ['%d %b %Y', '%Y年'],
    ['See https://example.org/a%20d', 'Siehe dort'],
    ['%s of %d, {} and {a}', '%2$d: %1$s, {a}, {a} und {0}'],
  ])('for unflagged %s', (id, text) => {
    expect(found(po(entry(id, text)))).toEqual([]);
  });

  it('a file that is no catalog is called so', () => {
    const box = new Sandbox({ 'syntax.po': '[colours]\ncomment=grey\n' });
    expect(box.poSync('check').stdout).toMatch(/^syntax\.po:1:1: error: this is not a gettext catalog.*`ignore`.*\n$/);
    expect(box.poSync('stats').stderr).toContain('not a gettext catalog');
  });
});

describe('no misses', () => {
  it.each([
    ['Code %s', 'Fehler'],
    ['{} of {}', '{}'],
    ['Hi {name}', 'Hallo {Name}'],
  ])('unflagged %s as %s', (id, text) => {
    expect(found(po(entry(id, text)))).toEqual(['warning doubtful-placeholder']);
    expect(found(po(entry(id, text), entry('%d', '%d', '#, c-format')))).toEqual(['warning doubtful-placeholder']);
  });

  it('a half-filled plural is an error, and is never compiled', () => {
    const text = po(entry(['%d pear', '%d pears'], ['%d Birne', ''], '#, c-format'));
    const errors = check(text).filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ message: expect.stringMatching(/^msgstr\[1\] .* is empty/) }]);
    expect(Catalog.parseMo(Catalog.parse(text).toMo()).list()).toEqual([]);
    expect(found(text, { dialect: 'elixir' })).toEqual(['warning untranslated', 'warning plural-count']);
  });

  withPython('compile', () => {
    it.each(['', 'nplurals=2;', 'plural=n!=1; nplurals=2;', 'nplurals=INTEGER; plural=EXPRESSION;'])(
      'writes what Python loads for the rule %j',
      (rule) => {
        const box = new Sandbox({ 'de.po': catalog({ 'Plural-Forms': rule }, entry('a', 'b')) });
        box.poSync('compile');
        const script = 'import gettext; print(gettext.GNUTranslations(open("de.mo", "rb")).gettext("a"))';
        expect(box.run('python3', ['-c', script]).stdout).toBe('b\n');
      },
    );
  });

  it("a key's placeholders are those of its source text", () => {
    const add = (text) => lingui(entry('cart.add', text, '#. js-lingui-explicit-id'));
    const box = new Sandbox({
      'locales/en.po': add('Add {name}').replace(': de', ': en'),
      'locales/de.po': add('{nom} dazu'),
    });
    expect(box.json('check').diagnostics).toMatchObject([{ file: 'locales/de.po', severity: 'error' }]);
    expect(found(add('{name} dazu'), { template: add('Add {name}') })).toEqual([]);
  });

  it('the hook tells of lost translations, but not of those that left with their messages', () => {
    const texts = (...list) => po(...list.map((text, index) => entry(`message ${index}`, text)));
    const box = Sandbox.repo({ 'de.po': texts('a', 'b', 'c', 'd') });
    const staged = (text, ...flags) => {
      box.write({ 'de.po': text }).git('add', '-A');
      return box.poSync('check', '--staged', ...flags);
    };
    expect(staged(texts('a')).stdout).toBe('');
    expect(staged(texts('', '', '', 'd'))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('3 of 4 finished translations are lost'),
    });
    expect(staged('', '--rule', 'lost-translations=error').status).toBe(1);
  });

  it('a tracked MO file that lags behind is named', () => {
    const box = Sandbox.repo({ 'de.po': po(entry('a', 'A'), entry('b', 'B', '#, fuzzy')) });
    const stale = () => box.json('check').diagnostics.filter(({ rule }) => rule === 'stale-mo');
    box.poSync('compile', '--use-fuzzy');
    box.commit();
    expect(stale()).toEqual([]);
    box.write({ 'de.po': po(entry('a', 'new')) });
    expect(stale()).toMatchObject([{ message: 'de.mo does not match this catalog: 2 messages differ' }]);
    box.git('rm', '-q', '--cached', 'de.mo');
    expect(stale()).toEqual([]);
  });

  it('a submodule with catalogs is mentioned', () => {
    const box = Sandbox.repo({ 'de.po': po() });
    box.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', Sandbox.repo({ 'fr.po': po() }).dir, 'more');
    expect(box.poSync('check').stderr).toContain('more/: skipped, as it is a submodule');
    expect(box.poSync('check', 'de.po').stderr).not.toContain('submodule');
  });
});

describe('quiet output', () => {
  const files = {
    'de.po': po(BAD, entry('a')),
    'fr.po': `\ufeff${po(entry('a'), entry('b', 'x', '#, fuzzy')).replace(': de', ': fr')}`,
  };

  it('sums up unfinished messages unless asked, and ends with the errors', () => {
    const box = new Sandbox(files);
    expect(box.poSync('check').stdout.split('\n')).toEqual([
      expect.stringMatching(/^fr\.po.*\[bom\]$/),
      'Unfinished messages in 2 catalogs: 2 untranslated, 1 fuzzy; see `po-sync stats`',
      expect.stringMatching(/^de\.po.*\[placeholders\]$/),
      '',
    ]);
    expect(box.poSync('check', '--rule', 'fuzzy=warning').stdout).toContain('"b" is fuzzy');
    expect(box.json('check').diagnostics).toHaveLength(5);
  });

  withPython('on a terminal', () => {
    it('shows both texts with the fault marked', () => {
      const args = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', process.execPath, BIN, 'check'];
      const { stdout } = new Sandbox(files).run('python3', args, { env: { TERM: 'xterm', NO_COLOR: '1' } });
      expect(stdout).toContain('    source  Open [-%s-]\r\n    text    Öffne {+%d+}\r\n');
    });
  });

  it('diff tells a shared change once, translations before comments, and a new catalog by its translations', () => {
    const everywhere = (text) => Object.fromEntries(['de', 'es', 'fr'].map((name) => [`${name}.po`, text]));
    const [a, b] = [entry('a', 'A'), entry('b', 'B')];
    const box = Sandbox.repo(everywhere(po(a, b))).write({
      ...everywhere(po(a, b, entry('new'))),
      'de.po': po(entry('a', 'A', '# Why'), entry('b', 'Bee'), entry('new')),
      'it.po': po(entry('a', 'Ah'), entry('b'), entry('new')),
    });
    box.git('add', '-A');
    expect(box.poSync('diff', '--staged').stdout.match(/^(?:\d+ source.*|\w+\.po(?!,).*| {2}\w.*)$/gm)).toEqual([
      '1 source change in 3 catalogs',
      '  added',
      'de.po',
      '  translation changed',
      '  comments changed',
      'it.po (added)',
      '  added',
    ]);
    expect(box.poSync('diff', '--staged', '--stat').stdout).toMatch(
      /^(?:.+\n){5}\n4 catalogs changed, with 1 change that several share\n$/,
    );
  });
});

it.each([
  [['#: ui.c:1', '#, c-format'], 1],
  [['#: views/cart.tpl:1', '#, python-format'], 1],
  [['#, php-format'], 1],
  [['#: guide.rst:1', '#, python-format'], 0],
  [['#, python-format'], 1],
])('in a folder of one language, a lost placeholder under %j gives status %i', (notes, status) => {
  const page = po(entry('%d of %s', '%d', ...notes));
  expect(new Sandbox({ 'shop.po': page, 'admin.po': page }).poSync('check').status).toBe(status);
});

it('the hook counts the messages that a commit leaves unfinished, also where some were before', () => {
  const drafts = (...ids) => po(...ids.map((id) => entry(id, 'x', '#, fuzzy')));
  const box = Sandbox.repo({ 'po/de.po': drafts('a') });
  box.write({ 'po/de.po': drafts('a', 'b', 'c') }).git('add', '.');
  expect(box.poSync('check', '--staged').stdout).toContain('Unfinished messages in 1 catalog: 2 fuzzy');
});
