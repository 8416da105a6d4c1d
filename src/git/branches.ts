import { PoSyncError } from '../common/errors';
import { gitBytes, gitFields, gitLine, spawnGit } from './plumbing';

const STAND_IN = { name: 'po-sync', email: 'po-sync@invalid' };

export function tipOf(cwd: string, branch: string): string | undefined {
  return gitLine(['rev-parse', '--quiet', '--verify', `refs/heads/${branch}^{commit}`], cwd);
}

/** A CI job often has no identity. */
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

/** Moves a branch forward, with its work tree if it is checked out. Git refuses if that would lose anything. */
export function fastForward(cwd: string, branch: string, commit: string): void {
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
  throw new PoSyncError('git', `${branch} was not moved (${reason?.trim()}); ${remedy}, and run this again`);
}

/** A branch in another repository. */
export class RemoteBranch {
  /** @param remote A name or a URL. */
  constructor(
    private readonly cwd: string,
    private readonly remote: string,
    readonly ref: string,
  ) {}

  /** Undefined if there is no such branch. */
  tip(): string | undefined {
    const lines = gitBytes(['ls-remote', '--end-of-options', this.remote, this.ref], this.cwd).toString().split('\n');
    return lines.map((line) => line.split('\t')).find(([, ref]) => ref === this.ref)?.[0];
  }

  /** Brings its commits here, and moves no ref. */
  fetch(): string {
    const options = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', '--refmap='];
    gitBytes(['fetch', ...options, '--end-of-options', this.remote, this.ref], this.cwd);
    return gitBytes(['rev-parse', 'FETCH_HEAD'], this.cwd).toString().trim();
  }

  /**
   * Never forces. Gives false if the branch is no longer at `expected`: a plain push would bring back commits that its
   * author has just dropped, or a branch that was deleted.
   */
  push(commit: string, expected: string | undefined): boolean {
    if (this.tip() !== expected) return false;
    const noMirror = /^[\w.-]+$/.test(this.remote) ? ['-c', `remote.${this.remote}.mirror=false`] : [];
    const args = [
      ...noMirror,
      'push',
      '--quiet',
      '--no-follow-tags',
      '--end-of-options',
      this.remote,
      `${commit}:${this.ref}`,
    ];
    const { status, stderr } = spawnGit(args, this.cwd);
    if (status === 0 || this.tip() !== expected) return status === 0;
    const reason = stderr
      .toString()
      .split('\n')
      .find((line) => /\S/.test(line.replace(/^(?:remote:|To .*)/, '')));
    throw new PushRefused(reason?.trim() ?? '');
  }
}

export class PushRefused extends PoSyncError {
  constructor(reason: string) {
    super('git', `the push was refused (${reason})`);
  }
}
