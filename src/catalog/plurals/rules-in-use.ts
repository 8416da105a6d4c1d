import { unlessFaulty } from '../../common/errors';
import type { PluralForms } from './plural-forms';
import { parsePluralForms } from './plural-forms';

/** Rules that Django or Weblate ship for some languages, besides CLDR's and the traditional ones. */
const ALSO_IN_USE: readonly (readonly [languages: string, count: number, formula: string])[] = [
  ['cgg ka kn tg uz', 1, '0'],
  ['br fil he jv sat se', 2, 'n != 1'],
  ['cy', 2, 'n == 2'],
  ['mk', 2, 'n%10 != 1'],
  ['ga kw', 3, 'n==1 ? 0 : n==2 ? 1 : 2'],
  ['dsb hsb', 3, 'n%10==1 && n%100!=11 ? 0 : n%10>1 && n%10<5 && n%100/10!=1 ? 1 : 2'],
  ['lv', 3, 'n%10==1 && n%100!=11 ? 0 : n%10>1 && n%100/10!=1 ? 1 : 2'],
  ['cy', 4, 'n==1 ? 0 : n==2 ? 1 : n==8 || n==11 ? 3 : 2'],
  ['he', 4, 'n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3'],
  ['kw', 4, 'n>=1 && n<=3 ? n-1 : 3'],
  ['lt', 4, 'n==1 ? 0 : n%10==0 || n%100/10==1 ? 2 : n%10==1 ? 3 : 1'],
  ['mt', 4, 'n==1 ? 0 : n==0 || (n%100>1 && n%100<11) ? 1 : n%100>10 && n%100<20 ? 2 : 3'],
];

/** The rule that gettext projects have long used, where CLDR has since changed its mind. */
function traditionalRules(language: string): PluralForms[] {
  const data: typeof import('plural-forms') = require('plural-forms');
  if (!data.hasLang(language)) return [];
  const forms = unlessFaulty(() => parsePluralForms(data.getPluralFormsHeader(language).replace('n <= -2 ||', '')));
  return forms ? [forms] : [];
}

/** The plural rules that real projects have for a language, besides CLDR's of today. */
export function otherRulesInUse(language: string): PluralForms[] {
  const shipped = ALSO_IN_USE.filter(([languages]) => languages.split(' ').includes(language));
  return [
    ...shipped.map(([, count, formula]) => parsePluralForms(`nplurals=${count}; plural=${formula}`)),
    ...traditionalRules(language),
  ];
}
