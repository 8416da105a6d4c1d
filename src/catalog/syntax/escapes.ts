import { PoSyncError } from '../../common/errors';
import { decodeBytes, encodeText, STRAY_BYTE, UTF8 } from '../encoding/charset';

const NAMED: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\\': '\\',
  '"': '"',
};
const SPELLING: Record<string, string> = Object.fromEntries(
  Object.entries(NAMED).map(([name, character]) => [character, `\\${name}`]),
);
const NEEDS_ESCAPE = /[\x07-\r"\\]/;
const EACH_TO_ESCAPE = new RegExp(NEEDS_ESCAPE, 'g');
const ESCAPE = /(?:\\(?:[0-7]{1,3}|x[0-9a-fA-F]+)){1,4096}|\\(\r\n|[\s\S]?)/g;
const NUMERIC = /\\(?:([0-7]{1,3})|x([0-9a-fA-F]+))/g;

const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;

/** Spells a text as it stands between a PO file's quotes, with `\n`, `\"`, `\\` and the other named escapes. */
export function escapeText(text: string): string {
  return NEEDS_ESCAPE.test(text) ? text.replace(EACH_TO_ESCAPE, (character) => SPELLING[character] ?? '') : text;
}

/** Spells the bytes of each non-ASCII character in octal. */
export function escapeNonAscii(text: string, charset: string): string {
  return text.replace(/[^\0-\x7f]+/g, (run) =>
    Array.from(encodeText(run, charset) ?? Buffer.from(run), octal).join(''),
  );
}

export type EscapeFault = (kind: 'syntax' | 'encoding', reason: string, offset: number) => void;

/**
 * The value of the quoted pieces of one string, given without their quotes.
 * Numeric escapes are bytes, and one character's bytes may lie in two pieces.
 */
export function unescapePieces(pieces: readonly string[], charset: string, onFault?: EscapeFault): string {
  const byteCharset = charset.startsWith('utf16') ? UTF8 : charset;
  let value = '';
  let pending: number[] = [];
  let offset = 0;
  const add = (text: string): void => {
    if (pending.length > 0) {
      const bytes = Buffer.from(pending);
      const decoded = decodeBytes(bytes, byteCharset);
      if (decoded === undefined)
        onFault?.('encoding', 'escaped bytes that do not fit the charset; correct them', offset);
      value += decoded ?? bytes.toString('latin1');
      pending = [];
    }
    value += text;
  };
  let pieceStart = 0;
  for (const piece of pieces) {
    let done = 0;
    let cutOff = false;
    for (const match of piece.includes('\\') ? piece.matchAll(ESCAPE) : []) {
      if (match.index > done) add(piece.slice(done, match.index));
      offset = pieceStart + match.index;
      done = match.index + match[0].length;
      const name = match[1];
      if (name === undefined) cutOff = collectBytes(match[0], pending);
      else if (NAMED[name]) add(NAMED[name]);
      else if (!/^[\r\n]/.test(name)) {
        onFault?.('syntax', `unknown escape "\\${name}"; write a backslash as "\\\\"`, offset);
        add(match[0]);
      }
      if (cutOff) break;
    }
    if (!cutOff && done < piece.length) add(piece.slice(done));
    pieceStart += piece.length;
  }
  add('');
  return value;
}

/**
 * Reads a text as it stands between a PO file's quotes. Numeric escapes are read as UTF-8. Throws a `PoSyncError` for
 * an unknown escape, and for bytes that are not UTF-8.
 */
export function unescapeStrictly(text: string): string {
  return unescapePieces([text], UTF8, (code, reason, offset) => {
    throw new PoSyncError(code, reason, { line: 1, column: offset + 1 });
  });
}

/** Spells in octal the controls that have no named escape, and stray bytes. */
export function escapeControls(text: string): string {
  const spell = (character: string): string => octal(character.charCodeAt(0) & 0xff);
  const escaped = text.replace(/[\0-\x08\x0e-\x1f\x7f]/g, spell);
  return escaped.isWellFormed() ? escaped : escaped.replace(new RegExp(STRAY_BYTE, 'gu'), spell);
}

/** Adds the bytes of numeric escapes to `bytes`. It stops and returns true at a zero, which ends its piece as in C. */
function collectBytes(escapes: string, bytes: number[]): boolean {
  for (const [, digits, hex] of escapes.matchAll(NUMERIC)) {
    const byte = digits ? Number.parseInt(digits, 8) & 0xff : Number.parseInt((hex ?? '').slice(-2), 16);
    if (byte === 0) return true;
    bytes.push(byte);
  }
  return false;
}

/** The offset of the quote that closes the string opened at `start`, or -1 if its line ends first. */
export function closingQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) return at;
    if (code === 0x0a) return -1;
    if (code === 0x5c) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return -1;
}

/** The value of all quoted pieces in some lines, whatever stands between them. */
export function unquoteLines(lines: string, charset: string): string {
  const pieces: string[] = [];
  for (let start = lines.indexOf('"'); start >= 0; ) {
    const end = closingQuote(lines, start);
    if (end < 0) break;
    pieces.push(lines.slice(start + 1, end));
    start = lines.indexOf('"', end + 1);
  }
  return unescapePieces(pieces, charset);
}

/** As `unquoteLines`, but faster, for lines that the quick scanner accepted. Their escapes are all valid in JSON. */
export function unquoteRegular(text: string, start: number, end: number): string {
  let body = text.slice(text.indexOf('"', start) + 1, end - 2);
  if (body.includes('\n')) body = body.replaceAll(text[start] === '#' ? '"\n#~ "' : '"\n"', '');
  const backslash = body.indexOf('\\');
  if (backslash < 0) return body;
  return backslash === body.length - 2 && body[backslash + 1] === 'n'
    ? `${body.slice(0, backslash)}\n`
    : JSON.parse(`"${body}"`);
}
