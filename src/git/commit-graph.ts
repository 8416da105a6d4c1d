// Reads the commits that changed catalogs. It runs only git's plumbing, whose output no setting of `git log` changes.
import { cached } from '../common/collections';
import { isCatalogPath } from '../system/paths';
import { gitBytes } from './plumbing';

export interface Commit {
  readonly id: string;
  readonly parents: readonly string[];
  readonly author: string;
  readonly email: string;
  /** The author's date, in ISO 8601. */
  readonly date: string;
  readonly subject: string;
}

/** A catalog in a commit. Its path starts at the top of the repository. */
export interface StoredFile {
  readonly path: string;
  readonly blob: string;
}

export interface StoredChange {
  readonly before: StoredFile | undefined;
  readonly after: StoredFile | undefined;
}

/** A commit in the graph, which leaves out the commits that changed none of its files. */
export interface GraphNode {
  readonly commit: Commit;
  /** The places in the graph of its nearest ancestors there. */
  readonly parents: readonly number[];
  /** What changed against each of those, or against nothing if there is none. */
  readonly changes: readonly (readonly StoredChange[])[];
}

export const ALL_CATALOGS = [':(top)*.po', ':(top)*.pot'];
/** How many commits are described by one call of git. */
const CHUNK = 256;

export const pathOfChange = ({ before, after }: StoredChange): string => (after ?? before)?.path ?? '';

function storedFile(mode = '', blob = '', path = ''): StoredFile | undefined {
  return mode.startsWith('100') && isCatalogPath(path) ? { path, blob } : undefined;
}

/** For each pair of a commit and an earlier one, the catalogs that differ. Without an earlier one, its parent counts. */
export function changesBetween(
  cwd: string,
  pairs: readonly (readonly [commit: string, earlier: string | undefined])[],
  pathspecs: readonly string[] = ALL_CATALOGS,
): StoredChange[][] {
  const options = ['--stdin', '--always', '--root', '-r', '-z', '--no-abbrev', '--find-renames=30%'];
  const input = pairs.map((pair) => `${pair.filter(Boolean).join(' ')}\n`).join('');
  const fields = gitBytes(['diff-tree', ...options, '--', ...pathspecs], cwd, input)
    .toString()
    .split('\0');
  const lists: StoredChange[][] = [];
  for (let at = 0; fields[at]; ) {
    const field = fields[at++] as string;
    if (!field.startsWith(':')) {
      lists.push([]);
      continue;
    }
    const [oldMode, newMode, oldBlob, newBlob, status] = field.slice(1).split(' ');
    const oldPath = fields[at++];
    const newPath = status?.startsWith('R') ? fields[at++] : oldPath;
    const change = { before: storedFile(oldMode, oldBlob, oldPath), after: storedFile(newMode, newBlob, newPath) };
    if (change.before || change.after) lists.at(-1)?.push(change);
  }
  return lists;
}

function describeCommits(cwd: string, ids: readonly string[]): Commit[] {
  const format = '--format=%x00%H%x00%P%x00%aN%x00%aE%x00%aI%x00%s%x00';
  const args = ['rev-list', '--no-walk=unsorted', '--encoding=UTF-8', format, '--stdin'];
  const listing = gitBytes(args, cwd, `${ids.join('\n')}\n`).toString();
  return Array.from(listing.matchAll(/\0((?:[^\0]*\0){6})/g), ([, fields = '']) => {
    const [id = '', parents = '', author = '', email = '', date = '', subject = ''] = fields.split('\0');
    return { id, parents: parents.split(' ').filter(Boolean), author, email, date, subject };
  });
}

export interface GraphOptions {
  readonly pathspecs?: readonly string[];
  /** Also keeps a branch whose changes a merge threw away, and that merge. */
  readonly withDiscarded?: boolean;
}

/**
 * The commits that changed some catalogs, each before its ancestors. A commit's "place" is its index in that order.
 * Their authors and changes are fetched from git in chunks, on first use.
 */
export class CommitGraph {
  private readonly rows: readonly (readonly string[])[];
  private readonly places: ReadonlyMap<string | undefined, number>;
  private readonly pathspecs: readonly string[];

  private readonly chunk = cached((index: number): GraphNode[] => {
    const rows = this.rows.slice(index * CHUNK, (index + 1) * CHUNK);
    const commits = describeCommits(
      this.cwd,
      rows.map(([id = '']) => id),
    );
    const pairsOfRows = rows.map(([id = '', ...parents], at) =>
      (parents.length > 0 ? parents : [commits[at]?.parents[0]]).map((parent) => [id, parent] as const),
    );
    const lists = changesBetween(this.cwd, pairsOfRows.flat(), this.pathspecs);
    return rows.map(([, ...parents], at) => ({
      commit: commits[at] as Commit,
      parents: parents.map((id) => this.places.get(id) ?? -1),
      changes: lists.splice(0, pairsOfRows[at]?.length),
    }));
  });

  /** @param revisions Ids of commits, with `^` before those whose history is left out. */
  constructor(
    private readonly cwd: string,
    revisions: readonly string[],
    { pathspecs = ALL_CATALOGS, withDiscarded }: GraphOptions = {},
  ) {
    const options = ['--date-order', '--parents', ...(withDiscarded ? ['--simplify-merges'] : [])];
    const listing = gitBytes(['rev-list', ...options, ...revisions, '--', ...pathspecs], cwd).toString();
    this.pathspecs = pathspecs;
    this.rows = (listing.match(/.+/g) ?? []).map((line) => line.split(' '));
    this.places = new Map(this.rows.map(([id], place) => [id, place]));
  }

  placeOf(commit: string): number | undefined {
    return this.places.get(commit);
  }

  at(place: number): GraphNode | undefined {
    return this.rows[place] && this.chunk(Math.floor(place / CHUNK))[place % CHUNK];
  }

  *from(place: number): Generator<GraphNode> {
    for (let at = place; at < this.rows.length; at++) yield this.at(at) as GraphNode;
  }

  /** The changes of a catalog in the ancestors of a commit, newest first and under all its earlier names. */
  *changesBefore(commit: string, path: string): Generator<{ commit: Commit; change: StoredChange }> {
    const start = this.placeOf(commit) ?? this.rows.length;
    const ancestors = new Set(this.at(start)?.parents);
    const paths = new Set([path]);
    for (let place = start + 1; ancestors.size > 0 && place < this.rows.length; place++) {
      if (!ancestors.delete(place)) continue;
      const node = this.at(place) as GraphNode;
      for (const parent of node.parents) ancestors.add(parent);
      const changes = node.changes.map((list) => list.find((each) => paths.has(pathOfChange(each))));
      const [change] = changes;
      // A merge that has the file from one of its parents did not change it.
      if (!change || changes.includes(undefined)) continue;
      if (change.before) paths.add(change.before.path);
      yield { commit: node.commit, change };
    }
  }
}
