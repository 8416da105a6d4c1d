import { expect, it } from 'vitest';
import { pluralRuleFor } from '../../../src/catalog/plurals/language-plurals';
import { parsePluralForms, SAMPLE_COUNTS } from '../../../src/catalog/plurals/plural-forms';

const formula = (text) => parsePluralForms(`nplurals=9; plural=${text};`).formOf;

it.each([
  ['1+2*3', 7],
  ['7-2-1', 4],
  ['7/2', 3],
  ['n>2==1', 1],
  ['!n||n&&0', 0],
  ['n==1?0:n==5?1:2', 1],
  ['0&&1/0', 0],
  ['n-6>0', 1],
])('computes %s as C does', (text, value) => {
  expect(formula(text)(5)).toBe(value);
});

it.each(['process.exit()', 'n ==', '(n', 'n ? 1', 'constructor', `${'('.repeat(101)}n${')'.repeat(101)}`])(
  'refuses %.20s',
  (text) => {
    expect(() => formula(text)).toThrow(/plural formula/);
  },
);

it.each([
  ['de', 'nplurals=2; plural=(n != 1);'],
  ['fr', 'nplurals=2; plural=(n > 1);'],
  ['pt', 'nplurals=2; plural=(n != 1);'],
  ['pt-BR', 'nplurals=2; plural=(n > 1);'],
  ['pt_BR', 'nplurals=2; plural=(n > 1);'],
  ['zh_Hans_CN', 'nplurals=1; plural=0;'],
])('knows the rule for %s', (locale, rule) => {
  expect(pluralRuleFor(locale)).toBe(rule);
});

it.each(['ru', 'pl', 'cs', 'ar', 'lt', 'lv', 'ro', 'sl', 'sr', 'ga', 'cy', 'is', 'br', 'fil'])(
  'groups numbers in %s as Intl does',
  (locale) => {
    const { count, formOf } = parsePluralForms(pluralRuleFor(locale));
    const rules = new Intl.PluralRules(locale);
    expect(new Set(SAMPLE_COUNTS.map((n) => `${formOf(n)} ${rules.select(n)}`)).size).toBe(count);
    expect(new Set(SAMPLE_COUNTS.map((n) => rules.select(n))).size).toBe(count);
  },
);
