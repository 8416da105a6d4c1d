import { join } from 'node:path';
import { expect, it } from 'vitest';
import { check } from '../../src';
import { entry, po } from '../support/po';
import { withNewGettext } from '../support/programs';
import { Sandbox } from '../support/sandbox';
import { samples, textOf } from '../support/seeded';
import { TOOLS, withTools } from '../support/tools';

/** The entries of a catalog in which a tool's output names a line. */
function namedEntries(catalog, lines) {
  const starts = catalog.split('\n').flatMap((line, at) => (line.startsWith('msgctxt') ? at + 1 : []));
  return new Set(lines.map((line) => starts.findLastIndex((start) => start <= line)));
}

withNewGettext('beside gettext 0.25', (bin) => {
  it.each([
    ['c++', '{} of {}', ['{}', '{0}', '{1}', '{2}', '{:d}', '{:>4}', '{:s}', '{', '}', '{{', ' ']],
    ['c++', '{0:d} of {1:.2f}', ['{0}', '{1}', '{0:d}', '{0:s}', '{0:f}', '{1:.1f}', '{1:d}', '{1:e}', ' ']],
    ['go', '%v of %d', ['%v', '%d', '%s', '%[1]v', '%[2]d', '%[2]s', '%[3]v', '%', '%%', '%+v', ' ']],
    ['rust', '{n} of {0}', ['{n}', '{0}', '{}', '{m}', '{1}', '{n:?}', '{0:>4}', '{', '{{', ' ']],
  ])('check reports every %s translation of %j that msgfmt refuses', (format, source, pieces) => {
    const texts = [...new Set(samples(textOf(pieces, 3), 600))].filter((text) => text !== '');
    const catalog = po(...texts.map((text, at) => entry(source, text, `#, ${format}-format`, `msgctxt "${at}"`)));
    const { stderr } = new Sandbox({ 'de.po': catalog }).run(join(bin, 'msgfmt'), ['--check-format', 'de.po']);
    const refused = namedEntries(
      catalog,
      Array.from(stderr.matchAll(/^de\.po:(\d+)/gm), ([, line]) => Number(line)),
    );
    const reported = namedEntries(
      catalog,
      check(catalog).map(({ line }) => line),
    );
    // Go prints any value with %v, and Rust may take an argument in turn and by number. msgfmt refuses both.
    const isSound = (text) =>
      format === 'go' ? /%\+?v$|%v%%/.test(text) : format === 'rust' && /\{\}/.test(text) && /\{0/.test(text);
    expect(refused.size).toBeGreaterThan(0);
    expect(
      texts.filter((text, at) => refused.has(at) && !reported.has(at) && !isSound(text)),
      'missed',
    ).toEqual([]);
    expect(
      texts.filter((_, at) => !refused.has(at) && reported.has(at)),
      'false alarms',
    ).toEqual([]);
  });

  it('its MO file is not stale', () => {
    const catalog = po(entry('Size %<PRIu64>', 'Größe %<PRIu64>', '#, c-format'), entry('Pear', 'Birne'));
    const box = Sandbox.repo({ 'po/de.po': catalog.replace('UTF-8', 'utf-8') });
    expect(box.run(join(bin, 'msgfmt'), ['-o', 'po/de.mo', 'po/de.po']).status).toBe(0);
    expect(box.commit().json('check').diagnostics).toEqual([]);
  });

  it('its MO file, which is always UTF-8, is not stale beside a Latin-1 catalog', () => {
    const catalog = Buffer.from(po(entry('Size', 'Größe')).replace('UTF-8', 'ISO-8859-1'), 'latin1');
    const box = Sandbox.repo({ 'po/de.po': catalog });
    expect(box.run(join(bin, 'msgfmt'), ['-o', 'po/de.mo', 'po/de.po']).status).toBe(0);
    expect(box.commit().json('check').diagnostics).toEqual([]);
  });

  it('msgmerge orders the newer flags as it does', () => {
    const flags = '#, no-wrap, go-format, rust-format, no-python-format, c++-format, no-c-format';
    const box = new Sandbox({ 'de.po': po(entry('Pear', 'Birne')), 'a.pot': po(entry('Pear', '', flags)) });
    const args = ['-q', 'de.po', 'a.pot'];
    expect(box.poSync('msgmerge', ...args).stdout).toBe(box.run(join(bin, 'msgmerge'), args).stdout);
  });
});

withTools('beside Lingui', () => {
  const RENDER = `
    const { setupI18n } = require(${JSON.stringify(join(TOOLS, '@lingui/core'))});
    const text = process.argv[1];
    console.log(setupI18n({ locale: 'fr', messages: { fr: { id: text } } })._('id', { n: 2 }));`;

  it.each([
    ['{n, plural, other {# pears}}', '{n, plural, one {# poire} other {# poires}}'],
    ['{n, plural, other {# pears}}', '{n, pluriel, one {# poire} other {# poires}}'],
    ['{n, plural, other {# pears}}', '{n, plural, un {# poire} autre {# poires}}'],
    ['{n, number} kg', '{n, number, percent} kg'],
    ['{n, number, percent} kg', '{n, number, pourcent} kg'],
    ['{n, number} kg', '{n, nombre} kg'],
  ])('check reports %j as %j just if Lingui cannot show the number', (source, text) => {
    const { status, stdout } = new Sandbox().run(process.execPath, ['-e', RENDER, text]);
    const isReported = check(po(entry(source, text, '#, icu-format'))).length > 0;
    expect(isReported).toBe(status !== 0 || !/^2(?:00)?\s/.test(stdout));
  });
});
