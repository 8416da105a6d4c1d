import { describe, expect, it } from 'vitest';
import { knownTemplatesOf, Project } from '../../src/project/project';
import { entry, gist, header, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const filesNamed = (names) => Object.fromEntries(names.map((name) => [name, name.endsWith('.json') ? '{}' : '']));

function pairsIn(box) {
  const project = new Project({ cwd: box.dir });
  return project.catalogs().map(
    (file) =>
      `${file.name} ${file.layout.locale} ${
        knownTemplatesOf(file)
          .map((path) => project.nameOf(path))
          .join('+') || '?'
      }`,
  );
}

it.each([
  ['GNU', ['po/de.po de po/app.pot', 'po/sr@latin.po sr@latin po/app.pot', 'doc/po/ast.po ast doc/po/manual.pot']],
  ['Babel', ['app/translations/zh_Hans_CN/LC_MESSAGES/messages.po zh_Hans_CN messages.pot']],
  [
    'Django',
    [
      'locale/de/LC_MESSAGES/django.po de locale/django.pot',
      'locale/de/LC_MESSAGES/djangojs.po de locale/djangojs.pot',
      'shop/locale/de/LC_MESSAGES/django.po de ?',
    ],
  ],
  [
    'Sphinx',
    [
      'docs/locale/fr/LC_MESSAGES/api/index.po fr docs/_build/gettext/api/index.pot',
      'docs/locale/fr/LC_MESSAGES/index.po fr docs/_build/gettext/index.pot',
    ],
  ],
  [
    'Elixir',
    [
      'priv/gettext/en/LC_MESSAGES/default.po en priv/gettext/default.pot',
      'priv/gettext/en/LC_MESSAGES/errors.po en ?',
    ],
  ],
  [
    'Lingui',
    [
      'src/locales/pt-BR/messages.po pt-BR src/locales/messages.pot',
      'src/locales/pseudo/messages.po pseudo src/locales/messages.pot',
    ],
  ],
  [
    'WordPress',
    [
      'languages/my-shop-de_DE.po de_DE languages/my-shop.pot',
      'languages/my-shop-de_DE_formal.po de_DE_formal languages/my-shop.pot',
      'languages/my-shop-pro-fi.po fi languages/my-shop-pro.pot',
    ],
  ],
  ['R', ['po/R-de.po de po/R-pkg.pot', 'po/de.po de po/pkg.pot']],
  ['Kodi', ['language/resource.language.de_de/strings.po de_de ?']],
  ['a folder per locale', ['i18n/de/app.po de i18n/templates/app.pot', 'i18n/de/ui.po de i18n/templates/ui.pot']],
])('finds the templates of %s', (_, pairs) => {
  const names = pairs.flatMap((pair) => pair.split(' ').filter((word) => /\.pot?$/.test(word)));
  expect(pairsIn(new Sandbox(filesNamed(names))).sort()).toEqual(pairs.toSorted());
});

it('never takes the template of another package', () => {
  const box = new Sandbox(
    filesNamed([
      'a/package.json',
      'a/messages.pot',
      'a/locales/de/messages.po',
      'b/package.json',
      'b/locales/de/messages.po',
    ]),
  );
  expect(pairsIn(box)).toEqual(['a/locales/de/messages.po de a/messages.pot', 'b/locales/de/messages.po de ?']);
});

it('skips what git ignores, except a template beside its catalogs', () => {
  const box = Sandbox.repo({
    '.gitignore': 'build\n*.pot\n',
    ...filesNamed(['po/de.po', 'po/app.pot', 'build/fr.po', 'node_modules/x/it.po']),
  });
  expect(pairsIn(box.at('po'))).toEqual(['de.po de app.pot']);
});

describe('the locale', () => {
  const inLanguage = (Language, ...names) => Object.fromEntries(names.map((name) => [name, header({ Language })]));

  it('of pages comes from their header, even where a page or folder is named like a language', () => {
    const pages = ['about', 'index', 'library/os', 'library/ast', 'library/index', 'doc/io', 'is/what-is'];
    const box = Sandbox.repo({
      ...inLanguage('es', ...pages.slice(0, -1).map((page) => `${page}.po`)),
      ...filesNamed(['pot/about.pot', 'pot/library/os.pot', 'pot/library/index.pot']),
    });
    expect(pairsIn(box)).toEqual([
      'about.po es pot/about.pot',
      'doc/io.po es ?',
      'index.po es ?',
      'library/ast.po es ?',
      'library/index.po es pot/library/index.pot',
      'library/os.po es pot/library/os.pot',
    ]);
  });

  it('comes from a folder that names it, however deep the page lies', () => {
    const box = Sandbox.repo({
      ...inLanguage('de', 'docs/de/api/io.po'),
      ...inLanguage(undefined, 'docs/de/intro.po'),
    });
    expect(pairsIn(box)).toEqual(['docs/de/api/io.po de ?', 'docs/de/intro.po de ?']);
  });

  it('comes from the header in a folder of locales with other names, but from the name where that is one', () => {
    const box = Sandbox.repo({
      ...inLanguage('de', 'po/german.po', 'po/it.po'),
      ...inLanguage('fr', 'po/french.po'),
      'po/app.pot': '',
    });
    expect(pairsIn(box)).toEqual([
      'po/french.po fr po/app.pot',
      'po/german.po de po/app.pot',
      'po/it.po it po/app.pot',
    ]);
    expect(box.poSync('stats', '--locale', 'pl').stderr).toContain(
      'no catalog has the locale pl; there are fr, de, it',
    );
  });
});

it('shows a setting that works where several templates fit', () => {
  const box = new Sandbox({ 'po/de.po': po(), 'po/fr.po': po(), ...filesNamed(['po/a.pot', 'po/b.pot']) });
  const { status, stderr } = box.poSync('update');
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(/^po\/\*.po: several templates fit[^\n]*\n$/),
  });
  const setting = stderr.slice(stderr.indexOf('{'));
  expect(
    box.write({ 'po-sync.config.json': setting, [JSON.parse(setting).catalogs[0].template]: pot('a') }).poSync('update')
      .status,
  ).toBe(0);
});

describe('settings', () => {
  it('come from the nearest file, and flags outrank them', () => {
    const box = new Sandbox({
      'po-sync.config.json': '{"width":50,"ignore":["old"]}',
      'a/package.json': '{"po-sync":{"width":60}}',
      ...filesNamed(['a/de.po', 'b/de.po', 'old/de.po']),
    });
    const widths = (overrides) =>
      new Project({ cwd: box.dir, overrides }).catalogs().map(({ settings }) => settings.width);
    expect(widths()).toEqual([60, 50]);
    expect(widths({ width: 70 })).toEqual([70, 70]);
  });

  it.each([
    ['po-sync.config.json', '{"treshold":1}', '"treshold" is not a setting'],
    ['po-sync.config.json', '{"rules":{"fuzy":"off"}}', '"rules.fuzy" is not a setting'],
    ['po-sync.config.json', '{"rules":{"fuzzy":"loud"}}', '"rules.fuzzy"'],
    ['po-sync.config.json', '{"catalogs":[{"template":1,"files":[]}]}', '"catalogs[0].template"'],
    ['po-sync.config.json', '{"__proto__":{}}', '"__proto__" is not a setting'],
    ['po-sync.config.json', '{\n"width": 1,\n}', 'po-sync.config.json:3:1: not valid JSON'],
    ['package.json', '{"po-sync":{"width":"wide"}}', 'package.json: "po-sync.width"'],
  ])('%s with %s is refused by name', (file, content, message) => {
    expect(() => new Project({ cwd: new Sandbox({ [file]: content }).dir })).toThrow(message);
  });
});

it.each([
  [
    'the settings',
    { 'po-sync.config.json': '{"catalogs": [{"template": "l10n/app.pot", "files": ["l10n/*.pot"]}]}' },
    [],
  ],
  ['the command', {}, ['l10n/de.pot']],
])('a catalog that is called de.pot counts when %s name it', (_, settings, named) => {
  const german = (text) => ({ 'l10n/de.pot': po(entry('Pear', text)) });
  const box = Sandbox.repo({ ...settings, ...german(''), 'l10n/app.pot': pot('Pear', 'Plum') }).diverge(
    {},
    german('Birne'),
  );
  box.poSync('carry', 'side', ...named);
  box.poSync('update', ...named);
  expect(gist(box.read('l10n/de.pot'))).toEqual(['Pear=Birne', 'Plum=']);
  expect(box.json('stats', ...named).catalogs).toMatchObject([{ file: 'l10n/de.pot', locale: 'de', percent: 50 }]);
});
