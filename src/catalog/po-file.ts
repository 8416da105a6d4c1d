import { PoSyncError } from '../common/errors';
import type { Dialect } from './dialect';
import { PLAIN_GETTEXT } from './dialect';
import { UTF8 } from './encoding/charset';
import type { Encoding } from './encoding/encoding';
import { describeEntry, Entry } from './entry';
import { findHeader } from './header';
import { detectStyle, type Style } from './layout/style';
import { splitNotes } from './syntax/notes';
import { type LineEnds, UNIX_LINE_ENDS } from './syntax/source-text';

/** A catalog: its entries in order, the header among them, and how it is saved. */
export interface PoFile {
  readonly name: string | undefined;
  readonly entries: readonly Entry[];
  /** Blank lines before the first entry. */
  readonly lead: string;
  /** Comments and blank lines after the last entry. */
  readonly trailer: string;
  readonly encoding: Encoding;
  readonly lineEnds: LineEnds;
  readonly style: Style;
  readonly dialect: () => Dialect;
}

export function createPoFile(entries: readonly Entry[] = []): PoFile {
  const encoding = { charset: UTF8, bom: false };
  return {
    name: undefined,
    entries,
    lead: '',
    trailer: '',
    encoding,
    lineEnds: UNIX_LINE_ENDS,
    style: detectStyle([], () => PLAIN_GETTEXT),
    dialect: () => PLAIN_GETTEXT,
  };
}

/** Applies a change to the header, which is created first if there is none. */
export function editHeader(file: PoFile, edit: (header: Entry) => Entry): PoFile {
  const header = findHeader(file);
  if (!header) return { ...file, entries: [edit(Entry.of({ id: '' })), ...file.entries] };
  return { ...file, entries: file.entries.with(file.entries.indexOf(header), edit(header)) };
}

/** The live entries other than the header. */
export function messagesOf(file: PoFile): Entry[] {
  return file.entries.filter((entry) => !entry.obsolete && !entry.isHeader);
}

/** The comments after the last entry. */
export function trailingComments({ trailer }: PoFile): string[] {
  const lines = splitNotes(trailer, false).filter(
    ({ kind, raw }) => kind === 'comments' && raw.trimStart().startsWith('#'),
  );
  return lines.map(({ text }) => text.trimEnd());
}

/** Ranks the copies of a duplicated key. `indexByKey` takes the highest. */
function standing(entry: Entry): number {
  return (entry.obsolete ? 0 : 3) + (entry.finished ? 2 : entry.hasText ? 1 : 0);
}

/** Entries by key. Among duplicates, live beats obsolete, then finished beats fuzzy beats empty, then the first. */
export function indexByKey(entries: readonly Entry[]): Map<string, Entry> {
  const index = new Map<string, Entry>();
  for (const entry of entries) {
    const earlier = index.get(entry.key);
    if (!earlier || standing(entry) > standing(earlier)) index.set(entry.key, entry);
  }
  return index;
}

/** Each entry whose key an earlier entry has, with that earlier entry. */
export function duplicatesIn(entries: readonly Entry[]): { entry: Entry; first: Entry }[] {
  const firsts = new Map<string, Entry>();
  const duplicates: { entry: Entry; first: Entry }[] = [];
  for (const entry of entries) {
    const first = firsts.get(entry.key);
    if (first) duplicates.push({ entry, first });
    else firsts.set(entry.key, entry);
  }
  return duplicates;
}

export function refuseDuplicates(entries: readonly Entry[]): void {
  const [duplicate] = duplicatesIn(entries);
  if (!duplicate) return;
  const { entry, first } = duplicate;
  const reason = `${describeEntry(entry)} is already defined on line ${first.place().line}; keep one copy, or run \`po-sync fmt --remove-duplicates\``;
  throw new PoSyncError('syntax', reason, entry.place());
}

/** Entries by their keys. */
export type EntryIndex = ReadonlyMap<string, Entry>;
