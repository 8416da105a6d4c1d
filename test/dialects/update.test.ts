import { describe, expect, it } from 'vitest';
import { update } from '../../src';
import { entry, gist, header, obsolete, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const withHeader = (fields, ...entries) => [header(fields), ...entries].join('\n');
const lingui = (Language, ...entries) => withHeader({ Language, 'X-Generator': '@lingui/cli' }, ...entries);
const updated = (...args) => gist(update(...args).catalog.toString());
const EXPLICIT = '#. js-lingui-explicit-id';

describe('guesses', () => {
  const template = pot('Ripe peaches');

  it('are made in a Lingui catalog only on request, and never in the source locale', () => {
    const [de, en] = [lingui('de', entry('Ripe pears', 'Birnen')), lingui('en', entry('Ripe pears', 'Ripe pears'))];
    expect(updated(de, template)).toEqual(['Ripe peaches=', '~Ripe pears=Birnen']);
    expect(updated(de, template, { fuzzyMatching: true })).toEqual(['Ripe peaches=Birnen?']);
    expect(updated(en, template, { fuzzyMatching: true })).toEqual([
      'Ripe peaches=Ripe peaches',
      '~Ripe pears=Ripe pears',
    ]);
  });

  it('follow the dialect setting', () => {
    expect(updated(po(entry('Ripe pears', 'Birnen')), template, { dialect: 'lingui' })[0]).toBe('Ripe peaches=');
  });

  it('never come from the likeness of keys', () => {
    expect(updated(po(entry('MENU_START', 'Los'), entry('MENU_QUIT', 'Ende')), pot('MENU_RESTART'))[0]).toBe(
      'MENU_RESTART=',
    );
    expect(
      updated(lingui('de', entry('home', 'Start', EXPLICIT)), entry('homes', '', EXPLICIT), { fuzzyMatching: true })[0],
    ).toBe('homes=');
  });
});

it('never gives the source locale a key for its text', () => {
  expect(updated(lingui('en'), entry('home', '', EXPLICIT), { sourceLocale: 'en' })).toEqual(['home=']);
});

it("takes a template's msgstr for source text", () => {
  const template = lingui('en', entry('account.delete', 'Delete my account', EXPLICIT));
  expect([lingui('de'), po(), lingui('en')].map((catalog) => updated(catalog, template)[0])).toEqual([
    'account.delete=',
    'account.delete=',
    'account.delete=Delete my account',
  ]);
});

it.each([
  [
    "Lingui's repeated references",
    lingui('de', entry('a', 'x', '#: a.js', '#: a.js')),
    entry('a', '', '#: a.js', '#: a.js'),
  ],
  ["Elixir's empty fuzzy entry", po(entry('a', '', '#, elixir-format, fuzzy')), entry('a', '', '#, elixir-format')],
  [
    'a real bug address',
    withHeader({ 'Report-Msgid-Bugs-To': 'a@example.org' }),
    header({ 'Report-Msgid-Bugs-To': 'EMAIL@ADDRESS' }),
  ],
  [
    "Babel's order of references, and the flag that it adds",
    withHeader({ 'Generated-By': 'Babel 2' }, entry('%s', '%s', '#: a.py:1 b.py:1', '#, python-format')),
    entry('%s', '', '#: b.py:1 a.py:1'),
  ],
])('leaves %s alone', (_, catalog, template) => {
  expect(update(catalog, template).changed).toBe(false);
});

it.each([[[]], [['#. module: shop']]])("copies Odoo's :0, under %j", (notes) => {
  const [model, code] = [
    entry('a', '', ...notes, '#: model:x,name:shop.a'),
    entry('b', '', ...notes, '#: code:shop/b.py:0'),
  ];
  expect(update(po(model), po(model, code)).catalog.toString()).toBe(po(model, code));
});

it('takes a flag with a value from the template', () => {
  const flagged = (text, length) => po(entry('a', text, `#= max-length:${length}`));
  expect(update(flagged('x', 5), flagged('', 10)).catalog.toString()).toBe(flagged('x', 10));
});

it('writes no #| lines on request', () => {
  expect(update(po(entry('Ripe pears', 'x')), pot('Ripe pear'), { previous: false }).catalog.toString()).toBe(
    po(entry('Ripe pear', 'x', '#, fuzzy')),
  );
});

it('revives a translation that lies beside its empty message', () => {
  expect(updated(po(entry('Shed'), obsolete(entry('Shed', 'Schuppen'))), pot('Shed'))).toEqual(['Shed=Schuppen']);
});

it("gives a new plural the language's number of forms", () => {
  expect(updated(withHeader({ Language: 'pl', 'Plural-Forms': undefined }), pot(['a', 'as']))).toEqual(['a=||']);
});

describe('in a project', () => {
  it('an empty catalog gets the header of init, and an empty template is fine while nothing is lost', () => {
    const box = new Sandbox({ 'po/pl.po': '', 'po/app.pot': pot(['a', 'as']), 'b/de.po': po(), 'b/b.pot': pot() });
    expect(box.poSync('update').status).toBe(0);
    expect(box.read('po/pl.po')).toMatch(/Language: pl[\s\S]*nplurals=3[\s\S]*msgstr\[2\]/);
  });

  it('several templates feed one catalog', () => {
    const catalogs = ['a', 'b'].map((name) => ({ template: `${name}.pot`, files: ['*.po'] }));
    const old = po(entry('Apple', 'Apfel'), entry('Ladder', 'Leiter'));
    const box = new Sandbox({ 'de.po': old, 'a.pot': pot('Apple'), 'b.pot': pot('Ladder', 'Apple') });
    expect(box.poSync('update', '--check', '--template', 'a.pot', '--template', 'b.pot').status).toBe(0);
    box.write({ 'po-sync.config.json': JSON.stringify({ catalogs }) });
    expect(box.poSync('update', '--check').status).toBe(0);
    expect(box.json('check').diagnostics).toEqual([]);
  });

  it('compile takes the domain from the project, names colliding catalogs, and compiles the rest', () => {
    const box = new Sandbox({
      'po/Makevars': 'DOMAIN = orchard\n',
      'po/de.po': po(),
      'a/de.po': po(),
      'b/de.po': po(),
    });
    expect(box.poSync('compile', '-o', 'out')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a/de.po and b/de.po would'),
    });
    box.poSync('compile', '-o', 'out', '--domain', 'manual', 'a');
    expect(['orchard', 'manual', 'messages'].map((name) => box.has(`out/de/LC_MESSAGES/${name}.mo`))).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('init starts each Sphinx page beside the others, and none in the build folder', () => {
    const box = Sandbox.repo({
      'docs/conf.py': '',
      'docs/locales/de/LC_MESSAGES/intro.po': po(),
      'docs/_build/gettext/intro.pot': pot('a'),
      'docs/_build/gettext/api/new.pot': pot('b'),
    });
    box.poSync('init', 'fr');
    expect(box.git('ls-files', '--others')).toBe(
      'docs/locales/fr/LC_MESSAGES/api/new.po\ndocs/locales/fr/LC_MESSAGES/intro.po\n',
    );
  });
});
