import { unique } from '../common/collections';
import { PoSyncError } from '../common/errors';
import type { Previous } from './content';
import { DEFAULT_DOMAIN, type Entry, type EntryFields, withFuzzy } from './entry';
import { joinReference, type Reference, splitReference } from './references';
import { parseFlags } from './syntax/notes';

/** A message as a plain object. */
export interface MessageData {
  /** The `msgctxt`, which tells two messages with the same source text apart. */
  context?: string;
  /** The source text: `msgid`. */
  id: string;
  /** The source text's plural: `msgid_plural`. */
  plural?: string;
  /** One string, or one for each plural form. */
  translations: string[];
  /** The translator's comments: `#`. */
  comments: string[];
  /** The extractor's comments: `#.`. */
  extracted: string[];
  /** Where the program uses the message: `#:`. */
  references: Reference[];
  /** Such as `fuzzy` and `c-format`. */
  flags: string[];
  /** The source that a fuzzy translation was made for: `#|`. */
  previous?: Previous;
  /** Whether the message has left the program: `#~`. */
  obsolete: boolean;
  /** Set only for a message below a `domain` line. */
  domain?: string;
}

/** The fields of a message to set. `translation` sets the first form, and `fuzzy` sets or clears that flag. */
export type MessageChanges = Partial<MessageData> & { translation?: string; fuzzy?: boolean };

function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

export function dataOf(entry: Entry): MessageData {
  const { context, id, plural, previous, obsolete, domain } = entry;
  return withoutUndefined({
    context,
    id,
    plural,
    translations: [...entry.translations],
    comments: [...entry.comments],
    extracted: [...entry.extracted],
    references: entry.references.map(splitReference),
    flags: [...entry.flags],
    previous: previous && withoutUndefined(previous),
    obsolete,
    domain: domain === DEFAULT_DOMAIN ? undefined : domain,
  });
}

function refusal(field: string, reason: string): PoSyncError {
  return new PoSyncError('usage', `${field} ${reason}`);
}

/** Gives a caller's value as a text. Throws if it is no string, or could not be written to a file and read back. */
export function checkedText(field: string, value: unknown): string {
  if (typeof value !== 'string') throw refusal(field, 'must be a string');
  if (/[\0\x04]|\p{Surrogate}/u.test(value))
    throw refusal(field, 'must not hold U+0000, U+0004 or half a surrogate pair');
  return value;
}

function checkedList<T, R>(field: string, list: readonly T[], check: (field: string, item: T) => R): R[] {
  if (!Array.isArray(list)) throw refusal(field, 'must be an array');
  return list.map((item) => check(field, item));
}

export function checkedComments(field: string, comments: readonly string[]): string[] {
  return checkedList(field, comments, checkedText).flatMap((comment) => comment.split(/\r\n?|\n/));
}

function checkedFlag(field: string, flag: string): string {
  if (/[\r\n]/.test(checkedText(field, flag)) || parseFlags(flag)[0] !== flag)
    throw refusal(field, 'must be single words');
  return flag;
}

function checkedReference(field: string, reference: Reference): string {
  if (/^$|[\r\n]/.test(checkedText(field, reference?.file))) throw refusal(field, 'must name a file on one line');
  const { line = 0 } = reference;
  if (!Number.isSafeInteger(line) || line < 0) throw refusal(field, 'must have whole line numbers');
  return joinReference(reference);
}

const optionalText = (field: string, value: unknown): string | undefined =>
  value == null ? undefined : checkedText(field, value);

/** The entry with a caller's changes, checked. A new plural message gets `pluralCount` forms. */
export function withData(entry: Entry, changes: MessageChanges, pluralCount: () => number): Entry {
  const { previous, translation, fuzzy } = changes;
  const plural = 'plural' in changes ? optionalText('plural', changes.plural) : entry.plural;
  let translations = changes.translations
    ? checkedList('translations', changes.translations, checkedText)
    : [...entry.translations];
  if (translation !== undefined || translations.length === 0)
    translations[0] = checkedText('translation', translation ?? '');
  if (plural === undefined && translations.slice(1).some((form) => form !== '')) {
    throw refusal('translations', 'can have several forms only in a message with a plural');
  }
  if (plural === undefined) translations = translations.slice(0, 1);
  else if (entry.plural === undefined && !changes.translations)
    translations = Array.from({ length: pluralCount() }, (_, form) => translations[form] ?? '');
  const flags = changes.flags ? unique(checkedList('flags', changes.flags, checkedFlag)) : entry.flags;
  const fields: Partial<EntryFields> = {
    id: optionalText('id', changes.id),
    context: 'context' in changes ? optionalText('context', changes.context) : entry.context,
    domain: optionalText('domain', changes.domain),
    plural,
    translations,
    comments: changes.comments && checkedComments('comments', changes.comments),
    extracted: changes.extracted && checkedComments('extracted', changes.extracted),
    references: changes.references && checkedList('references', changes.references, checkedReference),
    flags: fuzzy === undefined ? flags : withFuzzy(flags, Boolean(fuzzy)),
    previous: previous
      ? {
          context: optionalText('previous', previous.context),
          id: checkedText('previous.id', previous.id),
          plural: optionalText('previous', previous.plural),
        }
      : 'previous' in changes
        ? undefined
        : entry.previous,
    obsolete: changes.obsolete === undefined ? undefined : Boolean(changes.obsolete),
  };
  return entry.with(fields);
}
