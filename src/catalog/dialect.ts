import type { Entry } from './entry';
import type { Wrapping } from './layout/wrap';
import { GNU_WRAPPING } from './layout/wrap';

export type Leftover =
  | 'empty-fuzzy'
  | 'empty-plural-rule'
  | 'bug-address'
  | 'format-flags'
  | 'bom'
  | 'line-numbers'
  | 'comment-wrapping'
  | 'obsolete-duplicates'
  | 'reference-order'
  | 'repeated-references';

/** What the tools of an ecosystem expect of a catalog. src/dialects has the instances; code elsewhere asks, and never goes by the name. */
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
  /** Template comments that are for the template's readers alone. */
  readonly privateComment?: RegExp;
  /** Whether the id is only a key, whose likeness to another says nothing. */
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
