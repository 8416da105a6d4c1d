import fc from 'fast-check';
import { expect, it } from 'vitest';
import { check } from '../../src';
import { withGnu021 } from '../support/gnu';
import { entry, po } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { samples, textOf } from '../support/seeded';

const C = [
  '%s',
  '%d',
  '%i',
  '%u',
  '%x',
  '%ld',
  '%lld',
  '%zu',
  '%hd',
  '%f',
  '%Lf',
  '%lf',
  '%c',
  '%ls',
  '%p',
  '%%',
  '%m',
  '%1$s',
  '%2$d',
  '%2$s',
  '%*d',
  '%.*s',
  '%Id',
  "%'d",
  '%<PRIu64>',
  '%<PRIx64>',
  '%y',
  '%',
];
const PIECES = {
  c: C,
  objc: [...C, '%@'],
  python: [
    '%s',
    '%r',
    '%d',
    '%f',
    '%x',
    '%c',
    '%%',
    '%(a)s',
    '%(a)d',
    '%(b)s',
    '%(a).0s',
    '%.0s',
    '%*d',
    '%ld',
    '%(a)!',
    '%y',
    '%(a',
  ],
  tcl: ['%s', '%d', '%i', '%u', '%ld', '%hd', '%f', '%c', '%%', '%1$s', '%2$d', '%*d', '%y'],
  kde: ['%1', '%2', '%3', '%0', '%01', '%'],
  lua: ['%s', '%q', '%d', '%x', '%c', '%f', '%5.2g', '%%', '%1$s', '%y'],
  perl: ['%s', '%d', '%i', '%u', '%b', '%vd', '%f', '%c', '%%', '%1$s', '%2$d', '%*d', '%y'],
  'perl-brace': ['{a}', '{b}', '{c}', '{d}', '{e}', '{f}', '{', '{0}'],
  'gcc-internal': ['%s', '%qs', '%d', '%i', '%u', '%wd', '%D', '%qT', '%<', '%m', '%.*s', '%1$s', '%2$d', '%'],
  javascript: ['%s', '%d', '%x', '%f', '%j', '%c', '%%', '%1$s', '%2$d', '%5.2f', '%i', '%'],
  php: ['%s', '%d', '%u', '%f', '%e', '%c', '%%', '%1$s', '%2$d', '%2$s', "%'x5d", '%05.2f', '%ld', '%y', '%'],
  java: [
    '{0}',
    '{1}',
    '{0,number}',
    '{0,number,#.0}',
    '{0,date}',
    '{1,time,short}',
    '{0,choice,0#a|1#{1}}',
    "'",
    "''",
    '{',
    '}',
    '{a}',
    '{0,foo}',
  ],
  'java-printf': [
    '%s',
    '%b',
    '%d',
    '%x',
    '%f',
    '%c',
    '%%',
    '%n',
    '%1$s',
    '%2$d',
    '%<s',
    '%tY',
    '%,d',
    '%#d',
    '%.2d',
    '%-5s',
    '%y',
  ],
  csharp: ['{0}', '{1}', '{2}', '{0,5}', '{1:x}', '{{', '}}', '{', '}', '{a}'],
  ruby: ['%s', '%d', '%f', '%p', '%%', '%1$s', '%2$d', '%{a}', '%{b}', '%<a>s', '%<a>d', '%<b>5.2f', '%*d', '%y'],
  qt: ['%1', '%2', '%L1', '%10', '%01', '%0', '%', '%%'],
  sh: ['$a', '$b', '$' + '{a}', '$' + '{a:-x}', '$1', '$$', '$'],
};

/** A real fault that gettext 0.21 passes over: a skipped position. runtimes.test.ts has the syntax that it lacks. */
const BEYOND_GNU = { ruby: /%2\$/ };

/** msgfmt names the line of the first msgstr, so each fault is mapped to the entry that holds it. */
function faultyEntries(lines, text) {
  const starts = text.split('\n').flatMap((line, index) => (line.startsWith('msgctxt') ? [index + 1] : []));
  return new Set(lines.map((line) => starts.findLastIndex((start) => start <= line)));
}

withGnu021('placeholder checks against msgfmt -c', () => {
  it.each(Object.entries(PIECES))('%s', (name, pieces) => {
    const text = textOf(
      pieces.map((piece) => `${piece} `),
      2,
    ).map((rest) => `x ${rest}`);
    // Lua ignores spare arguments, so we let a rare form leave them out; GNU does not.
    const kinds = ['singular', 'common form', ...(name === 'lua' ? [] : ['rare form'])];
    const pair = fc.tuple(text, text, fc.constantFrom(...kinds));
    const entries = samples(pair, 600).map(([source, translation, kind], index) => {
      const notes = [`#, ${name}-format`, `msgctxt "${index}"`];
      if (kind === 'singular') return entry(source, translation, ...notes);
      return entry(['x', source], kind === 'rare form' ? [translation, source] : [source, translation], ...notes);
    });
    const catalog = po(...entries);
    const { stderr } = new Sandbox({ 'a.po': catalog }).run('msgfmt', ['-c', '-o', 'a.mo', 'a.po']);
    const theirs = faultyEntries(
      Array.from(stderr.matchAll(/^a\.po:(\d+): (?!warning)/gm), ([, line]) => Number(line)),
      catalog,
    );
    const ours = faultyEntries(
      check(catalog)
        .filter(({ rule }) => rule === 'placeholders')
        .map(({ line }) => line),
      catalog,
    );

    expect(theirs.size).toBeGreaterThan(10);
    expect(entries.filter((_, index) => theirs.has(index) && !ours.has(index)).slice(0, 5)).toEqual([]);
    const isOursAlone = (lines) => BEYOND_GNU[name]?.test(lines);
    expect(
      entries.filter((lines, index) => ours.has(index) && !theirs.has(index) && !isOursAlone(lines)).slice(0, 5),
    ).toEqual([]);
  });
});
