import { NONE, sameList } from './collections';
import type { Place } from './errors';
import { unquoteRegular } from './syntax/escapes';
import {
  NO_NOTES,
  type NoteLine,
  type Notes,
  type Previous,
  parseNotes,
  samePrevious,
  splitNotes,
} from './syntax/notes';
import type { SourceText } from './syntax/source-text';

export const DEFAULT_DOMAIN = 'messages';

export interface EntryFields extends Notes {
  readonly domain: string;
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
  readonly translations: readonly string[];
  readonly obsolete: boolean;
}

/** An entry as it stood in its file. `head` to `forms` are whole lines and add up to `raw`. */
export interface EntrySource {
  readonly text: SourceText;
  readonly offset: number;
  /** What stands between the entry before and this one. */
  readonly gap: string;
  readonly raw: string;
  readonly head: string;
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
  /** One string for a singular message, to spare an array. */
  readonly forms: string | readonly string[];
  /** `regular` is the layout that tools write; in `tangled`, fields share lines and cannot be reused apart. */
  readonly shape: 'regular' | 'loose' | 'tangled';
}

/** Byte 4 cannot occur in a message, so keys cannot collide. */
export function keyOf(context: string | undefined, id: string, domain = DEFAULT_DOMAIN): string {
  const key = context === undefined ? id : `${context}\x04${id}`;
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
  private decodedLines: readonly NoteLine[] | undefined = undefined;

  constructor(
    readonly domain: string,
    readonly context: string | undefined,
    readonly id: string,
    readonly plural: string | undefined,
    private decodedForms: readonly string[] | undefined,
    readonly obsolete: boolean,
  ) {
    this.key = keyOf(context, id, domain);
  }

  static of(fields: Partial<EntryFields> & { id: string }): Entry {
    const blank = new Entry(DEFAULT_DOMAIN, undefined, fields.id, undefined, [''], false);
    return blank.with(fields);
  }

  get noteLines(): readonly NoteLine[] {
    this.decodedLines ??= this.source?.head ? splitNotes(this.source.head, this.source.shape === 'regular') : NONE;
    return this.decodedLines;
  }

  private get notes(): Notes {
    this.decodedNotes ??= this.source?.head ? parseNotes(this.noteLines, this.source.text.charset) : NO_NOTES;
    return this.decodedNotes;
  }

  get comments(): readonly string[] {
    return this.notes.comments;
  }

  get extracted(): readonly string[] {
    return this.notes.extracted;
  }

  get references(): readonly string[] {
    return this.notes.references;
  }

  get flags(): readonly string[] {
    return this.notes.flags;
  }

  get previous(): Previous | undefined {
    return this.notes.previous;
  }

  get translations(): readonly string[] {
    this.decodedForms ??= [unquoteRegular(String(this.source?.forms), this.obsolete)];
    return this.decodedForms;
  }

  /** A quick test that spares decoding the comments of most entries. */
  get mayHaveFlags(): boolean {
    return this.decodedNotes !== undefined || /#[,!=]/.test(this.source?.head ?? '');
  }

  get fuzzy(): boolean {
    if (!this.decodedNotes && !this.source?.head.includes('fuzzy')) return false;
    return this.flags.includes('fuzzy');
  }

  get isHeader(): boolean {
    return this.id === '' && this.context === undefined && !this.obsolete;
  }

  /** Whether the first form is translated, which is all that GNU's tools look at. */
  get startsTranslated(): boolean {
    if (this.decodedForms) return this.decodedForms[0] !== '';
    return String(this.source?.forms)[this.obsolete ? 11 : 8] !== '"' || this.translations[0] !== '';
  }

  /** Whether any form is translated. */
  get hasText(): boolean {
    return this.startsTranslated || this.translations.some((form) => form !== '');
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
    let offset = source.offset + source.head.length + (source.context?.length ?? 0);
    if (form !== undefined) {
      offset += source.id.length + (source.plural?.length ?? 0) + formLines(source).slice(0, form).join('').length;
    }
    return source.text.placeOf(offset);
  }

  /** A copy with some fields changed, or this very entry if that changes nothing. */
  with(changes: Partial<EntryFields>, donors: readonly Entry[] = NONE): Entry {
    const next = new Entry(
      changes.domain ?? this.domain,
      'context' in changes ? changes.context : this.context,
      changes.id ?? this.id,
      'plural' in changes ? changes.plural : this.plural,
      changes.translations ?? this.translations,
      changes.obsolete ?? this.obsolete,
    );
    const notes = this.notes;
    next.decodedNotes = {
      comments: changes.comments ?? notes.comments,
      extracted: changes.extracted ?? notes.extracted,
      references: changes.references ?? notes.references,
      flags: changes.flags ?? notes.flags,
      previous: 'previous' in changes ? changes.previous : notes.previous,
    };
    if (next.equals(this)) return this;
    const own = this.source ? [this] : this.models;
    if (own[0] && own[0] !== this && next.equals(own[0])) return own[0];
    next.models =
      donors.length > 0 ? [...own, ...donors.flatMap((donor) => (donor.source ? donor : donor.models))] : own;
    return next;
  }

  equals(other: Entry): boolean {
    return (
      sameList(this.references, other.references) &&
      this.key === other.key &&
      this.obsolete === other.obsolete &&
      this.plural === other.plural &&
      sameList(this.translations, other.translations) &&
      sameList(this.flags, other.flags) &&
      sameList(this.comments, other.comments) &&
      sameList(this.extracted, other.extracted) &&
      samePrevious(this.previous, other.previous)
    );
  }
}

/** The entry's values without its lines, so that it takes the style of the file it goes into. */
export function fieldsOf(entry: Entry): EntryFields {
  const { domain, context, id, plural, translations, obsolete, comments, extracted, references, flags, previous } =
    entry;
  return { domain, context, id, plural, translations, obsolete, comments, extracted, references, flags, previous };
}

/** The entry as GNU makes it obsolete: without what the extractor said about it. */
export function asObsolete(entry: Entry): Entry {
  return entry.with({ obsolete: true, extracted: NONE, references: NONE });
}

/** All forms as one string, for use as a key. */
export function textOf({ translations }: Entry): string {
  return translations.join('\0');
}

export function formLines({ forms }: EntrySource): readonly string[] {
  return typeof forms === 'string' ? [forms] : forms;
}

export function sameBytes(a: Entry | undefined, b: Entry | undefined): boolean {
  return a === b || (a?.source !== undefined && a.source.raw === b?.source?.raw);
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
