import { sameList, splitLines } from '../../common/collections';
import { samePrevious } from '../content';
import type { Entry } from '../entry';
import { noteLinesOf } from '../entry';
import type { PoFile } from '../po-file';
import type { EntrySource } from '../syntax/entry-source';
import { unquoteLines } from '../syntax/escapes';
import type { NoteKind } from '../syntax/notes';
import { type SourceText, withLfEnds } from '../syntax/source-text';
import { commentLine, flagLines, formKeyword, referenceLines, sourceFields } from './note-lines';
import { layOutString, type StringField } from './wrap';

const NOTE_ORDER: readonly NoteKind[] = ['comments', 'extracted', 'references', 'flags', 'previous'];
const BYTE_ESCAPE = /\\[0-7x]/;

function sameNote(a: Entry, b: Entry, kind: NoteKind): boolean {
  if (kind === 'flags' && !sameList(a.stickyFlags, b.stickyFlags)) return false;
  if (kind !== 'previous') return sameList(a[kind], b[kind]);
  return samePrevious(a.previous, b.previous) && (a.obsolete === b.obsolete || !a.previous);
}

/**
 * Whether only the references changed, in an entry that has no comments and no `#|` lines. That is by far the most
 * common edit, so `write` has a short way for it.
 */
function onlyMoved(entry: Entry, origin: Entry): boolean {
  const { key, plural, obsolete, flags, comments, extracted, previous } = entry;
  const sameNotes =
    flags === origin.flags && entry.stickyFlags.length === 0 && comments.length + extracted.length === 0 && !previous;
  return (
    sameNotes &&
    key === origin.key &&
    plural === origin.plural &&
    obsolete === origin.obsolete &&
    entry.hasTranslationsOf(origin)
  );
}

/** Writes entries for one file: original lines wherever they still hold, the file's style elsewhere. */
export class EntryWriter {
  constructor(private readonly file: PoFile) {}

  get charset(): string {
    return this.file.encoding.charset;
  }

  write(entry: Entry): string {
    const { source } = entry;
    if (source && this.keepsMeaning(source)) return this.kept(source.raw, source.text);
    const origin = entry.models[0];
    const old = origin?.source;
    if (old && old.flagsStart >= 0 && this.keepsMeaning(old) && entry.models.length === 1 && onlyMoved(entry, origin))
      return this.references(entry) + this.kept(old.slice(old.start + old.flagsStart, old.end), old.text);
    const models = (source ? [entry] : entry.models).filter((model) => this.isReusable(model.source));
    return this.notes(entry, models) + this.strings(entry, models);
  }

  /** Whether lines from this text need no change of any kind. */
  takesVerbatim(text: SourceText): boolean {
    return text.charset === this.charset && text.lineEnds.mixed === this.file.lineEnds.mixed;
  }

  /** Lines from a file, with the line ends that this file needs. */
  kept(lines: string, from: SourceText): string {
    if (from.lineEnds.mixed === this.file.lineEnds.mixed) return lines;
    return this.fresh(withLfEnds(lines));
  }

  /** Newly made lines, with the line ends that this file needs. */
  fresh(lines: string): string {
    const { mixed, eol } = this.file.lineEnds;
    return mixed ? lines.replaceAll('\n', eol) : lines;
  }

  /** Whether an entry's lines mean the same in this file. Escaped bytes would spell other text in another charset. */
  private keepsMeaning(source: EntrySource): boolean {
    return source.text.charset === this.charset || !BYTE_ESCAPE.test(source.raw);
  }

  private isReusable(source: EntrySource | undefined): boolean {
    return source !== undefined && source.shape !== 'tangled' && this.keepsMeaning(source);
  }

  private from(model: Entry, lines: string): string {
    return model.source ? this.kept(lines, model.source.text) : lines;
  }

  private layOut(field: StringField): string {
    const empty = field.value === '';
    return this.fresh(
      empty ? `${field.prefix}${field.keyword} ""\n` : layOutString(field, this.file.style.wrapping(), this.charset),
    );
  }

  /**
   * Writes the comment lines above an entry. Each kind, such as references or flags, stays line for line where it stood
   * if it is unchanged. A changed kind takes the place of its first line, and a new one goes where GNU puts it.
   */
  private notes(entry: Entry, models: readonly Entry[]): string {
    const origin = models[0];
    const lines = origin?.source?.noteLines ?? [];
    const changed = NOTE_ORDER.filter((kind) => !origin || !sameNote(entry, origin, kind));
    const pending = new Set(changed);
    const added = changed.filter((kind) => !lines.some((line) => line.kind === kind));
    let text = '';
    for (const { kind, raw } of lines) {
      if (kind) {
        for (const due of added) {
          if (NOTE_ORDER.indexOf(due) < NOTE_ORDER.indexOf(kind) && pending.delete(due))
            text += this.note(entry, models, due);
        }
        if (pending.delete(kind)) text += this.note(entry, models, kind);
      }
      if (origin && !(kind && changed.includes(kind))) text += this.from(origin, raw);
    }
    for (const due of pending) text += this.note(entry, models, due);
    return text;
  }

  private note(entry: Entry, models: readonly Entry[], kind: NoteKind): string {
    const model = models.find((candidate) => sameNote(entry, candidate, kind));
    if (model)
      return this.from(
        model,
        noteLinesOf(model)
          .map((line) => (line.kind === kind ? line.raw : ''))
          .join(''),
      );
    if (kind === 'references') return this.references(entry);
    if (kind === 'flags') return this.fresh(flagLines(entry.flags, entry.stickyFlags));
    if (kind === 'previous') {
      const fields = sourceFields(entry.previous ?? {}, entry.obsolete ? '#~| ' : '#| ', entry.flags);
      return fields.map((field) => this.layOut(field)).join('');
    }
    const known = new Map<string, string>();
    for (const donor of models.toReversed()) {
      for (const line of noteLinesOf(donor)) if (line.kind === kind) known.set(line.text, this.from(donor, line.raw));
    }
    const marker = kind === 'comments' ? '#' : '#.';
    return entry[kind].map((text) => known.get(text) ?? this.fresh(commentLine(marker, text))).join('');
  }

  private references({ references }: Entry): string {
    return this.fresh(referenceLines(references, references.length < 2 ? 0 : this.file.style.referenceWidth()));
  }

  /**
   * Writes msgctxt, msgid and the rest. Each keeps the lines of a model that has the same value, or is wrapped anew.
   */
  private strings(entry: Entry, models: readonly Entry[]): string {
    const { flags } = entry;
    const prefix = entry.obsolete ? '#~ ' : '';
    const lines = (
      keyword: string,
      value: string,
      find: (model: Entry, source: EntrySource) => string | undefined | false,
    ): string => {
      for (const model of models) {
        const found = model.source && model.obsolete === entry.obsolete && find(model, model.source);
        if (found) return this.from(model, found);
      }
      return entry.isHeader && keyword === 'msgstr' && models.length > 0
        ? this.header(value, models)
        : this.layOut({ prefix, keyword, value, flags });
    };
    const { context, id, plural } = entry;
    let text =
      context === undefined
        ? ''
        : lines('msgctxt', context, (model, source) => model.context === context && source.context);
    text += lines('msgid', id, (model, source) => model.id === id && source.id);
    if (plural !== undefined)
      text += lines('msgid_plural', plural, (model, source) => model.plural === plural && source.plural);
    entry.translations.forEach((value, form) => {
      text += lines(
        formKeyword(plural, form),
        value,
        (model, source) =>
          (model.plural === undefined) === (plural === undefined) &&
          model.translations[form] === value &&
          source.form(form),
      );
    });
    return text;
  }

  /** Writes the header's msgstr. Each field that a model has too keeps its lines from there. */
  private header(value: string, models: readonly Entry[]): string {
    const known = new Map<string, string>();
    for (const model of models.toReversed()) {
      const raw = model.source?.form(0) ?? '';
      for (const lines of raw.replace(/^\s*msgstr\s*""[ \t]*(?:\r\n?|\n)/, '').split(/(?<=\\n"(?:\r\n|\n|\r(?!\n)))/)) {
        if (/^\s*"/.test(lines)) known.set(unquoteLines(lines, this.charset), this.from(model, lines));
      }
    }
    const fresh = (field: string): string => {
      // A newline in front makes the field start on a line of its own.
      const lines = layOutString(
        { prefix: '', keyword: 'msgstr', value: `\n${field}`, flags: [] },
        this.multiLine(),
        this.charset,
      );
      return this.fresh(lines.split('\n').slice(2).join('\n'));
    };
    const fields = splitLines(value);
    return this.fresh('msgstr ""\n') + fields.map((field) => known.get(field) ?? fresh(field)).join('');
  }

  private multiLine() {
    const wrapping = this.file.style.wrapping();
    return wrapping.method === 'single' ? ({ ...wrapping, method: 'gnu' } as const) : wrapping;
  }
}
