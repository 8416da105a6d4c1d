// The three-way merge of catalogs. It matches entries by key, and works in these steps:
//
// 1. Refuse a side that looks like a failed export (failed-export.ts).
// 2. Set aside the long runs of entries that need no decision (quiet-runs.ts).
// 3. Merge each remaining key (entry.ts), and move its references to the merged lines (references/).
// 4. Place the work that one side did on messages which the other removed (orphans.ts).
// 5. Apply the rules that span entries: reverts, plural rules, numbered messages and duplicates.
// 6. Put the entries in order (order.ts), and merge the charset and line ends.

import { foldDuplicates } from '../catalog/duplicates';
import { charsetNamed, UTF8 } from '../catalog/encoding/charset';
import type { Encoding } from '../catalog/encoding/encoding';
import { type Entry, sameBytes } from '../catalog/entry';
import { declaredCharsetOf, findHeader } from '../catalog/header';
import { withCharset } from '../catalog/layout/write';
import type { PoFile } from '../catalog/po-file';
import { indexByKey } from '../catalog/po-file';
import { NONE, once, sameList, splitLines, unique } from '../common/collections';
import { withVariantsApart } from '../dialects/variants';
import { Budget } from '../match/budget';
import type { MergeSettings } from './context';
import { MergeContext } from './context';
import { mergeEntry } from './entry';
import { type ExportPolicy, withoutFailedExport } from './failed-export';
import { fitPluralForms, stopAtOtherLanguage } from './header-changes';
import { stopAtSharedNumbers } from './numbers';
import { inSourceOrder, orderEntries } from './order';
import { type Orphan, placeOrphans } from './orphans';
import { condense } from './quiet-runs';
import { type Relocation, relocationOf } from './references/relocation';
import type { Sources } from './references/sources';
import type { Conflict, MergeReport } from './report';
import { stopAtRevertedTexts } from './reverts';
import { mergeRivals, noteDroppedDrafts, stopAtOtherCopiesKept, withUntouchedRivalsApart } from './rivals';
import { mapVersions, mergeLines, pick, type Versions } from './three-way';

export interface MergedFile {
  /** Holds our side of each conflict. */
  readonly file: PoFile;
  readonly conflicts: readonly Conflict[];
  readonly notes: readonly string[];
}

/** What the caller knows of a merge beyond the three catalogs. */
export interface MergeFacts extends ExportPolicy {
  /** Whether their side undoes a commit, which is the base. */
  readonly isRevert?: () => boolean;
  /** The source files that the references name, whose diffs map the lines exactly. */
  readonly sources?: Sources;
  /** What the search for reworded messages may cost. By default, the limit for one catalog. */
  readonly budget?: Budget;
}

function isUntouched(side: PoFile, base: PoFile): boolean {
  const isSame = (a: Entry, b: Entry | undefined): boolean =>
    a === b || (sameBytes(a, b) && a.source?.gap === b?.source?.gap);
  const saved = ({ encoding, lineEnds }: PoFile): unknown[] => [
    encoding.charset,
    encoding.bom,
    ...Object.values(lineEnds),
  ];
  return (
    side.trailer === base.trailer &&
    sameList(saved(side), saved(base)) &&
    side.entries.length === base.entries.length &&
    side.entries.every((entry, index) => isSame(entry, base.entries[index]))
  );
}

function withOwnKeys({ base, ours, theirs }: Versions<PoFile>): Versions<PoFile> {
  const addedOnBothSides = (): Entry[] => {
    const known = indexByKey(base.entries);
    return [...ours.entries, ...theirs.entries].filter(({ key }) => !known.has(key));
  };
  const files = withVariantsApart([base, ours, theirs], addedOnBothSides);
  return { base: files[0], ours: files[1], theirs: files[2] };
}

function mergeEncodings(files: Versions<PoFile>): Encoding {
  const charset = pick(mapVersions(files, ({ encoding }) => encoding.charset));
  const alike = [files.theirs.encoding, files.ours.encoding].filter((encoding) => encoding.charset === charset);
  const bom = alike.length === 2 ? pick(mapVersions(files, ({ encoding }) => encoding.bom)) : (alike[0]?.bom ?? false);
  return { charset, bom, oddLines: new Map(alike.flatMap(({ oddLines }) => [...(oddLines ?? [])])) };
}

/** Whether a catalog shows if references share a line, which only a message with several of them can. */
const showsReferenceLayout = (file: PoFile): boolean => file.entries.some(({ references }) => references.length > 1);

/** Builds the merged catalog from its entries. The charset, BOM and line ends follow the side that changed them. */
function mergeFrames(given: Versions<PoFile>, entries: readonly Entry[]): PoFile {
  // An empty base shows no charset or line ends. Use theirs in its place, so that ours win.
  const files =
    given.base.entries.length > 0 ? given : { ...given, base: { ...given.theirs, trailer: given.base.trailer } };
  const ends = mapVersions(files, ({ lineEnds }) => lineEnds);
  const model = files.ours.entries.length > 1 ? files.ours : files.theirs;
  const file: PoFile = {
    name: files.ours.name,
    entries,
    lead: pick(mapVersions(files, ({ lead }) => lead)),
    trailer: mergeLines(mapVersions(files, ({ trailer }) => splitLines(trailer))).join(''),
    encoding: mergeEncodings(files),
    lineEnds: {
      ...pick(ends, (a, b) => a.eol === b.eol && a.mixed === b.mixed),
      finalNewline: pick(mapVersions(ends, ({ finalNewline }) => finalNewline)),
    },
    style: {
      ...model.style,
      referenceWidth: once(() => (showsReferenceLayout(model) ? model : files.theirs).style.referenceWidth()),
    },
    dialect: model.dialect,
  };
  const { charset, bom } = file.encoding;
  const declared = charsetNamed(declaredCharsetOf(findHeader(file)) ?? UTF8) ?? UTF8;
  return bom || charset.startsWith('utf16') || declared === charset ? file : withCharset(file, charset);
}

/** Gives the merged entries, and each side of their conflicts, the references of the merged sources. */
function relocate(merged: Map<string, Entry>, { conflicts }: MergeReport, relocation: Relocation): void {
  for (const [key, entry] of merged) {
    const ours = relocation.move(entry);
    const conflict = conflicts.get(key);
    merged.set(key, ours);
    if (conflict && ours !== entry)
      conflicts.set(key, {
        base: conflict.base && relocation.move(conflict.base),
        ours,
        theirs: relocation.move(conflict.theirs),
      });
  }
}

/**
 * Merges two descendants of a base. The result depends only on the arguments.
 * @param settings Called only when a rule depends on them, as reading the settings takes time.
 */
export function mergeCatalogs(
  versions: Versions<PoFile>,
  settings: () => MergeSettings = () => ({}),
  circumstances: MergeFacts = {},
): MergedFile {
  const isOneSided = isUntouched(versions.ours, versions.base) || isUntouched(versions.theirs, versions.base);
  const given = isOneSided ? versions : withoutFailedExport(versions, circumstances, settings);
  const files = withOwnKeys(given);
  const listed = mapVersions(files, ({ entries }) => entries);
  const quiet = condense(listed);
  const apart = quiet ? undefined : withUntouchedRivalsApart(listed);
  const whole = apart?.entries ?? listed;
  const { entries: condensed, runs } = quiet ?? { entries: whole, runs: new Map<string, Entry[]>() };
  const sides = mapVersions(condensed, foldDuplicates);
  const indexes = mapVersions(sides, ({ index }) => index);
  const relocation = relocationOf(
    quiet ? whole : mapVersions(indexes, (index) => [...index.values()]),
    circumstances.sources,
  );
  for (const [side, other] of [
    ['ours', 'theirs'],
    ['theirs', 'ours'],
  ] as const) {
    const hasNoDuplicates = indexes[side].size === condensed[side].length;
    if (hasNoDuplicates && !relocation && isUntouched(files[other], files.base))
      return { file: given[side], conflicts: [], notes: apart?.notes ?? [] };
  }

  const context = new MergeContext(files, settings, circumstances.budget ?? new Budget());
  const { report } = context;
  report.notes.push(...(apart?.notes ?? []));
  const orphans: Orphan[] = [];
  const merged = new Map<string, Entry>();
  const decide = (key: string, ours: Entry | undefined, theirs: Entry | undefined): void => {
    const entry = mergeEntry({ base: indexes.base.get(key), ours, theirs }, orphans, context);
    if (entry) merged.set(key, entry);
  };
  indexes.ours.forEach((ours, key) => {
    decide(key, ours, indexes.theirs.get(key));
  });
  indexes.theirs.forEach((theirs, key) => {
    if (!indexes.ours.has(key)) decide(key, undefined, theirs);
  });

  if (relocation) relocate(merged, report, relocation);
  const obsoleteLast = files.ours.style.obsoleteLast() && files.theirs.style.obsoleteLast();
  placeOrphans(orphans, indexes, merged, obsoleteLast, context);
  if (circumstances.isRevert) stopAtRevertedTexts(orphans, indexes, merged, report, circumstances.isRevert);
  fitPluralForms(indexes, merged, context);
  stopAtSharedNumbers(indexes, merged, context);
  stopAtOtherCopiesKept(sides, merged, report);
  noteDroppedDrafts(condensed, sides, report);
  const rivals = mergeRivals(sides, merged, report);
  const woven: Entry[] = [];
  for (const entry of orderEntries({ indexes, whole, merged }, obsoleteLast)) {
    woven.push(entry);
    for (const follower of runs.get(entry.key) ?? NONE) woven.push(relocation ? relocation.move(follower) : follower);
  }
  const ordered = relocation ? inSourceOrder(woven, whole, relocation) : woven;
  const entries = apart
    ? ordered.flatMap((entry) => [apart.originals.get(entry.key) ?? entry, ...(rivals.get(entry.key) ?? NONE)])
    : ordered;
  const result = stopAtOtherLanguage(files, entries, report);
  const conflicts =
    report.conflicts.size > 0 ? unique(result.flatMap(({ key }) => report.conflicts.get(key) ?? [])) : [];
  return { file: mergeFrames(files, result), conflicts, notes: report.notes };
}
