/** The steps that the guesses for one catalog may take. That is some seconds' worth. */
const STEP_LIMIT = 3e9;

/**
 * What each kind of work counts for. A step is about one turn of the tightest loop, the one that compares 32 pairs of
 * bytes in text/similarity.ts. The others were timed against it.
 */
export const STEPS = {
  /** Meeting a text in the list of those that have some word. */
  listedText: 3,
  /** Ruling a text out by its counts of bytes. */
  countedText: 16,
  /** Putting a text that was found in its place among the others. */
  rankedText: 100,
  /** Taking up an entry as a candidate. */
  candidate: 300,
  /** Splitting a text into tokens or windows and weighing them, for each character. */
  readCharacter: 40,
  /** One cell of the table that a diff fills. */
  diffCell: 15,
  /** Adapting a translation and checking the result, for each character. */
  adaptedCharacter: 150,
};

/**
 * The work that the search for similar messages may do for one catalog, whatever kinds of search a command needs.
 * It counts steps and not time, so that every machine stops at the same message.
 */
export class Budget {
  spent = 0;
  /** The messages whose search was given up or never begun. */
  unsearched = 0;

  constructor(private readonly limit = STEP_LIMIT) {}

  get isSpent(): boolean {
    return this.spent > this.limit;
  }

  spend(steps: number): void {
    this.spent += steps;
  }

  /**
   * Runs the search for one message. The search may stop as soon as the budget is spent: its answer is then dropped, as
   * a better one may have been missed.
   */
  search<T>(find: () => T): T | undefined {
    const found = this.isSpent ? undefined : find();
    if (!this.isSpent) return found;
    this.unsearched++;
    return undefined;
  }
}

/** Words the warning that every command gives for a catalog whose budget was spent. */
export function limitWarning(unsearched: number, consequence = 'got no guess'): string {
  return `fuzzy matching reached its limit; ${unsearched} new messages ${consequence}`;
}
