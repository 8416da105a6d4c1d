import { type Entry, type EntryFields, sourceAsPrevious } from '../catalog/entry';
import { formatsOf, rangeOf } from '../catalog/flags';
import type { Formats } from '../catalog/formats';
import { misfitsOf } from '../catalog/formats';
import { pluralCountOf, pluralFormsOf, type RareForms, rareFormsOf } from '../catalog/plurals/plural-forms';
import { reshapeForms } from '../catalog/plurals/reshape';
import { once, sameList } from '../common/collections';
import type { Pairing } from '../match/pairing';

/** What the catalog's header says about plurals. */
export interface Plurals {
  readonly count: () => number;
  readonly isRare: RareForms;
}

/**
 * Reads the plural rule from a header.
 * @param otherwise The number of forms where the header gives none.
 */
export function pluralsOf(header: Entry | undefined, otherwise: () => number | undefined = () => 2): Plurals {
  return { count: once(() => pluralCountOf(header) ?? otherwise() ?? 2), isRare: rareFormsOf(pluralFormsOf(header)) };
}

function rangeGrew(from: Entry, message: Entry): boolean {
  const before = rangeOf(from.flags);
  if (!before) return false;
  const after = rangeOf(message.flags);
  return !after || after.min < before.min || after.max > before.max;
}

/** Whether the translation breaks the rules of a format, such as `c-format`, that the message has newly got. */
function failsNewFormat(
  from: Entry,
  message: Entry,
  translations: readonly string[],
  { isRare }: Plurals,
  formats?: Formats,
): boolean {
  if (message.flags.every((flag) => from.flags.includes(flag))) return false;
  const known = formatsOf(from.flags);
  const added = formatsOf(message.flags).filter((name) => !known.includes(name));
  return added.some((name) => misfitsOf(message.with({ translations }), name, isRare, formats).length > 0);
}

/**
 * Whether `takeOver` would leave the translation as it is. It answers for this usual case without decoding the text.
 */
export function staysAsItIs(message: Entry, { from, exact }: Pairing): boolean {
  return (
    exact &&
    !from.obsolete &&
    from.plural === message.plural &&
    sameList(from.flags, message.flags) &&
    !from.fuzzy &&
    !from.previous
  );
}

export type Translation = Pick<EntryFields, 'translations' | 'previous'> & { readonly fuzzy: boolean };

/** The translation that a template message takes from the entry it was paired with, by msgmerge's rules. */
export function takeOver(
  message: Entry,
  { from, exact, adapted }: Pairing,
  plurals: Plurals,
  formats?: Formats,
): Translation {
  const translations = adapted ?? reshapeForms(from, message, message.plural === undefined ? 1 : plurals.count());
  const fuzzy =
    !exact ||
    from.fuzzy ||
    from.plural !== message.plural ||
    rangeGrew(from, message) ||
    failsNewFormat(from, message, translations, plurals, formats);
  if (!fuzzy || translations[0] === '') return { translations, fuzzy, previous: undefined };
  return { translations, fuzzy, previous: from.fuzzy ? from.previous : sourceAsPrevious(from) };
}

/** The forms of a message that found no translation: the template's own, or as many empty ones as the language has. */
export function formsOfNew(message: Entry, { count }: Plurals): readonly string[] {
  return message.plural === undefined || message.hasText ? message.translations : Array<string>(count()).fill('');
}
