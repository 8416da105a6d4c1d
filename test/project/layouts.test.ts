import { expect, it } from 'vitest';
import { entry, gist, header, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const bare = [header({ Language: undefined }), entry('Apple', 'Apfel')].join('\n');

it.each([
  ['man/po/app.pot', 'man/po/german.po man/po/french.po', 'french german', undefined],
  ['lang/app.pot', 'lang/app.de.po lang/app.pt_BR.po', 'de pt_BR', 'lang/app.it.po'],
  ['l10n/app.pot', 'l10n/de/app-de.po l10n/pt_BR/app-pt_BR.po', 'de pt_BR', 'l10n/it/app-it.po'],
  ['l10n/app.pot', 'l10n/de/de.po l10n/fr/fr.po', 'de fr', 'l10n/it/it.po'],
  ['l10n/app.pot', 'l10n/de/LC_MESSAGES/de_app.po', 'de', 'l10n/it/LC_MESSAGES/it_app.po'],
])('%s feeds %s, which name no language', (template, names, locales, italian) => {
  const catalogs = names.split(' ');
  const box = Sandbox.repo({
    [template]: pot('Apple', 'Ladder'),
    ...Object.fromEntries(catalogs.map((name) => [name, bare])),
  });
  expect(box.json('update').catalogs.map(({ locale }) => locale)).toEqual(locales.split(' '));
  for (const name of catalogs) expect(gist(box.read(name))).toEqual(['Apple=Apfel', 'Ladder=']);
  if (italian) {
    expect(box.poSync('init', 'it').status).toBe(0);
    expect(box.has(italian)).toBe(true);
  }
});

it('a plain app.po beside app.de.po does not turn them into pages', () => {
  const box = Sandbox.repo({
    'lang/app.pot': pot('Apple', 'Ladder'),
    'lang/app.po': pot('Apple'),
    'lang/app.de.po': bare,
  });
  expect(box.poSync('update').status).toBe(0);
  expect(gist(box.read('lang/app.de.po'))).toEqual(['Apple=Apfel', 'Ladder=']);
});
