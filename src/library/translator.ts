import { type Entry, keyOf } from '../catalog/entry';
import { GERMANIC, type PluralForms } from '../catalog/plurals/plural-forms';

/** gettext's functions over one catalog. A message without a usable translation gives its source. */
export interface Translator {
  /** Translates a message that has no context. */
  gettext(id: string): string;
  /** Translates a plural message, in the form that the catalog's rule picks for `count`. */
  ngettext(id: string, plural: string, count: number): string;
  /** Translates a message that has a context. */
  pgettext(context: string, id: string): string;
  /** Translates a plural message that has a context. */
  npgettext(context: string, id: string, plural: string, count: number): string;
}

export function translatorFor(messages: readonly Entry[], forms: PluralForms = GERMANIC): Translator {
  const byKey = new Map(messages.map((entry) => [keyOf(entry.context, entry.id), entry.translations]));
  const singular = (context: string | undefined, id: string): string => byKey.get(keyOf(context, id))?.[0] || id;
  const counted = (context: string | undefined, id: string, plural: string, count: number): string =>
    byKey.get(keyOf(context, id))?.[forms.formOf(Math.trunc(Math.abs(count)))] || (Math.abs(count) === 1 ? id : plural);
  return {
    gettext: (id) => singular(undefined, id),
    ngettext: (id, plural, count) => counted(undefined, id, plural, count),
    pgettext: singular,
    npgettext: counted,
  };
}
