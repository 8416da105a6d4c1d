import { describeEntry, type Entry, sameTranslation, withFuzzy } from '../catalog/entry';
import { indexByKey, type PoFile } from '../catalog/po-file';
import { withSpareText } from './annotations';
import type { MergedFile } from './merge';
import { type Conflict, quoted } from './report';
import { mapVersions, otherSide, type Side, type Versions } from './three-way';

/** Our translation, flagged for review, with theirs beside it in a comment. */
export function keptAsFuzzy({ ours, theirs }: Conflict): Entry {
  return withSpareText(ours.with({ flags: withFuzzy(ours.flags, true) }), theirs.translations);
}

/** Settles every conflict for one side, with a note for each that quotes the other side's text. */
export function decidedFor(side: Side, result: MergedFile): MergedFile {
  const notes = result.conflicts.map((conflict) => {
    const lost = conflict[otherSide(side)];
    return `${describeEntry(lost)}: took ${side}, as asked${lost.isHeader ? '' : `, over ${quoted(lost.translations)}`}`;
  });
  const decided = withDecisions(result, new Map(result.conflicts.map((conflict) => [conflict, conflict[side]])));
  return { ...decided, notes: [...decided.notes, ...notes] };
}

/** The merge with some of its conflicts settled. */
export function withDecisions(result: MergedFile, decisions: ReadonlyMap<Conflict, Entry>): MergedFile {
  const chosen = new Map([...decisions].map(([{ ours }, entry]) => [ours, entry]));
  return {
    file: { ...result.file, entries: result.file.entries.map((entry) => chosen.get(entry) ?? entry) },
    conflicts: result.conflicts.filter((conflict) => !decisions.has(conflict)),
    notes: result.notes,
  };
}

/**
 * Reopens the `earlier` conflicts in a merge that was made from a file's markers, wherever the sides still differ.
 * Markers do not tell why a merge stopped, so a finished text would otherwise win over the draft or emptying that a
 * revert offers.
 */
export function withStillOpen(result: MergedFile, marked: Versions<PoFile>, earlier: readonly Conflict[]): MergedFile {
  const open = indexByKey(result.conflicts.map(({ ours }) => ours));
  const sides = mapVersions(marked, ({ entries }) => indexByKey(entries));
  const reopened = new Map<string, Conflict>();
  for (const { key, isHeader } of earlier.map(({ ours }) => ours)) {
    const [ours, theirs] = [sides.ours.get(key), sides.theirs.get(key)];
    if (ours && theirs && !isHeader && !open.has(key) && !sameTranslation(ours, theirs))
      reopened.set(key, { base: undefined, ours, theirs });
  }
  // Most markers do not show the base, which a person needs in order to choose.
  const bases = new Map(earlier.map(({ base, ours }) => [ours.key, base]));
  const isOutdated = (note: string): boolean =>
    [...reopened.values()].some(({ ours }) => note.startsWith(`${describeEntry(ours)}: took `));
  return {
    file: { ...result.file, entries: result.file.entries.map((entry) => reopened.get(entry.key)?.ours ?? entry) },
    conflicts: [...result.conflicts, ...reopened.values()].map((conflict) => ({
      ...conflict,
      base: bases.get(conflict.ours.key) ?? conflict.base,
    })),
    notes: result.notes.filter((note) => !isOutdated(note)),
  };
}
