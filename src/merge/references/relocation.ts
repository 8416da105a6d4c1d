// Gives the merged messages the references and order that a new extraction of the merged sources would, so that a CI
// job which extracts again finds nothing to change. It works by source file:
//
// - If only one side changed a file's references, they are that side's.
// - If both did and the sources are at hand, each line is mapped through git's diffs, which is exact (sources.ts).
// - Otherwise the two sides' line shifts are added up, which is an estimate (shifts.ts).
//
// A side that cut all references down to file names, or removed them, decides the style (detail.ts).

import type { Entry } from '../../catalog/entry';
import { indexByKey } from '../../catalog/po-file';
import { reduceReferences, referenceFile } from '../../catalog/references';
import { compareBytes, compareWords } from '../../catalog/sort';
import { groupBy, isSorted, NONE, once, sameList, sameSet } from '../../common/collections';
import { mapVersions, SIDES, type Versions } from '../three-way';
import { reductionOf } from './detail';
import { mergeReferences } from './entry-references';
import { addUpShifts, movedAlike } from './shifts';
import { filesOf, keepsOrderOfSides, sourceOrderOf } from './source-order';
import { mapThroughDiffs, type Sources } from './sources';
import {
  byLine,
  changedReferences,
  filesTouchedBy,
  hasSameReferences,
  keyOfUse,
  lineOf,
  sameUses,
  type Use,
  usesByFile,
} from './uses';

/** Brings the merged messages to where a new extraction of the merged sources would put them. */
export interface Relocation {
  /** The entry with the references that it has in the merged sources. */
  move(entry: Entry): Entry;
  /** The moved messages in the order of the merged sources, if the catalog is in source order. */
  sort(messages: readonly Entry[]): readonly Entry[];
}

/** Whether both sides added some message in the same file, or both dropped some message. */
function changedMessagesAlike({ base, ours, theirs }: Versions<ReadonlyMap<string, Entry>>): boolean {
  for (const [key, entry] of ours) {
    const other = base.has(key) ? undefined : theirs.get(key);
    if (other && filesOf(entry).some((file) => filesOf(other).includes(file))) return true;
  }
  for (const key of base.keys()) if (!ours.has(key) && !theirs.has(key)) return true;
  return false;
}

class LineRelocation implements Relocation {
  /** By source file and message, the uses in the merged file. */
  readonly settled = new Map<string, Map<string, Use[]>>();
  /** Whether some file's line numbers come partly from each side, and so give no order. */
  private hasMixedLines = false;
  private readonly order = once(() => sourceOrderOf(this.messages.ours, this.messages.theirs));
  private readonly compareFiles = once(() => {
    const { ours, theirs } = this.messages;
    const lists = [...ours, ...theirs].map(filesOf).filter(({ length }) => length > 1);
    // Babel sorts a message's files by their bytes and Lingui as words; xgettext lists them as it meets them.
    const byName = [compareBytes, compareWords].find((compare) => lists.every((files) => isSorted(files, compare)));
    return byName ?? this.order()?.compareFiles;
  });

  constructor(
    private readonly messages: Versions<readonly Entry[]>,
    private readonly indexes: Versions<ReadonlyMap<string, Entry>>,
    sources: Sources | undefined,
  ) {
    const { base, ours, theirs } = this.indexes;
    const [byUs, byThem] = [filesTouchedBy(ours, base), filesTouchedBy(theirs, base)];
    const mayMove = (file: string): boolean =>
      (byUs.has(file) && byThem.has(file)) || !!sources?.isEditedOnBothSides(file);
    if (!sources?.hasFileEditedOnBothSides && ![...byUs].some(mayMove)) return;
    const tables = mapVersions(messages, (list) => usesByFile(list, mayMove));
    const files = [...new Set([...tables.ours.keys(), ...tables.theirs.keys()])].map((file) => {
      const uses = mapVersions<Map<string, Use[]>, readonly Use[]>(tables, (table) => table.get(file) ?? NONE);
      return { file, uses, isContested: !sameUses(uses.base, uses.ours) && !sameUses(uses.base, uses.theirs) };
    });
    // If the base was older than its sources, both sides bring the same shift, and adding up would count it twice. The
    // signs are a file that both moved alike, and a message that both added or dropped.
    const isBaseStale = once(
      () =>
        files.some(({ uses, isContested }) => isContested && movedAlike(uses)) || changedMessagesAlike(this.indexes),
    );
    for (const { file, uses, isContested } of files) {
      const source = isContested || sources?.isEditedOnBothSides(file) ? sources?.versionsOf(file) : undefined;
      const canEstimate = isContested && uses.ours.length > 0 && uses.theirs.length > 0;
      const merged =
        (source && mapThroughDiffs(uses, source)) ?? (canEstimate && !isBaseStale() ? addUpShifts(uses) : undefined);
      if (merged) this.settled.set(file, groupBy(merged.sort(byLine), keyOfUse));
      else if (isContested && !sameUses(uses.ours, uses.theirs)) this.hasMixedLines = true;
    }
  }

  move(entry: Entry): Entry {
    if (entry.obsolete || entry.isHeader) return entry;
    const { key } = entry;
    const isSettled = (reference: string): boolean => this.settled.has(referenceFile(reference));
    const before = this.indexes.base.get(key);
    if (entry === before && (this.settled.size === 0 || !entry.references.some(isSettled))) return entry;
    const isAsInBase = (side: Entry | undefined): boolean => !!side && !!before && hasSameReferences(side, before);
    if (this.settled.size === 0 && SIDES.some((side) => isAsInBase(this.indexes[side].get(key)))) return entry;
    const versions = mapVersions(this.indexes, (index) => index.get(key)?.references ?? NONE);
    const { base, ours, theirs } = versions;
    const isCombined = !sameList(ours, base) && !sameList(theirs, base);
    if (!isCombined && !ours.some(isSettled) && !theirs.some(isSettled)) return entry;
    const unnumbered = [...ours, ...theirs].filter((reference) => lineOf(reference) === 0).map(referenceFile);
    const linesIn = (file: string): string[] | undefined => {
      const uses = unnumbered.includes(file) ? undefined : this.settled.get(file);
      return uses && (uses.get(key) ?? []).map(({ line }) => `${file}:${line}`);
    };
    const references = mergeReferences(versions, linesIn, isCombined ? this.compareFiles() : undefined);
    // If each side dropped one of two uses, none is left. The message then keeps its references until the next
    // extraction.
    return references.length === 0 || sameList(references, entry.references) ? entry : entry.with({ references });
  }

  sort(messages: readonly Entry[]): readonly Entry[] {
    if (this.hasMixedLines || keepsOrderOfSides(messages, this.messages.ours, this.messages.theirs)) return messages;
    return this.order()?.sort(messages) ?? messages;
  }
}

/**
 * Works out how a merge must move the catalog's references. Returns undefined if merging each entry by itself is
 * enough.
 */
export function relocationOf(
  entries: Versions<readonly Entry[]>,
  sources: Sources | undefined,
): Relocation | undefined {
  const changes = [entries.ours, entries.theirs].filter((side) => changedReferences(entries.base, side)).length;
  if (changes < (sources?.hasFileEditedOnBothSides ? 1 : 2)) return undefined;
  const messages = mapVersions(entries, (list) => list.filter(({ obsolete, isHeader }) => !obsolete && !isHeader));
  const indexes = mapVersions(messages, indexByKey);
  const reduction = reductionOf(entries, indexes.base);
  if (reduction) {
    const own = indexByKey(entries[reduction.side]);
    const move = (entry: Entry): Entry => {
      const references = reduceReferences(entry.references, reduction.detail);
      const written = own.get(entry.key)?.references ?? NONE;
      return entry.obsolete ? entry : entry.with({ references: sameSet(written, references) ? written : references });
    };
    return changes === 2 ? { move, sort: (messages) => messages } : undefined;
  }
  const relocation = new LineRelocation(messages, indexes, sources);
  return changes === 2 || relocation.settled.size > 0 ? relocation : undefined;
}
