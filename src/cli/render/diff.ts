import { inert } from '../../common/inert';
import { CHANGE_KINDS, type ChangeKind } from '../../diff/changes';
import { type FileDiff, type Item, KIND_NAMES, type Line, type Report } from '../../diff/report';
import { code, highlightedCode, markdownRow, markdownTable } from './markdown';
import { colors, counted, highlighted, type Table, tableLines } from './terminal';

const NAMED_FILES = 4;
/** A table is a summary; the full report lists the rest. */
const SHARED_IN_STAT = 10;

export function countsOf({ changes }: FileDiff): Record<ChangeKind, number> {
  const counts = Object.fromEntries(CHANGE_KINDS.map((kind) => [kind, 0])) as Record<ChangeKind, number>;
  for (const { kind } of changes) counts[kind]++;
  return counts;
}

function completion({ before, after, status, file }: FileDiff): string {
  if (file.endsWith('.pot')) return '';
  return `${status === 'added' ? 'none' : `${before.percent}%`} → ${status === 'deleted' ? 'none' : `${after.percent}%`}`;
}

function statTable(diffs: readonly FileDiff[]): Table {
  const counts = diffs.map(countsOf);
  const kinds = CHANGE_KINDS.filter((kind) => counts.some((each) => each[kind] > 0));
  const rows = diffs.map((diff, index) => [
    diff.oldFile === undefined ? diff.file : `${diff.oldFile} → ${diff.file}`,
    ...kinds.map((kind) => String(counts[index]?.[kind])),
    completion(diff),
  ]);
  return { rows: [['catalog', ...kinds, 'complete'], ...rows], names: 1 };
}

/** The two forms of a report differ only in how they write these. */
interface Markup {
  name(text: string): string;
  heading(title: string, detail: string): string[];
  items(items: readonly Item[]): string[];
  table(table: Table): string[];
}

const kindsOf = ({ kinds }: Item): string => kinds.map((kind) => KIND_NAMES[kind]).join(', ');

function textLine({ sign, label, pieces }: Line): string {
  const line = `  ${sign} ${label.padEnd(8)} ${highlighted(pieces, sign === '-' ? 'old' : 'new')}`;
  return sign === ' ' ? line : (sign === '-' ? colors.red : colors.green)(line);
}

const TEXT: Markup = {
  name: inert,
  heading: (title, detail) => [colors.bold(title), ...(detail ? [detail] : []), ''],
  items: (items) => items.flatMap((item) => [`  ${colors.cyan(kindsOf(item))}`, ...item.lines.map(textLine), '']),
  table: (table) => [...tableLines(table), ''],
};

function markdownLine({ sign, label, pieces }: Line): string {
  const name = label === 'source' || label === 'text' ? '' : `${label.replace(/\[(\d+)\]/, ' $1')}: `;
  return `${{ '-': '− ', '+': '+ ', ' ': '' }[sign]}${name}${highlightedCode(pieces, sign === '-' ? 'del' : 'ins')}`;
}

const MARKDOWN: Markup = {
  name: code,
  heading: (title, detail) => [`### ${title}`, '', ...(detail ? [detail, ''] : [])],
  items(items) {
    const isSource = ({ label }: Line): boolean => ['context', 'source', 'plural'].includes(label);
    const cell = (lines: readonly Line[]): string => lines.map(markdownLine).join('<br>');
    const rows = items.map((item) => [
      kindsOf(item),
      cell(item.lines.filter(isSource)),
      cell(item.lines.filter((line) => !isSource(line))),
    ]);
    return rows.length > 0
      ? [...[['Change', 'Source', 'Translation and notes'], ['---', '---', '---'], ...rows].map(markdownRow), '']
      : [];
  },
  table: (table) => [...markdownTable(table), ''],
};

function fileSection({ diff, items, sharedCount }: Report['files'][number], markup: Markup): string[] {
  const counts = countsOf(diff);
  const status =
    diff.oldFile === undefined
      ? diff.status === 'modified'
        ? ''
        : ` (${diff.status})`
      : ` (renamed from ${markup.name(diff.oldFile)})`;
  const summary = [
    CHANGE_KINDS.filter((kind) => counts[kind] > 0)
      .map((kind) => `${counts[kind]} ${KIND_NAMES[kind]}`)
      .join(', '),
    sharedCount > 0 ? `${counted(sharedCount, 'source change')} told above` : '',
    completion(diff) && `complete: ${completion(diff)}`,
  ];
  return [
    ...markup.heading(markup.name(diff.file) + status, summary.filter(Boolean).join('; ')),
    ...markup.items(items),
  ];
}

function sharedSection({ files, items }: Report['shared'][number], limit: number, markup: Markup): string[] {
  const names =
    files.slice(0, NAMED_FILES).map(markup.name).join(', ') +
    (files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : '');
  const rest = items.length > limit ? [`… and ${items.length - limit} more; leave out --stat to see them`, ''] : [];
  return [
    ...markup.heading(`${counted(items.length, 'source change')} in ${files.length} catalogs`, names),
    ...markup.items(items.slice(0, limit)),
    ...rest,
  ];
}

export function reportLines(report: Report, format: 'text' | 'markdown', stat: boolean): string[] {
  const markup = format === 'text' ? TEXT : MARKDOWN;
  const shared = report.shared.flatMap((section) =>
    sharedSection(section, stat ? SHARED_IN_STAT : Number.POSITIVE_INFINITY, markup),
  );
  const lines = stat
    ? markup.table(statTable(report.files.map(({ diff }) => diff))).concat(shared)
    : shared.concat(report.files.flatMap((file) => fileSection(file, markup)));
  return report.files.length > 0 ? lines.slice(0, -1) : [];
}
