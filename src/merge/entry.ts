import { type Entry, sameBytes } from '../catalog/entry';
import { withSpareText } from './annotations';
import { combineEntries } from './combine';
import { mergeHeaders } from './header';
import type { Orphan } from './orphans';
import type { Report } from './report';
import { mergeLines, otherSide, type Side, type Versions } from './three-way';
import { sameTranslation } from './translation';

function isLive(entry: Entry | undefined): boolean {
  return entry !== undefined && !entry.obsolete;
}

function hasNewText(entry: Entry | undefined, base: Entry | undefined): boolean {
  return entry?.hasText === true && !sameTranslation(entry, base);
}

/** Decides one key. New work on a message that the other side removed goes to `orphans`. */
export function mergeEntry(
  versions: Versions<Entry | undefined>,
  orphans: Orphan[],
  report: Report,
): Entry | undefined {
  const { base, ours, theirs } = versions;
  if (sameBytes(ours, theirs) || sameBytes(theirs, base)) return ours;
  if (sameBytes(ours, base)) return theirs;
  if (ours && theirs && ours.obsolete === theirs.obsolete) {
    return (ours.isHeader ? mergeHeaders : combineEntries)({ base, ours, theirs }, report);
  }

  const side: Side = isLive(ours) || !theirs ? 'ours' : 'theirs';
  const entry = versions[side];
  const other = versions[otherSide(side)];
  if (!entry) return undefined;
  if (entry.obsolete) return base?.obsolete && !hasNewText(entry, base) ? undefined : entry;
  if (!base || base.obsolete)
    return other?.finished && hasNewText(other, base) ? withSpareText(entry, other.translations) : entry;
  if (entry.isHeader) return entry;

  if (hasNewText(entry, base)) orphans.push({ entry, base, removedBy: otherSide(side) });
  return other?.with({ comments: mergeLines({ base: base.comments, ours: other.comments, theirs: entry.comments }) }, [
    entry,
  ]);
}
