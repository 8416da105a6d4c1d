import type { Entry } from '../catalog/entry';
import { describeEntry } from '../catalog/entry';

/** One entry as it would be with each side's translation. The merged catalog holds `ours`. */
export interface Conflict {
  readonly base: Entry | undefined;
  readonly ours: Entry;
  readonly theirs: Entry;
}

/** What a merge has to tell besides its result. */
export class MergeReport {
  readonly conflicts = new Map<string, Conflict>();
  readonly notes: string[] = [];

  note(about: Entry, text: string): void {
    this.notes.push(`${describeEntry(about)}: ${text}`);
  }
}

/** Quotes texts for a note. They are never shortened, as the note may be their only trace. */
export function quoted(texts: readonly string[]): string {
  return texts.map((text) => JSON.stringify(text)).join(', ');
}
