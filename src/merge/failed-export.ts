// Detects a side that looks like a failed export from a translation tool, which would otherwise merge cleanly and take
// the translations with it. The signs are an empty file, a header alone where the base had three translations or more,
// and a side that emptied at least ten and at least half of the base's translations. Putting the source text over a
// translation counts as emptying it, except in a catalog for the language of the sources.

import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import { indexByKey, messagesOf } from '../catalog/po-file';
import { PoSyncError } from '../common/errors';
import { isCopyOfSource, isInSourceLanguage, type LocaleFacts } from '../dialects/source-locale';
import { withTranslationOf } from './combine';
import type { Side, Versions } from './three-way';

const SIDES = ['ours', 'theirs'] as const;
/**
 * A header alone is suspect only if the base had this many translations, as the last one or two may be removed on
 * purpose.
 */
const TOO_MANY_TO_VANISH = 3;
const TOO_MANY_TO_EMPTY = 10;

/** What to do with a side that lost its translations: merge it as it is, or put them back first. */
export type Emptied = 'accept' | 'restore';

export const FAILED_EXPORT_REMEDIES =
  'to accept that side, run `po-sync resolve --emptied accept`; to keep the translations, run `po-sync resolve --emptied restore`';

/** Thrown for a side that looks like a failed export. */
export class FailedExportError extends PoSyncError {
  constructor(side: Side, sign: string, file: string | undefined) {
    super('syntax', `${side} ${sign}, which looks like a failed export`, { file });
  }
}

const finishedIn = (file: PoFile): Entry[] => messagesOf(file).filter((entry) => entry.finished);

function hasVanished(side: PoFile, base: PoFile, fewest: number): boolean {
  if (side.entries.length === 0) return messagesOf(base).length > 0;
  return side.entries.every(({ isHeader }) => isHeader) && finishedIn(base).length >= fewest;
}

/** The base's finished entries whose message the side keeps without a translation, if they are too many to be edits. */
function emptiedBy(side: PoFile, base: PoFile, facts: () => LocaleFacts): Entry[] {
  // Skip the entries that the parser took over unchanged from the base, which need not be decoded.
  const baseText = base.entries[0]?.source?.text;
  const isChanged = ({ source }: Entry): boolean => !source || source.text !== baseText;
  const open = side.entries.filter(
    (entry) => isChanged(entry) && !entry.obsolete && (!entry.hasText || isCopyOfSource(entry)),
  );
  if (open.length < TOO_MANY_TO_EMPTY) return [];
  const now = indexByKey(open);
  const ifTooMany = (lost: Entry[]): Entry[] =>
    lost.length >= TOO_MANY_TO_EMPTY && lost.length * 2 >= finishedIn(base).length ? lost : [];
  const isBlank = ({ key }: Entry): boolean => now.get(key)?.hasText === false;
  const wasFinished = messagesOf(base).filter((entry) => now.has(entry.key) && entry.finished);
  const lost = ifTooMany(wasFinished.filter((entry) => isBlank(entry) || !isCopyOfSource(entry)));
  return lost.every(isBlank) || !isInSourceLanguage(base, facts()) ? lost : ifTooMany(lost.filter(isBlank));
}

/** Returns the side that passes a test, unless both do: what both sides did alike is taken as intended. */
function onlyOneSide(test: (side: Side) => boolean): Side | undefined {
  const found = SIDES.filter(test);
  return found.length === 1 ? found[0] : undefined;
}

function refilled(side: PoFile, emptied: readonly Entry[]): PoFile {
  const old = indexByKey(emptied);
  const refill = (entry: Entry): Entry => {
    const from = entry.obsolete ? undefined : old.get(entry.key);
    return from ? withTranslationOf(entry, from) : entry;
  };
  return { ...side, entries: side.entries.map(refill) };
}

export interface ExportPolicy {
  /** Without it, a failed export is refused. */
  readonly emptied?: Emptied;
  /** Accepts a side that has only a header. The library sets it, as its callers build catalogs themselves. */
  readonly acceptsHeaderAlone?: boolean;
}

/** Returns the versions to merge. For a failed export it throws, or does what `policy.emptied` says. */
export function withoutFailedExport(
  files: Versions<PoFile>,
  policy: ExportPolicy,
  facts: () => LocaleFacts,
): Versions<PoFile> {
  if (policy.emptied === 'accept') return files;
  const { base } = files;
  const fewest = policy.acceptsHeaderAlone ? Number.POSITIVE_INFINITY : TOO_MANY_TO_VANISH;
  const vanished = onlyOneSide((side) => hasVanished(files[side], base, fewest));
  if (vanished && policy.emptied) return { ...files, [vanished]: base };
  if (vanished) throw new FailedExportError(vanished, 'has no messages at all', base.name);
  const blanked = onlyOneSide((side) => emptiedBy(files[side], base, facts).length > 0);
  if (!blanked) return files;
  const emptied = emptiedBy(files[blanked], base, facts);
  if (policy.emptied) return { ...files, [blanked]: refilled(files[blanked], emptied) };
  const count = `${emptied.length} of ${finishedIn(base).length} translations`;
  const now = indexByKey(files[blanked].entries);
  const hasCopies = emptied.some(({ key }) => now.get(key)?.hasText);
  throw new FailedExportError(blanked, hasCopies ? `put the source text over ${count}` : `emptied ${count}`, base.name);
}
