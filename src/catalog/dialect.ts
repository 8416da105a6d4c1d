import type { Entry } from './entry';
import type { Wrapping } from './layout/wrap';
import { GNU_WRAPPING } from './layout/wrap';

/** What the tools of an ecosystem expect of a catalog. src/dialects has the instances; code elsewhere asks, and never goes by the name. */
export interface Dialect {
  readonly name: string;
  /** How its tool wraps strings, for a file that shows no habit. */
  readonly wrapping: Wrapping;
  /** Obsolete entries stay among the live ones, with their references. */
  readonly obsoleteInPlace?: boolean;
  /** The runtime takes the plural rule from the locale, so the header needs none. */
  readonly pluralRuleFromLocale?: boolean;
  /** What tells apart two messages with one context and id. */
  variantOf?(entry: Entry): string | undefined;
}

/** For a catalog that shows no sign of any ecosystem. */
export const PLAIN_GETTEXT: Dialect = { name: 'gnu', wrapping: GNU_WRAPPING };
