import { encodeText, UTF8 } from '../catalog/encoding/charset';
import type { Entry } from '../catalog/entry';
import { declaredCharsetOf, findHeader, withDeclaredCharset, withHeaderValue } from '../catalog/header';
import { NO_WRAPPING } from '../catalog/layout/wrap';
import type { PoFile } from '../catalog/po-file';
import { type GnuLayout, gnuText } from './writer';

export type OutputLayout = Omit<GnuLayout, 'charset'>;

function declaringUtf8(entries: readonly Entry[]): Entry[] {
  return entries.map((entry) =>
    entry.isHeader && declaredCharsetOf(entry) ? withDeclaredCharset(entry, 'UTF-8') : entry,
  );
}

/**
 * The charset that the output keeps: the catalog's, or without a header there that of the compendium that gives one.
 * Undefined if it must become UTF-8, as when the template is UTF-8 or some text does not fit.
 */
function keptCharset(definitions: PoFile, template: PoFile, compendia: readonly PoFile[]): string | undefined {
  const hasHeader = (file: PoFile): boolean => findHeader(file) !== undefined;
  const giver = hasHeader(definitions) ? undefined : compendia.find(hasHeader);
  const { charset } = (giver ?? definitions).encoding;
  const rawText = ({ entries }: PoFile): string => entries.map(({ source }) => source?.raw).join('');
  const needsUtf8 =
    charset.startsWith('utf16') ||
    (giver && [definitions, ...compendia].some((file) => file.entries.length > 0 && !hasHeader(file))) ||
    /^utf-8$/i.test(declaredCharsetOf(findHeader(template)) ?? '') ||
    (template.encoding.charset !== charset && /[^\0-\x7f]/.test(rawText(template))) ||
    compendia.some((file) => file.encoding.charset !== charset && !encodeText(rawText(file), charset));
  return needsUtf8 ? undefined : charset;
}

/** The bytes that msgmerge writes for these entries. The input files decide the charset. */
export function gnuBytes(
  entries: readonly Entry[],
  layout: OutputLayout,
  [definitions, template, ...compendia]: readonly [PoFile, PoFile, ...PoFile[]],
): Buffer {
  const charset = keptCharset(definitions, template, compendia);
  const kept = charset === undefined ? undefined : encodeText(gnuText(entries, { ...layout, charset }), charset);
  return kept ?? Buffer.from(gnuText(declaringUtf8(entries), { ...layout, charset: UTF8 }));
}

/** Whether `msgmerge --update` would leave the file alone. */
export function sameForUpdate(before: readonly Entry[], after: readonly Entry[]): boolean {
  const layout = { wrapping: NO_WRAPPING, referenceWidth: 0, references: 'full', charset: UTF8 } as const;
  const essence = (entry: Entry): Entry => {
    const dated = entry.isHeader && entry.translations[0]?.includes('POT-Creation-Date:');
    const plain = entry.flags.includes('no-wrap')
      ? entry.with({ flags: entry.flags.filter((flag) => flag !== 'no-wrap') })
      : entry;
    return dated ? withHeaderValue(plain, 'POT-Creation-Date', '') : plain;
  };
  const same = (a: Entry, b: Entry | undefined): boolean =>
    b !== undefined &&
    a.obsolete === b.obsolete &&
    (a.equals(b) || gnuText([essence(a)], layout) === gnuText([essence(b)], layout));
  return before.length === after.length && before.every((entry, index) => same(entry, after[index]));
}
