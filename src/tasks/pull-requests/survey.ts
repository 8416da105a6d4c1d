// Finds the pull requests that touch a catalog, with a handful of git commands however many are open.
import { unique } from '../../common/collections';
import { gitLine } from '../../git/plumbing';
import type { HostClone } from './clone';

const CATALOG_PATHS = ['*.po', '*.pot', '*.mo', '*.gmo'];

/** The commits of a pull request, and whether they touch a catalog. */
export interface PullCommits {
  readonly base: string;
  readonly head: string;
  /** The commit at which it left its base; undefined if they have no history in common. */
  readonly fork: string | undefined;
  /** Also true if a later commit undid the change, as an earlier comment of ours may then need to be withdrawn. */
  readonly touchesCatalogs: boolean;
}

/** The commits that any of the heads has and the base lacks, each with its parents. */
function parentsBeyond(clone: HostClone, base: string, heads: readonly string[]): Map<string, string[]> {
  const lines = clone.lines(['rev-list', '--parents', '--stdin'], [...heads, `^${base}`]);
  return new Map(lines.map((line) => line.split(' ')).map(([commit = '', ...parents]) => [commit, parents]));
}

/** Sorts a head's history into its own commits, and the commits of the base that those build on. */
function walk(parents: ReadonlyMap<string, readonly string[]>, head: string): { own: string[]; shared: string[] } {
  const seen = new Set([head]);
  for (const commit of seen) for (const parent of parents.get(commit) ?? []) seen.add(parent);
  return {
    own: [...seen].filter((commit) => parents.has(commit)),
    shared: [...seen].filter((commit) => !parents.has(commit)),
  };
}

/**
 * Fetches pull requests that have the same base, and gives their commits by their refs. One whose ref the host lacks
 * is left out.
 */
export function survey(clone: HostClone, baseBranch: string, refs: readonly string[]): Map<string, PullCommits> {
  const baseRef = `refs/heads/${baseBranch}`;
  const tips = clone.fetch([baseRef, ...refs]);
  const base = tips.get(baseRef) as string;
  const heads = unique(refs.flatMap((ref) => tips.get(ref) ?? []));
  let parents = parentsBeyond(clone, base, heads);
  // Fetch more history while a commit has no parents, which shows that the fetched part ends before it meets the base.
  while ([...parents.values()].some(({ length }) => length === 0) && clone.deepen())
    parents = parentsBeyond(clone, base, heads);
  const branches = heads.map((head) => {
    const { own, shared } = walk(parents, head);
    return { head, own, fork: shared.length > 1 ? gitLine(['merge-base', base, head], clone.folder) : shared[0] };
  });
  const changing = (comparisons: readonly string[]): Set<string> =>
    new Set(
      clone.lines(['diff-tree', '--stdin', '-r', '--root', '-s', '--format=%H', '--', ...CATALOG_PATHS], comparisons),
    );
  const changingCommits = changing([...parents.keys()]);
  const changingHeads = changing(
    branches.flatMap(({ head, fork }) => (fork && fork !== head ? `${head} ${fork}` : [])),
  );
  const byHead = new Map(
    branches.map(({ head, own, fork }) => {
      const touchesCatalogs = changingHeads.has(head) || own.some((commit) => changingCommits.has(commit));
      return [head, { base, head, fork, touchesCatalogs }];
    }),
  );
  return new Map(
    refs.flatMap((ref) => {
      const commits = byHead.get(tips.get(ref) ?? '');
      return commits ? [[ref, commits] as const] : [];
    }),
  );
}
