import type { Entry } from './entry';
import type { Wrapping } from './layout/wrap';
import { GNU_WRAPPING } from './layout/wrap';

/** Something that a dialect's own tool leaves in a catalog, where GNU's tools would change or refuse it. */
export type Leftover =
  /** The fuzzy flag of an entry without text. */
  | 'empty-fuzzy'
  /** A Plural-Forms field without a value. */
  | 'empty-plural-rule'
  /** The catalog's own Report-Msgid-Bugs-To, in place of the template's. */
  | 'bug-address'
  /** An entry's format flags, where the template has none. */
  | 'format-flags'
  /** A byte order mark, or UTF-16. */
  | 'bom'
  /** The line numbers in references. */
  | 'line-numbers'
  /** Extracted comments that the template only wraps in another way. */
  | 'comment-wrapping'
  /** An obsolete entry with the key of a live one. */
  | 'obsolete-duplicates'
  /** References that the template only has in another order. */
  | 'reference-order'
  /** A file that stands several times among references without line numbers. */
  | 'repeated-references';

/**
 * What one framework's tools expect of a catalog. src/dialects has the instances. Code that reads or writes catalogs
 * asks for one of these properties, and not for the dialect's name.
 */
export interface Dialect {
  readonly name: string;
  /** How its tool wraps strings, for a file that shows no habit. */
  readonly wrapping: Wrapping;
  /** Obsolete entries stay among the live ones, with their references. */
  readonly obsoleteInPlace?: boolean;
  /** The runtime takes the plural rule from the locale, so the header needs none. */
  readonly pluralRuleFromLocale?: boolean;
  /** The runtime shows fuzzy text to users, so guesses are made only on request. */
  readonly showsFuzzy?: boolean;
  /** Its tool writes the source text into the source language's catalog. */
  readonly fillsSourceLocale?: boolean;
  /** What its tool leaves as it is where msgmerge would not, and so `update` does too. */
  readonly leaves?: readonly Leftover[];
  /** Matches the template's comments that are not copied into catalogs. */
  readonly privateComment?: RegExp;
  /** Whether the id is a key such as `cart.title` and no text, so that a similar id makes no good guess. */
  isKey?(entry: Entry): boolean;
  /** What the first extracted comment of every message must be. */
  readonly requiredComment?: { readonly pattern: RegExp; readonly example: string };
  /** Whether the program finds the message by its context alone. */
  goesByContext?(entry: Entry): boolean;
  /** The orders that its tool may sort by, given the source text of an entry where the template has one. */
  sortOrders?(sourceText: (entry: Entry) => string): readonly ((a: Entry, b: Entry) => number)[];
  /** What tells apart two messages with one context and id. */
  variantOf?(entry: Entry): string | undefined;
}

/** For a catalog that shows no sign of any ecosystem. */
export const PLAIN_GETTEXT: Dialect = { name: 'gnu', wrapping: GNU_WRAPPING };
