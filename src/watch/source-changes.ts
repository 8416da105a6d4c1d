import { statesOf } from '../git/status';
import { modifiedAt } from '../system/contents';

/** How much earlier than a run's start a file time may be and still count as in the run, as file times are coarse. */
const CLOCK_SLACK_MS = 20;
/**
 * A file counts as the extractor's output once it has changed during so many runs in a row, and never between runs. A
 * tracked file needs more runs, as people edit those.
 */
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

  /** Records the file time of a source that was there when watching began. */
  note(path: string): void {
    if (!this.known.has(path)) this.known.set(path, modifiedAt(path));
  }

  report(path: string): void {
    this.reported.add(path);
  }

  noteRun(start: number, end: number): void {
    // Reset the count of a file that has not changed again, as the extractor evidently does not write it.
    for (const [path, streak] of this.streaks)
      if (streak && modifiedAt(path) === this.known.get(path)) this.streaks.delete(path);
    this.lastRun = { start: start - CLOCK_SLACK_MS, end };
  }

  /**
   * Returns the sources that changed since the last call, without the extractor's output and files that came and went.
   */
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
