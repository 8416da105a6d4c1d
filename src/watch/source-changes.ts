import { statesOf } from '../git/status';
import { modifiedAt } from '../system/contents';

/** File times are coarser than the clock. */
const CLOCK_SLACK_MS = 20;
/** A file that changed in so many runs in a row, and never between runs, is the extractor's. People edit tracked ones. */
const RUNS_THAT_TELL = { untracked: 2, tracked: 4 };

/** Tells which sources a person changed, as an extractor writes files among them too. */
export class SourceChanges {
  private readonly known = new Map<string, number | undefined>();
  private readonly reported = new Set<string>();
  /** By path, in how many runs in a row it changed; `null` once it changed between runs. */
  private readonly streaks = new Map<string, number | null>();
  private lastRun = { start: 0, end: 0 };

  get isPending(): boolean {
    return this.reported.size > 0;
  }

  /** A source that was there when watching began. */
  note(path: string): void {
    if (!this.known.has(path)) this.known.set(path, modifiedAt(path));
  }

  report(path: string): void {
    this.reported.add(path);
  }

  noteRun(start: number, end: number): void {
    // A run in which a file stayed as it was shows that the extractor does not write it.
    for (const [path, streak] of this.streaks)
      if (streak && modifiedAt(path) === this.known.get(path)) this.streaks.delete(path);
    this.lastRun = { start: start - CLOCK_SLACK_MS, end };
  }

  /** The sources that really changed since the last call. A file that came and went is none. */
  take(top: string | undefined): string[] {
    const paths = [...this.reported].filter((path) => modifiedAt(path) !== this.known.get(path));
    this.reported.clear();
    const stateOf = statesOf(top, paths);
    const changed = paths.filter((path) => {
      const time = modifiedAt(path);
      if (time === undefined) this.known.delete(path);
      else this.known.set(path, time);
      const isInRun = time !== undefined && time >= this.lastRun.start && time <= this.lastRun.end + 1;
      const streak = this.streaks.get(path);
      this.streaks.set(path, isInRun && streak !== null ? (streak ?? 0) + 1 : null);
      if (!isInRun || streak === null) return true;
      const state = stateOf(path);
      return state !== 'ignored' && (streak ?? 0) + 1 < RUNS_THAT_TELL[state === 'untracked' ? state : 'tracked'];
    });

    return changed;
  }
}
