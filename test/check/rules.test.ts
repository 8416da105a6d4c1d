import { describe, expect, it } from 'vitest';
import { check } from '../../src';
import { RULES } from '../../src/check/table';
import { entry, header, obsolete, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';

const GOOD = po(entry('a', 'x'));
const plural = (...forms) => entry(['one', 'many'], forms);
const withRule = (rule) => `${header({ 'Plural-Forms': rule })}\n${plural('x', 'y')}`;
const flagged = (format, source, text) => po(entry(source, text, `#, ${format}-format`));
const lingui = (source, text) =>
  `${header({ 'X-Generator': '@lingui/cli', 'Plural-Forms': '' })}\n${entry(source, text)}`;
const ICU = '{n, plural, one {# file} other {# files}}';

/** Rule, bad example, good example, options. */
const EXAMPLES = [
  ['syntax', `${GOOD}junk\n`, GOOD],
  ['syntax', po(entry('a', 'x', '#| msgid "b"', '# late')), po(entry('a', 'x', '# early', '#| msgid "b"'))],
  [
    'conflict-markers',
    po('msgid "a"\n<<<<<<< ours\nmsgstr "x"\n=======\nmsgstr "y"\n>>>>>>> theirs\n'),
    po(entry('a', '<<<<<<< x')),
  ],
  [
    'msgcat-markers',
    po(entry('a', '#-#-#-#-#  a.po  #-#-#-#-# x')),
    po(entry('a', 'x', '#. #-#-#-#-#  a.pot  #-#-#-#-#')),
  ],
  ['duplicate-key', po(entry('a', 'x'), entry('a', 'x')), po(entry('a', 'x'), entry('a', 'x', 'msgctxt ""'))],
  ['duplicate-key', po(entry('a', 'x'), obsolete(entry('a', 'x'))), po(entry('a', 'x'), obsolete(entry('b', 'x')))],
  ['encoding', Buffer.from(po(entry('a', 'ä')), 'latin1'), po(entry('a', 'ä'))],
  ['plural-forms', withRule('nplurals=2; plural=n;'), withRule('nplurals=2; plural=n!=1')],
  ['plural-forms', withRule('nplurals=2; plural=1/(n-n);'), withRule('nplurals=2; plural=n/1!=1;')],
  ['plural-forms', withRule('nplurals=2; plural=alert(1);'), lingui('a', 'x')],
  [
    'plural-forms',
    withRule(undefined),
    `## Elixir\n${header({ 'Content-Type': undefined, 'Plural-Forms': 'nplurals=2' })}\n${plural('x', 'y')}`,
  ],
  ['plural-count', po(plural('x', 'y', 'z')), po(plural('x', 'y'))],
  ['newlines', po(entry('a\n', 'x')), po(entry('\na\n', '\nx\n'))],
  ...[
    ['c', '%s: %d', '%d: %s', '%2$d: %1$s'],
    ['objc', '%@', '%s', '%@!'],
    ['python', '%(n)d', '%(m)d', '%(n)3d'],
    ['python-brace', '{} {}', '{} {} {}', '{1} {0}'],
    ['javascript', '%s', '%d', '%5s'],
    ['php', '%s %d', '%s', '%2$d %1$s'],
    ['java', '{0}', "l'{0}", "l''{0}"],
    ['java-printf', '%s', '%d', '%S'],
    ['csharp', '{0}', '{1}', '{0,5}'],
    ['ruby', '%{a}', '%{b}', '%<a>s'],
    ['qt', '%1 %2', '%1', '%2 %1'],
    ['sh', '$a', '$b', '$a!'],
    ['elixir', '%{name}', '%{nom}', '%{name}!'],
  ].map(([format, source, bad, good]) => ['placeholders', flagged(format, source, bad), flagged(format, source, good)]),
  [
    'placeholders',
    po(entry(['%d a', '%d b'], ['%d x', 'y'], '#, c-format')),
    po(entry(['%d a', '%d b'], ['x', '%d y'], '#, c-format')),
  ],
  ['placeholders', lingui('Hi {name}', 'Hallo {Name}'), lingui('cart.title', 'Hallo {name}')],
  ['placeholders', lingui(ICU, '{n, Plural, eins {#}'), lingui(ICU, '{n, plural, one {#} few {#} other {# Dateien}}')],
  ['placeholders', lingui('<0>a</0>', '<1>x</1>'), lingui('<0>a</0>', 'x <0>y</0>')],
  [
    'placeholders',
    lingui('{n}', `${'{n, select, other {'.repeat(101)}x${'}}'.repeat(101)}`),
    lingui('{n}', `${'{n, select, other {'.repeat(99)}x${'}}'.repeat(99)}`),
  ],
  ['doubtful-placeholder', lingui('Hi {name}', 'Hallo'), lingui('Hi {name}', '{name}')],
  ['doubtful-placeholder', flagged('elixir', 'help-text', '%{link}'), flagged('elixir', 'help-text', 'Hilfe')],
  ['bom', `\uFEFF${GOOD}`, GOOD],
  ['charset', GOOD.replace('UTF-8', 'CHARSET'), header({ 'Content-Type': undefined })],
  ['plural-language', ...['ru', 'he'].map((Language) => `${header({ Language })}\n${plural('x', 'y')}`)],
  ['fuzzy', po(entry('%d\n', '%s', '#, fuzzy, c-format')), GOOD],
  ['untranslated', po(entry('a')), GOOD],
  ['completion', po(entry('a', 'x'), entry('b')), GOOD, { minCompletion: 51, rules: { untranslated: 'off' } }],
  ['out-of-date', po(entry('b', 'x')), GOOD, { template: pot('a') }],
].map(([rule, bad, good, options = {}]) => ({ rule, bad, good, options }));

it.each(EXAMPLES)('$rule, example %#', ({ rule, bad, good, options }) => {
  const found = (severity) => check(bad, { ...options, rules: { ...options.rules, [rule]: severity } });
  expect(check(bad, options)).toMatchObject([
    { rule, severity: RULES[rule].severity, remedy: expect.stringMatching(/\w/) },
  ]);
  expect(found('error')).toMatchObject([{ severity: 'error' }]);
  expect(found('off')).toEqual([]);
  expect(check(good, options)).toEqual([]);
});

it('each rule has an example', () => {
  // The later rules have theirs in reports.test.ts, markup.test.ts and damage.test.ts.
  const names = Object.keys(RULES);
  expect([...new Set(EXAMPLES.map(({ rule }) => rule))]).toEqual(names.slice(0, names.indexOf('stale-mo')));
});

describe('the command', () => {
  const box = () => new Sandbox({ 'a,b/de.po': flagged('c', '%s', '%d'), 'a,b/fr.po': po(entry('a')) });

  it('names file, line, rule and remedy, and fails on errors alone', () => {
    const { status, stdout } = box().poSync('check');
    expect(stdout).toContain(
      'a,b/de.po:9:1: error: c-format in "%s": %d stands where the source has %s; use the source\'s placeholders [placeholders]',
    );
    expect(status).toBe(1);
    expect(box().poSync('check', 'a,b/fr.po').status).toBe(0);
    expect(box().poSync('check', 'a,b/fr.po', '--rule', 'untranslated=error').status).toBe(1);
  });

  it('writes JSON and GitHub annotations', () => {
    expect(box().json('check').diagnostics[0]).toMatchObject({ file: 'a,b/de.po', line: 9, rule: 'placeholders' });
    expect(box().poSync('check', '--format', 'github').stdout).toContain(
      '::error file=a%2Cb/de.po,line=9,col=1,title=placeholders::c-format in "%25s"',
    );
  });
});
