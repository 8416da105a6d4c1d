import { NONE, sameList } from '../common/collections';
import type { Place } from '../common/errors';
import type { Content } from './content';
import { GivenContent, givenForms, type Notes, type Previous, samePrevious } from './content';
import type { NoteLine } from './syntax/notes';
import { ParsedContent } from './syntax/parsed-content';

export const DEFAULT_DOMAIN = 'messages';

export interface EntryFields extends Notes {
  readonly domain: string;
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
  readonly translations: readonly string[];
  readonly obsolete: boolean;
  /** What tells this message from another with the same context and id, where its runtime does so. */
  readonly variant: string | undefined;
  /** Those of its flags that stand on a `#=` line and not on a `#,` line. */
  readonly stickyFlags?: readonly string[];
}

const SEPARATOR = '\x04';
/** Replaces a separator inside a context or id by a character that no valid text holds, so that keys cannot collide. */
const keyPart = (text: string): string => (text.includes(SEPARATOR) ? text.replaceAll(SEPARATOR, '\udc04') : text);

/** The string that identifies a message in a catalog. In the default domain, it is the key that an MO file has. */
export function keyOf(context: string | undefined, id: string, domain = DEFAULT_DOMAIN): string {
  const key = context === undefined ? keyPart(id) : keyPart(context) + SEPARATOR + keyPart(id);
  return domain === DEFAULT_DOMAIN ? key : `${domain}\x04\x04${key}`;
}

/** The flag without its value: `max-length` for `max-length:10`. */
export function flagName(flag: string): string {
  return flag.split(':', 1)[0] as string;
}

/** Those of `flags` that `named` has too, whatever their value. */
function flagsNamedIn(named: readonly string[], flags: readonly string[]): readonly string[] {
  if (named.length === 0) return NONE;
  const names = new Set(named.map(flagName));
  return flags.filter((flag) => names.has(flagName(flag)));
}

/** One message of a catalog. Immutable: `with` gives an edited copy, which remembers the entries that it came from. */
export class Entry implements EntryFields {
  readonly key: string;
  /** The entry's lines in its file, for as long as it is as it was read. */
  readonly source: ParsedContent | undefined;

  constructor(
    readonly domain: string,
    readonly context: string | undefined,
    readonly id: string,
    readonly plural: string | undefined,
    readonly obsolete: boolean,
    private readonly content: Content,
    readonly variant: string | undefined = undefined,
    /** Entries as they were read, whose lines an edited entry may reuse; the first is the one it came from. */
    readonly models: readonly Entry[] = NONE,
  ) {
    this.key = keyOf(context, id, domain) + (variant ? SEPARATOR.repeat(3) + variant : '');
    this.source = content instanceof ParsedContent ? content : undefined;
  }

  static of(fields: Partial<EntryFields> & { id: string }): Entry {
    return new Entry(DEFAULT_DOMAIN, undefined, fields.id, undefined, false, new GivenContent(givenForms(['']))).with(
      fields,
    );
  }

  get translations(): readonly string[] {
    return this.content.forms.translations;
  }

  get comments(): readonly string[] {
    return this.content.comments;
  }

  get extracted(): readonly string[] {
    return this.content.extracted;
  }

  get references(): readonly string[] {
    return this.content.references;
  }

  get flags(): readonly string[] {
    return this.content.flags;
  }

  get stickyFlags(): readonly string[] {
    return this.content.stickyFlags;
  }

  get previous(): Previous | undefined {
    return this.content.previous;
  }

  get fuzzy(): boolean {
    return this.content.fuzzy;
  }

  get isHeader(): boolean {
    return this.id === '' && this.context === undefined && !this.obsolete;
  }

  get startsTranslated(): boolean {
    return this.content.forms.startsTranslated;
  }

  /** Whether any form is translated. */
  get hasText(): boolean {
    return this.startsTranslated || (this.plural !== undefined && this.translations.some((form) => form !== ''));
  }

  get finished(): boolean {
    return this.hasText && !this.fuzzy;
  }

  /** The entry as it was read, before any edit. */
  get origin(): Entry | undefined {
    return this.source ? this : this.models[0];
  }

  /** The place of the msgid line, or of a translation's first line. */
  place(form?: number): Place {
    const source = this.origin?.source;
    if (!source) return {};
    return source.text.placeOf(form === undefined ? source.idStart : source.formStart(form));
  }

  /** A copy with some fields changed, or this very entry if that changes nothing. */
  with(changes: Partial<EntryFields>, donors: readonly Entry[] = NONE): Entry {
    const own = this.source ? [this] : this.models;
    const next = new Entry(
      changes.domain ?? this.domain,
      'context' in changes ? changes.context : this.context,
      changes.id ?? this.id,
      'plural' in changes ? changes.plural : this.plural,
      changes.obsolete ?? this.obsolete,
      new GivenContent(
        changes.translations ? givenForms(changes.translations) : this.content.forms,
        changes.comments ?? this.comments,
        changes.extracted ?? this.extracted,
        changes.references ?? this.references,
        changes.flags ?? this.flags,
        'previous' in changes ? changes.previous : this.previous,
        flagsNamedIn(changes.stickyFlags ?? this.stickyFlags, changes.flags ?? this.flags),
      ),
      'variant' in changes ? changes.variant : this.variant,
      donors.length > 0 ? [...own, ...donors.flatMap((donor) => (donor.source ? donor : donor.models))] : own,
    );
    if (next.equals(this)) return this;
    return own[0] && own[0] !== this && next.equals(own[0]) ? own[0] : next;
  }

  /** The same entry, with its lines, under a key that includes the variant. See dialects/variants.ts. */
  asVariant(variant: string): Entry {
    return new Entry(
      this.domain,
      this.context,
      this.id,
      this.plural,
      this.obsolete,
      this.content,
      variant,
      this.models,
    );
  }

  hasTranslationsOf(other: Entry): boolean {
    return this.content.forms === other.content.forms || sameList(this.translations, other.translations);
  }

  equals(other: Entry): boolean {
    return (
      other.content.hasReferences(this.references) &&
      this.key === other.key &&
      this.obsolete === other.obsolete &&
      this.plural === other.plural &&
      this.hasTranslationsOf(other) &&
      sameList(this.flags, other.flags) &&
      sameList(this.stickyFlags, other.stickyFlags) &&
      sameList(this.comments, other.comments) &&
      sameList(this.extracted, other.extracted) &&
      samePrevious(this.previous, other.previous)
    );
  }
}

export function noteLinesOf({ source }: Entry): readonly NoteLine[] {
  return source?.noteLines ?? NONE;
}

/** The entry's values without its lines, so that it takes the style of the file it goes into. */
export function fieldsOf(entry: Entry): EntryFields {
  const { domain, context, id, variant, plural, translations, obsolete } = entry;
  const { comments, extracted, references, flags, stickyFlags, previous } = entry;
  return {
    domain,
    context,
    id,
    variant,
    plural,
    translations,
    obsolete,
    comments,
    extracted,
    references,
    flags,
    stickyFlags,
    previous,
  };
}

/** The entry made obsolete as msgmerge does it, without its references and extracted comments. */
export function asObsolete(entry: Entry): Entry {
  return entry.with({ obsolete: true, extracted: NONE, references: NONE });
}

/** All forms as one string, for use as a key. */
export function textOf({ translations }: Entry): string {
  return translations.join('\0');
}

/** Whether a string holds byte 0 or 4, which an MO file cannot: it has them as separators. */
export function holdsSeparator({ context, id, plural, translations, source }: Entry): boolean {
  return (
    source?.shape !== 'regular' && [context, id, plural, ...translations].some((text) => /[\0\x04]/.test(text ?? ''))
  );
}

/** Whether two entries are one, or are both unedited and have the same lines. */
export function sameBytes(a: Entry | undefined, b: Entry | undefined): boolean {
  const first = a?.source;
  const second = b?.source;
  return (
    a === b ||
    (!!first && !!second && first.end - first.start === second.end - second.start && first.raw === second.raw)
  );
}

/** Whether text and fuzzy flag are equal. An entry without text equals any other such, and an absent one. */
export function sameTranslation(a: Entry | undefined, b: Entry | undefined): boolean {
  if (!a?.hasText || !b?.hasText) return !a?.hasText && !b?.hasText;
  return a.fuzzy === b.fuzzy && sameList(a.translations, b.translations);
}

export function withFuzzy(flags: readonly string[], fuzzy: boolean): readonly string[] {
  if (flags.includes('fuzzy') === fuzzy) return flags;
  return fuzzy ? ['fuzzy', ...flags] : flags.filter((flag) => flag !== 'fuzzy');
}

/** The `#|` lines that name this entry's source. */
export function sourceAsPrevious({ context, id, plural }: Entry): Previous {
  return { context, id, plural };
}

/** A short, one-line name for messages to the user. */
export function describeEntry({ context, id }: { context?: string; id: string }): string {
  if (id === '' && context === undefined) return 'the header';
  const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
  return context === undefined ? quote(id) : `${quote(id)} (context ${quote(context)})`;
}

/** The key of the message that the `#|` lines name. */
export function previousKeyOf({ previous, domain }: Entry): string | undefined {
  return previous?.id === undefined ? undefined : keyOf(previous.context, previous.id, domain);
}
