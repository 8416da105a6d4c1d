import { groupBy } from '../../common/collections';
import type { Entry } from '../entry';
import { type PluralForms, SAMPLE_COUNTS } from './plural-forms';

/** The translations of `from` in the shape, singular or plural, that `message` needs. */
export function reshapeForms(from: Entry, message: Pick<Entry, 'plural'>, count: number): readonly string[] {
  if ((from.plural === undefined) === (message.plural === undefined)) return from.translations;
  return Array<string>(message.plural === undefined ? 1 : count).fill(from.translations[0] ?? '');
}

/** Cuts the forms to `length`, or repeats the last one where there are too few. */
export function withFormCount(forms: readonly string[], length: number): readonly string[] {
  return Array.from({ length }, (_, form) => forms[form] ?? forms.at(-1) ?? '');
}

/** The old form that served most of a new form's numbers; undefined if no whole number picks the new form. */
function formerFormOf(form: number, from: PluralForms, to: PluralForms): number | undefined {
  // The form for 1 is the singular, even where it also serves 21 and 101.
  if (to.count > 1 && to.formOf(1) === form) return from.formOf(1);
  const numbers = [...SAMPLE_COUNTS, 1e6].filter((n) => to.formOf(n) === form);
  return [...groupBy(numbers, from.formOf)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/**
 * Gives a function that rearranges forms written for one plural rule to suit another: each new form is the old one
 * that served the same numbers. Where a rule is unknown, or the forms do not fit theirs, they go by position.
 */
export function formMapper(
  from: PluralForms | undefined,
  to: PluralForms | undefined,
  count = to?.count,
): (forms: readonly string[]) => readonly string[] {
  const former = from && to ? Array.from({ length: to.count }, (_, form) => formerFormOf(form, from, to)) : [];
  return (forms) =>
    withFormCount(forms, count ?? forms.length).map((byPosition, form) =>
      forms.length === from?.count ? (forms[former[form] ?? -1] ?? byPosition) : byPosition,
    );
}
