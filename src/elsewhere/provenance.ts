import type { Entry } from '../catalog/entry';

const LEAD = 'po-sync: guess from ';

/** The name under which the file that an entry was read from is shown; undefined for text that came in no file. */
export const homeOf = (entry: Entry): string | undefined => entry.origin?.source?.text.file;

/** Comments without the note on where an earlier guess came from. */
export const withoutProvenance = (comments: readonly string[]): readonly string[] =>
  comments.some((line) => line.startsWith(LEAD)) ? comments.filter((line) => !line.startsWith(LEAD)) : comments;

/**
 * Makes a guess from another catalog say where it is from. `#|` lines do that for a plain guess. Without them it
 * would look like the draft of a person, so it gets a comment, as does a finished text that came in doubt.
 */
export function withProvenance(guess: Entry, from: Entry, reason?: string): Entry {
  // Only the name is kept of a path outside the project, as that path is true on one machine alone.
  const home = homeOf(from)?.replace(/^(?:\.\.|\w:)?[\\/](?:.*[\\/])?/s, '') ?? 'another catalog';
  const note = `${LEAD}${home}${reason ? `; ${reason}` : ''}`.replace(/\s+/g, ' ');
  return guess.with({ comments: [...withoutProvenance(guess.comments), ...(guess.previous && !reason ? [] : [note])] });
}

/** Whether a guess may be made from another catalog's entry. A fuzzy text without `#|` may be a guess for any source. */
export const isTraceable = (entry: Entry): boolean => !entry.fuzzy || entry.previous?.id !== undefined;
