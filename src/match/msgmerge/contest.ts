import { countShared, shareWindow, windowsOf } from './windows';

/** Added for a candidate with no context or the same one. */
export const CONTEXT_BONUS = 0.00001;

export interface SourceKey {
  readonly id: string;
  readonly context: string | undefined;
}

/** The best candidate so far, by msgmerge's rules: the score, then the shared windows, then the position. */
export class Contest<T extends SourceKey> {
  winner: T | undefined = undefined;
  private position = 0;
  private winnerRank: number | undefined = undefined;
  private windows: readonly string[] | undefined = undefined;

  /** @param score What a candidate must exceed. */
  constructor(
    private readonly source: SourceKey,
    public score: number,
  ) {}

  enter(candidate: T, similarity: number, position: number): void {
    const score =
      similarity + (candidate.context === undefined || candidate.context === this.source.context ? CONTEXT_BONUS : 0);
    if (score < this.score || (score === this.score && !this.winner) || !shareWindow(this.source.id, candidate.id))
      return;
    let rank: number | undefined;
    if (score === this.score && this.winner) {
      if (position === this.position) return;
      rank = this.rankOf(candidate);
      this.winnerRank ??= this.rankOf(this.winner);
      if (rank < this.winnerRank || (rank === this.winnerRank && position > this.position)) return;
    }
    this.winner = candidate;
    this.score = score;
    this.position = position;
    this.winnerRank = rank;
  }

  /** For a text too short to have windows, shorter candidates rank higher. */
  private rankOf({ id }: T): number {
    this.windows ??= windowsOf(this.source.id);
    return this.windows.length > 0 ? countShared(this.windows, id) : -Buffer.byteLength(id);
  }
}
