import type { Entry } from '../catalog/entry';

/** One entry as it would be with each side's translation. The merged catalog holds `ours`. */
export interface Conflict {
  readonly base: Entry | undefined;
  readonly ours: Entry;
  readonly theirs: Entry;
}

/** What a merge has to tell besides its result. */
export interface Report {
  readonly conflicts: Map<string, Conflict>;
  readonly notes: string[];
}
