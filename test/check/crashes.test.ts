import { expect, it } from 'vitest';
import { check } from '../../src';
import { withGnu, withProgram } from '../support/gnu';
import { entry, header, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const findings = (catalog) => check(catalog).map(({ severity, rule }) => `${severity} ${rule}`);
const DOUBT = ['warning doubtful-placeholder'];

it.each([
  ['Pick {{fruit}}', 'Pflücke {{Frucht}}', 'Pflücke {{ fruit }}'],
  ['Pick {{ n | number }}', 'Pflücke {{ m | number }}', 'Pflücke {{n|number}}'],
  ['Wash %{ fruit }', 'Wasche %{ Frucht }', 'Wasche %{fruit}'],
  ['Hello $\u007bname}', 'Hallo $ {name}', 'Hallo $\u007bname}'],
  ['{done}% done', '%{fertig}', '%{done} tamam'],
  ['Pick {}', 'Pflücke {:d}', 'Pflücke {:>4}', '#, c++-format'],
  ['Wash %v', 'Wasche %d', 'Wasche %+v', '#, go-format'],
  ['Pick %s', 'Pflücke %s und %s', 'Pflücke %s', '#, awk-format'],
  ['{w, number} kg', '{w, nombre} kg', '{w, number, integer} kg', '#, icu-format'],
  ['{n, plural, other {# pears}}', '{n, pluriel, autre {# poires}}', '{n, plural, other {# poires}}', '#, icu-format'],
])('warns where %j becomes %j, and not for %j', (source, bad, good, ...notes) => {
  expect(findings(po(entry(source, bad, ...notes)))).toEqual(DOUBT);
  expect(findings(po(entry(source, good, ...notes)))).toEqual([]);
});

it('leaves a message alone that is flagged as no format', () => {
  expect(findings(po(entry('Pick %s', 'Pflücke', '#, no-awk-format')))).toEqual([]);
});

withProgram('php')('a message from a PHP file without a flag', () => {
  it.each(['50 % von %s', '%s zu 50%', '50 % des %s', '50 %% von %s', 'Halb %1$s'])(
    'is judged as PHP judges %j',
    (text) => {
      const throws = new Sandbox().run('php', ['-r', 'sprintf($argv[1], "a");', '--', text]).status !== 0;
      expect(findings(po(entry('Half of %s', text, '#: cart.php:1')))).toEqual(throws ? DOUBT : []);
    },
  );
});

withGnu('a compiled catalog', () => {
  withProgram('python3')('in Python', () => {
    it.each([
      'nplurals=2; plural = (n != 1);',
      'nplurals=2, plural=(n != 1)',
      'plural=(n != 1); nplurals=2;',
      'nplurals=2;plural= (n != 1)',
    ])('gets a warning just if it cannot be loaded, with %j', (rule) => {
      const catalog = [header({ 'Plural-Forms': rule }), entry(['Pear', 'Pears'], ['Birne', 'Birnen'])].join('\n');
      const box = new Sandbox({ 'de.po': catalog });
      box.run('msgfmt', ['de.po']);
      const fails = box.run('python3', [
        '-c',
        'import gettext; gettext.GNUTranslations(open("messages.mo", "rb"))',
      ]).status;
      expect(findings(catalog)).toEqual(fails ? ['warning plural-forms'] : []);
    });
  });

  it.each([
    ['Size %llu', ''],
    ['Size %s', 'stale-mo'],
  ])('with the further message %j beside one with %<PRIu64>', (id, rule) => {
    const portable = entry('Size %<PRIu64>', 'Größe %<PRIu64>', '#, c-format');
    const box = Sandbox.repo({ 'po/de.po': po(portable), 'all.txt': po(portable, entry(id, 'x')) });
    box.run('msgfmt', ['-o', 'po/de.mo', 'all.txt']);
    const { stdout, stderr } = box.commit().poSync('check');
    expect(/stale-mo/.exec(stdout + stderr)?.[0] ?? '').toBe(rule);
  });
});

it.each(['rust', 'c++'])('msgmerge makes a text fuzzy that does not fit the new flag %s-format', (name) => {
  const box = new Sandbox({
    'de.po': po(entry('Pick {0}', 'Pflücke {1}')),
    'a.pot': po(entry('Pick {0}', '', `#, ${name}-format`)),
  });
  expect(box.poSync('msgmerge', '-q', 'de.po', 'a.pot').stdout).toContain(`#, fuzzy, ${name}-format`);
});

it('takes no page for a locale whose name is an old code of three letters', () => {
  const page = (Language) => [header({ Language }), entry('Title', 'Título', '#: a.rst:1')].join('\n');
  const pages = ['about', 'using/index', 'using/unix', 'using/windows'].map((name) => [`${name}.po`, page('es')]);
  const { stdout, stderr } = Sandbox.repo({
    ...Object.fromEntries(pages),
    'using/mac.po': page('es_CO'),
    'using/cmdline.po': page('es_AR'),
  }).poSync('check');
  expect(stdout + stderr).not.toContain('Language: mac');
});

it.each([
  ['Видалити файл?', []],
  ['Видалити {шлях}?', ['warning doubtful-placeholder']],
])('lets the first form %j follow a singular source that has no placeholder', (first, expected) => {
  const rule = 'nplurals=2; plural=(n%10!=1 || n%100==11);';
  const catalog = po(entry(['Delete the file?', 'Delete {count} files?'], [first, 'Видалити {count} файли?']));
  expect(
    findings(catalog.replace('nplurals=2; plural=(n != 1);', rule).replace('Language: de', 'Language: is')),
  ).toEqual(expected);
});

it('blames the space that follows a last line break', () => {
  expect(check(po(entry('Pear\n', 'Birne\n ')))).toMatchObject([
    { remedy: 'remove the white space after it in msgstr' },
  ]);
});
