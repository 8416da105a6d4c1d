// The report of `po-sync ci` on a pull request: its comment, and its lines in the job's log.
import type { Finding } from '../../check/check';
import { groupBy, unique } from '../../common/collections';
import { commandLine } from '../../common/shell';
import type { ChangeKind } from '../../diff/changes';
import { buildReport, type FileDiff } from '../../diff/report';
import { rewordingsWarning } from '../../diff/rewordings';
import { isTemplatePath } from '../../system/paths';
import { isError } from '../../tasks/pull-requests/harm';
import type { PullReport } from '../../tasks/pull-requests/mender';
import type { Review } from '../../tasks/pull-requests/review';
import { changeFolds, countsOf } from './diff';
import { code, type Fold, foldedDocument, markdownHead, markdownRow, markdownTable, preformatted } from './markdown';
import { mendFolds, mendHeadline, REBASE_CAVEAT } from './mend';
import { counted } from './terminal';

const COLUMNS: Record<string, readonly ChangeKind[]> = {
  Translated: ['translated', 'approved'],
  Changed: ['changed'],
  'To review': ['fuzzy'],
  Lost: ['lost'],
  'New sources': ['added', 'reworded'],
};

const MOST_COMMANDS = 10;

function completionOf(diffs: readonly FileDiff[]): string {
  const percent = (when: 'before' | 'after'): string => {
    const total = diffs.reduce((sum, diff) => sum + diff[when].total, 0);
    return total === 0
      ? 'none'
      : `${Math.floor((diffs.reduce((sum, diff) => sum + diff[when].translated, 0) * 100) / total)}%`;
  };
  return `${percent('before')} → ${percent('after')}`;
}

function languageTable({ diffs, localeOf, findings }: Review): Fold {
  const findingsIn = groupBy(findings, ({ diagnostic }) => localeOf(diagnostic.file ?? ''));
  const languages = [
    ...groupBy(
      diffs.filter(({ file }) => !isTemplatePath(file)),
      ({ file }) => localeOf(file),
    ),
  ];
  const counts = languages.map(([locale, own]) => [
    ...Object.values(COLUMNS).map((kinds) =>
      own.map(countsOf).reduce((sum, each) => kinds.reduce((part, kind) => part + each[kind], sum), 0),
    ),
    findingsIn.get(locale)?.length ?? 0,
  ]);
  const isUsed = (_: unknown, column: number): boolean => counts.some((row) => row[column]);
  const rows = languages.map(([locale, own], index) => [
    locale,
    ...(counts[index] ?? []).filter(isUsed).map((count) => String(count || '')),
    completionOf(own),
  ]);
  const table = markdownTable({
    rows: [['Language', ...[...Object.keys(COLUMNS), 'Findings'].filter(isUsed), 'Complete'], ...rows],
    names: 1,
  });
  return { head: table.slice(0, 2), rows: table.slice(2) };
}

function findingFold(findings: readonly Finding[], severity: 'error' | 'warning'): Fold {
  const rows = findings.flatMap(({ diagnostic }) => {
    const { file, line, message, remedy } = diagnostic;
    return diagnostic.severity === severity ? markdownRow([`${file}:${line}`, message, remedy].map(code)) : [];
  });
  const head = markdownHead(['Where', 'What', 'Remedy']);
  return { summary: counted(rows.length, `new ${severity}`), isOpen: severity === 'error', head, rows };
}

function mendingLines({ mending, wasMended, holdback, commands, needsInstall }: PullReport): string[] {
  const base = code(mending.base);
  const run = needsInstall
    ? 'install po-sync and run this on the branch'
    : 'run this on the branch, with Node 20.19 or later';
  // The warning is always shown, as the job names only its first reason for not pushing, and there may be others.
  const steps = (): string[] => [
    '',
    preformatted(commands.map((words) => commandLine(...words))),
    '',
    `**Take care:** this brings every commit of ${base} into the branch. If it is a release branch, a protected one, or one that other pull requests use, work on a copy and open the pull request from that.`,
  ];
  if (mending.state === 'blocked')
    return [
      `**Needs a person:** ${base} conflicts with this branch in a way that no tool should decide. To start the merge, ${run}. Settle what the commands name, then commit and push.`,
      ...steps(),
    ];
  if (!holdback)
    return wasMended
      ? [
          `**Mended:** ${base} was merged into this branch, with the catalogs by message. Run ${code('git pull --no-rebase')} before you go on. ${REBASE_CAVEAT}`,
        ]
      : [];
  const { reason, answer, advice } = holdback;
  const sentences = [
    `**Can be mended:** po-sync can merge ${base} into this branch by message. It pushed nothing, as ${reason}${answer ? `: ${code(answer)}` : ''}.`,
    advice,
    `To make the merge yourself, ${run}:`,
  ];
  return [sentences.filter(Boolean).join(' '), ...steps()];
}

/** Says how many finished translations were lost, with the commands that bring them back. */
function lossLines({ findings }: Review): string[] {
  const losses = findings.filter(({ loss }) => loss);
  const count = losses.reduce((sum, { loss }) => sum + (loss?.count ?? 0), 0);
  const commands = unique(losses.flatMap(({ loss }) => loss?.commands ?? []));
  // The commands that put messages back must run before those that fill them.
  const fills = (command: string): number => Number(command.startsWith('po-sync restore'));
  const shown = commands.toSorted((a, b) => fills(a) - fills(b));
  const lead = `**${counted(count, 'finished translation')} lost.** To get them back, run`;
  if (count === 0) return [];
  return shown.length > MOST_COMMANDS
    ? ['', `${lead} the remedies below.`]
    : ['', `${lead} this on the branch:`, '', preformatted(shown)];
}

function harmFold({ harms }: Review): Fold {
  const rows = harms.map(({ file, reason }) => markdownRow([file, reason].map(code)));
  return { summary: 'What merging now would do', isOpen: true, head: markdownHead(['File', 'Harm']), rows };
}

/** What a job's log says of a pull request. */
export function reviewLog({ mending, holdback, harms, findings }: PullReport): string[] {
  const errors = findings.filter(isError).length;
  const answer = holdback?.answer ? ` (${holdback.answer})` : '';
  return [
    holdback
      ? `can be mended, but ${holdback.reason}${answer}. ${holdback.advice ?? ''}`.trim()
      : mendHeadline(mending, String),
    ...(errors > 0 ? [`fails for ${counted(errors, 'new error')}`] : []),
    ...harms.map(({ file, reason }) => `fails for its merge: ${file}: ${reason}`),
  ];
}

/** The comment on a pull request: the verdict and a table first, and the details folded away. */
export function reviewComment(review: PullReport): string {
  const { diffs, findings, mending, unreadable, harms, head } = review;
  const errors = findings.filter(isError).length;
  const found = [
    harms.length > 0 && 'not safe to merge',
    errors && counted(errors, 'new error'),
    findings.length - errors && counted(findings.length - errors, 'new warning'),
  ].filter(Boolean);
  const skipped = unreadable > 0 ? `, ${unreadable} unreadable` : '';
  const state = mendingLines(review);
  const lead = [
    `### Translations: ${counted(diffs.length, 'catalog')} changed${skipped}, ${found.join(', ') || 'no new findings'}`,
    ...(harms.length > 0
      ? [
          '',
          '**Do not merge yet:** the merge would break a catalog or lose a translation, with no conflict to warn of it.',
        ]
      : []),
    ...lossLines(review),
    ...diffs.flatMap(({ file, unsearched }) =>
      unsearched ? ['', `${code(file)}: ${rewordingsWarning(unsearched)}.`] : [],
    ),
    ...(state.length > 0 ? ['', ...state] : []),
  ];
  const [obstacles, mended] = mendFolds(mending) as [Fold, Fold];
  const folds = [
    harmFold(review),
    languageTable(review),
    obstacles,
    findingFold(findings, 'error'),
    findingFold(findings, 'warning'),
    ...(mending.pushed ? [mended] : []),
    ...changeFolds(buildReport(diffs, false)),
  ];
  const whole = '`po-sync diff BASE...BRANCH` with `po-sync check --since BASE`';
  return [...foldedDocument(lead, folds, whole), '', `<sub>This describes the commit ${head.slice(0, 10)}.</sub>`].join(
    '\n',
  );
}
