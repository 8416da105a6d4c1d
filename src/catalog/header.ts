import { splitLines } from '../common/collections';
import type { Entry } from './entry';

export interface HeaderField {
  readonly name: string;
  readonly value: string;
  /** The field's text in the header, with its newline. */
  readonly line: string;
}

export function findHeader(file: { readonly entries: readonly Entry[] }): Entry | undefined {
  return file.entries.find((entry) => entry.isHeader);
}

/** The fields in order. A line without a colon is a field named by the whole line. */
export function headerFields(header: Entry | undefined): HeaderField[] {
  return splitLines(header?.translations[0] ?? '').map((line) => {
    const colon = line.indexOf(':');
    if (colon < 0) return { name: line.trim(), value: '', line };
    return { name: line.slice(0, colon).trim(), value: line.slice(colon + 1).trim(), line };
  });
}

export function headerField(name: string, value: string): HeaderField {
  return { name, value, line: `${name}: ${value}\n` };
}

export function isNamed(field: HeaderField, name: string): boolean {
  return field.name.toLowerCase() === name.toLowerCase();
}

export function headerValue(header: Entry | undefined, name: string): string | undefined {
  return headerFields(header).find((field) => isNamed(field, name))?.value;
}

export function withFields(header: Entry, fields: readonly HeaderField[], donors?: readonly Entry[]): Entry {
  const lines = fields.map(({ line }, index) =>
    line.endsWith('\n') || index === fields.length - 1 ? line : `${line}\n`,
  );
  return header.with({ translations: [lines.join('')] }, donors);
}

/** Sets a field where it stands, adds it at the end, or removes it if `value` is undefined. */
export function withHeaderValue(header: Entry, name: string, value: string | undefined): Entry {
  const fields = headerFields(header);
  if (value === undefined)
    return withFields(
      header,
      fields.filter((field) => !isNamed(field, name)),
    );
  const old = fields.find((field) => isNamed(field, name));
  if (old?.value === value) return header;
  const field = headerField(old?.name ?? name, value);
  return withFields(header, old ? fields.with(fields.indexOf(old), field) : [...fields, field]);
}

const RUN_ON =
  /(?<=[^\n])(?<!X-[\w-]{0,40})(?=(Report-Msgid-Bugs-To|POT-Creation-Date|PO-Revision-Date|Last-Translator|Language-Team|(?<![- ])Language|MIME-Version|Content-Type|Content-Transfer-Encoding|Plural-Forms|Generated-By|X-Generator): )/g;

/** The first field that does not start its line, as when the one before lacks its newline. */
export function runTogetherField(header: Entry | undefined): string | undefined {
  return [...(header?.translations[0] ?? '').matchAll(RUN_ON)][0]?.[1];
}

/** The header with a line break before each known field that does not start its line. */
export function withFieldsApart(header: Entry): Entry {
  return header.with({ translations: [(header.translations[0] ?? '').replace(RUN_ON, '\n')] });
}

/** Finds `charset=` anywhere in the header, as gettext does, and not only in Content-Type. */
const CHARSET = /(charset[ \t]*=[ \t]*)([^\s;]*)/i;

export function declaredCharsetOf(header: Entry | undefined): string | undefined {
  return CHARSET.exec(header?.translations[0] ?? '')?.[2];
}

export function withDeclaredCharset(header: Entry, label: string): Entry {
  const text = header.translations[0] ?? '';
  if (CHARSET.test(text)) return header.with({ translations: [text.replace(CHARSET, (_, name) => name + label)] });
  return withHeaderValue(
    header,
    'Content-Type',
    `${headerValue(header, 'Content-Type') || 'text/plain'}; charset=${label}`,
  );
}

const BOOKKEEPING =
  /-(?:date|mtime)$|^(?:last-translator|x-generator|generated-by|mime-version|content-(?:type|transfer-encoding))$/i;

/** The fields that say something about the translations, as opposed to those that tools rewrite on every save. */
export function meaningfulFields(header: Entry | undefined): HeaderField[] {
  return headerFields(header).filter(({ name }) => name !== '' && !BOOKKEEPING.test(name));
}
