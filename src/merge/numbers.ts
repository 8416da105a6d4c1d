import type { Entry } from '../catalog/entry';
import { describeEntry } from '../catalog/entry';
import type { EntryIndex } from '../catalog/po-file';
import type { MergeContext } from './context';
import type { Side, Versions } from './three-way';
import { otherSide } from './three-way';

/**
 * Makes a conflict where the sides gave one number to different sources, in a dialect such as Kodi's that finds a
 * message by the number in its context alone.
 */
export function stopAtSharedNumbers(
  indexes: Versions<EntryIndex>,
  merged: Map<string, Entry>,
  context: MergeContext,
): void {
  const { files, report } = context;
  const addedOnlyBy = (side: Side): Entry[] =>
    [...indexes[side].values()].filter(
      ({ key, context: number, obsolete }) =>
        number !== undefined &&
        !obsolete &&
        [indexes.base, indexes[otherSide(side)]].every((index) => index.get(key)?.obsolete !== false),
    );
  const ourAdditions = new Map(addedOnlyBy('ours').map((entry) => [entry.context, entry]));
  for (const added of ourAdditions.size > 0 ? addedOnlyBy('theirs') : []) {
    const rival = ourAdditions.get(added.context);
    const [ours, theirs] = [rival && merged.get(rival.key), merged.get(added.key)];
    if (!ours || !theirs || ![files.ours, files.theirs].some((file) => file.dialect().goesByContext?.(added))) continue;
    ourAdditions.delete(added.context);
    merged.delete(theirs.key);
    report.conflicts.set(ours.key, { base: undefined, ours, theirs });
    report.note(ours, `theirs gave its number to ${describeEntry({ id: theirs.id })}; one of them needs another`);
  }
}
