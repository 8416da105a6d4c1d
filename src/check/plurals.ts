import { describeEntry, type Entry } from '../catalog/entry';
import { headerValue } from '../catalog/header';
import { parseLocale } from '../catalog/locales';
import { pluralRuleFor } from '../catalog/plurals/language-plurals';
import { type PluralForms, parsePluralForms, pluralCountIn, SAMPLE_COUNTS } from '../catalog/plurals/plural-forms';
import { attempt, PoSyncError } from '../common/errors';
import { entryFault, type Fault, fileFault, isCompiled } from './rules';

/** Rules agree on these; they differ by taste on 0, and some add a form for exactly 1. */
const TELLING_COUNTS = SAMPLE_COUNTS.slice(2, 100);

function formulaFault({ count, formOf }: PluralForms): string | undefined {
  const n = SAMPLE_COUNTS.find((each) => !(formOf(each) < count));
  if (n === undefined) return undefined;
  return Number.isNaN(formOf(n))
    ? `the plural formula divides by zero for n = ${n}`
    : `the plural formula gives form ${formOf(n)} for n = ${n}, but nplurals is ${count}`;
}

/** Whether two rules put the same numbers together, whatever they call the forms. */
function groupsAlike(given: PluralForms, known: PluralForms): boolean {
  const pairs = new Set(TELLING_COUNTS.map((n) => `${given.formOf(n)} ${known.formOf(n)}`));
  const sameGroups = [given, known].every(({ formOf }) => new Set(TELLING_COUNTS.map(formOf)).size === pairs.size);
  return sameGroups && (given.formOf(1) === given.formOf(2)) === (known.formOf(1) === known.formOf(2));
}

/** The rule that gettext projects have long used, where CLDR has since changed its mind. */
function traditionalRule(language: string): PluralForms | undefined {
  const data: typeof import('plural-forms') = require('plural-forms');
  const forms = data.hasLang(language)
    ? attempt(() => parsePluralForms(data.getPluralFormsHeader(language).replace('n <= -2 ||', '')))
    : undefined;
  return forms instanceof PoSyncError ? undefined : forms;
}

function languageFault(forms: PluralForms, header: Entry | undefined, locale: string): Fault[] {
  const known = pluralRuleFor(locale);
  if (!known || groupsAlike(forms, parsePluralForms(known))) return [];
  const traditional = traditionalRule(parseLocale(locale)?.language ?? '');
  if (traditional && groupsAlike(forms, traditional)) return [];
  return [
    fileFault(
      'plural-language',
      header,
      `Plural-Forms does not suit the language ${locale}`,
      `the usual rule is "${known}"`,
    ),
  ];
}

export interface PluralContext {
  readonly header: Entry | undefined;
  readonly locale: string | undefined;
  /** Some runtimes take the formula from the locale, not from the header. */
  readonly formulaIsOptional: boolean;
}

function ruleFaults({ header, locale, formulaIsOptional }: PluralContext, needed: boolean): Fault[] {
  const value = headerValue(header, 'Plural-Forms') ?? '';
  const fault = (message: string): Fault[] => {
    const usual = locale && pluralRuleFor(locale);
    return [
      fileFault(
        'plural-forms',
        header,
        message,
        usual ? `for ${locale}, write "Plural-Forms: ${usual}"` : 'correct the Plural-Forms field',
      ),
    ];
  };
  if (value === '')
    return needed && !formulaIsOptional
      ? fault('plural messages are translated, but the header has no Plural-Forms')
      : [];
  if (formulaIsOptional && /^nplurals\s*=\s*[1-9]\d?\s*;?$/.test(value)) return [];
  const forms = attempt(() => parsePluralForms(value));
  if (forms instanceof PoSyncError) return fault(forms.reason);
  const problem = formulaFault(forms);
  return problem ? fault(problem) : locale ? languageFault(forms, header, locale) : [];
}

export function checkPlurals(entries: readonly Entry[], context: PluralContext): Fault[] {
  const plurals = entries.filter((entry) => entry.plural !== undefined && isCompiled(entry));
  const count = pluralCountIn(headerValue(context.header, 'Plural-Forms'));
  const miscounted = plurals.filter(({ translations }) => count !== undefined && translations.length !== count);
  return ruleFaults(context, plurals.length > 0).concat(
    miscounted.map((entry) =>
      entryFault(
        'plural-count',
        entry,
        0,
        `${describeEntry(entry)} has ${entry.translations.length} forms, but nplurals is ${count}`,
        `give it ${count}`,
      ),
    ),
  );
}
