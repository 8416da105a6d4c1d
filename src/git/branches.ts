import { unique } from '../common/collections';
import { PoSyncError, unlessFaulty } from '../common/errors';
import { isAncestor } from './objects';
import { gitBytes, gitFields, gitLine, spawnGit } from './plumbing';

/** How much of a host's answer to a push is passed on. */
const MAX_REASON_LENGTH = 600;
const STAND_IN = { name: 'po-sync', email: 'po-sync@invalid' };

export function tipOf(cwd: string, branch: string): string | undefined {
  return gitLine(['rev-parse', '--quiet', '--verify', `refs/heads/${branch}^{commit}`], cwd);
}

/** Creates a commit without moving a branch. Commits as "po-sync" if git has no identity, as is common in CI. */
export function createCommit(cwd: string, tree: string, parents: readonly string[], message: string): string {
  const hasIdentity = gitLine(['var', 'GIT_COMMITTER_IDENT'], cwd) !== undefined;
  const identity = hasIdentity ? [] : ['-c', `user.name=${STAND_IN.name}`, '-c', `user.email=${STAND_IN.email}`];
  const args = [...identity, 'commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])];
  return gitBytes(args, cwd, message).toString().trim();
}

function workTreeWith(cwd: string, branch: string): string | undefined {
  const fields = gitFields(['worktree', 'list', '--porcelain', '-z'], cwd);
  const at = fields.indexOf(`branch refs/heads/${branch}`);
  return at < 0
    ? undefined
    : fields
        .slice(0, at)
        .findLast((field) => field.startsWith('worktree '))
        ?.slice('worktree '.length);
}

/**
 * Moves a branch forward, with its work tree if it is checked out. Git refuses if that would lose anything.
 * @param retry What the user is to do once the obstacle is gone.
 */
export function fastForward(cwd: string, branch: string, commit: string, retry = 'run this again'): void {
  const workTree = workTreeWith(cwd, branch);
  const { status, stderr } = workTree
    ? spawnGit(
        ['merge', '--quiet', '--ff-only', '--no-autostash', '--no-verify-signatures', '--no-overwrite-ignore', commit],
        workTree,
      )
    : spawnGit(
        [
          'fetch',
          '--no-write-fetch-head',
          '--no-auto-gc',
          '--no-recurse-submodules',
          '--no-tags',
          '.',
          `${commit}:refs/heads/${branch}`,
        ],
        cwd,
      );
  if (status === 0) return;
  const reason = stderr
    .toString()
    .split('\n')
    .find((line) => /^(?:error|fatal| !)/.test(line))
    ?.replace(/^\w+: |:$/g, '');
  const remedy = workTree ? `commit or stash the changes in ${workTree}` : 'finish what is going on with it';
  throw new PoSyncError('git', `${branch} was not moved (${reason?.trim()}); ${remedy}, and ${retry}`);
}

/** A branch in another repository. */
export class RemoteBranch {
  /** @param remote A name or a URL. */
  constructor(
    private readonly cwd: string,
    private readonly remote: string,
    readonly ref: string,
  ) {}

  /** The commit that the branch is at; undefined if there is no such branch. */
  tip(): string | undefined {
    const lines = gitBytes(['ls-remote', '--end-of-options', this.remote, this.ref], this.cwd).toString().split('\n');
    return lines.map((line) => line.split('\t')).find(([, ref]) => ref === this.ref)?.[0];
  }

  /** Fetches the branch without moving any ref here, and gives the commit that it is at. */
  fetch(): string {
    const options = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', '--refmap='];
    gitBytes(['fetch', ...options, '--end-of-options', this.remote, this.ref], this.cwd);
    return gitBytes(['rev-parse', 'FETCH_HEAD'], this.cwd).toString().trim();
  }

  /**
   * Moves the branch forward from `expected` to `commit`. Gives false if the branch is no longer at `expected`: a plain
   * push would bring back commits that its author has just dropped, or a branch that was deleted.
   */
  push(commit: string, expected: string): boolean {
    // --force-with-lease turns off git's own refusal to drop commits, so we check that here.
    if (!isAncestor(this.cwd, expected, commit)) throw new Error(`${commit} would drop commits of ${this.ref}`);
    const noMirror = /^[\w.-]+$/.test(this.remote) ? ['-c', `remote.${this.remote}.mirror=false`] : [];
    const options = ['--quiet', '--no-follow-tags', `--force-with-lease=${this.ref}:${expected}`];
    const { status, stderr } = spawnGit(
      [...noMirror, 'push', ...options, '--end-of-options', this.remote, `${commit}:${this.ref}`],
      this.cwd,
    );
    if (status === 0) return true;
    const now = unlessFaulty(() => ({ tip: this.tip() }));
    // The connection may have broken after the host took the commit.
    if (now && now.tip !== expected) return now.tip === commit;
    throw new PushRefused(refusalIn(stderr.toString()));
  }
}

/** What the host and git said about a failed push, in one line and without git's hints. */
function refusalIn(stderr: string): string {
  const lines = stderr
    .split(/[\r\n]+/)
    .filter((line) => !/^(?:To |hint:|error: failed to push)/.test(line))
    .map((line) =>
      line.replace(/^ ! \[.*?\] \S+ -> \S+ \((.*)\)$/, '$1').replace(/^(?:(?:remote|error|fatal): *)+/, ''),
    )
    .map((line) => line.trim().replace(/\.$/, ''))
    .filter((line) => /[\p{L}\d]/u.test(line));
  return unique(lines).join('; ').slice(0, MAX_REASON_LENGTH);
}

export class PushRefused extends PoSyncError {
  constructor(readonly answer: string) {
    super('git', `the push was refused (${answer})`);
  }
}
