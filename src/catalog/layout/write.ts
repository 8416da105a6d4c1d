import { isAscii } from 'node:buffer';
import { charsetLabel, charsetNamed, encodeText, UTF8 } from '../encoding/charset';
import { detectEncoding, encodeCatalog } from '../encoding/encoding';
import { DEFAULT_DOMAIN, type Entry } from '../entry';
import { declaredCharsetOf, findHeader, withDeclaredCharset } from '../header';
import type { PoFile } from '../po-file';
import { editHeader } from '../po-file';
import { escapeText } from '../syntax/escapes';
import { EntryWriter } from './entry-writer';

const MAX_BYTES_PER_UNIT = 3;
const FEW_PIECES = 1000;

/** Replaces the lines of some entries, as the merge does to add conflict markers. */
export type Decorate = (entry: Entry, writer: EntryWriter) => string | undefined;

/** What stands before an entry: its own gap where that still makes sense, and a `domain` line if one is due. */
function gapBefore(entry: Entry, before: Entry | undefined, file: PoFile, writer: EntryWriter): string {
  const source = entry.origin?.source;
  const own = source ? writer.kept(source.gap, source.text) : '';
  const isBlank = own === '\n' || own.trim() === '';
  let gap =
    isBlank && !before
      ? file.lead
      : !isBlank || (source && source.gapStart > 0)
        ? own
        : writer.fresh(file.style.separator());
  if (
    before?.source?.shape === 'tangled' &&
    !entry.source?.follows(before.source) &&
    !/[\r\n]$/.test(before.source.raw)
  )
    gap = writer.fresh('\n') + gap;
  const opensDomain = entry.domain !== (before?.domain ?? DEFAULT_DOMAIN) && !/\bdomain\s*"/.test(own);
  return opensDomain ? gap + writer.fresh(`domain "${escapeText(entry.domain)}"\n\n`) : gap;
}

function writePieces(file: PoFile, decorate: Decorate | undefined): string[] {
  const writer = new EntryWriter(file);
  const { entries } = file;
  const pieces: string[] = [];
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at] as Entry;
    pieces.push(gapBefore(entry, entries[at - 1], file, writer), decorate?.(entry, writer) ?? writer.write(entry));
    // Entries that still stand as they stood are copied in one piece.
    const first = entry.source;
    if (decorate || !first || !writer.takesVerbatim(first.text)) continue;
    let last = first;
    for (let next = entries[at + 1]?.source; next?.follows(last); next = entries[++at + 1]?.source) last = next;
    if (last !== first) pieces.push(first.slice(first.end, last.end));
  }
  pieces.push(file.trailer);
  return pieces;
}

/** The catalog's text with its own line ends, without a BOM. */
export function writeText(file: PoFile, decorate?: Decorate): string {
  const { eol, mixed, finalNewline } = file.lineEnds;
  let text = writePieces(file, decorate).join('');
  if (!mixed && eol !== '\n') text = text.replace(/\r?\n/g, eol);
  return !finalNewline && text.endsWith(eol) ? text.slice(0, -eol.length) : text;
}

/** The same catalog saved in another charset, with a header that says so. */
export function withCharset(file: PoFile, charset: string, label = charsetLabel(charset)): PoFile {
  const declared = declaredCharsetOf(findHeader(file));
  const saved = { ...file, encoding: { charset, bom: file.encoding.bom && charset === file.encoding.charset } };
  return declared && charsetNamed(declared) === charset
    ? saved
    : editHeader(saved, (header) => withDeclaredCharset(header, label));
}

/**
 * The catalog's bytes, or undefined if its charset cannot hold the text. For the usual file, UTF-8 with LF, a few long
 * pieces go straight into one buffer, as joining them first would double the time.
 */
function encode(file: PoFile, decorate: Decorate | undefined): Buffer | undefined {
  const { encoding, lineEnds } = file;
  const isUsual =
    encoding.charset === UTF8 &&
    !encoding.bom &&
    !encoding.oddLines?.size &&
    lineEnds.eol === '\n' &&
    lineEnds.finalNewline;
  if (!isUsual) return encodeCatalog(writeText(file, decorate), encoding);
  const pieces = writePieces(file, decorate);
  if (pieces.length > FEW_PIECES || !pieces.every((piece) => piece.isWellFormed()))
    return encodeText(pieces.join(''), UTF8);
  const bytes = Buffer.alloc(pieces.reduce((size, { length }) => size + length * MAX_BYTES_PER_UNIT, 0));
  let size = 0;
  for (const piece of pieces) size += bytes.write(piece, size);
  return bytes.subarray(0, size);
}

/** The catalog's bytes. If its charset cannot hold the text, or a reader could not tell that charset, it becomes UTF-8. */
export function writePo(file: PoFile, decorate?: Decorate): Buffer {
  const bytes = encode(file, decorate);
  if (bytes && (detectEncoding(bytes).charset === file.encoding.charset || isAscii(bytes))) return bytes;
  const inUtf8 = findHeader(file) ? withCharset(file, UTF8) : { ...file, encoding: { charset: UTF8, bom: false } };
  return encodeText(writeText(inUtf8, decorate), UTF8) as Buffer;
}
