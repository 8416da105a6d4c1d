import { describeEntry, type Entry } from '../catalog/entry';
import { headerValue } from '../catalog/header';
import { parseLocale } from '../catalog/locales';
import { pluralRuleFor } from '../catalog/plurals/language-plurals';
import {
  blankFormFinder,
  type PluralForms,
  parsePluralForms,
  pluralCountOf,
  pluralFormsOf,
  SAMPLE_COUNTS,
} from '../catalog/plurals/plural-forms';
import { otherRulesInUse } from '../catalog/plurals/rules-in-use';
import { attempt, PoSyncError } from '../common/errors';
import { entryFinding, fileFinding, isCompiled, type RawFinding } from './rules';

/** The numbers by which two plural rules are compared. 0 and 1 are left out, as sound rules differ by taste there. */
const TELLING_COUNTS = SAMPLE_COUNTS.slice(2, 100);

function formulaFinding({ count, formOf }: PluralForms): string | undefined {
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

function languageFinding(forms: PluralForms, header: Entry | undefined, locale: string): RawFinding[] {
  const known = pluralRuleFor(locale);
  if (!known || groupsAlike(forms, parsePluralForms(known))) return [];
  if (otherRulesInUse(parseLocale(locale)?.language ?? '').some((other) => groupsAlike(forms, other))) return [];
  return [
    fileFinding(
      'plural-language',
      header,
      `Plural-Forms does not suit the language ${locale}`,
      `the usual rule is "${known}"`,
    ),
  ];
}

const mild = (finding: RawFinding): RawFinding => ({ ...finding, isMild: true });

export interface PluralContext {
  readonly header: Entry | undefined;
  readonly locale: string | undefined;
  /** Some runtimes take the formula from the locale, not from the header, and read no MO file. */
  readonly formulaIsOptional: boolean;
  /** The catalog's tool writes an empty field, and its runtime does not mind. */
  readonly mayBeEmpty: boolean;
}

function ruleFindings({ header, locale, formulaIsOptional, mayBeEmpty }: PluralContext, needed: boolean): RawFinding[] {
  const value = headerValue(header, 'Plural-Forms');
  const finding = (message: string): RawFinding[] => {
    const usual = locale && pluralRuleFor(locale);
    return [
      fileFinding(
        'plural-forms',
        header,
        message,
        usual ? `for ${locale}, write "Plural-Forms: ${usual}"` : 'correct the Plural-Forms field',
      ),
    ];
  };
  if (!value && needed && !formulaIsOptional)
    return finding('plural messages are translated, but the header has no Plural-Forms');
  if (value === '' && !formulaIsOptional && !mayBeEmpty)
    return finding('Plural-Forms is empty, so Python cannot load what msgfmt compiles').map(mild);
  if (!value) return [];
  if (formulaIsOptional && /^nplurals\s*=\s*[1-9]\d?\s*;?$/.test(value)) return [];
  const forms = attempt(() => parsePluralForms(value));
  if (forms instanceof PoSyncError) return finding(forms.reason);
  const problem = formulaFinding(forms);
  if (problem) return finding(problem);
  // Python splits the field at its semicolons and looks for this very spelling in the second part.
  if (!formulaIsOptional && !/^[^;]*nplurals=[^;]*;[^;]*plural=/.test(value))
    return finding('Plural-Forms is not spelt "nplurals=…; plural=…", so Python or msgfmt cannot read it').map(mild);
  return locale ? languageFinding(forms, header, locale) : [];
}

/** The rules `plural-forms`, `plural-language` and `plural-count`. */
export function checkPlurals(entries: readonly Entry[], context: PluralContext): RawFinding[] {
  const plurals = entries.filter((entry) => entry.plural !== undefined && !entry.obsolete);
  if (plurals.length === 0)
    return ruleFindings(context, false)
      .filter(({ rule }) => rule !== 'plural-language')
      .map(mild);
  const compiled = plurals.filter(isCompiled);
  const count = pluralCountOf(context.header);
  const blankFormOf = blankFormFinder(pluralFormsOf(context.header));
  const formFindings = compiled.flatMap((entry): RawFinding[] => {
    const { length } = entry.translations;
    if (count !== undefined && length !== count) {
      const message = `${describeEntry(entry)} has ${length} forms, but nplurals is ${count}`;
      return [entryFinding('plural-count', entry, 0, message, `give it ${count}`)];
    }
    const blank = blankFormOf(entry);
    if (blank < 0) return [];
    const isMild = context.formulaIsOptional;
    const message = `msgstr[${blank}] of ${describeEntry(entry)} is empty${isMild ? '' : ', and users would see a blank'}`;
    return [
      { ...entryFinding('plural-count', entry, blank, message, 'fill it in, or mark the message fuzzy'), isMild },
    ];
  });
  return ruleFindings(context, compiled.length > 0).concat(formFindings);
}
