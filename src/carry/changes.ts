import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';

/**
 * What happened to a message. `filled`: it was unfinished, and got a finished text. `corrected`: only the other side
 * had changed its text. `guessed`: it got a fuzzy text. `kept`: it is a conflict, and ours stays. `replaced`: it was a
 * conflict, and was decided against ours. `refused`: this catalog cannot take the text.
 */
export type CarryKind = 'filled' | 'corrected' | 'replaced' | 'guessed' | 'kept' | 'refused';

export interface CarryChange {
  readonly kind: CarryKind;
  readonly before: Entry;
  /** The message with the other side's text, whether or not that was taken. */
  readonly after: Entry;
  readonly base?: Entry;
  /** Why a finished text came fuzzy, or not at all. */
  readonly reason?: string;
  /** The other side's entry that the text is from. */
  readonly from: Entry;
  /** Whether that entry stands in another catalog than this one's counterpart. */
  readonly isFromOtherCatalog: boolean;
  /** The unfinished work of this side that the text takes the place of. */
  readonly overrules?: 'emptying' | 'fuzzy mark' | 'draft';
}

export interface Carried {
  readonly file: PoFile;
  readonly changes: readonly CarryChange[];
  /** Empty messages for which no guess was sought, because fuzzy matching reached its limit. */
  readonly unsearched: number;
}

export const isTaken = ({ kind }: CarryChange): boolean => kind !== 'kept' && kind !== 'refused';

/** Puts the changes that were taken into the catalog. */
export function withChanges({ file, unsearched }: Omit<Carried, 'changes'>, changes: readonly CarryChange[]): Carried {
  const taken = new Map(changes.filter(isTaken).map(({ before, after }) => [before, after]));
  return { file: { ...file, entries: file.entries.map((entry) => taken.get(entry) ?? entry) }, changes, unsearched };
}

/**
 * Applies decisions to the conflicts, which are the changes of the kind `kept`.
 * @param decide Gives the entry that a message becomes, or undefined to leave it.
 */
export function settled(carried: Carried, decide: (conflict: CarryChange) => Entry | undefined): Carried {
  return withChanges(
    carried,
    carried.changes.map((change) => {
      const after = change.kind === 'kept' ? decide(change) : undefined;
      return after && after !== change.before ? { ...change, kind: 'replaced', after } : change;
    }),
  );
}

/** Decides every conflict for the other side. */
export function withTheirs(carried: Carried): Carried {
  return settled(carried, ({ after }) => after);
}
