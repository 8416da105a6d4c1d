import { messageOf, PoSyncError } from '../../common/errors';
import type { PullRequest } from '../../forges/forge';
import { letSignalsIn } from '../../system/cleanup';
import { HostClone } from './clone';
import { type CiJob, jobFromEnvironment } from './job';
import { PullMender, type PullReport } from './mender';
import { Publisher } from './publisher';
import { type PullCommits, survey } from './survey';

export interface JobOptions {
  /** `pullRequest` and `base` choose what to work on, in place of the job's event. */
  readonly pullRequest: number | undefined;
  readonly base: string | undefined;
  /** Overrides the Action's input `push`. */
  readonly push: boolean | undefined;
  readonly dryRun: boolean;
}

/** Words the comments, and shows what the job finds. */
export interface JobListener {
  commentFor(report: PullReport): string;
  /** @param isVerdict Whether the job is for this pull request alone, so that its result is that one's check. */
  onReport(number: number, report: PullReport, isVerdict: boolean): void;
  onSkip(number: number, reason: 'changes no catalog' | 'is closed'): void;
  onWarning(number: number, text: string): void;
}

export type JobOutcome = 'fine' | 'findings' | 'failed';

class JobRun {
  private readonly publisher: Publisher;
  private readonly mender: PullMender;
  /** The pull request of a job that is for one alone. */
  private readonly only: number | undefined;

  constructor(
    private readonly job: CiJob,
    private readonly clone: HostClone,
    private readonly options: JobOptions,
    private readonly listener: JobListener,
  ) {
    this.publisher = new Publisher(job, ({ number }, text) => listener.onWarning(number, text));
    this.mender = new PullMender(job, clone, this.publisher, (options.push ?? job.push) && !options.dryRun);
    this.only = options.pullRequest ?? (options.base ? undefined : job.number);
  }

  async run(): Promise<JobOutcome> {
    const pulls = await this.choosePulls();
    const [first] = pulls;
    if (!first) return 'fine';
    const surveyed = survey(
      this.clone,
      first.base,
      pulls.map(({ ref }) => ref),
    );
    const touching = [...surveyed.values()].filter(({ touchesCatalogs }) => touchesCatalogs);
    this.clone.fetchCatalogs(touching.flatMap(({ base, head, fork }) => [base, head, fork ?? head]));
    const outcomes = new Set<JobOutcome>();
    for (const pull of pulls) {
      await letSignalsIn();
      try {
        outcomes.add(await this.handle(pull, surveyed.get(pull.ref)));
      } catch (error) {
        // One pull request's failure, even a bug of ours, does not stop the others.
        const reason = error instanceof PoSyncError ? error.message : `internal error: ${messageOf(error)}`;
        this.listener.onWarning(pull.number, this.job.redact(reason));
        outcomes.add('failed');
      }
    }
    return outcomes.has('failed') ? 'failed' : outcomes.has('findings') ? 'findings' : 'fine';
  }

  /** The open pull requests that the job is for. They all have the same base. */
  private async choosePulls(): Promise<PullRequest[]> {
    const { job, only } = this;
    if (!only) {
      const base = this.options.base ?? job.base ?? (await job.forge.defaultBranch());
      return (await job.forge.openPullRequests()).filter((pull) => pull.base === base && pull.isOpen);
    }
    // If the pull request has no comments and touches no catalog, skip it without any API request.
    const told = only === job.number ? job.uncommented : undefined;
    if (told && survey(this.clone, told.base, [told.ref]).get(told.ref)?.touchesCatalogs === false) {
      this.listener.onSkip(only, 'changes no catalog');
      return [];
    }
    const pull = await job.forge.pullRequest(only);
    if (!pull.isOpen) this.listener.onSkip(only, 'is closed');
    return pull.isOpen ? [pull] : [];
  }

  private async handle(pull: PullRequest, commits: PullCommits | undefined): Promise<JobOutcome> {
    const { listener, only, options } = this;
    if (!commits) throw new PoSyncError('git', `git: the host has no ${pull.ref}`);
    if (commits.touchesCatalogs) this.clone.deepenForMerge(commits.base, commits.head);
    const report = commits.touchesCatalogs ? await this.mender.mend(pull, commits) : undefined;
    if (report === 'closed') listener.onSkip(pull.number, 'is closed');
    else if (!report) {
      listener.onSkip(pull.number, 'changes no catalog');
      // A job for all pull requests spends no API request on one without catalogs. So if a forced push removed all
      // changes to them, only a job for that pull request takes the comment back.
      if (!options.dryRun && (commits.touchesCatalogs || only)) await this.publisher.retract(pull, commits.head);
    } else {
      listener.onReport(pull.number, report, only === pull.number);
      if (!options.dryRun) await this.publisher.publish(pull, report, listener.commentFor(report));
      if (only && !report.passes) return 'findings';
    }
    return 'fine';
  }
}

/** Mends, checks and comments on the pull requests that a CI job was started for. */
export async function runJob(options: JobOptions, listener: JobListener): Promise<JobOutcome> {
  const job = jobFromEnvironment();
  let clone: HostClone | undefined;
  try {
    clone = new HostClone(job.forge);
    return await new JobRun(job, clone, options, listener).run();
  } catch (error) {
    throw error instanceof PoSyncError ? new PoSyncError(error.code, job.redact(error.message)) : error;
  } finally {
    clone?.close();
  }
}
