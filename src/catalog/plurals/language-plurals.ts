// Makes a Plural-Forms value from CLDR's rules for a language. Each rule becomes a condition in C on whole numbers:
//
//   v = 0 and i % 10 = 1 and i % 100 != 11   →   n%10==1 && n%100!=11
import { parseLocale } from '../locales';
import { parsePluralForms, SAMPLE_COUNTS } from './plural-forms';

type CldrRules = Record<string, Record<string, string> | undefined>;

/** A condition in C, or a constant where whole numbers settle it. */
type Condition = string | boolean;

function relation(text: string): Condition {
  const [, operand = '', modulus, operator, list = ''] = /^(\w)(?: % (\d+))? (!?=) (.+)$/.exec(text) ?? [];
  const ranges = list.split(',').map((range) => range.split('..').map(Number));
  const negated = operator === '!=';
  // The other operands describe fractions and exponents, and are 0 for gettext's whole numbers.
  if (operand !== 'n' && operand !== 'i') return ranges.some(([low]) => low === 0) !== negated;
  const value = modulus ? `n%${modulus}` : 'n';
  const tests = ranges.map(([low, high]) => {
    if (high === undefined) return `${value}${negated ? '!=' : '=='}${low}`;
    if (low === 0) return `${value}${negated ? '>' : '<='}${high}`;
    return negated ? `(${value}<${low} || ${value}>${high})` : `${value}>=${low} && ${value}<=${high}`;
  });
  return negated || tests.length === 1 ? tests.join(' && ') : `(${tests.join(' || ')})`;
}

function condition(rule: string): string {
  const alternatives = rule.split(' or ').map((all) => all.split(' and ').map(relation));
  const possible = alternatives.filter((all) => !all.includes(false));
  return possible.map((all) => all.filter((test) => test !== true).join(' && ') || '1').join(' || ') || '0';
}

/** Languages that Django ships and CLDR has no rule for. */
const BEYOND_CLDR = new Map([
  ['ht', 'nplurals=2; plural=(n != 1);'],
  ['tg', 'nplurals=2; plural=(n != 1);'],
  ['tt', 'nplurals=1; plural=0;'],
  ['udm', 'nplurals=1; plural=0;'],
]);

/** The Plural-Forms value for a locale, from Unicode CLDR; undefined for an unknown language. */
export function pluralRuleFor(locale: string): string | undefined {
  const { language, region } = parseLocale(locale) ?? {};
  const all: CldrRules = require('cldr-core/supplemental/plurals.json').supplemental['plurals-type-cardinal'];
  // CLDR's plain "pt" is Brazilian; gettext's is European.
  const rules = language === 'pt' && region !== 'BR' ? all['pt-PT'] : all[language ?? ''];
  if (!rules) return BEYOND_CLDR.get(language ?? '');
  const tests = Object.values(rules)
    .map((rule) => rule.split('@')[0]?.trim() ?? '')
    .map((rule) => (rule ? condition(rule) : '1'));
  // Forms for fractions or for millions alone have no place in a catalog.
  const { formOf } = parsePluralForms(`nplurals=${tests.length}; plural=${chain(tests)}`);
  const chosen = new Set(SAMPLE_COUNTS.map(formOf));
  const used = tests.filter((_, form) => chosen.has(form));
  const formula =
    used.length === 1
      ? '0'
      : used.length === 2
        ? (SHORT_FORMS.get(used[0] ?? '') ?? `(${chain(used)})`)
        : `(${chain(used)})`;
  return `nplurals=${used.length}; plural=${formula};`;
}

const SHORT_FORMS = new Map([
  ['n==1', '(n != 1)'],
  ['n<=1', '(n > 1)'],
  ['(n==0 || n==1)', '(n > 1)'],
  ['n==0 || n==1', '(n > 1)'],
]);

function chain(tests: readonly string[]): string {
  return tests.map((test, form) => (form === tests.length - 1 ? String(form) : `${test} ? ${form} : `)).join('');
}
