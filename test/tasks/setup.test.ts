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
    'would add "extract": "(cd web && django-admin makemessages',
  );
  expect([box.git('status', '--porcelain'), box.tryGit('config', 'merge.po.driver').status]).toEqual(['', 1]);
  box.poSync('setup');
  expect(box.read('.gitignore')).toBe('/web/locale/django.pot\n');
  expect([box.commit().poSync('setup').status, box.git('status', '--porcelain')]).toEqual([0, '']);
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
    extract: expect.stringContaining('--keep-pot'),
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
  expect([box.read('i18n/en.po'), gist(box.read('i18n/de.po'))]).toEqual([english, ['MENU_START=Los', 'MENU_QUIT=']]);
});

it.each([
  ['elixir', 'mix gettext.extract', { 'mix.exs': '', 'priv/gettext/de/LC_MESSAGES/default.po': po() }],
  ['wordpress', 'make-pot . languages/shop.pot', { 'readme.txt': 'Stable tag: 1', 'languages/shop-de_DE.po': po() }],
  ['odoo', '--i18n-export=i18n/shop.pot', { 'shop/__manifest__.py': '', 'shop/i18n/de.po': po() }],
  ['gnu', 'update_pkg_po', { DESCRIPTION: 'Package: shop', 'po/R-de.po': po() }],
  ['gnu', 'po4a --no-translations', { 'po4a.cfg': '', 'po/de.po': po() }],
  ['gnu', "'src/*.c' |", { 'src/a.c': '_("a")', 'po/de.po': po(entry('a', '', '#: src/a.c:1')) }],
  ['sphinx', 'sphinx-build -b gettext', { 'about.po': po(), 'guide/intro.po': po(), 'guide/tips.po': po() }],
])('recognises %s by its files, and names %s once', (dialect, remedy, files) => {
  const box = Sandbox.repo(files);
  expect(box.poSync('setup', '--dry-run').stdout).toContain(`dialect ${dialect};`);
  expect(box.poSync('update').stderr.split('\n')).toEqual([expect.stringContaining(remedy), '']);
});
