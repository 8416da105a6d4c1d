import { isAscii, isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';

// Loaded on demand: nearly all catalogs are UTF-8, and git starts us once per file.
const iconv = (): typeof Iconv => require('iconv-lite');

export const UTF8 = 'utf8';
const ALIASES = new Map([
  ['iso88591', 'latin1'],
  ['l1', 'latin1'],
  ['usascii', 'ascii'],
  ['ansix341968', 'ascii'],
  ['sjis', 'shiftjis'],
  ['utf8mb4', UTF8],
]);
const NATIVE = new Set([UTF8, 'latin1', 'ascii']);
const PO_SYNTAX = 'msgid "\\n#~|:,.[0]+\n';

/** Whether Node itself handles the charset. Such a charset spells each text in one way. */
export function isNative(charset: string): boolean {
  return NATIVE.has(charset);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Our name for a header's charset label, or undefined if PO syntax cannot be written in it. */
export function charsetNamed(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[^a-z0-9]/g, '');
  const name = ALIASES.get(bare) ?? bare;
  if (isNative(name)) return name;
  if (name === 'charset' || name === 'constructor' || !iconv().encodingExists(name)) return undefined;
  return iconv().encode(PO_SYNTAX, name).toString('latin1') === PO_SYNTAX ? name : undefined;
}

/** The usual spelling of one of our charset names. */
export function charsetLabel(charset: string): string {
  if (charset === 'latin1') return 'ISO-8859-1';
  if (charset === 'shiftjis') return 'Shift_JIS';
  return charset
    .toUpperCase()
    .replace(/^(UTF|EUC|KOI8|WINDOWS)(?=.)/, '$1-')
    .replace(/^ISO8859/, 'ISO-8859-');
}

/** The text, or undefined if the bytes are not valid in the charset. */
export function decodeBytes(bytes: Buffer, charset: string): string | undefined {
  if (charset === UTF8) return isUtf8(bytes) ? bytes.toString() : undefined;
  if (charset === 'latin1') return bytes.toString('latin1');
  if (charset === 'ascii') return isAscii(bytes) ? bytes.toString('latin1') : undefined;
  const text = iconv().decode(bytes, charset, { stripBOM: false });
  const valid = charset.startsWith('utf16')
    ? bytes.length % 2 === 0 && text.isWellFormed()
    : !text.includes('\uFFFD') || iconv().encode(text, charset).equals(bytes);
  return valid ? text : undefined;
}

/**
 * Matches the stand-in for a byte that does not fit the charset. Byte 0xe9 is read as U+DCE9, half a surrogate pair,
 * which no real text has. `encodeText` writes it back as that byte.
 */
export const STRAY_BYTE = /([\udc80-\udcff])/u;
const STRAY_BASE = 0xdc00;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Decodes what fits the charset, and reads every other byte as a `STRAY_BYTE`. */
export function decodeKeepingStrays(bytes: Buffer, charset: string): string {
  const asStrays = (run: string): string =>
    run.replace(/./gs, (byte) => String.fromCharCode(STRAY_BASE + byte.charCodeAt(0)));
  return bytes
    .toString('latin1')
    .replace(
      charset === UTF8 ? UTF8_CHARACTER : /[\x80-\xff]+/g,
      (run) => decodeBytes(Buffer.from(run, 'latin1'), charset) ?? asStrays(run),
    );
}

/** The bytes, or undefined if the charset cannot hold the text. */
export function encodeText(text: string, charset: string): Buffer | undefined {
  if (text.isWellFormed()) return encodeCharacters(text, charset);
  const pieces = text
    .split(STRAY_BYTE)
    .map((piece, index) =>
      index % 2 === 0 ? encodeCharacters(piece, charset) : Buffer.of(piece.charCodeAt(0) - STRAY_BASE),
    );
  return pieces.every((piece) => piece !== undefined) ? Buffer.concat(pieces) : undefined;
}

function encodeCharacters(text: string, charset: string): Buffer | undefined {
  if (charset === UTF8) return Buffer.from(text);
  if (isNative(charset))
    return (charset === 'ascii' ? /[^\0-\x7f]/ : /[^\0-\xff]/).test(text) ? undefined : Buffer.from(text, 'latin1');
  const bytes = iconv().encode(text, charset);
  return decodeBytes(bytes, charset) === text ? bytes : undefined;
}

/** The charset that the bytes seem to be in, judged by the lines that are not ASCII. It is only for error messages. */
export function likelyCharset(bytes: Buffer): string {
  if (isUtf8(bytes)) return 'UTF-8';
  const { analyse }: typeof import('chardet') = require('chardet');
  const lines = bytes.toString('latin1', 0, 1 << 20).split('\n');
  const sample = Buffer.from(lines.filter((line) => /[\x80-\xff]/.test(line)).join('\n'), 'latin1');
  const fits = analyse(sample).find(({ name }) => {
    const charset = charsetNamed(name);
    return charset !== undefined && decodeBytes(sample, charset) !== undefined;
  });
  return fits?.name ?? 'ISO-8859-1';
}

/** Why a text cannot go into a file of this charset, if it cannot. */
export function whyUnwritable(text: string, charset: string): string | undefined {
  return text.isWellFormed() && encodeText(text, charset) ? undefined : `it cannot be written in ${charset}`;
}
