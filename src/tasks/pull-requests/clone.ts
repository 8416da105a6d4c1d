import { join } from 'node:path';
import { cached, unique } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import type { Forge } from '../../forges/forge';
import { RemoteBranch } from '../../git/branches';
import { filesOf } from '../../git/objects';
import { gitBytes, gitLine } from '../../git/plumbing';
import { describesProject } from '../../project/revision';
import { TemporaryFolder } from '../../system/cleanup';
import { readIfExists } from '../../system/files';
import { isCatalogPath, isMoPath } from '../../system/paths';

/** How many commits of each ref are fetched, in up to three attempts. Git reads the last number as "all". */
const DEPTHS = [50, 1000, 2 ** 31 - 1];
const FETCH = ['fetch', '--quiet', '--no-tags', '--no-write-fetch-head', '--filter=blob:none', '--stdin', 'origin'];

/**
 * A bare repository of our own, so that nothing of a pull request is ever checked out. It starts with recent commits
 * and no files, and git fetches a file when it is first read.
 */
export class HostClone {
  private readonly temporary = new TemporaryFolder('clone');
  readonly folder = this.temporary.path;
  private readonly server: string;
  private readonly refs = new Set<string>();
  /** The index in `DEPTHS` of the present depth. */
  private depth = 0;

  constructor(private readonly forge: Forge) {
    this.server = forge.server.replace(/\/?$/, '/');
    // Pass the token through the environment, so that it is on no command line and in no file. Git sends it to this
    // host alone.
    const settings = [
      [`http.${this.server}.extraHeader`, `Authorization: ${forge.gitAuthorization}`],
      ['http.followRedirects', 'false'],
      ['credential.helper', ''],
      ['maintenance.auto', 'false'],
    ];
    const first = Number(process.env.GIT_CONFIG_COUNT ?? 0);
    settings.forEach(([key, value], index) => {
      Object.assign(process.env, {
        [`GIT_CONFIG_KEY_${first + index}`]: key,
        [`GIT_CONFIG_VALUE_${first + index}`]: value,
      });
    });
    Object.assign(process.env, { GIT_CONFIG_COUNT: first + settings.length, GIT_TERMINAL_PROMPT: 0 });
    gitBytes(['init', '--quiet', '--bare', '--template='], this.folder);
    gitBytes(['config', 'remote.origin.url', this.urlOf()], this.folder);
  }

  urlOf(repository = this.forge.repository): string {
    if (!/^[\w.-]+(?:\/[\w.-]+)+$/.test(repository) || repository.split('/').includes('..'))
      throw new PoSyncError('io', `"${repository}" is no repository's name`);
    return `${this.server}${repository}.git`;
  }

  branch(ref: string, repository?: string): RemoteBranch {
    return new RemoteBranch(this.folder, this.urlOf(repository), ref);
  }

  /** Fetches these refs in one request, and gives the commits of those that the host has. */
  fetch(refs: readonly string[]): Map<string, string> {
    for (const ref of refs) this.refs.add(ref);
    // Ask for pull requests' refs by pattern: a missing plain ref would fail the whole fetch, while a pattern may match
    // nothing.
    const patterns = [...this.refs].map((ref) => (ref.startsWith('refs/heads/') ? ref : `${ref}*`));
    const input = patterns.map((pattern) => `+${pattern}:${pattern}\n`).join('');
    gitBytes([...FETCH, `--depth=${DEPTHS[this.depth]}`], this.folder, input);
    const listing = this.lines(['for-each-ref', '--format=%(refname) %(objectname)']);
    return new Map(listing.map((line) => line.split(' ') as [string, string]));
  }

  /** Fetches more history. Gives false if there is no more. */
  deepen(): boolean {
    if (this.cutCommits().size === 0 || this.depth === DEPTHS.length - 1) return false;
    this.depth++;
    this.fetch([]);
    return true;
  }

  /** Deepens until a merge of two commits is sure to be the same as with the whole history. */
  deepenForMerge(base: string, head: string): void {
    const isEnough = (): boolean => {
      const cut = this.cutCommits();
      if (cut.size === 0) return true;
      // Fetch more if either side's own history is cut off, as that could hide a nearer common commit.
      if (this.lines(['rev-list', `${base}...${head}`]).some((commit) => cut.has(commit))) return false;
      // Fetch more if there are several merge bases, as git needs their history to merge them first.
      return gitLine(['merge-base', '--all', base, head], this.folder)?.includes('\n') === false;
    };
    while (!isEnough() && this.deepen());
  }

  /** Fetches the catalogs, MO files and settings of these commits in one request, where git would make one for each file. */
  fetchCatalogs(commits: readonly string[]): void {
    if (commits.length === 0) return;
    const isWanted = (path: string): boolean => isCatalogPath(path) || isMoPath(path) || describesProject(path);
    const wanted = new Set(
      unique(commits).flatMap((commit) =>
        [...filesOf(this.folder, commit)].flatMap(([path, id]) => (isWanted(path) ? id : [])),
      ),
    );
    const objects = this.lines(
      ['rev-list', '--objects', '--no-walk', '--missing=print', '--quiet', '--stdin'],
      commits,
    );
    const missing = objects.map((line) => line.slice('?'.length)).filter((id) => wanted.has(id));
    // Turn negotiation off, or the host would leave out the files of the commits that we already have.
    if (missing.length > 0) this.lines(['-c', 'fetch.negotiationAlgorithm=noop', ...FETCH], missing);
  }

  /** The commits that the tags of a repository point to. */
  readonly taggedIn = cached(
    (repository: string) =>
      new Set(this.lines(['ls-remote', '--tags', this.urlOf(repository)]).map((line) => line.split('\t')[0])),
  );

  /** Runs git here, with lines for its input and its output. */
  lines(args: readonly string[], input: readonly string[] = []): string[] {
    const output = gitBytes(args, this.folder, input.map((line) => `${line}\n`).join(''));
    return output.toString().split('\n').filter(Boolean);
  }

  /** The commits whose parents were not fetched. */
  private cutCommits(): Set<string> {
    return new Set(readIfExists(join(this.folder, 'shallow'))?.toString().match(/\w+/g));
  }

  close(): void {
    this.temporary.remove();
  }
}
