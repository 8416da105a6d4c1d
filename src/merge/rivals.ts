import type { Folded } from '../catalog/duplicates';
import { asObsolete, describeEntry, type Entry, textOf } from '../catalog/entry';
import { once } from '../common/collections';
import { withSpareText } from './annotations';
import type { Report } from './report';
import { quoted } from './report';
import { mapVersions, type Versions } from './three-way';

/**
 * Keeps the differing finished copies of duplicated keys, unless a side removed them.
 * Returns by key the copies that stand after the merged entry.
 */
export function mergeRivals(sides: Versions<Folded>, merged: Map<string, Entry>, report: Report): Map<string, Entry[]> {
  const kept = new Map<string, Entry[]>();
  for (const key of new Set([...sides.ours.rivals.keys(), ...sides.theirs.rivals.keys()])) {
    const copies = mapVersions(sides, ({ index, rivals }) => [index.get(key) ?? [], rivals.get(key) ?? []].flat());
    const texts = mapVersions(copies, (list) => new Set(list.map(textOf)));
    const conflict = report.conflicts.get(key);
    let entry = merged.get(key);
    const seen = new Set([entry, conflict?.theirs].flatMap((each) => (each ? textOf(each) : [])));
    const beside: Entry[] = [];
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
      else entry = withSpareText(entry, copy.translations);
    }
    if (entry) merged.set(key, entry);
    if (!entry || beside.length === 0) continue;
    kept.set(key, beside);
    report.notes.push(
      `warning: ${describeEntry(entry)} has duplicates with different translations; all are kept, so remove the wrong ones`,
    );
  }
  return kept;
}

/** Names the new drafts that lost to another copy of their key. */
export function noteDroppedDrafts(sides: Versions<readonly Entry[]>, folded: Versions<Folded>, report: Report): void {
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
