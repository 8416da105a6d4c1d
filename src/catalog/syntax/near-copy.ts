import type { Entry } from '../entry';
import type { SourceText } from './source-text';

const NEXT_ENTRY = /\n(?:#[^~]|(?:#~ )?msg[ic])/y;
const LOOKAHEAD = 64;
const MAX_RUN = 256;

/**
 * Another version of the catalog being read, such as the base of a merge. Where the text is the same, its entries are
 * taken over and not read again. The texts are compared a run of entries at a time, and a run doubles while they match.
 */
export class NearCopy {
  private next = 0;
  private runLength = 1;

  constructor(private readonly entries: readonly Entry[]) {}

  /** Adds the entries that stand at `at` just as they do in the near copy, and returns where they end. */
  take(source: SourceText, at: number, domain: string, into: Entry[]): number {
    let end = at;
    for (;;) {
      const length = this.matchingRun(source, end, domain);
      if (length > 0) {
        for (let taken = 0; taken < this.runLength; taken++) into.push(this.entries[this.next++] as Entry);
        end += length;
        this.runLength = Math.min(MAX_RUN, this.runLength * 2);
      } else if (this.runLength > 1) this.runLength = Math.max(1, this.runLength >> 2);
      else return end;
    }
  }

  /** Finds the place in the near copy again after an entry that differs. */
  passOver({ key }: Entry): void {
    for (let at = this.next; at < this.next + LOOKAHEAD && at < this.entries.length; at++) {
      if ((this.entries[at] as Entry).key !== key) continue;
      this.next = at + 1;
      return;
    }
  }

  /** The length of the next run's text if it stands at `at`, or else 0. */
  private matchingRun(source: SourceText, at: number, domain: string): number {
    const first = this.entries[this.next];
    const last = this.entries[this.next + this.runLength - 1];
    if (!first?.source || !last?.source || first.domain !== domain || last.domain !== domain) return 0;
    const { text, gapStart } = first.source;
    const length = last.source.end - gapStart;
    NEXT_ENTRY.lastIndex = at + length;
    const isAlike = text.charset === source.charset && !text.lineEnds.mixed && !source.lineEnds.mixed;
    return isAlike &&
      NEXT_ENTRY.test(source.text) &&
      source.text.slice(at, at + length) === first.source.slice(gapStart, last.source.end)
      ? length
      : 0;
  }
}
