import { describe, expect, it } from 'vitest';
import { entry, header, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const LOCALES = 'af ar bg ca cs cy da de el eo es et eu fa fi fr'.split(' ');
const everywhere = (make) => Object.fromEntries(LOCALES.map((name) => [`po/${name}.po`, make(name)]));
const inLocale = (Language, ...entries) => [header({ Language, 'Plural-Forms': undefined }), ...entries].join('\n');
const said = ({ stdout, stderr }) => stdout + stderr;
const EXTRACTS = { 'po-sync.config.json': '{"extract": "cp made po/app.pot"}', made: pot('a') };

it.each([
  ['check', { 'po/app.pot': pot('a', 'b'), 'po/de.po': po(entry('a', 'x')) }],
  ['check', { 'po/de.po': po(entry('a', 'x'), entry('a', 'x')) }],
  ['check', { 'po/de.po': po(entry('a', 'x')), 'po/de.mo': 'stale' }],
  ['check', { 'po/de.po': `\uFEFF${po(entry('a', 'x'))}` }],
  ['fmt --check', { 'po/de.po': po('msgid "" "a"\nmsgstr ""\n') }],
  ['update', { ...EXTRACTS, 'po/de.po': po() }],
  ['update', { 'project.godot': '', 'po/en.po': inLocale('en', entry('A_B', 'x')), 'po/de.po': po() }],
  ['doctor', { ...EXTRACTS, 'po/de.po': po() }],
])('the remedy that %s prints changes what it says (%#)', (command, files) => {
  const box = Sandbox.repo(files);
  if (command === 'doctor') box.poSync('install');
  const before = said(box.poSync(...command.split(' ')));
  const [remedy, words] = /(?:`|run: )po-sync ((?!stats)[^`\n]+)/.exec(before);
  expect(box.poSync(...words.split(' ')).status).toBe(0);
  expect(said(box.poSync(...command.split(' ')))).not.toContain(remedy);
});

it.each([
  ['setup', {}],
  ['update --extract', { 'po-sync.config.json': '{"extract": "true"}' }],
  ['update --extract', {}],
])('%s does not advise itself, nor doctor a setup that changes nothing', (command, files) => {
  const box = Sandbox.repo({ 'po/de.po': po(entry('a', 'x')), ...files });
  expect(said(box.poSync(...command.split(' ')))).not.toContain(`po-sync ${command}`);
  expect(said(box.poSync('doctor'))).not.toContain('po-sync setup');
});

describe('with many locales', () => {
  const lagging = () =>
    Sandbox.repo({ 'po/app.pot': pot('a', 'b'), ...everywhere((name) => `\uFEFF${inLocale(name, entry('a', name))}`) });
  const lines = (result) => result.stdout.trim().split('\n');

  it('check tells each cause once, unless asked', () => {
    const box = lagging();
    expect(lines(box.poSync('check'))).toHaveLength(2);
    expect(lines(box.poSync('check', '--verbose'))).toHaveLength(32);
  });

  it('update sums up, and names a catalog that alone changed', () => {
    const box = lagging();
    expect(lines(box.poSync('update'))).toEqual([
      expect.any(String),
      expect.stringMatching(/^po\/\*.po +16 +16 +0 +0$/),
      '16 catalogs updated; --verbose lists each',
    ]);
    expect(lines(box.poSync('diff'))[0]).toBe('16 catalogs changed');
    box.git('restore', 'po/fr.po');
    expect(lines(box.poSync('update')).slice(1)).toEqual([
      expect.stringContaining('po/fr.po'),
      expect.stringContaining('15 up to date'),
    ]);
  });
});
