import type { NoteListener } from '../tasks/history/stored-catalogs';
import { warn } from './output';

/** Shows the notes on what limits an answer from history, such as a shallow clone, and keeps them for a JSON report. */
export class HistoryNotes {
  readonly all: string[] = [];
  /** Shows a note, by default on stderr. `log` replaces it under a pager, which would wipe out those lines. */
  show: (line: string) => void = warn;

  readonly add: NoteListener = (note) => {
    this.all.push(note);
    this.show(`po-sync: ${note}`);
  };
}
