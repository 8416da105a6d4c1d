import type { Entry } from '../catalog/entry';
import { referenceFile } from '../catalog/references';
import { unique } from '../common/collections';
import type { UpdatedFile } from './update';

const TOO_MANY_TO_RETIRE = 10;
const NAMED_PLACES = 3;

/** The finished translations that an update leaves without a message, and that no guess was made from. */
export function retiredBy({ obsoleted, guessedFrom }: UpdatedFile): Entry[] {
  const succeeded = new Set(guessedFrom.values());
  return obsoleted.filter((entry) => entry.finished && !succeeded.has(entry.key));
}

/**
 * Whether so many translations would retire, at least ten and more than half, that the template is likely incomplete.
 */
export function isMassRetirement(retired: number, finished: number): boolean {
  return retired >= TOO_MANY_TO_RETIRE && retired * 2 > finished;
}

/** What these source files have in common, such as ", all from .tsx files in web/"; empty if nothing. */
export function describeSources(paths: readonly string[]): string {
  const listed = (names: readonly (string | undefined)[]): string | undefined =>
    names.length > 0 && names.length <= NAMED_PLACES && names.every(Boolean) ? names.toSorted().join(', ') : undefined;
  if (unique(paths).length === 1) return `, all from ${paths[0]}`;
  const endings = listed(unique(paths.map((path) => /\.\w+(?:\.in)?$/.exec(path)?.[0])));
  const folders = listed(unique(paths.map((path) => /^(?:\.\.\/)*[^/]+\//.exec(path)?.[0])));
  return endings || folders
    ? `, all from ${endings ? `${endings} files` : 'files'}${folders ? ` in ${folders}` : ''}`
    : '';
}

/** As `describeSources`, for the files that these entries refer to. */
export function whereFrom(entries: readonly Entry[]): string {
  return describeSources(entries.flatMap(({ references }) => references.slice(0, 1).map(referenceFile)));
}
