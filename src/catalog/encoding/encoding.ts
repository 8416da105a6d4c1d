import { PoSyncError } from '../../common/errors';
import { refuseOversized } from '../../common/limits';
import {
  asBuffer,
  charsetLabel,
  charsetNamed,
  decodeBytes,
  decodeKeepingStrays,
  encodeText,
  isNative,
  likelyCharset,
  UTF8,
} from './charset';

/** How a catalog's text maps to its bytes. */
export interface Encoding {
  readonly charset: string;
  readonly bom: boolean;
  /** Lines that would not encode back to the bytes they were read from. */
  readonly oddLines?: ReadonlyMap<string, Buffer>;
}

const HEADER = /msgid\s*""\s*msgstr((?:\s*"[^\r\n]*"){1,500})/g;
const NEXT_KEYWORD = /(?<=")[ \t]*(?:domain|msgid|msgctxt)[ \t]*"/;
const BYTE_LINES = /[^\r\n]+|[\r\n]+/g;
const PLAIN_COMMENT = /^\s*#(?![~|])/;
const USUAL_HEADER_BYTES = 8192;

function charsetInHeader(text: string): string | undefined {
  for (const match of text.matchAll(HEADER)) {
    const label = /charset\s*=\s*([\w.:-]+)(?=[\s;\\"])/i.exec(
      (match[1] ?? '').split(NEXT_KEYWORD)[0]?.replace(/"\s*"/g, '') ?? '',
    )?.[1];
    if (label) return label;
  }
  return undefined;
}

function declaredCharset(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, USUAL_HEADER_BYTES);
  return (
    charsetInHeader(start) ?? (bytes.length > start.length ? charsetInHeader(bytes.toString('latin1')) : undefined)
  );
}

/** Tells the encoding by a BOM, by the zero bytes of UTF-16, or by the header's charset. Otherwise it is UTF-8. */
export function detectEncoding(bytes: Buffer): Encoding {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { charset: UTF8, bom: true };
  if (first === 0xff && second === 0xfe) return { charset: 'utf16le', bom: true };
  if (first === 0xfe && second === 0xff) return { charset: 'utf16be', bom: true };
  if (first && second === 0) return { charset: 'utf16le', bom: false };
  if (first === 0 && second) return { charset: 'utf16be', bom: false };
  return encodingLabelled(declaredCharset(bytes));
}

function encodingLabelled(label: string | undefined): Encoding {
  return { charset: (label && charsetNamed(label)) || UTF8, bom: false };
}

/**
 * Decodes a catalog's bytes, and records how, so that `encodeCatalog` gives the same bytes back.
 * @param onStray Is told of the first byte that does not fit the charset. Without it, such a byte is an error.
 */
export function decodeCatalog(
  input: Uint8Array | string,
  file: string | undefined,
  onStray?: (fault: PoSyncError) => void,
): { text: string; encoding: Encoding } {
  refuseOversized(input.length, file);
  if (typeof input === 'string') {
    if (input.startsWith('\uFEFF')) return { text: input.slice(1), encoding: { charset: UTF8, bom: true } };
    return { text: input, encoding: encodingLabelled(charsetInHeader(input)) };
  }
  const bytes = asBuffer(input);
  const encoding = detectEncoding(bytes);
  const { charset, bom } = encoding;
  const body = bom ? bytes.subarray(charset === UTF8 ? 3 : 2) : bytes;
  const text = decodeBytes(body, charset);
  if (text !== undefined && (isNative(charset) || encodeText(text, charset)?.equals(body))) return { text, encoding };
  if (charset.startsWith('utf16')) {
    throw new PoSyncError('encoding', 'broken UTF-16; save the file again as UTF-8', { file, line: 1, column: 1 });
  }
  return decodeByLine(body, encoding, file, onStray);
}

/**
 * Decodes a file line by line, and keeps the bytes of each line that would not encode back to them. It is for files
 * with bytes outside their charset, which are allowed in a comment, and for the legacy charsets that spell one
 * character in two ways.
 */
function decodeByLine(
  body: Buffer,
  encoding: Encoding,
  file: string | undefined,
  onStray?: (fault: PoSyncError) => void,
) {
  let told = false;
  const oddLines = new Map<string, Buffer>();
  const raw = body.toString('latin1');
  const text = raw.replace(BYTE_LINES, (line: string, offset: number) => {
    if (!/[\x80-\xff]/.test(line)) return line;
    const bytes = Buffer.from(line, 'latin1');
    const valid = decodeBytes(bytes, encoding.charset) ?? (PLAIN_COMMENT.test(line) ? line : undefined);
    if (valid === undefined && !told) {
      const place = {
        file,
        line: raw.slice(0, offset).split(/\r\n?|\n/).length,
        column: line.search(/[\x80-\xff]/) + 1,
      };
      const fault = new PoSyncError('encoding', describeMismatch(body, encoding.charset), place);
      if (!onStray) throw fault;
      onStray(fault);
      told = true;
    }
    const decoded = valid ?? decodeKeepingStrays(bytes, encoding.charset);
    if (!encodeText(decoded, encoding.charset)?.equals(bytes)) oddLines.set(decoded, bytes);
    return decoded;
  });
  return { text, encoding: { ...encoding, oddLines } };
}

function describeMismatch(body: Buffer, charset: string): string {
  const likely = likelyCharset(body);
  const expected = charsetLabel(charset);
  return `bytes that are not ${expected}; the file looks like ${likely}: put charset=${likely} in its header, or save it as ${expected}`;
}

/** The bytes, or undefined if the charset cannot hold the text. */
export function encodeCatalog(text: string, { charset, bom, oddLines }: Encoding): Buffer | undefined {
  const marked = bom && charset.startsWith('utf') ? '\uFEFF' : '';
  if (!oddLines?.size) return encodeText(marked + text, charset);
  const pieces: Buffer[] = [Buffer.from(marked)];
  for (const line of text.match(BYTE_LINES) ?? []) {
    const bytes = oddLines.get(line) ?? encodeText(line, charset);
    if (!bytes) return undefined;
    pieces.push(bytes);
  }
  return Buffer.concat(pieces);
}
