import { NONE, sameList } from '../common/collections';
import type { Place } from '../common/errors';
import type { EntrySource } from './syntax/entry-source';
import { unquoteRegular } from './syntax/escapes';
import {
  NO_NOTES,
  type NoteLine,
  type Notes,
  type Previous,
  parseNotes,
  plainFlags,
  plainFlagsStart,
  plainNotes,
  samePrevious,
  splitNotes,
} from './syntax/notes';

export const DEFAULT_DOMAIN = 'messages';
/** A reference such as `a : 01`, which is read as `a:1`. */
const RESPELLED_REFERENCE = /[ \t]:|[^#]:[ \t0]/;

export interface EntryFields extends Notes {
  readonly domain: string;
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
  readonly translations: readonly string[];
  readonly obsolete: boolean;
  /** What tells this message from another with the same context and id, where its runtime does so. */
  readonly variant: string | undefined;
}

const SEPARATOR = '\x04';
/** A stray separator is replaced by what no valid text holds, so that keys cannot collide. */
const keyPart = (text: string): string => (text.includes(SEPARATOR) ? text.replaceAll(SEPARATOR, '\udc04') : text);

export function keyOf(context: string | undefined, id: string, domain = DEFAULT_DOMAIN): string {
  const key = context === undefined ? keyPart(id) : keyPart(context) + SEPARATOR + keyPart(id);
  return domain === DEFAULT_DOMAIN ? key : `${domain}\x04\x04${key}`;
}

/** One message. Immutable, and decoded only as far as it is read. */
export class Entry implements EntryFields {
  readonly key: string;
  /** Set while the entry is as it was read. */
  source: EntrySource | undefined = undefined;
  /** Entries as they were read, whose lines an edited entry may reuse; the first is the one it came from. */
  models: readonly Entry[] = NONE;
  private decodedNotes: Notes | undefined = undefined;
  private decodedFlags: readonly string[] | undefined = undefined;
  private knownFlagsStart: number | undefined = undefined;

  constructor(
    readonly domain: string,
    readonly context: string | undefined,
    readonly id: string,
    readonly plural: string | undefined,
    private decodedForms: readonly string[] | undefined,
    readonly obsolete: boolean,
    readonly variant: string | undefined = undefined,
  ) {
    this.key = keyOf(context, id, domain) + (variant ? SEPARATOR.repeat(3) + variant : '');
  }

  /** The same entry, lines and all, under a key of its own. */
  asVariant(variant: string): Entry {
    const copy = new Entry(this.domain, this.context, this.id, this.plural, this.decodedForms, this.obsolete, variant);
    copy.source = this.source;
    copy.models = this.models;
    copy.decodedNotes = this.decodedNotes;
    return copy;
  }

  static of(fields: Partial<EntryFields> & { id: string }): Entry {
    const blank = new Entry(DEFAULT_DOMAIN, undefined, fields.id, undefined, [''], false);
    return blank.with(fields);
  }

  get noteLines(): readonly NoteLine[] {
    return this.source?.head ? splitNotes(this.source.head, this.source.shape === 'regular') : NONE;
  }

  /** For an entry read with only references and flags above it, where in its head the flags start; otherwise -1. */
  get flagsStart(): number {
    this.knownFlagsStart ??= this.source?.shape === 'regular' ? plainFlagsStart(this.source.head) : -1;
    return this.knownFlagsStart;
  }

  private get notes(): Notes {
    if (!this.decodedNotes) {
      const { source, flagsStart } = this;
      if (!source?.head) return NO_NOTES;
      this.decodedNotes =
        flagsStart < 0 ? parseNotes(this.noteLines, source.text.charset) : plainNotes(source.head, flagsStart);
    }
    return this.decodedNotes;
  }

  get comments(): readonly string[] {
    return this.flagsStart < 0 ? this.notes.comments : NONE;
  }

  get extracted(): readonly string[] {
    return this.flagsStart < 0 ? this.notes.extracted : NONE;
  }

  get references(): readonly string[] {
    return this.notes.references;
  }

  get flags(): readonly string[] {
    this.decodedFlags ??=
      this.source && this.flagsStart >= 0 ? plainFlags(this.source.head, this.flagsStart) : this.notes.flags;
    return this.decodedFlags;
  }

  get previous(): Previous | undefined {
    return this.flagsStart < 0 ? this.notes.previous : undefined;
  }

  get translations(): readonly string[] {
    if (this.decodedForms) return this.decodedForms;
    this.decodedForms = this.source
      ? [unquoteRegular(this.source.text.text, this.source.formStart(0), this.source.end)]
      : (this.models[0] as Entry).translations;
    return this.decodedForms;
  }

  get fuzzy(): boolean {
    if (!this.decodedFlags && this.source && !this.source.head.includes('fuzzy')) return false;
    return this.flags.includes('fuzzy');
  }

  get isHeader(): boolean {
    return this.id === '' && this.context === undefined && !this.obsolete;
  }

  /** Whether the first form is translated, which is all that GNU's tools look at. */
  get startsTranslated(): boolean {
    if (this.decodedForms) return this.decodedForms[0] !== '';
    if (!this.source) return (this.models[0] as Entry).startsTranslated;
    // The text is not decoded yet, so it is regular, and its first two pieces nearly always tell.
    const { text } = this.source.text;
    const quote = this.source.formStart(0) + (this.obsolete ? 10 : 7);
    return (
      text[quote + 1] !== '"' || (text[quote + 3] === '"' && text[quote + 4] !== '"') || this.translations[0] !== ''
    );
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
    const next = new Entry(
      changes.domain ?? this.domain,
      'context' in changes ? changes.context : this.context,
      changes.id ?? this.id,
      'plural' in changes ? changes.plural : this.plural,
      // Left undecoded, the translation is read from the first model when it is needed.
      changes.translations ?? this.decodedForms,
      changes.obsolete ?? this.obsolete,
      'variant' in changes ? changes.variant : this.variant,
    );
    next.decodedNotes = {
      comments: changes.comments ?? this.comments,
      extracted: changes.extracted ?? this.extracted,
      references: changes.references ?? this.references,
      flags: changes.flags ?? this.flags,
      previous: 'previous' in changes ? changes.previous : this.previous,
    };
    const own = this.source ? [this] : this.models;
    next.models =
      donors.length > 0 ? [...own, ...donors.flatMap((donor) => (donor.source ? donor : donor.models))] : own;
    if (next.equals(this)) return this;
    return own[0] && own[0] !== this && next.equals(own[0]) ? own[0] : next;
  }

  /** Most updates move most references, and this tells so without reading the old ones. */
  private surelyLacks(reference: string | undefined): boolean {
    if (reference === undefined || this.decodedNotes || !this.source || this.flagsStart < 0) return false;
    const { head } = this.source;
    return !head.includes(reference) && !RESPELLED_REFERENCE.test(head);
  }

  hasTranslationsOf(other: Entry): boolean {
    if (this === other || (!this.decodedForms && this.models[0] === other)) return true;
    return sameList(this.translations, other.translations);
  }

  equals(other: Entry): boolean {
    return (
      !other.surelyLacks(this.references[0]) &&
      sameList(this.references, other.references) &&
      this.key === other.key &&
      this.obsolete === other.obsolete &&
      this.plural === other.plural &&
      this.hasTranslationsOf(other) &&
      sameList(this.flags, other.flags) &&
      sameList(this.comments, other.comments) &&
      sameList(this.extracted, other.extracted) &&
      samePrevious(this.previous, other.previous)
    );
  }
}

/** The entry's values without its lines, so that it takes the style of the file it goes into. */
export function fieldsOf(entry: Entry): EntryFields {
  const { domain, context, id, variant, plural, translations, obsolete } = entry;
  const { comments, extracted, references, flags, previous } = entry;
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
    previous,
  };
}

/** The entry as GNU makes it obsolete: without what the extractor said about it. */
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

export function sameBytes(a: Entry | undefined, b: Entry | undefined): boolean {
  const first = a?.source;
  const second = b?.source;
  return (
    a === b ||
    (!!first && !!second && first.end - first.start === second.end - second.start && first.raw === second.raw)
  );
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
