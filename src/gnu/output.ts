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

/** The charset of the translations stays, unless the template is UTF-8 or brings text in another charset. */
function needsUtf8(definitions: PoFile, others: readonly PoFile[]): boolean {
  const { charset } = definitions.encoding;
  const isForeign = ({ encoding, entries }: PoFile): boolean =>
    encoding.charset !== charset && entries.some(({ source }) => /[^\0-\x7f]/.test(source?.raw ?? ''));
  const templateCharset = others[0] && declaredCharsetOf(findHeader(others[0]));
  return charset.startsWith('utf16') || /^utf-8$/i.test(templateCharset ?? '') || others.some(isForeign);
}

/** @param others The template, then the compendia. */
export function gnuBytes(
  entries: readonly Entry[],
  layout: OutputLayout,
  definitions: PoFile,
  others: readonly PoFile[],
): Buffer {
  const { charset } = definitions.encoding;
  const kept = needsUtf8(definitions, others)
    ? undefined
    : encodeText(gnuText(entries, { ...layout, charset }), charset);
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
