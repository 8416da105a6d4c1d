import { appendFileSync } from 'node:fs';
import type { Finding } from '../../check/check';
import { groupBy } from '../../common/collections';
import { withFile } from '../../system/files';
import type { PullReport } from '../../tasks/pull-requests/mender';
import { runJob } from '../../tasks/pull-requests/run';
import { defineCommand } from '../command';
import { flag, noFlag, number, text } from '../options';
import { EXIT, printLines, warn } from '../output';
import { githubLine } from '../render/check';
import { reviewComment, reviewLog } from '../render/review';
import { counted } from '../render/terminal';

/** How many annotations of each severity GitHub shows for a step. It drops the rest without a word. */
const MAX_ANNOTATIONS = 10;

function annotationLines(findings: readonly Finding[]): string[] {
  return [...groupBy(findings, ({ diagnostic }) => diagnostic.severity)].flatMap(([severity, found]) => [
    ...found.slice(0, MAX_ANNOTATIONS).map(({ diagnostic }) => githubLine(diagnostic, { cwd: '/', top: '/' })),
    ...(found.length > MAX_ANNOTATIONS
      ? [`The comment has ${counted(found.length - MAX_ANNOTATIONS, `more ${severity}`)}.`]
      : []),
  ]);
}

/** Shows the report on the job's own page too: as its summary, and as annotations. */
function reportOnJob(review: PullReport): void {
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (summary) withFile('write', summary, () => appendFileSync(summary, `${reviewComment(review)}\n`));
  if (process.env.GITHUB_ACTIONS) printLines(annotationLines(review.findings));
}

/** A line for the job's log. It breaks up "##[", which a runner takes for a command anywhere in a line. */
const logLine = (number: number, text: string): string => `#${number}: ${text}`.replaceAll('##[', '## [');

export const ci = defineCommand({
  name: 'ci',
  summary: 'In a CI job, mend and check pull requests and comment on them',
  example: '--pull-request 12 --dry-run',
  options: {
    'pull-request': number('pull-request', "Work on this one, whatever the job's event", Number.MAX_SAFE_INTEGER, true),
    base: text("Work on all that are open against this branch, whatever the job's event"),
    push: noFlag('Push nothing, and leave the mending to the authors'),
    'dry-run': flag('Push and write nothing, and print the comments'),
  },
  async run({ pullRequest, base, push, dryRun = false }) {
    const outcome = await runJob(
      { pullRequest, base, push, dryRun },
      {
        commentFor: reviewComment,
        onReport(number, report, isVerdict) {
          printLines(reviewLog(report).map((line) => logLine(number, line)));
          if (dryRun) printLines(reviewComment(report).split('\n'));
          if (isVerdict) reportOnJob(report);
        },
        onSkip: (number, reason) => printLines([logLine(number, reason)]),
        onWarning: (number, text) => warn(logLine(number, text)),
      },
    );
    return EXIT[outcome];
  },
});
