import { foldDuplicates } from '../catalog/duplicates';
import { charsetNamed, UTF8 } from '../catalog/encoding/charset';
import { encodeCatalog } from '../catalog/encoding/encoding';
import { describeEntry, type Entry } from '../catalog/entry';
import { declaredCharsetOf, findHeader } from '../catalog/header';
import { BREAK_RULES } from '../catalog/layout/line-breaks';
import { restyled, type WriteOptions } from '../catalog/layout/restyle';
import { pageWidth } from '../catalog/layout/style';
import { GNU_WRAPPING } from '../catalog/layout/wrap';
import { withCharset } from '../catalog/layout/write';
import { type PoFile, refuseDuplicates } from '../catalog/po-file';
import { withLfEnds } from '../catalog/syntax/source-text';
import { PoSyncError } from '../common/errors';
import { type GnuLayout, gnuEntry, gnuText } from './writer';

export interface MsgcatOptions extends WriteOptions {
  /** The label of the charset to convert to. */
  readonly charset?: string;
  readonly removeDuplicates?: boolean;
  /** Keep an entry that another gettext release would have wrapped as it is. */
  readonly acceptOtherReleases?: boolean;
}

function withoutDuplicates(file: PoFile): PoFile {
  const { index, rivals } = foldDuplicates(file.entries, true);
  const [key, [rival] = []] = [...rivals][0] ?? [];
  if (!rival) return { ...file, entries: [...index.values()] };
  const reason = `${describeEntry(rival)} has another translation on line ${index.get(key ?? '')?.place().line}; remove the wrong one by hand`;
  throw new PoSyncError('syntax', reason, rival.place());
}

/**
 * Converts a file to the charset with this label. Without one, a file with a BOM or in UTF-16 becomes plain UTF-8, as
 * GNU gettext reads neither, unless its dialect needs them.
 */
function inCharset(file: PoFile, label: string | undefined): PoFile {
  if (label !== undefined) {
    const charset = charsetNamed(label);
    if (!charset) throw new PoSyncError('usage', `"${label}" is not a charset that a catalog can have`);
    return withCharset({ ...file, encoding: { ...file.encoding, bom: false } }, charset, label);
  }
  const isPlain = !file.encoding.bom && !file.encoding.charset.startsWith('utf16');
  if (isPlain || file.dialect().leaves?.includes('bom')) return file;
  const plain = { ...file, encoding: { charset: UTF8, bom: false } };
  return charsetNamed(declaredCharsetOf(findHeader(file)) ?? UTF8) === UTF8 ? plain : withCharset(plain, UTF8);
}

/** An entry's own lines if some gettext release would write just those, or else the lines that 0.21 writes. */
function inAnyRelease(entry: Entry, layout: GnuLayout): string {
  const raw = entry.source?.raw;
  const fits = BREAK_RULES.some(
    (breakRules) => gnuEntry(entry, { ...layout, wrapping: { ...layout.wrapping, breakRules } }) === raw,
  );
  return fits && raw ? raw : gnuEntry(entry, layout);
}

/** The catalog in msgcat's layout. Unlike msgcat, it keeps CRLF line ends and the comments after the last entry. */
export function formatAsMsgcat(given: PoFile, options: MsgcatOptions): Buffer {
  const converted = inCharset(
    options.removeDuplicates ? withoutDuplicates(given) : given,
    options.omitHeader ? 'UTF-8' : options.charset,
  );
  refuseDuplicates(converted.entries);
  const { entries, encoding, trailer, lineEnds, name } = restyled(converted, { ...options, width: undefined });
  const width = pageWidth(options.width ?? GNU_WRAPPING.width);
  const referenceWidth = Number.isFinite(width) ? width : GNU_WRAPPING.width;
  const layout: GnuLayout = {
    wrapping: { method: 'gnu', width },
    referenceWidth,
    references: 'full',
    keepsStickyFlags: true,
    charset: encoding.charset,
  };
  const trailing = withLfEnds(trailer).trim();
  const text = [
    gnuText(entries, layout, options.acceptOtherReleases ? inAnyRelease : gnuEntry),
    trailing && `${trailing}\n`,
  ]
    .filter(Boolean)
    .join('\n');
  const bytes = encodeCatalog(lineEnds.eol === '\r\n' ? text.replaceAll('\n', '\r\n') : text, encoding);
  if (bytes) return bytes;
  const misfit = entries.find((entry) => !encodeCatalog(gnuEntry(entry, layout), encoding));
  const reason = `${options.charset ?? 'its charset'} cannot hold ${misfit ? describeEntry(misfit) : 'the comments'}; use --charset UTF-8`;
  throw new PoSyncError('encoding', reason, { file: name, ...misfit?.place() });
}
