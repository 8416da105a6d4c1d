import { splitLines } from '../../common/collections';
import { protectedSpans } from '../formats';
import type { Span } from '../formats/format';
import { escapeNonAscii, escapeText } from '../syntax/escapes';
import { type BreakRules, breakOpportunities, columnsOf, isWideCharset, MAY_BREAK, RESETS } from './line-breaks';

/** How a file lays out its strings. */
export interface Wrapping {
  /** `gnu` and `babel` wrap as those tools do; `single` keeps even a text with newlines on one line. */
  readonly method: 'gnu' | 'babel' | 'single';
  /** Infinity breaks after `\n` only. */
  readonly width: number;
  readonly breakRules?: BreakRules;
  /** msgcat's --indent and --escape. */
  readonly indent?: boolean;
  readonly asciiOnly?: boolean;
}

/** One keyword and its string. */
export interface StringField {
  /** `#~ `, `#| `, `#~| ` or nothing. */
  readonly prefix: string;
  readonly keyword: string;
  readonly value: string;
  readonly flags: readonly string[];
  /** Under --indent, further columns that make room for the `#|` lines' longer prefix. */
  readonly padding?: number;
}

export const GNU_WRAPPING: Wrapping = { method: 'gnu', width: 79 };
export const BABEL_WRAPPING: Wrapping = { method: 'babel', width: 76 };
export const NO_WRAPPING: Wrapping = { method: 'gnu', width: Number.POSITIVE_INFINITY };

const TAB_STOP = 8;
const BABEL_CHUNK = /(\s+|(?<=\p{L}\p{L}-)(?=[\p{L}\d_]+\p{L}))/u;

function paragraphsOf(value: string): string[] {
  const newline = value.indexOf('\n');
  return newline < 0 || newline === value.length - 1 ? [value] : splitLines(value);
}

/** Where a line may not break in one escaped paragraph: inside escapes and directives, and before its `\n`. */
function forbidBreaks(
  breaks: Uint8Array,
  paragraph: string,
  start: number,
  inDirective: Uint8Array | undefined,
  spell: (text: string) => string,
): void {
  let at = 0;
  for (let index = 0; index < paragraph.length; index++) {
    const point = paragraph.codePointAt(index) as number;
    const plain = point > 0x22 && point < 0x7f && point !== 0x5c;
    const length = plain || point === 0x20 ? 1 : spell(String.fromCodePoint(point)).length;
    if (point === 0x0a || inDirective?.[start + index]) breaks[at] = 0;
    for (let inner = 1; inner < length; inner++) breaks[at + inner] = 0;
    at += length;
    if (point > 0xffff) index++;
  }
}

/** Fills lines greedily; the first starts at column `start`. */
function fill(text: string, breaks: Uint8Array, room: number, start: number, wide: boolean): string[] {
  const lines: string[] = [];
  let lineStart = 0;
  let lastBreak = -1;
  let column = start;
  let word = 0;
  for (let at = 0; at <= text.length; at++) {
    const mark = at === text.length ? MAY_BREAK : breaks[at];
    if (mark) {
      if (lastBreak >= 0 && column + word > room) {
        lines.push(text.slice(lineStart, lastBreak));
        lineStart = lastBreak;
        column = 0;
      }
      column = mark === RESETS ? 0 : column + word;
      lastBreak = mark === RESETS ? -1 : at;
      word = 0;
    }
    if (mark === RESETS || at === text.length) continue;
    const point = text.codePointAt(at) as number;
    word += point >= 0x20 && point < 0x7f ? 1 : columnsOf(point, wide);
    if (point > 0xffff) at++;
  }
  lines.push(text.slice(lineStart));
  return lines;
}

function directiveMask(length: number, spans: readonly Span[]): Uint8Array | undefined {
  if (spans.length === 0) return undefined;
  const mask = new Uint8Array(length);
  for (const [start, end] of spans) mask.fill(1, start + 1, end);
  return mask;
}

function surelyFits(text: string, room: number): boolean {
  return text.length * 2 <= room || (text.length <= room && !/[^\0-\x7f]/.test(text));
}

/** The quoted pieces as GNU gettext writes them; the first stands beside the keyword. */
function gnuPieces(field: StringField, wrapping: Wrapping, charset: string, lead: number, margin: number): string[] {
  const { value, flags, keyword } = field;
  const room = (flags.includes('no-wrap') ? Number.POSITIVE_INFINITY : wrapping.width) - margin - 2;
  const spell = wrapping.asciiOnly ? (text: string) => escapeNonAscii(escapeText(text), charset) : escapeText;
  const paragraphs = paragraphsOf(value);
  const pieces = paragraphs.length > 1 && !wrapping.indent ? [''] : [];
  let mask: Uint8Array | undefined | null = null;
  let start = 0;
  for (const paragraph of paragraphs) {
    const text = spell(paragraph);
    const column = pieces.length === 0 ? lead - margin : 0;
    if (text === '' || surelyFits(text, room - column)) {
      pieces.push(text);
    } else {
      const wide = isWideCharset(charset);
      const breaks = breakOpportunities(text, wide, wrapping.breakRules ?? '0.21');
      if (mask === null) mask = directiveMask(value.length, protectedSpans(value, flags, keyword.startsWith('msgstr')));
      if (mask || text !== paragraph) forbidBreaks(breaks, paragraph, start, mask, spell);
      let lines = fill(text, breaks, room, column, wide);
      if (pieces.length === 0 && !wrapping.indent && (lines.length > 1 || column > room)) {
        lines = ['', ...fill(text, breaks, room, 0, wide)];
      }
      for (const line of lines) pieces.push(line);
    }
    start += paragraph.length;
  }
  return pieces;
}

/** The quoted pieces as Babel writes them. It counts characters, not the keyword, and breaks at blanks and hyphens. */
function babelPieces({ value, prefix }: StringField, width: number): string[] {
  const lines: string[] = [];
  const size = (text: string): number => [...escapeText(text)].length + prefix.length;
  for (const paragraph of paragraphsOf(value)) {
    let line = '';
    let used = 2;
    for (const chunk of size(paragraph) + 2 > width ? paragraph.split(BABEL_CHUNK) : [paragraph]) {
      if (chunk === '') continue;
      if (line !== '' && used + size(chunk) >= width) {
        lines.push(line);
        line = '';
        used = 2;
      }
      line += chunk;
      used += size(chunk);
    }
    lines.push(line);
  }
  return (lines.length > 1 ? ['', ...lines] : lines).map(escapeText);
}

/** The lines of one keyword and its string. */
export function layOutString(field: StringField, wrapping: Wrapping, charset: string): string {
  const { prefix, keyword, value } = field;
  let lead = `${prefix}${keyword} `;
  let margin = prefix;
  if (wrapping.indent) {
    lead = lead.padEnd(Math.ceil((lead.length + (field.padding ?? 0)) / TAB_STOP) * TAB_STOP);
    margin = margin.padEnd(TAB_STOP);
  }
  if (wrapping.method === 'single') return `${lead}"${escapeText(value)}"\n`;
  const pieces =
    wrapping.method === 'babel'
      ? babelPieces(field, wrapping.width)
      : gnuPieces(field, wrapping, charset, lead.length, margin.length);
  return `${lead}"${pieces.length === 1 ? pieces[0] : pieces.join(`"\n${margin}"`)}"\n`;
}
