import { once } from '../../common/collections';
import { Budget, STEPS } from '../budget';
import { MAX_FUZZY_BYTES } from '../text/similarity';
import { Contest, type SourceKey } from './contest';
import { Shelf } from './shelf';
import { TextPool } from './text-pool';

export const DEFAULT_THRESHOLD = 0.6;
const MAX_REMEMBERED_HITS = 64;

export interface Match<T> {
  readonly candidate: T;
  readonly score: number;
}

export interface MatchOptions<T> {
  readonly threshold?: number;
  readonly accept?: (candidate: T) => boolean;
  /** The search stops early once this is spent, so it belongs within `Budget.search`. */
  readonly budget?: Budget;
}

/** One lookup's outcome: of the texts searched, none but the hits reaches the score. */
interface LookupOutcome {
  readonly score: number;
  readonly hits: readonly (readonly [text: number, similarity: number])[];
}

/** What one matcher found out. The locales of a project have nearly the same sources, so the next can build on it. */
interface EarlierLookups {
  /** For each text of the pool, the position of one of its candidates plus one, or 0. */
  readonly firsts: Int32Array;
  readonly textCount: number;
  readonly outcomes: Map<number, LookupOutcome>;
}

const fullestFindings = new WeakMap<TextPool, EarlierLookups>();

/** Picks the candidate that msgmerge picks. */
export class FuzzyMatcher<T extends SourceKey> {
  private readonly own: EarlierLookups;
  private readonly earlier: EarlierLookups | undefined;
  /** Chains the candidates that have one text, as `firsts` does. */
  private readonly nexts: Int32Array;
  private readonly allTexts: () => Shelf;
  private readonly furtherTexts: () => Shelf;

  constructor(
    private readonly candidates: readonly T[],
    private readonly pool = new TextPool(),
  ) {
    const numbers = candidates.map(({ id }) => pool.numberOf(id.length > MAX_FUZZY_BYTES ? '' : id));
    const firsts = new Int32Array(pool.size);
    const texts: number[] = [];
    this.nexts = new Int32Array(candidates.length);
    for (let position = 0; position < numbers.length; position++) {
      const text = numbers[position] as number;
      if (firsts[text] === 0) texts.push(text);
      this.nexts[position] = firsts[text] as number;
      firsts[text] = position + 1;
    }
    this.own = { firsts, textCount: texts.length, outcomes: new Map() };
    this.earlier = fullestFindings.get(pool);
    if (texts.length > (this.earlier?.textCount ?? 0)) fullestFindings.set(pool, this.own);
    this.allTexts = once(() => new Shelf(pool, texts));
    this.furtherTexts = once(
      () =>
        new Shelf(
          pool,
          texts.filter((text) => !this.earlier?.firsts[text]),
        ),
    );
  }

  find(
    source: SourceKey,
    { threshold = DEFAULT_THRESHOLD, accept, budget = new Budget() }: MatchOptions<T> = {},
  ): Match<T> | undefined {
    if (source.id === '' || Buffer.byteLength(source.id) > MAX_FUZZY_BYTES) return undefined;
    const query = this.pool.numberOf(source.id);
    const contest = new Contest<T>(source, threshold);
    const hits: [number, number][] = [];
    const visit = (text: number, similarity: number): number => {
      hits.push([text, similarity]);
      for (let link = this.own.firsts[text] ?? 0; link > 0 && !budget.isSpent; link = this.nexts[link - 1] as number) {
        const candidate = this.candidates[link - 1] as T;
        if (!accept || accept(candidate)) contest.enter(candidate, similarity, link - 1);
        budget.spend(STEPS.candidate + source.id.length * STEPS.readCharacter);
      }
      return contest.score;
    };

    const known = this.earlier?.outcomes.get(query);
    for (const [text, similarity] of known?.hits ?? []) visit(text, similarity);
    const shelf = known && contest.score >= known.score ? this.furtherTexts() : this.allTexts();
    shelf.search(query, contest.score, visit, budget);
    if (hits.length <= MAX_REMEMBERED_HITS && !budget.isSpent)
      this.own.outcomes.set(query, { score: contest.score, hits });
    return contest.winner && { candidate: contest.winner, score: contest.score };
  }
}
