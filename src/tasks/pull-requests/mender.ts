import { attempt, PoSyncError } from '../../common/errors';
import type { PullRequest } from '../../forges/forge';
import { PushRefused } from '../../git/branches';
import { letSignalsIn } from '../../system/cleanup';
import { ATTEMPTS, mendCommit } from '../mend/mend';
import type { HostClone } from './clone';
import type { CiJob } from './job';
import type { Publisher } from './publisher';
import { type Review, reviewCommit } from './review';
import { PushPolicy } from './sparing';
import type { PullCommits } from './survey';

/** Why a merge that would help was not pushed. */
export interface Holdback {
  /** A clause that completes "it was not pushed, as …". */
  readonly reason: string;
  /** What the host said to a push. */
  readonly answer?: string;
  /** Whole sentences on what would let the job push. */
  readonly advice?: string;
}

export interface PullReport extends Review {
  readonly holdback: Holdback | undefined;
  /** What the author can run where we did not push. */
  readonly commands: readonly (readonly string[])[];
  /** Whether those commands need an installed po-sync. */
  readonly needsInstall: boolean;
}

function adviceOn(answer: string, { isFromFork }: PullRequest, pushPermission: string): string | undefined {
  if (/\bworkflows?\b.*\b(?:scope|permission)/i.test(answer))
    return "The merge brings in a changed workflow file, so the job's token needs permission for workflows.";
  if (/signature|\b(?:un)?signed\b/i.test(answer))
    return 'The branch takes only signed commits, which the job cannot make.';
  if (!/denied|permission|not allowed|forbidden|authenticat|\b40[13]\b/i.test(answer) || /protected/i.test(answer))
    return undefined;
  return isFromFork
    ? "To push to a fork, the job needs a maintainer's own token, and the author must allow edits by maintainers."
    : `The job's token needs ${pushPermission}.`;
}

/** Mends pull requests where that is wanted, and reviews the commit at which each then stands. */
export class PullMender {
  private readonly policy: PushPolicy;

  constructor(
    private readonly job: CiJob,
    private readonly clone: HostClone,
    private readonly publisher: Publisher,
    private readonly mayPush: boolean,
  ) {
    this.policy = new PushPolicy(job.forge, clone);
  }

  /** Mends and reviews one pull request. Returns undefined if it changes no catalog. */
  async mend(
    pull: PullRequest,
    { base, head }: Pick<PullCommits, 'base' | 'head'>,
    tried = 1,
  ): Promise<PullReport | 'closed' | undefined> {
    const { clone, job } = this;
    const mending = mendCommit(
      clone.folder,
      { name: pull.branch, commit: head },
      { name: pull.base, commit: base },
      !this.mayPush,
    );
    const unpushed = async (holdback?: Holdback): Promise<PullReport | undefined> => {
      const review = await reviewCommit(clone.folder, base, head, mending);
      return review && this.reportOf(pull, review, holdback);
    };
    const { commit } = mending;
    if (!commit) return unpushed(mending.state === 'would-mend' ? { reason: 'this job only checks' } : undefined);

    const leave = await this.policy.leaveFor(pull, base, head);
    if ('spared' in leave) return leave.isClosed ? 'closed' : unpushed({ reason: leave.spared });
    const review = (await reviewCommit(clone.folder, base, commit, { ...mending, pushed: true })) as Review;
    // Push a commit with errors only if it can be marked as failing. A new head starts without the old one's failed
    // check, and would look fit to merge.
    if (!review.passes && !(await this.publisher.canMarkAsFailing(pull, head)))
      return unpushed({
        reason: 'the pull request has errors, and the job could not mark a new commit as failing',
        advice: `The job's token needs ${job.forge.permissions.status}.`,
      });

    const branch = clone.branch(`refs/heads/${pull.branch}`, leave.repository);
    await letSignalsIn();
    const pushed = attempt(() => branch.push(commit, head));
    if (pushed === true) return this.reportOf(pull, review);
    if (pushed instanceof PushRefused) {
      const answer = job.redact(pushed.answer);
      const advice = adviceOn(answer, pull, job.forge.permissions.push);
      return unpushed({ reason: 'the host refused the push', answer, advice });
    }
    if (pushed instanceof PoSyncError) throw pushed;
    const moved = tried < ATTEMPTS ? attempt(() => branch.fetch()) : undefined;
    if (typeof moved !== 'string') return unpushed({ reason: 'the branch moved meanwhile' });
    clone.deepenForMerge(base, moved);
    return this.mend(pull, { base, head: moved }, tried + 1);
  }

  private reportOf(pull: PullRequest, review: Review, holdback?: Holdback): PullReport {
    const { toolSource } = this.job;
    const tool = [...(toolSource ? ['npx', '--yes', `--package=${toolSource}`] : []), 'po-sync'];
    // These commands end in `check`, as the author's git may have no driver, and break a catalog without a conflict.
    const byHand = [
      ['git', 'merge', '--no-commit', '--no-ff', 'FETCH_HEAD'],
      [...tool, 'resolve', '--interactive'],
      [...tool, 'check', '--staged'],
    ];
    const byTool = [
      [...tool, 'mend', 'HEAD', '--base', 'FETCH_HEAD'],
      ['git', 'push'],
    ];
    const commands = [
      ['git', 'fetch', this.clone.urlOf(), `refs/heads/${pull.base}`],
      ...(review.mending.state === 'blocked' ? byHand : byTool),
    ];
    return { ...review, holdback, commands, needsInstall: !toolSource };
  }
}
