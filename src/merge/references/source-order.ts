import type { Entry } from '../../catalog/entry';
import { referenceFile } from '../../catalog/references';
import { compareBytes } from '../../catalog/sort';
import { cached, isSorted, mergeRuns, unique } from '../../common/collections';
import { weave } from '../three-way';
import type { CompareFiles } from './entry-references';
import { hasSameReferences, lineOf } from './uses';

/**
 * The order in which a project's extractor meets files and messages. References without line numbers do not show the
 * order within a file, so messages that both sides added there may end in another order than an extraction's.
 */
export interface SourceOrder {
  readonly compareFiles: CompareFiles;
  /** The messages in that order; as they are, if one of them has no place in it. */
  sort(messages: readonly Entry[]): readonly Entry[];
}

type Position = readonly [fileRank: number, line: number];

const comparePositions = (a: Position, b: Position): number => a[0] - b[0] || a[1] - b[1];
export const filesOf = ({ references }: Entry): readonly string[] => unique(references.map(referenceFile));

/**
 * Ranks the source files by where they first appear among the messages that pass `isTelling`. Returns undefined unless
 * both sides are sorted by that rank and by line.
 */
function orderToldBy(
  ours: readonly Entry[],
  theirs: readonly Entry[],
  isTelling: (message: Entry) => boolean,
): SourceOrder | undefined {
  const listed = (side: readonly Entry[]): readonly string[] =>
    unique(side.filter(isTelling).map(({ references }) => referenceFile(references[0] ?? '')));
  const files = weave(listed(ours), listed(theirs), (a, b) => mergeRuns(a, b, compareBytes));
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  const positionOf = cached(({ references }: Entry): Position | undefined => {
    let first: Position | undefined;
    for (const reference of references) {
      const file = referenceFile(reference);
      const rank = ranks.get(file);
      const position = rank === undefined ? undefined : ([rank, lineOf(reference, file)] as const);
      if (position && (!first || comparePositions(position, first) < 0)) first = position;
    }
    return first;
  });
  const compare = (a: Entry, b: Entry): number =>
    comparePositions(positionOf(a) as Position, positionOf(b) as Position);
  if (![ours, theirs].every((side) => side.every(positionOf) && isSorted(side, compare))) return undefined;
  return {
    compareFiles(a, b) {
      const [first, second] = [ranks.get(a), ranks.get(b)];
      return first === undefined || second === undefined ? compareBytes(a, b) : first - second;
    },
    sort: (messages) => (messages.every(positionOf) ? messages.toSorted(compare) : messages),
  };
}

/**
 * Whether each two neighbouring merged messages are neighbours on some side too, with the same references. They are
 * then in order already, which saves reading all references.
 */
export function keepsOrderOfSides(merged: readonly Entry[], ours: readonly Entry[], theirs: readonly Entry[]): boolean {
  const neighbourTests = [ours, theirs].map((side) => {
    const places = new Map(side.map(({ key }, at) => [key, at]));

    const isAt = (message: Entry, at: number): boolean =>
      side[at]?.key === message.key && hasSameReferences(message, side[at]);
    return (first: Entry, second: Entry): boolean => {
      const at = places.get(first.key) ?? -1;
      return isAt(first, at) && isAt(second, at + 1);
    };
  });
  return merged.every(
    (message, at) => at === 0 || neighbourTests.some((test) => test(merged[at - 1] as Entry, message)),
  );
}

/** The source order in which both sides' messages stand, if they do. */
export function sourceOrderOf(ours: readonly Entry[], theirs: readonly Entry[]): SourceOrder | undefined {
  if (![ours, theirs].every((side) => side.every(({ references }) => references.length > 0))) return undefined;
  // Failing that, go by the messages that one file uses. Babel sorts each message's references, so the first need not
  // be where it met the message.
  return orderToldBy(ours, theirs, () => true) ?? orderToldBy(ours, theirs, (message) => filesOf(message).length === 1);
}
