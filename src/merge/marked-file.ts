import { decodeCatalog } from '../catalog/encoding/encoding';
import type { Entry } from '../catalog/entry';
import { sameTranslation } from '../catalog/entry';
import { headerFields, headerValue, withFields } from '../catalog/header';
import { indexByKey, type PoFile } from '../catalog/po-file';
import type { ScanOptions } from '../catalog/syntax/parse';
import { attempt, PoSyncError, unlessFaulty } from '../common/errors';
import { parseCatalog } from '../dialects';
import type { Versions } from './three-way';

type MarkedSide = keyof Versions<unknown>;

const MARKER = /^(?:(<{3,}|\|{3,}|>{3,})(?: [^\r\n]*)?|(={3,}))(?:\r\n?|\n|$)/;
const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;
const MAX_DEPTH = 100;

/**
 * Splits a text with conflict markers into its three versions, or returns undefined if it has none. Without `|||||||`
 * sections, the base is the text outside the conflicts, which may not be a valid catalog.
 */
export function splitMarked(text: string, file: string | undefined): Versions<string> | undefined {
  const texts = { base: '', ours: '', theirs: '' };
  const open: { size: number; section: MarkedSide; line: number }[] = [];
  let found = false;
  let line = 0;
  const badMarkers = (reason: string, at: number): PoSyncError =>
    new PoSyncError('conflict-markers', `${reason}; repair the markers by hand`, { file, line: at, column: 1 });
  for (const [content] of text.matchAll(LINES)) {
    line++;
    const match = MARKER.exec(content);
    const marker = match?.[1] ?? match?.[2];
    const top = open.at(-1);
    if (!marker) {
      // Of a conflict inside a conflict, which comes from a merged base, keep only the first side.
      if (open.some(({ section }, depth) => depth > 0 && section !== 'ours')) continue;
      for (const section of open[0] ? [open[0].section] : (['base', 'ours', 'theirs'] as const))
        texts[section] += content;
    } else if (marker[0] === '<') {
      found = true;
      if (open.push({ size: marker.length, section: 'ours', line }) > MAX_DEPTH)
        throw badMarkers('conflicts nest too deeply', line);
    } else if (top?.size !== marker.length || (marker[0] === '>') !== (top.section === 'theirs')) {
      throw badMarkers('a conflict marker is out of place', line);
    } else if (marker[0] === '>') open.pop();
    else top.section = marker[0] === '|' ? 'base' : 'theirs';
  }
  if (open[0]) throw badMarkers('the conflict is never closed', open[0].line);
  return found ? texts : undefined;
}

/** Reduces an entry to what another version of it agrees on, as a stand-in for the base that two-way markers lack. */
function commonGround(entry: Entry, other: Entry | undefined): Entry {
  if (entry.isHeader)
    return withFields(
      entry,
      headerFields(entry).filter(({ name, value }) => headerValue(other, name) === value),
    );
  return sameTranslation(entry, other)
    ? entry
    : entry.with({ translations: entry.translations.map(() => ''), previous: undefined });
}

/** Parses a file with conflict markers into its three catalogs, or returns undefined if it has none. */
export function readMarked(
  input: Uint8Array | string,
  name: string | undefined,
): (Versions<PoFile> & { agreed: PoFile }) | undefined {
  const { text, encoding } = decodeCatalog(input, name, () => {});
  const texts = splitMarked(text, name);
  if (!texts) return undefined;
  const read = (version: string): PoFile => ({ ...parseCatalog(version, name, { onWarning: () => {} }), encoding });
  const [ours, theirs] = [read(texts.ours), read(texts.theirs)];
  const others = indexByKey(theirs.entries);
  const shared = ours.entries.filter(({ key }) => others.has(key));
  const agreed = { ...ours, entries: shared.map((entry) => commonGround(entry, others.get(entry.key))) };
  // Only diff3 markers record the base, and zdiff3 ones may not add up to a catalog.
  const base = /^\|{3,}(?: |\r?$)/m.test(text) ? unlessFaulty(() => read(texts.base)) : agreed;
  return { ours, theirs, agreed, base: base ?? agreed };
}

/** Reads three versions. After a criss-cross merge the base may hold conflicts; those entries have no base translation. */
export function readVersions(
  inputs: Versions<Uint8Array | string>,
  name: string | undefined,
  warn: (warning: PoSyncError) => void,
): Versions<PoFile> {
  let isMarked = false;
  const read = (side: MarkedSide, options: ScanOptions): PoFile => {
    const file = attempt(() => parseCatalog(inputs[side], name, options));
    if (!(file instanceof PoSyncError)) return file;
    const marked = side === 'base' && file.code === 'conflict-markers' ? readMarked(inputs.base, name) : undefined;
    if (!marked) throw new PoSyncError(file.code, `${file.reason} (in ${side === 'base' ? 'the base' : side})`, file);
    isMarked = true;
    return marked.agreed;
  };
  const base = read('base', { onWarning: () => {} });
  const options = { onWarning: warn, nearCopy: isMarked ? undefined : base };
  return { base, ours: read('ours', options), theirs: read('theirs', options) };
}
