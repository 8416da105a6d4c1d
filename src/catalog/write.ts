import { charsetLabel, charsetNamed, UTF8 } from './charset';
import { encodeCatalog } from './encoding';
import { DEFAULT_DOMAIN, type Entry, type EntrySource } from './entry';
import { declaredCharsetOf, editHeader, findHeader, withDeclaredCharset } from './header';
import { EntryWriter } from './layout/entry-writer';
import type { PoFile } from './po-file';
import { escapeText } from './syntax/escapes';

/** Replaces the lines of some entries, as the merge does to add conflict markers. */
export type Decorate = (entry: Entry, writer: EntryWriter) => string | undefined;

function follows(source: EntrySource | undefined, before: EntrySource | undefined): boolean {
  return (
    !!source && source.text === before?.text && source.offset - source.gap.length === before.offset + before.raw.length
  );
}

function isBlank(gap: string): boolean {
  return gap === '\n' || gap.trim() === '';
}

/** The catalog's text with its own line ends, without a BOM. */
export function writeText(file: PoFile, decorate?: Decorate): string {
  const writer = new EntryWriter(file);
  const pieces: string[] = [];
  let domain = DEFAULT_DOMAIN;
  let before: Entry | undefined;
  for (const entry of file.entries) {
    const source = entry.origin?.source;
    if (
      before?.source?.shape === 'tangled' &&
      !follows(entry.source, before.source) &&
      !/[\r\n]$/.test(before.source.raw)
    ) {
      pieces.push(writer.fresh('\n'));
    }
    const blank = !source || isBlank(source.gap);
    if (source && !blank) pieces.push(writer.kept(source.gap, source.text));
    else if (!before) pieces.push(file.lead);
    else if (source && source.offset > source.gap.length) pieces.push(writer.kept(source.gap, source.text));
    else pieces.push(writer.fresh(file.style.separator()));
    if (entry.domain !== domain && (blank || !/\bdomain\s*"/.test(source.gap))) {
      pieces.push(writer.fresh(`domain "${escapeText(entry.domain)}"\n\n`));
    }
    pieces.push(decorate?.(entry, writer) ?? writer.write(entry));
    domain = entry.domain;
    before = entry;
  }
  pieces.push(file.trailer);
  const { eol, mixed, finalNewline } = file.lineEnds;
  let text = pieces.join('');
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

/** The catalog's bytes. If its charset cannot hold the text, it becomes UTF-8. */
export function writePo(file: PoFile, decorate?: Decorate): Buffer {
  return (
    encodeCatalog(writeText(file, decorate), file.encoding) ?? Buffer.from(writeText(withCharset(file, UTF8), decorate))
  );
}
