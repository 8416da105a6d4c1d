import { firstWhere } from '../../common/collections';
import type { Place } from '../../common/errors';

export type Eol = '\n' | '\r\n' | '\r';

export interface LineEnds {
  /** The only line end, or the most common one. */
  readonly eol: Eol;
  /** Mixed ends stay in the text; uniform ones are read as LF and restored on writing. */
  readonly mixed: boolean;
  readonly finalNewline: boolean;
}

export const UNIX_LINE_ENDS: LineEnds = { eol: '\n', mixed: false, finalNewline: true };

const LINE_END = /\r\n?|\n/g;

function count(text: string, piece: string): number {
  let found = 0;
  for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) found++;
  return found;
}

function detectLineEnds(text: string): LineEnds {
  const finalNewline = text === '' || text.endsWith('\n') || text.endsWith('\r');
  if (!text.includes('\r')) return { eol: '\n', mixed: false, finalNewline };
  const crlf = count(text, '\r\n');
  const lf = count(text, '\n') - crlf;
  const cr = count(text, '\r') - crlf;
  const most = Math.max(crlf, lf, cr);
  const eol = most === lf ? '\n' : most === crlf ? '\r\n' : '\r';
  return { eol, mixed: most < crlf + lf + cr, finalNewline };
}

/** The decoded text of one catalog, always ending in a newline. */
export class SourceText {
  readonly text: string;
  readonly lineEnds: LineEnds;
  private readonly lineStarts = [0];

  constructor(
    decoded: string,
    readonly charset: string,
    readonly file: string | undefined,
  ) {
    this.lineEnds = detectLineEnds(decoded);
    const { eol, mixed, finalNewline } = this.lineEnds;
    const whole = finalNewline ? decoded : decoded + eol;
    this.text = mixed || eol === '\n' ? whole : whole.replaceAll(eol, '\n');
  }

  placeOf(offset: number): Place {
    const starts = this.lineStarts;
    // Lines are counted only as far as anyone asks.
    for (let last = starts.at(-1) as number; last <= offset && last < this.text.length; starts.push(last))
      last = this.nextLine(last);
    const line = firstWhere(starts.length, (index) => (starts[index] as number) > offset);
    return { file: this.file, line, column: offset - (starts[line - 1] ?? 0) + 1 };
  }

  private nextLine(from: number): number {
    if (!this.lineEnds.mixed) return this.text.indexOf('\n', from) + 1 || this.text.length;
    LINE_END.lastIndex = from;
    return LINE_END.test(this.text) ? LINE_END.lastIndex : this.text.length;
  }
}

const COMMENT_STRING_OR_END =
  /#(?![~|])[^\r\n]*|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\r\n|\r(?=[ \t]*(?:[#"\r\n]|msg|domain|$))/g;

/** Lines with LF ends. A CR inside a string or comment is text, and stays so. */
export function withLfEnds(lines: string): string {
  if (!lines.includes('\r')) return lines;
  return lines.replace(COMMENT_STRING_OR_END, (found) => (found[0] === '\r' ? '\n' : found.replaceAll('\r', '\\r')));
}
