import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { entry, gist, header, po, pot } from '../support/po';
import { BIN, ROOT, Sandbox } from '../support/sandbox';

const OLD = po(entry('Open the gate', 'Tor auf'), entry('Pear', 'Birne'));
const project = (files = {}) =>
  new Sandbox({
    'po/de.po': OLD,
    'po/fr.po': OLD.replace('Language: de', 'Language: fr'),
    'po/app.pot': pot('Open the door', 'Apple'),
    ...files,
  });

describe('update', () => {
  it('prints a row for each locale, and writes nothing the second time', () => {
    const box = project();
    expect(box.poSync('update').stdout).toMatch(/^de +po\/de.po +updated +1 +1 +1 +0%$/m);
    const { ino, mtimeMs } = statSync(box.path('po/de.po'));
    expect(box.json('update').catalogs.map(({ changed }) => changed)).toEqual([false, false]);
    expect(statSync(box.path('po/de.po'))).toMatchObject({ ino, mtimeMs });
  });

  it('writes nothing under --check and --dry-run', () => {
    const box = project();
    expect(box.poSync('update', '--check').status).toBe(1);
    expect(box.poSync('update', '--dry-run')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('"Open the door" from "Open the gate"'),
    });
    expect(box.read('po/de.po')).toBe(OLD);
  });

  it('can leave moved references out of the check', () => {
    const box = new Sandbox({ 'de.po': po(entry('a', 'x', '#: a.c:1')), 'a.pot': entry('a', '', '#: a.c:2') });
    expect(box.poSync('update', '--check').status).toBe(1);
    expect(box.poSync('update', '--check', '--ignore-references').status).toBe(0);
  });

  it('takes chosen locales, and only compendia of their language', () => {
    const box = project({
      'po-sync.config.json': '{"ignore":["memory"]}',
      'memory/all.po': po(entry('Apple', 'Apfel')),
    });
    box.poSync('update', '--locale', 'de', '--compendium', 'memory/all.po');
    expect(gist(box.read('po/de.po'))[1]).toBe('Apple=Apfel');
    expect(gist(box.read('po/fr.po'))[1]).toBe('Pear=Birne');
    box.poSync('update', '--compendium', 'memory/all.po');
    expect(gist(box.read('po/fr.po'))[1]).toBe('Apple=');
  });

  it('keeps mode and symbolic links', () => {
    const box = project({ 'store/text': OLD });
    symlinkSync('../store/text', box.path('po/it.po'));
    chmodSync(box.path('store/text'), 0o660);
    box.poSync('update');
    expect(lstatSync(box.path('po/it.po')).isSymbolicLink()).toBe(true);
    expect(statSync(box.path('store/text')).mode & 0o777).toBe(0o660);
    expect(box.read('store/text')).toBe(box.read('po/de.po'));
  });

  it('reports a broken catalog, leaves it alone, and goes on', () => {
    const box = project({ 'po/cs.po': 'msgid "' });
    expect(box.poSync('update')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^po\/cs.po:1:7: [^\n]*\n$/),
    });
    expect(box.read('po/cs.po')).toBe('msgid "');
    expect(gist(box.read('po/de.po'))).toHaveLength(3);
  });

  it.each([pot(), `${pot('Pear')}\nmsgid "`])('refuses an empty or broken template once, unless forced', (template) => {
    const box = project({ 'po/app.pot': template });
    expect(box.poSync('update')).toMatchObject({ status: 2, stderr: expect.stringMatching(/^po\/app.pot[^\n]*\n$/) });
    expect(box.read('po/de.po')).toBe(OLD);
    expect(box.poSync('update', '--force').status).toBe(0);
    expect(gist(box.read('po/de.po'))).toEqual(expect.arrayContaining(['~Open the gate=Tor auf']));
  });

  it('leaves the old file whole when the write fails halfway', () => {
    const box = project({ 'po/app.pot': pot('x'.repeat(50_000)) });
    expect(box.run('sh', ['-c', 'ulimit -f 8; exec "$0" "$1" update', process.execPath, BIN])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write'),
    });
    expect(box.read('po/de.po')).toBe(OLD);
    expect(readdirSync(box.path('po')).sort()).toEqual(['app.pot', 'de.po', 'fr.po']);
  });

  it('runs the extractor under --extract alone, and changes no catalog if it fails', () => {
    const box = Sandbox.repo({
      'de.po': OLD,
      'a.pot': pot('a'),
      'po-sync.config.json': '{"extract":"touch ran; echo no luck >&2; exit 3"}',
    });
    for (const command of ['check', 'stats', 'diff', 'install', 'compile']) box.poSync(command);
    expect(box.has('ran')).toBe(false);
    expect(box.poSync('update', '--extract')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no luck\n.*status 3/),
    });
    expect(box.has('ran')).toBe(true);
    expect(box.read('de.po')).toBe(OLD);
  });
});

describe('msgmerge', () => {
  const files = ['po/de.po', 'po/app.pot'];

  it('is also the bin po-msgmerge, and reads standard input', () => {
    const { stdout } = project().run(
      process.execPath,
      [`${ROOT}/bin/po-msgmerge.js`, '-qN', '--no-loc', '-Dpo', '-', 'app'],
      { input: OLD },
    );
    expect(gist(stdout)).toEqual(['Open the door=', 'Apple=', '~Open the gate=Tor auf', '~Pear=Birne']);
  });

  it('under -U backs up as asked, and leaves a file that is up to date alone', () => {
    const box = project();
    box.poSync('msgmerge', '-U', '--suffix=.old', ...files);
    box.poSync('msgmerge', '-U', ...files);
    expect(box.read('po/de.po.old')).toBe(OLD);
    expect(box.has('po/de.po~')).toBe(false);
  });

  it('keeps what GNU would lose', () => {
    const box = new Sandbox({ 'a.po': `\uFEFF${entry('a', 'ä', '#, mine', '#= sticky')}`, 'a.pot': entry('a') });
    expect(box.poSync('msgmerge', 'a.po', 'a.pot').stdout).toBe(entry('a', 'ä', '#, mine, sticky'));
  });

  it('writes a catalog without messages only under --force-po', () => {
    const box = new Sandbox({ 'a.po': header() });
    expect(box.poSync('msgmerge', 'a.po', 'a.po').stdout).toBe('');
    expect(box.poSync('msgmerge', '--force-po', 'a.po', 'a.po').stdout).toEqual(header());
  });

  it.each([
    ['-P', '--properties-input is not supported'],
    ['--color=html', '--color is not supported'],
    ['--sort', 'ambiguous'],
    ['-sF', 'mutually exclusive'],
    ['x.po', 'exactly 2 input files'],
  ])('refuses %s with status 1', (flag, message) => {
    expect(project().poSync('msgmerge', flag, ...files)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

it('the setting ignoreReferences makes moved code no change, unless a flag outranks it', () => {
  const box = new Sandbox({
    'po-sync.config.json': '{"ignoreReferences": true}',
    'po/app.pot': po(entry('Pear', '', '#: a.c:2')),
    'po/de.po': po(entry('Pear', 'Birne', '#: a.c:1')),
  });
  expect(box.poSync('update', '--check').status).toBe(0);
  expect(box.poSync('update', '--check', '--no-ignore-references').status).toBe(1);
});
