import { STEPS } from '../budget';
import { editBetween, MAX_EDITS, type Source, type SourceEdit } from '../edit/source-edit';
import { stepsToMeasure } from '../text/similarity';
import type { Token } from '../text/tokens';
import { characterLikeness, costOf, leastCost, likenessOf } from './cost';

/** An old and a new source text, with ever closer and dearer measures of their likeness. Each is taken on first use. */
export class SourcePair {
  private characters: number | undefined;
  private best: number | undefined;
  private likely: number | undefined;
  private diff: { readonly edit: SourceEdit | undefined } | undefined;

  constructor(
    private readonly before: Source,
    private readonly after: Source,
  ) {}

  edit(): SourceEdit | undefined {
    this.diff ??= { edit: editBetween(this.before, this.after) };
    return this.diff.edit;
  }

  /** Their likeness, given what the edit costs a translator. */
  likeness(cost: number, risk = 0): number {
    this.characters ??= characterLikeness(this.before, this.after);
    return likenessOf(this.before, this.after, this.characters, cost, risk);
  }

  /** About the most that their likeness can be, which is known without a diff. */
  bestLikeness(): number {
    this.best ??= this.likeness(leastCost(this.before, this.after));
    return this.best;
  }

  /** With the changes counted that surely need a translator: those that add words. It needs the diff, but no translation. */
  likelyLikeness(): number {
    this.likely ??= this.likenessCounting((tokens) => tokens.filter(({ kind }) => kind === 'word'), true);
    return this.likely;
  }

  /** With every change counted, also those that could be applied. */
  plainLikeness(): number {
    return this.likenessCounting((tokens) => tokens, false);
  }

  /** What it costs a budget to read both texts and measure them without a diff. */
  stepsToCompare(): number {
    const [old, now] = [this.before.core.length, this.after.core.length];
    return (old + now) * STEPS.readCharacter + stepsToMeasure(old, now);
  }

  /** What the diff costs a budget, which grows with the square of the tokens that changed. */
  stepsToDiff(): number {
    const changed = this.edit()?.changes.reduce((sum, { start, end, added }) => sum + end - start + added.length, 0);
    return Math.min(changed ?? MAX_EDITS, MAX_EDITS) ** 2 * STEPS.diffCell;
  }

  private likenessCounting(counted: (tokens: readonly Token[]) => readonly Token[], sparesNames: boolean): number {
    const costs = this.edit()?.changes.map(({ start, end, added }) => {
      const mayBeApplied = sparesNames && (added.length === 1 || (added.length > 0 && counted(added).length === 0));
      return mayBeApplied ? 0 : costOf(counted(this.before.tokens.slice(start, end)), counted(added));
    });
    return costs ? this.likeness(costs.reduce((sum, cost) => sum + cost, 0)) : 0;
  }
}
