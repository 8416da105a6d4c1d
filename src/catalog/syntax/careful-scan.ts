// The slow scanner, which reads an entry token by token. It takes any valid layout and words the syntax errors.
// parse.ts calls it where quick-scan.ts gives up.
import type { PoSyncError } from '../../common/errors';
import { Entry } from '../entry';
import { unescapePieces } from './escapes';
import { ParsedContent } from './parsed-content';
import type { SourceText } from './source-text';
import { type SyntaxToken, Tokenizer } from './tokenizer';

interface Field {
  readonly keyword: SyntaxToken;
  readonly value: string;
  readonly end: number;
}

export type Scanned = { entry: Entry } | { domain: string; end: number } | undefined;

const REST_OF_LINE = /[ \t]*(?:\r\n?|\n)/y;

function startOf(token: SyntaxToken): number {
  return token.lineStart ?? token.start;
}

function pastLineEnd(text: string, at: number): number {
  REST_OF_LINE.lastIndex = at;
  return at + (REST_OF_LINE.exec(text)?.[0].length ?? 0);
}

class EntryScanner {
  private readonly tokens: Tokenizer;
  private obsolete = false;

  constructor(
    private readonly source: SourceText,
    at: number,
    private readonly onWarning: ((error: PoSyncError) => void) | undefined,
  ) {
    this.tokens = new Tokenizer(source, at);
  }

  scan(gapStart: number, domain: string): Scanned {
    const { tokens } = this;
    const offset = startOf(tokens.next);
    while (tokens.next.type === 'comment') tokens.take();
    if (tokens.next.type === 'end' && tokens.next.text === '') return undefined;
    this.obsolete = tokens.next.obsolete;
    const directive = this.optional('domain');
    if (directive) return { domain: directive.value, end: pastLineEnd(this.source.text, directive.end) };

    const context = this.optional('msgctxt');
    const id = this.required('msgid');
    const plural = this.optional('msgid_plural');
    const forms = [this.required(plural ? 'msgstr[0]' : 'msgstr')];
    while (tokens.next.type === 'keyword' && tokens.next.text.startsWith('msgstr')) {
      forms.push(this.required(plural ? `msgstr[${forms.length}]` : 'msgid'));
    }

    const fields = [context, id, plural, ...forms].filter((field) => field !== undefined);
    const { text } = this.source;
    const end = pastLineEnd(text, forms.at(-1)?.end ?? offset);
    const tangled =
      fields.some(({ keyword }) => keyword.lineStart === undefined) || !/[\r\n]/.test(text[end - 1] ?? '');
    const formStarts = forms.map(({ keyword }) => startOf(keyword));
    const pluralStart = plural ? startOf(plural.keyword) : (formStarts[0] as number);
    const [contextStart, idStart] = [startOf((context ?? id).keyword), startOf(id.keyword)];
    const content = new ParsedContent(
      this.source,
      tangled ? 'tangled' : 'loose',
      gapStart,
      offset,
      contextStart,
      idStart,
      pluralStart,
      formStarts,
      end,
    );
    content.decodedForms = forms.map(({ value }) => value);
    return { entry: new Entry(domain, context?.value, id.value, plural?.value, this.obsolete, content) };
  }

  private optional(name: string): Field | undefined {
    return this.tokens.next.type === 'keyword' && this.tokens.next.text === name ? this.required(name) : undefined;
  }

  private required(name: string): Field {
    const { tokens } = this;
    if (tokens.next.type !== 'keyword' || tokens.next.text !== name) throw tokens.unexpected(name);
    const keyword = this.take();
    const strings = this.strings();
    if (strings.length === 0) throw tokens.unexpected(`a quoted string after ${name}`);
    // Stray text beside a string is most often the rest of it, after an unescaped quote.
    if (tokens.next.lineStart === undefined && tokens.next.start === tokens.next.end && tokens.next.text !== '') {
      throw tokens.unexpected('the end of the line');
    }
    return { keyword, value: this.decode(strings), end: strings.at(-1)?.end ?? keyword.end };
  }

  private strings(): SyntaxToken[] {
    const strings: SyntaxToken[] = [];
    while (this.tokens.next.type === 'string') strings.push(this.take());
    return strings;
  }

  private take(): SyntaxToken {
    const { obsolete, start } = this.tokens.next;
    if (obsolete !== this.obsolete)
      throw this.tokens.fault('#~ on only part of an entry; put it on all lines or none', start);
    return this.tokens.take();
  }

  private decode(strings: readonly SyntaxToken[]): string {
    const pieces = strings.map(({ text }) => text);
    return unescapePieces(pieces, this.source.charset, (code, reason, offset) => {
      let rest = offset;
      for (const { text, start } of strings) {
        if (rest < text.length) {
          const fault = this.tokens.fault(reason, start + 1 + rest, code);
          if (!this.onWarning) throw fault;
          this.onWarning(fault);
          return;
        }
        rest -= text.length;
      }
    });
  }
}

/** The entry or `domain` line after `at`, in any valid layout; undefined if only comments and blanks remain. */
export function scanCarefully(
  source: SourceText,
  at: number,
  gapStart: number,
  domain: string,
  onWarning?: (error: PoSyncError) => void,
): Scanned {
  return new EntryScanner(source, at, onWarning).scan(gapStart, domain);
}
