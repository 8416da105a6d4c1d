import { type ErrorCode, PoSyncError } from '../../common/errors';
import { closingQuote } from './escapes';
import { commentEnd } from './notes';
import type { SourceText } from './source-text';

export interface SyntaxToken {
  readonly type: 'comment' | 'keyword' | 'string' | 'end';
  /** A keyword without blanks, or a string without quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Where its line starts, if it is the first token there. */
  readonly lineStart: number | undefined;
  readonly obsolete: boolean;
}

const KEYWORD = /(?:msgctxt|msgid_plural|msgid|msgstr(?:[ \t]*\[[ \t]*\d+[ \t]*\])?|domain)(?![\w[])/y;
const CONFLICT_MARKER = /(?:<{3,}|>{3,}|\|{3,}|={3,})(?=[ \r\n])/y;
const BLANKS = /[ \t\f\v\uFEFF]*/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Reads any valid PO syntax, one token ahead. */
export class Tokenizer {
  next: SyntaxToken;
  private lineStart: number | undefined;
  private obsolete = false;

  constructor(
    private readonly source: SourceText,
    private at: number,
  ) {
    this.lineStart = at === 0 || /[\r\n]/.test(source.text[at - 1] ?? '') ? at : undefined;
    this.next = this.read();
  }

  take(): SyntaxToken {
    const token = this.next;
    this.next = this.read();
    return token;
  }

  fault(reason: string, offset: number, code: ErrorCode = 'syntax'): PoSyncError {
    return new PoSyncError(code, reason, this.source.placeOf(Math.min(offset, this.source.text.length - 1)));
  }

  private read(): SyntaxToken {
    const { text } = this.source;
    this.skipBlanks();
    const start = this.at;
    if (start >= text.length) return this.token('end', '', start);
    if (text[start] === '#') {
      const token = this.token('comment', '', commentEnd(text, start));
      this.startLine();
      return token;
    }
    if (text[start] === '"') {
      const close = closingQuote(text, start);
      const body = text.slice(start + 1, close);
      if (close < 0 || /(?<!\\)\r(?:[#\r]|msg|$)/.test(body))
        throw this.fault('the string lacks its closing quote; add it', start);
      return this.token('string', body, close + 1);
    }
    const keyword = matchAt(KEYWORD, text, start);
    if (keyword) return this.token('keyword', keyword.replace(/[ \t]/g, ''), start + keyword.length);
    // Anything else ends the entry; whoever expects more reports it.
    return this.token('end', matchAt(/\S{1,20}|[\s\S]/y, text, start) ?? '', start);
  }

  /** The error for meeting the next token where `expected` should stand. */
  unexpected(expected: string): PoSyncError {
    const { type, text, start, lineStart } = this.next;
    if (lineStart === start && matchAt(CONFLICT_MARKER, this.source.text, start)) {
      return this.fault('conflict markers; run `po-sync resolve`, or keep one side', start, 'conflict-markers');
    }
    const named = { comment: 'a comment', string: 'a string', keyword: text, end: JSON.stringify(text) };
    const found = type === 'end' && text === '' ? 'the end of the file' : named[type];
    const advice = type === 'end' && text !== '' ? '; remove it, or escape a quote before it as \\"' : '';
    return this.fault(`expected ${expected} but found ${found}${advice}`, start);
  }

  private skipBlanks(): void {
    const { text } = this.source;
    for (;;) {
      this.at += matchAt(BLANKS, text, this.at)?.length ?? 0;
      const character = text[this.at];
      if (character === '\n' || character === '\r') {
        this.at++;
        this.startLine();
      } else if (text.startsWith('\\\n', this.at)) {
        this.at += 2;
      } else if (text.startsWith('#~', this.at) && text[this.at + 2] !== '|') {
        this.at += 2;
        this.obsolete = true;
      } else {
        return;
      }
    }
  }

  private startLine(): void {
    this.lineStart = this.at;
    this.obsolete = false;
  }

  private token(type: SyntaxToken['type'], text: string, end: number): SyntaxToken {
    const token = { type, text, start: this.at, end, lineStart: this.lineStart, obsolete: this.obsolete };
    this.at = end;
    this.lineStart = undefined;
    return token;
  }
}
