// Merges catalogs that have duplicates. The copies of a key are folded into one entry before the merge. Copies with
// other finished translations are its rivals, and are kept with a warning, since only a person can choose among them.

import type { Folded } from '../catalog/duplicates';
import { asObsolete, describeEntry, type Entry, sameBytes, textOf } from '../catalog/entry';
import { groupBy, once } from '../common/collections';
import { withSpareText } from './annotations';
import { withTranslationOf } from './combine';
import type { MergeReport } from './report';
import { quoted } from './report';
import { mapVersions, type Versions } from './three-way';

const duplicatesWarning = (entry: Entry): string =>
  `warning: ${describeEntry(entry)} has duplicates with different translations; all are kept, so remove the wrong ones`;

/**
 * Keeps the differing finished copies of duplicated keys, unless a side removed them.
 * Returns by key the copies that stand after the merged entry.
 */
export function mergeRivals(
  sides: Versions<Folded>,
  merged: Map<string, Entry>,
  report: MergeReport,
): Map<string, Entry[]> {
  const kept = new Map<string, Entry[]>();
  for (const key of new Set([...sides.ours.rivals.keys(), ...sides.theirs.rivals.keys()])) {
    const copies = mapVersions(sides, ({ index, rivals }) => [index.get(key) ?? [], rivals.get(key) ?? []].flat());
    const texts = mapVersions(copies, (list) => new Set(list.map(textOf)));
    const conflict = report.conflicts.get(key);
    let entry = merged.get(key);
    const seen = new Set([entry, conflict?.theirs].flatMap((each) => (each ? textOf(each) : [])));
    const beside: Entry[] = [];
    const spare: string[] = [];
    for (const copy of [...copies.ours, ...copies.theirs]) {
      const text = textOf(copy);
      if (
        !copy.finished ||
        seen.has(text) ||
        (texts.base.has(text) && !(texts.ours.has(text) && texts.theirs.has(text)))
      )
        continue;
      seen.add(text);
      if (!entry) entry = asObsolete(copy);
      else if (conflict || (!entry.obsolete && !copy.obsolete)) beside.push(copy);
      else spare.push(...copy.translations);
    }
    if (entry) merged.set(key, withSpareText(entry, spare));
    if (!entry || beside.length === 0) continue;
    kept.set(key, beside);
    report.notes.push(duplicatesWarning(entry));
  }
  return kept;
}

/** Makes a conflict where the base had differing copies of a message, and each side kept a different one. */
export function stopAtOtherCopiesKept(sides: Versions<Folded>, merged: Map<string, Entry>, report: MergeReport): void {
  for (const [key, rivals] of sides.base.rivals) {
    const [ours, theirs, entry] = [sides.ours.index.get(key), sides.theirs.index.get(key), merged.get(key)];
    const isSettled = !sides.ours.rivals.has(key) && !sides.theirs.rivals.has(key);
    if (!isSettled || !entry || entry.obsolete || !ours?.finished || !theirs?.finished || report.conflicts.has(key))
      continue;
    const copies = [sides.base.index.get(key) as Entry, ...rivals].map(textOf);
    if (textOf(ours) === textOf(theirs) || ![ours, theirs].every((side) => copies.includes(textOf(side)))) continue;
    const [first, second] = [withTranslationOf(entry, ours), withTranslationOf(entry, theirs)];
    merged.set(key, first);
    report.conflicts.set(key, { base: undefined, ours: first, theirs: second });
  }
}

/** Names the new drafts that lost to another copy of their key. */
export function noteDroppedDrafts(
  sides: Versions<readonly Entry[]>,
  folded: Versions<Folded>,
  report: MergeReport,
): void {
  const known = once(() => new Set(sides.base.map(textOf)));
  for (const side of ['ours', 'theirs'] as const) {
    const { index } = folded[side];
    for (const copy of index.size < sides[side].length ? sides[side] : []) {
      const isDropped =
        copy.fuzzy && copy.hasText && !copy.isHeader && textOf(index.get(copy.key) ?? copy) !== textOf(copy);
      if (isDropped && !known().has(textOf(copy)))
        report.note(copy, `dropped the draft ${quoted(copy.translations)} of a duplicate`);
    }
  }
}

/** The three versions with untouched duplicates under keys of their own, and what is needed to undo that. */
export interface SetApart {
  readonly entries: Versions<readonly Entry[]>;
  /** By the key that it was given, each further copy as it was read. */
  readonly originals: ReadonlyMap<string, Entry>;
  readonly notes: readonly string[];
}

/**
 * Gives keys of their own to the differing copies of a message that no side touched. They then pass through the
 * merge as separate messages, and so keep their bytes and their places.
 */
export function withUntouchedRivalsApart(versions: Versions<readonly Entry[]>): SetApart {
  const groups = mapVersions(versions, (entries) => groupBy(entries, ({ key }) => key));
  const standIns = new Map<Entry, Entry>();
  const originals = new Map<string, Entry>();
  const notes: string[] = [];
  for (const [key, copies] of groups.base) {
    const [first] = copies;
    if (!first || copies.length < 2 || first.isHeader) continue;
    const texts = new Set(copies.filter((copy) => copy.finished && !copy.obsolete).map(textOf));
    const sides = [groups.ours.get(key) ?? [], groups.theirs.get(key) ?? []];
    const isUntouched = (side: Entry[]): boolean =>
      side.length === copies.length && side.every((copy, at) => sameBytes(copy, copies[at]));
    if (texts.size < 2 || !sides.every(isUntouched)) continue;
    notes.push(duplicatesWarning(first));
    copies.forEach((copy, at) => {
      if (at === 0) return;
      const standIn = copy.asVariant(`${copy.variant ?? ''} copy ${at}`);
      originals.set(standIn.key, copy);
      for (const list of [copies, ...sides]) standIns.set(list[at] as Entry, standIn);
    });
  }
  const entries = mapVersions(versions, (list) => list.map((entry) => standIns.get(entry) ?? entry));
  return { entries, originals, notes };
}
