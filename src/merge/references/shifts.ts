// Estimates the line numbers in a source file that both sides edited, from the catalogs alone. A use at line 10 in the
// base, 12 in ours and 15 in theirs ends at 17, as the shifts add up. A use that only one side has moves by the other
// side's shift at the nearest reference above it. This is an estimate, since a catalog does not show where between two
// references a side added lines.

import { firstWhere, groupBy } from '../../common/collections';
import { mapVersions, type Versions } from '../three-way';
import { neighboursOf, type SideEdit, shiftOf, sideEditOf } from './side-edit';
import { keyOfUse, type Use } from './uses';

/** The first of some uses, which are in order, that lies below a line. */
function firstBelow(uses: readonly Use[], line: number): Use | undefined {
  return uses[firstWhere(uses.length, (at) => (uses[at] as Use).line > line)];
}

/** Estimates the last line of the base at which a side can have inserted a new use. */
function placeInBase({ line }: Use, { kept, removed }: SideEdit): number {
  const [above, below] = neighboursOf(kept, 'to', line);
  const [fromAbove, fromBelow] = [line - shiftOf(above), line - shiftOf(below ?? above)];
  const isRewordingAt = (place: number): boolean => firstBelow(removed, place - 1)?.line === place;
  if (isRewordingAt(fromBelow) && !isRewordingAt(fromAbove)) return fromBelow;
  return below ? Math.min(fromAbove, below.from.line - 1) : fromAbove;
}

/** How far a side moved a line of the base: as far as its nearest reference above, old or new. */
function shiftAt(place: number, edit: SideEdit): number {
  const [above, below] = neighboursOf(edit.kept, 'from', place);
  if (!below || above?.from.line === place) return shiftOf(above);
  const added = firstBelow(edit.added, above?.to.line ?? 0);
  // If the side added a use above this place, take the shift of the next reference, which includes the added lines.
  return added && added.line < below.to.line && placeInBase(added, edit) < place ? shiftOf(below) : shiftOf(above);
}

/** Estimates the uses in a source file that both sides edited, from the catalogs alone: the line shifts add up. */
export function addUpShifts(uses: Versions<readonly Use[]>): Use[] {
  const [ours, theirs] = [sideEditOf(uses.base, uses.ours), sideEditOf(uses.base, uses.theirs)];
  const moved = ({ message, line }: Use, shift: number): Use => ({ message, line: Math.max(1, line + shift) });
  const keptByThem = new Map(theirs.kept.map((kept) => [kept.from, kept]));
  const shared = ours.kept.flatMap(({ from, to }) =>
    keptByThem.has(from) ? moved(to, shiftOf(keptByThem.get(from))) : [],
  );
  const arrivals = (edit: SideEdit, other: SideEdit): Use[] =>
    edit.added.map((use) => moved(use, shiftAt(placeInBase(use, edit), other)));
  const fromUs = [...shared, ...arrivals(ours, theirs)];

  // A use that both sides moved elsewhere looks new on each, and must count once.
  const byKey = mapVersions(uses, (list) => groupBy(list, keyOfUse));
  const placed = groupBy(fromUs, keyOfUse);
  const fromThem = [...groupBy(arrivals(theirs, ours), keyOfUse)].flatMap(([key, added]) => {
    const counts = mapVersions(byKey, (groups) => groups.get(key)?.length ?? 0);
    const own = placed.get(key) ?? [];
    const room = Math.max(counts.ours + counts.theirs - counts.base - own.length, own.length === 0 ? 1 : 0);
    return added.filter(({ line }) => !own.some((use) => use.line === line)).slice(0, room);
  });
  return [...fromUs, ...fromThem];
}

/** Whether both sides moved a file's references, and all alike. */
export function movedAlike(uses: Versions<readonly Use[]>): boolean {
  const { base, ours, theirs } = mapVersions(uses, (list) => groupBy(list, keyOfUse));
  let hasMoved = false;
  for (const [key, before] of base) {
    const [our, their] = [ours.get(key), theirs.get(key)];
    if (our?.length !== before.length || their?.length !== before.length) continue;
    if (our.some(({ line }, at) => line !== their[at]?.line)) return false;
    hasMoved ||= our.some(({ line }, at) => line !== before[at]?.line);
  }
  return hasMoved;
}
