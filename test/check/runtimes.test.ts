import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check } from '../../src';
import { withProgram, withPython } from '../support/gnu';
import { entry, po } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { samples, textOf } from '../support/seeded';

const faultsOf = (format, source, text) =>
  check(po(entry(source, text, `#, ${format}-format`))).map(({ message }) => message.replace(/^.*?": /, ''));

/** Our verdict on each text beside the runtime's, which a script prints as a JSON list of whether it raised. */
function disagreements(format, source, texts, program, flag, script) {
  const raised = JSON.parse(new Sandbox().run(program, [flag, script], { input: JSON.stringify(texts) }).stdout);
  expect(new Set(raised).size).toBe(2);
  return texts.filter((text, index) => faultsOf(format, source, text).length > 0 !== raised[index]);
}

const python = (call) => `
import json, sys
def raises(text):
    try: ${call}
    except Exception: return True
    return False
print(json.dumps([raises(text) for text in json.load(sys.stdin)]))`;

withPython('as Python judges', () => {
  const specs = samples(textOf([...'<^+ #0,_dnfsxe%', '5', '.2'], 3), 1500).filter((spec) => !/%./.test(spec));
  it.each([
    ['{n:d}', '3'],
    ['{n:.2f}', '3.5'],
  ])('the specs that may stand for %s', (source, value) => {
    const texts = specs.map((spec) => `{n:${spec}}`);
    expect(disagreements('python-brace', source, texts, 'python3', '-c', python(`text.format(n=${value})`))).toEqual(
      [],
    );
  });

  it('braces and fields', () => {
    const pieces = [
      '{',
      '}',
      '{{',
      '}}',
      '{n}',
      '{n!r}',
      '{n!x}',
      '{n!r:d}',
      '{n:d}',
      '{m}',
      '{}',
      '{ n}',
      '{n.}',
      ' ',
    ];
    const texts = samples(textOf(pieces, 3), 500).map((rest) => `{n} ${rest}`);
    expect(disagreements('python-brace', '{n}', texts, 'python3', '-c', python('text.format(n=3)'))).toEqual([]);
  });

  it('percent directives', () => {
    const texts = ['%f', '%F', '%.1G', '%f %%', '%f %', '%f 5 % %', '%f %5%', '%y', '%f %f'];
    expect(disagreements('python', '%f', texts, 'python3', '-c', python('text % 1.5'))).toEqual([]);
  });
});

withProgram('php')('as PHP judges', () => {
  it('directives', () => {
    const script = `echo json_encode(array_map(function ($text) {
      try { sprintf($text, 1.5); return false; } catch (Error $e) { return true; }
    }, json_decode(stream_get_contents(STDIN))));`;
    const parts = [['', '1$', '2$'], ['', '+', '-', '0', "'x"], ['', '8'], ['', '.2'], [...'eEfFgGhHy']];
    const texts = samples(fc.tuple(...parts.map((list) => fc.constantFrom(...list))), 300).map(
      (each) => `%${each.join('')}`,
    );
    expect(disagreements('php', '%.2F', [...texts, '%f %'], 'php', '-r', script)).toEqual([]);
  });
});

describe('by format', () => {
  it.each([
    ['c', '%b %w32d', '%B %<PRIi32>', '%b %w64d', '%w64d stands where the source has %w32d'],
    ['python-brace', '{0} of {1}', '{} von {}', '{0} von {1}}', '"}" is not a valid placeholder'],
    ['python-brace', '{day:%x}', '{day:%d.%m.}', '{tag:%x}', '{tag:%x} is not in the source'],
    ['tcl', '%s: %d', '%2$d: %1$s', '%d: %s', '%d stands where the source has %s'],
    ['kde', '%1 of %2', '%2, %1', '%1', '%2 is missing'],
    ['lua', '%d %s', '%-5i %s', '%d %q', '%q stands where the source has %s'],
    ['perl', '%s %d', '%2$d %s', '%vd %d', '%vd stands where the source has %s'],
    ['perl-brace', '{file}', '{file} {or text}', '{Datei}', '{file} is missing'],
    ['gcc-internal', '%qs: %m', '%<%s%>: %m', '%qs', '%m is missing'],
    ['c++', '{} {:d}', '{1:>5x} {0}', '{0} {}', '{} and {0} are mixed'],
    ['c++', '{:.2f}', '{:L}', '{:s}', '{:s} stands where the source has {:.2f}'],
    ['go', '%s has %d', '%[2]v in %[1]q', '%d in %s', '%d stands where the source has %s'],
    ['rust', '{name} {:?}', '{0:#?} {name:>8}', '{nom} {}', '{nom} is not in the source'],
  ])('%s: %s', (format, source, good, bad, reason) => {
    expect(faultsOf(format, source, good)).toEqual([]);
    expect(faultsOf(format, source, bad)).toEqual([reason]);
  });
});
