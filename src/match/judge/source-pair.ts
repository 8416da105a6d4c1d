import { once } from '../../common/collections';
import { editBetween, type Source, type SourceEdit } from '../edit/source-edit';
import type { Token } from '../text/tokens';
import { costOf, leastCost, likenessOf } from './cost';

/** An old and a new source text, with ever closer and dearer measures of their likeness. */
export class SourcePair {
  /** Their likeness, given what the edit costs a translator. */
  readonly likeness: (cost: number, risk?: number) => number;
  /** About the most that it can be, which is known without a diff. */
  readonly bestLikeness: number;
  readonly edit: () => SourceEdit | undefined;

  constructor(
    private readonly before: Source,
    after: Source,
  ) {
    this.likeness = likenessOf(before, after);
    this.bestLikeness = this.likeness(leastCost(before, after));
    this.edit = once(() => editBetween(before, after));
  }

  /** With the changes counted that surely need a translator: those that add words. It needs the diff, but no translation. */
  readonly likelyLikeness = once(() =>
    this.likenessCounting((tokens) => tokens.filter(({ kind }) => kind === 'word'), true),
  );

  /** With every change counted, also those that could be applied. */
  plainLikeness(): number {
    return this.likenessCounting((tokens) => tokens, false);
  }

  private likenessCounting(counted: (tokens: readonly Token[]) => readonly Token[], sparesNames: boolean): number {
    const costs = this.edit()?.changes.map(({ start, end, added }) => {
      const mayBeApplied = sparesNames && (added.length === 1 || (added.length > 0 && counted(added).length === 0));
      return mayBeApplied ? 0 : costOf(counted(this.before.tokens.slice(start, end)), counted(added));
    });
    return costs ? this.likeness(costs.reduce((sum, cost) => sum + cost, 0)) : 0;
  }
}
