// Parses a catalog entry by entry, and keeps where each stands in the text, so that it can be written back byte for
// byte. Three readers are tried in turn at each place: near-copy.ts takes over entries that another version already
// has, quick-scan.ts reads the layout that tools write, and careful-scan.ts reads all else or reports the error.
import { once } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import type { Dialect } from '../dialect';
import { PLAIN_GETTEXT } from '../dialect';
import { decodeCatalog } from '../encoding/encoding';
import { DEFAULT_DOMAIN, type Entry } from '../entry';
import { detectStyle } from '../layout/style';
import type { PoFile } from '../po-file';
import { scanCarefully } from './careful-scan';
import { NearCopy } from './near-copy';
import { scanQuickly } from './quick-scan';
import { SourceText } from './source-text';

type OnError = (error: PoSyncError) => void;

export interface ScanOptions {
  /** Reports a broken entry and passes over it; its text stays in the gap before the next entry. */
  readonly onError?: OnError;
  /** Reports an unknown escape or a byte outside the charset, and reads it as it stands: the entry's bounds are clear. */
  readonly onWarning?: OnError;
  /** A version of the same catalog, as it was read. Entries that the two share keep their places in that one. */
  readonly nearCopy?: PoFile;
  /** Tells the dialect from the entries. It is called on first use. */
  readonly recognise?: (entries: readonly Entry[]) => Dialect;
}

const MAX_ERRORS = 1000;
const ENTRY_MIDDLE = /[\r\n][ \t]*(?:\r?\n|(?:#~ *)?msgstr)/g;
const ENTRY_START = /\n(?=[ \t]*(?:\r?\n|#(?!~)|(?:#~ *)?msg(?:ctxt|id)[ \t"]))/g;

function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** The start of the entry after the broken one that follows `at`. */
function skipBrokenEntry(text: string, at: number): number {
  const middle = search(ENTRY_MIDDLE, text, search(/^[ \t]*(?:[^#\s]|#~[^|])/gm, text, at));
  return Math.min(text.length, search(ENTRY_START, text, middle) + 1);
}

function scanEntries(
  source: SourceText,
  { onError, onWarning, nearCopy }: ScanOptions,
): { entries: Entry[]; end: number } {
  const entries: Entry[] = [];
  let domain = DEFAULT_DOMAIN;
  let errors = 0;
  let gapStart = 0;
  const shared = nearCopy && new NearCopy(nearCopy.entries);
  for (let at = 0; at < source.text.length; ) {
    if (shared && at === gapStart) at = gapStart = shared.take(source, at, domain, entries);
    let entry = at === gapStart ? scanQuickly(source, at, domain) : undefined;
    if (!entry) {
      try {
        const scanned = scanCarefully(source, at, gapStart, domain, onWarning);
        if (!scanned) break;
        if ('entry' in scanned) entry = scanned.entry;
        else ({ domain, end: at } = scanned);
      } catch (error) {
        if (!onError || !(error instanceof PoSyncError)) throw error;
        onError(error);
        if (++errors === MAX_ERRORS) break;
        at = skipBrokenEntry(source.text, at);
      }
    }
    if (entry?.source) {
      entries.push(entry);
      shared?.passOver(entry);
      at = gapStart = entry.source.end;
    }
  }
  return { entries, end: gapStart };
}

export function parsePo(input: Uint8Array | string, name?: string, options: ScanOptions = {}): PoFile {
  const { text, encoding } = decodeCatalog(input, name, options.onWarning);
  const source = new SourceText(text, encoding.charset, name);
  const { entries, end } = scanEntries(source, options);
  const firstGap = entries[0]?.source?.gap ?? '';
  const dialect = once(() => options.recognise?.(entries) ?? PLAIN_GETTEXT);
  return {
    name,
    entries,
    lead: firstGap.trim() === '' ? firstGap : '',
    trailer: source.text.slice(end),
    encoding,
    lineEnds: source.lineEnds,
    style: detectStyle(entries, dialect),
    dialect,
  };
}
