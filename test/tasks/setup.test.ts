import { expect, it } from 'vitest';
import { entry, gist, header, po } from '../support/po';
import { Sandbox } from '../support/sandbox';

const DJANGO = {
  'web/manage.py': '',
  'web/locale/de/LC_MESSAGES/django.po': po(),
  'web/locale/fr/LC_MESSAGES/django.po': po(),
};

it('writes nothing under --dry-run, and nothing more the second time', () => {
  const box = Sandbox.repo(DJANGO);
  expect(box.poSync('setup', '--dry-run').stdout).toContain(
    'would add the "extract" step `django-admin makemessages --keep-pot -l en -x en`, in web',
  );
  expect(box.git('status', '--porcelain')).toBe('');
  expect(box.tryGit('config', 'merge.po.driver').status).toBe(1);
  box.poSync('setup');
  expect(box.read('.gitignore')).toBe('/web/locale/django.pot\n');
  expect(box.commit().poSync('setup').status).toBe(0);
  expect(box.git('status', '--porcelain')).toBe('');
  expect(box.poSync('doctor').stdout).toContain(
    'web/locale/*/LC_MESSAGES/django.po: dialect django; no template; locales de fr; domain django',
  );
});

it.each([
  ['po-sync.config.json', '{\n\t"width": 60, "sources": ["app"]\n}\n', (json) => json],
  [
    'package.json',
    '{\n  "name": "app",\n  "po-sync": { "width": 60, "sources": ["app"] }\n}\n',
    (json) => json['po-sync'],
  ],
])('keeps the settings in %s', (file, text, settingsIn) => {
  const box = new Sandbox({ ...DJANGO, [file]: text });
  box.poSync('setup');
  expect(box.read(file)).toContain('"width": 60, "sources": ["app"]');
  expect(settingsIn(JSON.parse(box.read(file)))).toEqual({
    width: 60,
    sources: ['app'],
    extract: [{ folder: 'web', program: 'django-admin', arguments: expect.arrayContaining(['--keep-pot']) }],
  });
});

it('writes beside a package.json whose key "po-sync" is not at the top', () => {
  const manifest = '{\n  "dependenciesMeta": { "po-sync": { "unplugged": true } }\n}\n';
  const box = new Sandbox({ ...DJANGO, 'package.json': manifest });
  box.poSync('setup');
  expect(box.read('package.json')).toBe(manifest);
  expect(box.read('po-sync.config.json')).toContain('"extract"');
});

it('finds the key "po-sync" at the top of a package.json that has a nested one before it', () => {
  const box = new Sandbox({ ...DJANGO, 'package.json': '\uFEFF{"meta": {"po-sync": {}}, "po-sync": {}}' });
  box.poSync('setup');
  expect(JSON.parse(box.read('package.json').replace('\uFEFF', ''))).toEqual({
    meta: { 'po-sync': {} },
    'po-sync': expect.objectContaining({ extract: expect.any(Array) }),
  });
});

it("makes the source language's catalog the template where ids are keys", () => {
  const english = [header({ Language: 'en' }), entry('MENU_START', 'Start'), entry('MENU_QUIT', 'Quit')].join('\n');
  const box = new Sandbox({ 'project.godot': '', 'i18n/en.po': english, 'i18n/de.po': po(entry('MENU_START', 'Los')) });
  expect(box.poSync('update').stderr).toBe(
    'i18n/*.po: no template found; run `po-sync setup`, which makes i18n/en.po the template\n',
  );
  box.poSync('setup');
  box.poSync('update');
  expect(box.read('i18n/en.po')).toBe(english);
  expect(gist(box.read('i18n/de.po'))).toEqual(['MENU_START=Los', 'MENU_QUIT=']);
});

it.each([
  ['elixir', 'mix gettext.extract', { 'mix.exs': '', 'priv/gettext/de/LC_MESSAGES/default.po': po() }],
  ['wordpress', 'make-pot . languages/shop.pot', { 'readme.txt': 'Stable tag: 1', 'languages/shop-de_DE.po': po() }],
  ['odoo', '--i18n-export=i18n/shop.pot', { 'shop/__manifest__.py': '', 'shop/i18n/de.po': po() }],
  ['gnu', 'update_pkg_po', { DESCRIPTION: 'Package: shop', 'po/R-de.po': po() }],
  ['gnu', 'po4a --no-translations', { 'po4a.cfg': '', 'po/de.po': po() }],
  ['gnu', '`po-sync setup` once', { 'src/a.c': '_("a")', 'po/de.po': po(entry('a', '', '#: src/a.c:1')) }],
  ['sphinx', 'sphinx-build -b gettext', { 'about.po': po(), 'guide/intro.po': po(), 'guide/tips.po': po() }],
])('recognises %s by its files, and names %s once', (dialect, remedy, files) => {
  const box = Sandbox.repo(files);
  expect(box.poSync('setup', '--dry-run').stdout).toContain(`dialect ${dialect};`);
  expect(box.poSync('update').stderr.split('\n')).toEqual([expect.stringContaining(remedy), '']);
});
