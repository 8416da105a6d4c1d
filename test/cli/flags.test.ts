import { describe, expect, it } from 'vitest';
import { Catalog } from '../../src';
import { entry, gist, po, poIn, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

describe('--locale leaves the other locales out of', () => {
  const inBoth = (...entries) => ({ 'po/de.po': poIn('de', ...entries), 'po/fr.po': poIn('fr', ...entries) });

  // Both catalogs have lost a translation since "side", hold a guess, lag behind the template, and are not formatted.
  function project() {
    const others = [entry('Fig', 'x', '#, fuzzy'), '', entry('Plum', 'y')];
    const box = Sandbox.repo({ 'po/app.pot': pot('Pear', 'Fig', 'Plum', 'Lime'), ...inBoth(entry('Pear'), ...others) });
    box.commit(inBoth(entry('Pear', 'z'), ...others)).git('branch', 'side');
    return box.commit(inBoth(entry('Pear'), ...others));
  }

  it.each([
    [['blame', '--format', 'json']],
    [['check', '--verbose']],
    [['compile']],
    [['fmt', '--check']],
    [['log', '--format', 'json']],
    [['restore', 'side', '--dry-run', '--format', 'json']],
    [['review', '--format', 'json']],
    [['stats', '--format', 'json']],
  ])('%j', (args) => {
    const box = project();
    const named = (...flags) =>
      [...new Set(box.poSync(...args, ...flags).stdout.match(/(?<=po\/)(?:de|fr)\b/g))].sort();
    expect(named()).toEqual(['de', 'fr']);
    expect(named('--locale', 'fr')).toEqual(['fr']);
  });
});

it.each([
  [[], 'Open the door=Tor auf?'],
  [['--no-fuzzy-matching'], 'Open the door='],
  [['--threshold', '0.9'], 'Open the door='],
])('carry %j gives %s for a reworded message', (flags, wanted) => {
  const box = Sandbox.repo({ 'de.po': po(entry('Open the gate')) }).diverge(
    { 'de.po': po(entry('Open the door')) },
    { 'de.po': po(entry('Open the gate', 'Tor auf')) },
  );
  expect(box.poSync('carry', 'side', ...flags)).toMatchObject({ status: 0 });
  expect(gist(box.read('de.po'))).toEqual([wanted]);
});

it('check --strict adds the rules that are not always right', () => {
  const box = new Sandbox({ 'de.po': po(entry('_Open', 'Öffnen')) });
  expect(box.json('check').diagnostics).toEqual([]);
  expect(box.json('check', '--strict').diagnostics).toMatchObject([{ rule: 'accelerator' }]);
});

it('compile and decompile write where --output says', () => {
  const box = new Sandbox({ 'de.po': po(entry('Pear', 'Birne')) });
  box.poSync('compile', '--output', 'out.mo');
  expect(box.poSync('decompile', 'out.mo', '--output', 'new/back.po')).toMatchObject({ status: 0, stdout: '' });
  expect(gist(box.read('new/back.po'))).toEqual(['Pear=Birne']);
});

it.each(['--staged', '--cached'])('diff %s looks at the index and not at the work tree', (flag) => {
  const box = Sandbox.repo({ 'de.po': po(entry('Pear')), 'fr.po': poIn('fr', entry('Pear')) });
  box.write({ 'de.po': po(entry('Pear', 'Birne')), 'fr.po': poIn('fr', entry('Pear', 'Poire')) }).git('add', 'de.po');
  expect(box.poSync('diff', flag, '--name-only').stdout).toBe('de.po\n');
});

describe('fmt', () => {
  const long = entry('word '.repeat(30), 'x');

  it('--no-wrap puts a wrapped string on one line', () => {
    const box = new Sandbox({ 'de.po': po(long) });
    box.poSync('fmt', '--width', '40');
    expect(box.read('de.po')).not.toContain(long);
    box.poSync('fmt', '--no-wrap');
    expect(box.read('de.po')).toBe(po(long));
  });

  it('--no-header drops the header', () => {
    const box = new Sandbox({ 'de.po': po(entry('a', 'x')) });
    box.poSync('fmt', '--no-header');
    expect(box.read('de.po')).toBe(entry('a', 'x'));
  });
});

describe('init', () => {
  it('--template starts a catalog for that template alone', () => {
    const box = new Sandbox({ 'app/app.pot': pot('Pear'), 'manual/manual.pot': pot('Fig') });
    expect(box.poSync('init', 'de', '--template', 'manual/manual.pot').stdout).toBe(
      'manual/de/LC_MESSAGES/manual.po: created\n',
    );
    expect(gist(box.read('manual/de/LC_MESSAGES/manual.po'))).toEqual(['Fig=']);
    expect(box.has('app/de')).toBe(false);
  });

  it('--plural-forms gives the rule of a language that is not known', () => {
    const rule = 'nplurals=3; plural=n % 3;';
    const box = new Sandbox({ 'app.pot': po(entry(['Pear', 'Pears'])), 'de.po': po() });
    expect(box.poSync('init', 'tlh', '--plural-forms', rule)).toMatchObject({ status: 0 });
    expect(Catalog.parse(box.read('tlh.po')).header.get('Plural-Forms')).toBe(rule);
    expect(gist(box.read('tlh.po'))).toEqual(['Pear=||']);
  });
});

it('setup --verbose lists what it installed', () => {
  const said = (...flags) => Sandbox.repo({ 'de.po': po(), 'app.pot': pot('a') }).poSync('setup', ...flags).stdout;
  expect(said()).not.toContain('merge.po.driver');
  expect(said('--verbose')).toContain('merge.po.driver');
});

it('update --verbose lists each of many catalogs', () => {
  const locales = 'bg ca cs da de el es et fi fr hu it nl pl pt sv'.split(' ');
  const files = { 'app.pot': pot('a'), ...Object.fromEntries(locales.map((name) => [`${name}.po`, poIn(name)])) };
  const listed = (...flags) => new Sandbox(files).poSync('update', ...flags).stdout.match(/\w+(?=\.po\b)/g) ?? [];
  expect(listed()).toEqual([]);
  expect(listed('--verbose')).toEqual(locales);
});

describe('msgmerge', () => {
  const run = (flags, catalog = po(entry('Size', 'Größe'))) =>
    new Sandbox({ 'de.po': catalog, 'app.pot': pot('Size') }).poSync('msgmerge', ...flags, 'de.po', 'app.pot');

  it('prints counts under --verbose, unless --quiet or --silent is given', () => {
    expect(run(['--verbose']).stderr).toContain('Read 1 old + 1 reference');
    expect(run(['--verbose', '--quiet']).stderr).toBe('');
    expect(run(['--verbose', '--silent']).stderr).toBe('');
  });

  it('lets --no-escape undo --escape', () => {
    expect(run(['--escape']).stdout).not.toContain('Größe');
    expect(run(['--escape', '--no-escape']).stdout).toContain('Größe');
  });

  it('applies the template to each domain under --multi-domain', () => {
    const catalog = `domain "shop"\n\n${po(entry('Size', 'Größe'))}`;
    expect(gist(run([], catalog).stdout)).toContain('~Size=Größe');
    expect(gist(run(['--multi-domain'], catalog).stdout)).toContain('Size=Größe');
  });

  it('gives the release of GNU gettext that it stands in for under --version', () => {
    expect(run(['--version']).stdout).toMatch(/^msgmerge \D* 0\.21\n/);
  });

  it.each(['--properties-output', '--stringtable-input', '--stringtable-output', '--style=a.css'])(
    'refuses %s',
    (flag) => {
      expect(run([flag])).toMatchObject({ status: 1, stderr: expect.stringContaining('is not supported') });
    },
  );
});
