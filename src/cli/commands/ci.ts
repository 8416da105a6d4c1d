import { appendFileSync } from 'node:fs';
import type { Finding } from '../../check/check';
import { cached, groupBy } from '../../common/collections';
import { messageOf, PoSyncError } from '../../common/errors';
import { inert } from '../../common/inert';
import type { Forge, PullRequest } from '../../forges/forge';
import { withFile } from '../../system/files';
import { HostClone } from '../../tasks/pull-requests/clone';
import { type Job, jobFromEnvironment } from '../../tasks/pull-requests/job';
import { type Review, reviewPull } from '../../tasks/pull-requests/review';
import { defineCommand } from '../command';
import { flag, number, text } from '../options';
import { EXIT, printLines, warn } from '../output';
import { githubLine } from '../render/check';
import { mendHeadline } from '../render/mend';
import { reviewComment } from '../render/review';
import { counted } from '../render/terminal';

const MARKER = '<!-- po-sync -->';
/** GitHub shows so many of each kind for a step, and drops the rest without a word. */
const MAX_ANNOTATIONS = 10;

async function publish(forge: Forge, pull: PullRequest, review: Review | undefined): Promise<void> {
  const old = (await forge.ownComments(pull)).find(({ body }) => body.startsWith(MARKER));
  const body = `${MARKER}\n${review ? reviewComment(review) : 'This pull request no longer changes any catalog.'}`;
  if ((review || old) && old?.body.trim() !== body) await forge.writeComment(pull, body, old?.id);
}

function annotationLines(findings: readonly Finding[]): string[] {
  return [...groupBy(findings, ({ diagnostic }) => diagnostic.severity)].flatMap(([severity, found]) => [
    ...found.slice(0, MAX_ANNOTATIONS).map(({ diagnostic }) => githubLine(diagnostic, { cwd: '/', top: '/' })),
    ...(found.length > MAX_ANNOTATIONS
      ? [`The comment has ${counted(found.length - MAX_ANNOTATIONS, `more ${severity}`)}.`]
      : []),
  ]);
}

/** A job for one pull request shows its findings, and fails for its errors. */
function reportOnJob(review: Review): number {
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (summary) withFile('write', summary, () => appendFileSync(summary, `${reviewComment(review)}\n`));
  if (process.env.GITHUB_ACTIONS) printLines(annotationLines(review.findings));
  return review.findings.some(({ diagnostic }) => diagnostic.severity === 'error') ? EXIT.findings : EXIT.fine;
}

async function pullsOf({ forge, number: one, base }: Job): Promise<PullRequest[]> {
  if (one) return [await forge.pullRequest(one)];
  return forge.openPullRequests(base ?? (await forge.defaultBranch()));
}

export const ci = defineCommand({
  name: 'ci',
  summary: 'In a CI job: mend, check and comment on a pull request, or on all that are open against the pushed branch',
  example: '--pull-request 12 --dry-run',
  options: {
    'pull-request': number('pull-request', "Work on this one, whatever the job's event", Number.MAX_SAFE_INTEGER, true),
    base: text("Work on all that are open against this branch, whatever the job's event"),
    push: flag('With --no-push, leave the mending to the authors'),
    'dry-run': flag('Push and write nothing, and print the comments'),
  },
  async run(flags) {
    const found = jobFromEnvironment();
    const job = {
      ...found,
      number: flags.pullRequest ?? (flags.base ? undefined : found.number),
      base: flags.base ?? found.base,
    };
    const { forge, redact } = job;
    const pulls = await pullsOf(job);
    const clone = new HostClone(forge);
    const tipOf = cached((branch: string) => clone.fetch(`refs/heads/${branch}`));
    let code: number = EXIT.fine;
    try {
      for (const pull of pulls) {
        try {
          const review = await reviewPull(forge, clone, pull, tipOf(pull.base), flags.push !== false && !flags.dryRun);
          const isUnpushed = review?.mending.state === 'mended' && !review.mending.pushed;
          const outcome = !review
            ? 'changes no catalog'
            : isUnpushed
              ? 'can be mended, but po-sync may not push there'
              : mendHeadline(review.mending, String);
          // A runner takes "##[" anywhere in a line for a command.
          printLines([inert(`#${pull.number}: ${outcome}`).replaceAll('##[', '## [')]);
          if (!flags.dryRun) await publish(forge, pull, review);
          else if (review) printLines([reviewComment(review)]);
          if (review && job.number) code = reportOnJob(review);
        } catch (error) {
          // One pull request's failure, even a fault of ours, does not stop the others.
          warn(
            redact(
              `#${pull.number}: ${error instanceof PoSyncError ? error.message : `internal error: ${messageOf(error)}`}`,
            ),
          );
          code = EXIT.failed;
        }
      }
    } finally {
      clone.close();
    }
    return code;
  },
});
