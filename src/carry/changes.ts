import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';

/**
 * `guessed` is all that comes fuzzy. `kept` is a text that both sides changed, `replaced` such a one that was decided
 * against ours, and `refused` a text that this catalog cannot take.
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

export function withChanges({ file, unsearched }: Omit<Carried, 'changes'>, changes: readonly CarryChange[]): Carried {
  const taken = new Map(changes.filter(isTaken).map(({ before, after }) => [before, after]));
  return { file: { ...file, entries: file.entries.map((entry) => taken.get(entry) ?? entry) }, changes, unsearched };
}

/** @param decide Gives the entry that a disputed message becomes, or nothing to leave it. */
export function settled(carried: Carried, decide: (dispute: CarryChange) => Entry | undefined): Carried {
  return withChanges(
    carried,
    carried.changes.map((change) => {
      const after = change.kind === 'kept' ? decide(change) : undefined;
      return after && after !== change.before ? { ...change, kind: 'replaced', after } : change;
    }),
  );
}

export function withTheirs(carried: Carried): Carried {
  return settled(carried, ({ after }) => after);
}
