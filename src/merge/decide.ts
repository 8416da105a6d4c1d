import { type Entry, withFuzzy } from '../catalog/entry';
import { withSpareText } from './annotations';
import type { MergeResult } from './merge';
import type { Conflict } from './report';

/** Our translation, flagged for review, with theirs beside it in a comment. */
export function keptAsFuzzy({ ours, theirs }: Conflict): Entry {
  return withSpareText(ours.with({ flags: withFuzzy(ours.flags, true) }), theirs.translations);
}

/** The merge with some of its conflicts settled. */
export function withDecisions(result: MergeResult, decisions: ReadonlyMap<Conflict, Entry>): MergeResult {
  const chosen = new Map([...decisions].map(([{ ours }, entry]) => [ours, entry]));
  return {
    file: { ...result.file, entries: result.file.entries.map((entry) => chosen.get(entry) ?? entry) },
    conflicts: result.conflicts.filter((conflict) => !decisions.has(conflict)),
    notes: result.notes,
  };
}
