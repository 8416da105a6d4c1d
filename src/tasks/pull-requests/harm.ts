import type { Finding } from '../../check/check';
import { BROKEN_MO } from '../../check/compiled';
import { createCommit } from '../../git/branches';
import { isAncestor } from '../../git/objects';
import { type MergedTree, TrialMerge } from '../../git/trial-merge';
import type { Mending } from '../mend/mend';

/** Damage that the host's merge button would do to a catalog without showing a conflict. */
export interface Harm {
  readonly file: string;
  readonly reason: string;
}

export const isError = ({ diagnostic }: Finding): boolean => diagnostic.severity === 'error';

/**
 * Picks the findings about MO files that cannot be read or hold an error. These fail a pull request, while a merely
 * stale MO file does not, because they lose all translations or crash the app.
 */
export function brokenMoFiles(findings: readonly Finding[]): Harm[] {
  return findings
    .filter(({ identity }) => identity.endsWith(BROKEN_MO))
    .map(({ diagnostic }) => ({ file: diagnostic.file ?? '', reason: diagnostic.message }));
}

/** Matches what `faultOfLineMerge` says. The other reasons for mending, a conflict and stale references, lose nothing. */
const LOSS = /^would (?:be no valid|have .* twice|give .* translation)/s;

function mergeAsHost(folder: string, head: string, base: string): MergedTree {
  const trial = new TrialMerge(folder);
  try {
    return trial.asHost(head, base);
  } finally {
    trial.close();
  }
}

/**
 * Finds where the host's line merge would break a catalog or lose a translation. A conflict is no harm, as the host
 * stops at it.
 * @param newErrorsAt Gives the errors that a commit has, and neither the base nor the head.
 */
export async function harmsOfHostMerge(
  folder: string,
  { base, head }: { readonly base: string; readonly head: string },
  { mended, obstacles }: Mending,
  newErrorsAt: (commit: string) => Promise<readonly Finding[]>,
): Promise<Harm[]> {
  const losses = mended.filter(({ reason }) => LOSS.test(reason));
  if (losses.length > 0) return losses.map(({ file, reason }) => ({ file, reason: `a line merge ${reason}` }));
  if (isAncestor(folder, base, head)) return [];
  const { tree, isClean, unmerged } = mergeAsHost(folder, head, base);
  const unseen = obstacles.filter(({ file, kind }) => kind === 'dispute' && !unmerged.has(file));
  if (unseen.length > 0 || !isClean) return unseen.map(({ file, reason }) => ({ file, reason }));
  // Check the merged tree too. Two sound sides can merge badly, as when one changes the plural rule and the other adds
  // a plural.
  const errors = await newErrorsAt(createCommit(folder, tree, [head, base], 'Merge as the host would\n'));
  return errors.map(({ diagnostic }) => ({ file: diagnostic.file ?? '', reason: diagnostic.message }));
}
