import { NONE, sameList, unique } from '../../common/collections';
import type { Content, Forms, Notes, Previous } from '../content';
import { EntrySource } from './entry-source';
import { unquoteRegular } from './escapes';
import type { NoteLine } from './notes';
import { NO_NOTES, parseFlags, parseNotes, plainFlags, plainFlagsStart, plainNotes, splitNotes } from './notes';

/** A reference such as `a : 01`, which is read as `a:1`. */
const RESPELLED_REFERENCE = /[ \t]:|[^#]:[ \t0]/;

/** An entry's lines in its file, decoded only as far as they are read. Most of a large catalog never is. */
export class ParsedContent extends EntrySource implements Content, Forms {
  /** The translations, once decoded. A scanner leaves this unset only for a singular entry in the regular layout. */
  decodedForms: readonly string[] | undefined = undefined;
  private decodedNotes: Notes | undefined = undefined;
  private decodedFlags: readonly string[] | undefined = undefined;
  private knownFlagsStart: number | undefined = undefined;

  get noteLines(): readonly NoteLine[] {
    const { head } = this;
    return head ? splitNotes(head, this.shape === 'regular') : NONE;
  }

  /** With only references and flags above the entry, where in its head the flags start; otherwise -1. */
  get flagsStart(): number {
    this.knownFlagsStart ??= this.shape === 'regular' ? plainFlagsStart(this.head) : -1;
    return this.knownFlagsStart;
  }

  private get notes(): Notes {
    if (this.contextStart === this.start) return NO_NOTES;
    this.decodedNotes ??=
      this.flagsStart < 0 ? parseNotes(this.noteLines, this.text.charset) : plainNotes(this.head, this.flagsStart);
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
    this.decodedFlags ??= this.flagsStart < 0 ? this.notes.flags : plainFlags(this.head, this.flagsStart);
    return this.decodedFlags;
  }

  get stickyFlags(): readonly string[] {
    if (this.flagsStart >= 0 || !this.head.includes('#=')) return NONE;
    const lines = this.noteLines.filter(({ kind, raw }) => kind === 'flags' && /^[\s#~]*#=/.test(raw));
    return unique(lines.flatMap(({ text }) => parseFlags(text)));
  }

  get previous(): Previous | undefined {
    return this.flagsStart < 0 ? this.notes.previous : undefined;
  }

  get fuzzy(): boolean {
    return (this.decodedFlags !== undefined || this.head.includes('fuzzy')) && this.flags.includes('fuzzy');
  }

  /**
   * Whether the entry has just these references. If its lines lack the first one, the answer is no without parsing
   * them. That is the usual case, as most updates move most references.
   */
  hasReferences(references: readonly string[]): boolean {
    const first = references[0];
    if (first !== undefined && !this.decodedNotes && this.flagsStart >= 0) {
      const { head } = this;
      if (!head.includes(first) && !RESPELLED_REFERENCE.test(head)) return false;
    }
    return sameList(this.references, references);
  }

  get forms(): Forms {
    return this;
  }

  get translations(): readonly string[] {
    this.decodedForms ??= [unquoteRegular(this.text.text, this.formStart(0), this.end)];
    return this.decodedForms;
  }

  get startsTranslated(): boolean {
    if (this.decodedForms) return this.decodedForms[0] !== '';
    // The first two quoted pieces nearly always tell.
    const { text } = this.text;
    const quote = text.indexOf('"', this.formStart(0));
    return (
      text[quote + 1] !== '"' || (text[quote + 3] === '"' && text[quote + 4] !== '"') || this.translations[0] !== ''
    );
  }
}
