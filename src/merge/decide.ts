import { describeEntry, type Entry, withFuzzy } from '../catalog/entry';
import { withSpareText } from './annotations';
import type { MergeResult } from './merge';
import { type Conflict, quoted } from './report';
import { otherSide, type Side } from './three-way';

/** Our translation, flagged for review, with theirs beside it in a comment. */
export function keptAsFuzzy({ ours, theirs }: Conflict): Entry {
  return withSpareText(ours.with({ flags: withFuzzy(ours.flags, true) }), theirs.translations);
}

/** The merge with every conflict settled for one side, and the other side's text named. */
export function decidedFor(side: Side, result: MergeResult): MergeResult {
  const notes = result.conflicts.map((conflict) => {
    const lost = conflict[otherSide(side)];
    return `${describeEntry(lost)}: took ${side}, as asked${lost.isHeader ? '' : `, over ${quoted(lost.translations)}`}`;
  });
  const decided = withDecisions(result, new Map(result.conflicts.map((conflict) => [conflict, conflict[side]])));
  return { ...decided, notes: [...decided.notes, ...notes] };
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
