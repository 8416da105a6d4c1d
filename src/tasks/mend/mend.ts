import { attempt, PoSyncError } from '../../common/errors';
import { createCommit, fastForward, RemoteBranch, tipOf } from '../../git/branches';
import { commitOf, isAncestor } from '../../git/objects';
import { gitLine } from '../../git/plumbing';
import { letSignalsIn, onEarlyEnd } from '../../system/cleanup';
import { type MergeOfCommits, mergeCommits } from './merge-commits';

/** How often a push is tried, if someone else keeps pushing to the branch meanwhile. */
export const ATTEMPTS = 3;
const TRAILER = 'Mended-by: po-sync';

/** The result of mending one branch. */
export interface Mending extends Omit<MergeOfCommits, 'tree'> {
  readonly branch: string;
  readonly base: string;
  readonly state: 'mended' | 'would-mend' | 'fine' | 'blocked';
  readonly commit?: string;
  readonly pushed: boolean;
  /** Why the local branch did not follow a push. */
  readonly notMoved?: string;
}

/** A name for people, and the commit that it stands for. */
export interface Tip {
  readonly name: string;
  readonly commit: string;
}

/** Creates the merge commit, unless the host's own merge is right or something needs a person. It moves no branch. */
export function mendCommit(cwd: string, branch: Tip, base: Tip, dryRun: boolean): Mending {
  const { tree, mended, obstacles } = mergeCommits(cwd, branch.commit, base.commit);
  const about = { branch: branch.name, base: base.name, mended, obstacles, pushed: false };
  if (!tree) return { ...about, state: obstacles.length > 0 ? 'blocked' : 'fine' };
  if (dryRun) return { ...about, state: 'would-mend' };
  const message = `Merge ${base.name} into ${branch.name}\n\nThe catalogs were merged by message.\n\n${TRAILER}\n`;
  return { ...about, state: 'mended', commit: createCommit(cwd, tree, [branch.commit, base.commit], message) };
}

/** Whether the branch has a merge commit made by `mend` that `other` lacks. */
export function wasMended(cwd: string, branch: string, other: string): boolean {
  return !!gitLine(['rev-list', '-1', '--merges', '--fixed-strings', `--grep=${TRAILER}`, branch, `^${other}`], cwd);
}

export interface MendOptions {
  readonly cwd: string;
  readonly branch: string;
  readonly base: string;
  readonly dryRun: boolean;
  /** The remote to push to. */
  readonly remote: string | undefined;
  /** Hears of a push if a signal ends the command before it can give its result. */
  onInterruptedPush(mending: Mending): void;
}

async function mendLocally({ cwd, branch: name, dryRun }: MendOptions, base: Tip): Promise<Mending> {
  const commit = tipOf(cwd, name) ?? (dryRun ? commitOf(cwd, name) : undefined);
  if (!commit)
    throw new PoSyncError(
      'git',
      `there is no branch "${name}" here; create it, or add --push for a branch of the remote`,
    );
  const mending = mendCommit(cwd, { name, commit }, base, dryRun);
  await letSignalsIn();
  if (mending.commit) fastForward(cwd, name, mending.commit);
  return mending;
}

/** Pushes the merge, and lets the local branch follow if it can. Undefined if the remote's branch has moved. */
async function pushAndFollow(
  { cwd, onInterruptedPush }: MendOptions,
  remote: RemoteBranch,
  expected: string,
  mending: Mending & { readonly commit: string },
): Promise<Mending | undefined> {
  const { branch, commit } = mending;
  let pushed: Mending | undefined;
  const dismiss = onEarlyEnd(() => pushed && onInterruptedPush(pushed));
  try {
    await letSignalsIn();
    if (!remote.push(commit, expected)) return undefined;
    pushed = { ...mending, pushed: true };
    const local = tipOf(cwd, branch);
    if (!local) return pushed;
    if (!isAncestor(cwd, local, commit)) {
      const reason = "it has commits that the remote's branch lacks";
      return { ...pushed, notMoved: `${branch} was not moved (${reason}); to keep them, run \`git pull --no-rebase\`` };
    }
    await letSignalsIn();
    const failure = attempt(() => fastForward(cwd, branch, commit, 'run `git pull`'));
    return failure instanceof PoSyncError ? { ...pushed, notMoved: failure.message } : pushed;
  } finally {
    dismiss();
  }
}

/** Refuses a base with local commits that the remote lacks, as the merge would publish them. */
function refuseUnpublished(cwd: string, remoteName: string, { name, commit }: Tip): void {
  const ref = gitLine(['rev-parse', '--verify', '--symbolic-full-name', '--end-of-options', name], cwd);
  const hasCommits = (...range: string[]): boolean => !!gitLine(['rev-list', '-1', ...range], cwd);
  const ofRemote = `--remotes=${remoteName}`;
  if (ref?.startsWith('refs/heads/')) {
    // Commits on the branch's upstream count as published too, as in a fork whose main branch follows the original.
    const upstream = gitLine(['for-each-ref', '--format=%(upstream)', ref], cwd);
    const published = upstream?.startsWith('refs/remotes/') && hasCommits(upstream) ? [ofRemote, upstream] : [ofRemote];
    if (!hasCommits(commit, '--not', ...published)) return;
    // Ask the remote before refusing: a bare clone has no remote-tracking branches, and other clones' may be old.
    const remote = new RemoteBranch(cwd, remoteName, ref);
    if (remote.tip() && !hasCommits(commit, '--not', ...published, remote.fetch())) return;
  } else {
    // The base is no local branch. A commit that no local branch contains was fetched, as in CI, and so is public.
    const isLocalWork = hasCommits(ofRemote) && !hasCommits(commit, '--not', '--branches');
    if (!isLocalWork || !hasCommits(commit, '--not', '--remotes')) return;
  }
  throw new PoSyncError(
    'git',
    `${name} has commits that are not on ${remoteName}, so nothing was pushed; push them first, or name the remote's branch as --base`,
  );
}

async function mendAndPush(options: MendOptions, remoteName: string, base: Tip): Promise<Mending> {
  const { cwd, branch, dryRun } = options;
  const name =
    tipOf(cwd, branch) || !branch.startsWith(`${remoteName}/`) ? branch : branch.slice(remoteName.length + 1);
  const remote = new RemoteBranch(cwd, remoteName, `refs/heads/${name}`);
  for (let tried = 0; tried < ATTEMPTS; tried++) {
    if (!remote.tip())
      throw new PoSyncError('git', `${remoteName} has no branch "${name}"; push it first, or leave out --push`);
    const [theirs, local] = [remote.fetch(), tipOf(cwd, name)];
    const isAhead = local !== undefined && local !== theirs && isAncestor(cwd, theirs, local);
    // Start from the local branch only if it is ahead by an earlier merge of ours. A person's own commits are theirs to
    // publish, and may be ones that were just dropped from the remote.
    const isOurMerge = isAhead && gitLine(['rev-parse', `${local}^`], cwd) === theirs && wasMended(cwd, local, theirs);
    const start = isOurMerge ? local : theirs;
    const mending = mendCommit(cwd, { name, commit: start }, base, dryRun);
    const commit = mending.commit ?? (isOurMerge && mending.state === 'fine' && !dryRun ? start : undefined);
    if (!commit) return mending;
    refuseUnpublished(cwd, remoteName, base);
    const pushed = await pushAndFollow(options, remote, theirs, { ...mending, commit });
    if (pushed) return pushed;
  }
  throw new PoSyncError('git', `${name} kept moving on ${remoteName}, so nothing was pushed; run this again`);
}

/** Merges the base into a branch by message, and moves the local branch or pushes to the remote's. */
export function mend(options: MendOptions): Promise<Mending> {
  const { cwd, remote } = options;
  const base = { name: options.base, commit: commitOf(cwd, options.base) };
  const current = options.branch === 'HEAD' ? gitLine(['symbolic-ref', '--quiet', 'HEAD'], cwd) : undefined;
  const named = { ...options, branch: (current ?? options.branch).replace(/^refs\/heads\//, '') };
  return remote === undefined ? mendLocally(named, base) : mendAndPush(named, remote, base);
}
