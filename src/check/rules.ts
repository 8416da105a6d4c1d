import type { Entry } from '../catalog/entry';
import { characterSpans } from '../catalog/syntax/text-offsets';
import type { Place } from '../common/errors';
import type { RuleName } from './rule-names';

export type Severity = 'error' | 'warning';

export type { RuleName };
export type RuleSettings = { readonly [rule in RuleName]?: Severity | 'off' };

/** What a rule found, before the settings give it a severity. */
export interface RawFinding {
  readonly rule: RuleName;
  readonly place: Place;
  readonly message: string;
  readonly remedy: string;
  /** Tells the same finding in another version of the file, wherever it stands there. */
  readonly identity: string;
  /** It breaks nothing yet, and so is a warning at most. */
  readonly isMild?: boolean;
  /** How many messages it stands for, if not one. */
  readonly count?: number;
  readonly excerpt?: Excerpt;
  readonly entry?: Entry;
  readonly fix?: Fix;
  readonly loss?: Loss;
}

/** The finished translations that one catalog lost in one way. */
export interface Loss {
  readonly count: number;
  /** How many it had. */
  readonly finished: number;
  /** Whether some of their messages are gone from it too. */
  readonly lacksMessages: boolean;
  /** What brings them back, once the commit that had them is known. */
  readonly commands?: readonly string[];
}

/** The one right text for a form. */
export interface Fix {
  readonly entry: Entry;
  readonly form: number;
  readonly text: string;
}

/** The texts that are wrong, and the parts of them to mark. */
export interface Excerpt {
  readonly source: string;
  readonly translation: string;
  readonly marks: readonly string[];
}

export function excerptOf({ id, plural, translations }: Entry, form: number, marks: readonly string[]): Excerpt {
  return { source: plural ?? id, translation: translations[form] ?? '', marks };
}

/** A finding about one entry, shown at its msgid or at one form of its translation. */
export function entryFinding(
  rule: RuleName,
  entry: Entry,
  form: number | undefined,
  message: string,
  remedy: string,
  excerpt = form === undefined ? undefined : excerptOf(entry, form, []),
): RawFinding {
  return {
    rule,
    place: entry.place(form),
    message,
    remedy,
    identity: `${entry.key}\0${form}\0${message}`,
    excerpt,
    entry,
  };
}

/** Characters shown on each side of a finding, and of a long one's start. */
const AROUND = 20;

export interface TextProblem {
  readonly about: string;
  /** Undefined for what is missing. */
  readonly at?: number;
  readonly spelling: string;
  readonly problem: string;
  readonly remedy: string;
  readonly fix?: string;
  /** Whether `--fix` makes that repair only together with `--strict`. */
  readonly isStrictFix?: boolean;
}

/** A finding at one place of a translation. */
export function textFinding(
  rule: RuleName,
  entry: Entry,
  form: number,
  { about, at, spelling, problem, remedy, fix, isStrictFix }: TextProblem,
): RawFinding {
  const text = entry.translations[form] ?? '';
  const short = spelling.length > AROUND * 3 ? `${spelling.slice(0, AROUND * 3)}…` : spelling;
  const near =
    at !== undefined && spelling.length < AROUND
      ? text.slice(Math.max(0, at - AROUND), at + spelling.length + AROUND)
      : '';
  const message = `${about}: ${short} ${problem}${near && near !== spelling ? `, at "${near}"` : ''}`;
  const span = at === undefined ? undefined : characterSpans(entry, form)?.[at];
  return {
    ...entryFinding(
      rule,
      entry,
      form,
      message,
      `${remedy.slice(0, 300)}${fix ? `, or run \`po-sync check ${isStrictFix ? '--strict ' : ''}--fix\`` : ''}`,
      excerptOf(entry, form, [short]),
    ),
    ...(span && { place: entry.origin?.source?.text.placeOf(span.start) }),
    // An edit elsewhere in the text does not make it a new finding.
    identity: `${entry.key}\0${form}\0${spelling}\0${problem}`,
    fix: fix === undefined ? undefined : { entry, form, text: fix },
  };
}

/** A finding of the catalog as a whole, shown at its header. */
export function fileFinding(
  rule: RuleName,
  header: Entry | undefined,
  message: string,
  remedy: string,
  identity = message,
): RawFinding {
  return { rule, place: header?.place() ?? {}, message, remedy, identity };
}

/** Whether msgfmt would compile an entry, so that an error in it would reach users. */
export function isCompiled(entry: Entry): boolean {
  return !entry.obsolete && !entry.isHeader && entry.startsTranslated && !entry.fuzzy;
}
