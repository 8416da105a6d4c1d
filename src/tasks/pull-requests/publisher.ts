import { unlessDenied } from '../../forges/api';
import type { PullRequest } from '../../forges/forge';
import type { CiJob } from './job';
import type { Review } from './review';

const MARKER = '<!-- po-sync -->';
/** Ends the comment of a pull request that we marked as failing, so that a later job knows to lift the mark. */
const FAILING = '<!-- failing -->';

/** Writes the comments and statuses. */
export class Publisher {
  /**
   * Whether setting a status has worked for a branch of this repository. That proves nothing for a fork, which on
   * GitLab holds its own statuses.
   */
  private hasSetOwnStatus = false;

  constructor(
    private readonly job: CiJob,
    private readonly onRefusal: (pull: PullRequest, text: string) => void,
  ) {}

  /**
   * Whether the token may set a status. Unless an earlier one has shown that, it tries by marking the present head as
   * failing.
   */
  async canMarkAsFailing(pull: PullRequest, head: string): Promise<boolean> {
    return (this.hasSetOwnStatus && !pull.isFromFork) || this.setStatus(pull, head, false);
  }

  /** Brings the comment and the status up to date. It writes nothing if the comment already says the same. */
  async publish(pull: PullRequest, review: Review, text: string): Promise<void> {
    const { head, passes, mending } = review;
    if (mending.pushed) await this.setStatus(pull, head, passes);
    const old = await this.job.forge.ownComment(pull, MARKER);
    const body = [MARKER, text, ...(passes ? [] : ['', FAILING])].join('\n');
    if (old?.body.trim() === body) return;
    // A passing status is set only where it lifts a failing one: on GitLab it could stand in for a missing pipeline.
    if (!mending.pushed && (!passes || old?.body.includes(FAILING))) await this.setStatus(pull, head, passes);
    await this.comment(pull, body, old?.id);
  }

  /** Replaces the comment, if there is one, of a pull request that changes no catalog. */
  async retract(pull: PullRequest, head: string): Promise<void> {
    const old = await this.job.forge.ownComment(pull, MARKER);
    const body = `${MARKER}\nThis pull request no longer changes any catalog.`;
    if (old?.body.includes(FAILING)) await this.setStatus(pull, head, true);
    if (old && old.body.trim() !== body) await this.comment(pull, body, old.id);
  }

  private async setStatus(pull: PullRequest, commit: string, passes: boolean): Promise<boolean> {
    const { forge } = this.job;
    const description = passes
      ? 'The catalogs have no new errors.'
      : 'Merging this would break a catalog or lose a translation.';
    const isSet = await unlessDenied(forge.setStatus(pull, commit, { passes, description }).then(() => true));
    if (!isSet && !this.job.mayBeReadOnly)
      this.onRefusal(pull, `no status was set, for which the token needs ${forge.permissions.status}`);
    if (isSet && !pull.isFromFork) this.hasSetOwnStatus = true;
    return isSet === true;
  }

  private async comment(pull: PullRequest, body: string, id: number | undefined): Promise<void> {
    const writing = this.job.forge.writeComment(pull, body, id).then(() => true);
    if (!(await (this.job.mayBeReadOnly ? unlessDenied(writing) : writing)))
      this.onRefusal(pull, "this job's token only reads, so the comment is left to the next job that mends");
  }
}
