import type { Entry } from '../catalog/entry';
import type { Place } from '../common/errors';

export type Severity = 'error' | 'warning';

/** Each rule with its default severity. docs/checks.md has a row for each. */
export const RULES = {
  syntax: 'error',
  'conflict-markers': 'error',
  'msgcat-markers': 'error',
  'duplicate-key': 'error',
  encoding: 'error',
  'plural-forms': 'error',
  'plural-count': 'error',
  newlines: 'error',
  placeholders: 'error',
  'doubtful-placeholder': 'warning',
  bom: 'warning',
  charset: 'warning',
  'plural-language': 'warning',
  fuzzy: 'warning',
  untranslated: 'warning',
  completion: 'warning',
  'out-of-date': 'warning',
  'stale-mo': 'warning',
  'lost-translations': 'warning',
} as const satisfies Record<string, Severity>;

export type RuleName = keyof typeof RULES;
export type RuleSettings = { readonly [rule in RuleName]?: Severity | 'off' };

/** What a rule found. */
export interface Fault {
  readonly rule: RuleName;
  readonly place: Place;
  readonly message: string;
  readonly remedy: string;
  /** Tells the same fault in another version of the file, wherever it stands there. */
  readonly identity: string;
  /** It breaks nothing yet, and so is a warning at most. */
  readonly isMild?: boolean;
  /** How many messages it stands for, if not one. */
  readonly count?: number;
  readonly excerpt?: Excerpt;
}

/** The texts at fault, and the parts of them to mark. */
export interface Excerpt {
  readonly source: string;
  readonly translation: string;
  readonly marks: readonly string[];
}

export function excerptOf({ id, plural, translations }: Entry, form: number, marks: readonly string[]): Excerpt {
  return { source: plural ?? id, translation: translations[form] ?? '', marks };
}

export function entryFault(
  rule: RuleName,
  entry: Entry,
  form: number | undefined,
  message: string,
  remedy: string,
  excerpt = form === undefined ? undefined : excerptOf(entry, form, []),
): Fault {
  return { rule, place: entry.place(form), message, remedy, identity: `${entry.key}\0${form}\0${message}`, excerpt };
}

/** A fault of the catalog as a whole, shown at its header. */
export function fileFault(
  rule: RuleName,
  header: Entry | undefined,
  message: string,
  remedy: string,
  identity = message,
): Fault {
  return { rule, place: header?.place() ?? {}, message, remedy, identity };
}

/** The messages that msgfmt would compile, and whose faults would so reach users. */
export function isCompiled(entry: Entry): boolean {
  return !entry.obsolete && !entry.isHeader && entry.startsTranslated && !entry.fuzzy;
}
