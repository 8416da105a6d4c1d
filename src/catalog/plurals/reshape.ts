import type { Entry } from '../entry';

/** The translations of `from` in the shape, singular or plural, that `message` needs. */
export function reshapeForms(from: Entry, message: Pick<Entry, 'plural'>, count: number): readonly string[] {
  if ((from.plural === undefined) === (message.plural === undefined)) return from.translations;
  return Array<string>(message.plural === undefined ? 1 : count).fill(from.translations[0] ?? '');
}

/** So many forms, with the last one repeated where there are too few. */
export function withFormCount(forms: readonly string[], length: number): readonly string[] {
  return Array.from({ length }, (_, form) => forms[form] ?? forms.at(-1) ?? '');
}
