import { CHANGE_KINDS, type ChangeKind } from '../../diff/changes';
import { type DiffReport, type FileDiff, type Item, isMinor, KIND_NAMES, type Line } from '../../diff/report';
import type { Printable } from '../output';
import { code, type Fold, foldedDocument, highlightedCode, markdownHead, markdownRow, markdownTable } from './markdown';
import { colors, styled } from './styled';
import { counted, highlighted, type Table, tableLines } from './terminal';

const NAMED_FILES = 4;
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

/** Such as "1 translation lost", "2 translations lost" or "2 reworded". */
const countOf = (kind: ChangeKind, count: number): string =>
  `${count} ${count === 1 ? KIND_NAMES[kind] : KIND_NAMES[kind].replace(/^translation /, 'translations ')}`;

const kindsOf = ({ kinds, remark }: Item): string =>
  kinds.map((kind) => KIND_NAMES[kind]).join(', ') + (remark ? ` (${remark})` : '');

/** The changes of one catalog, or those that several share. */
interface Section {
  readonly title: string;
  readonly detail: string;
  readonly items: readonly Item[];
}

/** Writes a file's name for the report's format: as it is for a terminal, as code for Markdown. */
type Naming = (text: string) => string;

function fileSection({ diff, items, sharedCount }: DiffReport['files'][number], name: Naming): Section {
  const counts = countsOf(diff);
  const status =
    diff.oldFile !== undefined
      ? ` (renamed from ${name(diff.oldFile)})`
      : diff.status === 'modified'
        ? ''
        : ` (${diff.status})`;
  const summary = [
    CHANGE_KINDS.filter((kind) => counts[kind] > 0)
      .map((kind) => countOf(kind, counts[kind]))
      .join(', '),
    sharedCount > 0 ? `${sharedCount} shared with other catalogs` : '',
    completion(diff) && `complete: ${completion(diff)}`,
  ];
  return { title: name(diff.file) + status, detail: summary.filter(Boolean).join('; '), items };
}

function sharedSection(files: readonly string[], items: readonly Item[], noun: string, name: Naming): Section[] {
  const more = files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : '';
  const detail = files.slice(0, NAMED_FILES).map(name).join(', ') + more;
  return items.length > 0
    ? [{ title: `${counted(items.length, noun)} in ${files.length} catalogs`, detail, items }]
    : [];
}

/** The report's sections. Changes that users will see come first: sources and translations, then all else. */
function sectionsOf({ files, shared }: DiffReport, name: Naming): Section[] {
  const own = files.filter(
    ({ diff, items, sharedCount }) => items.length > 0 || sharedCount === 0 || diff.status !== 'modified',
  );
  return [false, true].flatMap((minor) => [
    ...shared.flatMap((each) =>
      sharedSection(
        each.files,
        each.items.filter((item) => isMinor(item) === minor),
        minor ? 'other change' : 'source change',
        name,
      ),
    ),
    ...own
      .filter(({ items }) => (items.length > 0 && items.every(isMinor)) === minor)
      .map((file) => fileSection(file, name)),
  ]);
}

function totalLine({ files, shared }: DiffReport): string {
  const sharedCount = shared.reduce((sum, { items }) => sum + items.length, 0);
  return `${counted(files.length, 'catalog')} changed${sharedCount > 0 ? `, with ${counted(sharedCount, 'change')} that several share` : ''}`;
}

/** The totals that open a long report. A change that several catalogs share counts once. */
function leadSection({ files, shared }: DiffReport): Section[] {
  if (files.length <= NAMED_FILES) return [];
  const kinds = [...shared, ...files].flatMap(({ items }) => items.flatMap((item) => item.kinds));
  const totals = CHANGE_KINDS.map((kind) => [kind, kinds.filter((each) => each === kind).length] as const);
  const summary = totals.flatMap(([kind, count]) => (count > 0 ? countOf(kind, count) : [])).join(', ');
  return [
    {
      title: `${counted(files.length, 'catalog')} changed`,
      detail: `${summary}${summary && '; '}--stat has a row for each`,
      items: [],
    },
  ];
}

function textLine({ sign, label, pieces }: Line): Printable {
  const line = styled`  ${sign} ${label.padEnd(8)} ${highlighted(pieces, sign === '-' ? 'old' : 'new')}`;
  return sign === ' ' ? line : (sign === '-' ? colors.red : colors.green)(line);
}

function textLines(report: DiffReport, stat: boolean): Printable[] {
  if (stat) return [...tableLines(statTable(report.files.map(({ diff }) => diff))), '', totalLine(report)];
  return [...leadSection(report), ...sectionsOf(report, String)]
    .flatMap(({ title, detail, items }) => [
      ...[colors.bold(title), detail].filter(Boolean),
      '',
      ...items.flatMap((item) => [styled`  ${colors.cyan(kindsOf(item))}`, ...item.lines.map(textLine), '']),
    ])
    .slice(0, -1);
}

function markdownLine({ sign, label, pieces }: Line): string {
  const name = label === 'source' || label === 'text' ? '' : `${label.replace(/\[(\d+)\]/, ' $1')}: `;
  return `${{ '-': '− ', '+': '+ ', ' ': '' }[sign]}${name}${highlightedCode(pieces, sign === '-' ? 'del' : 'ins')}`;
}

/** The changes as Markdown tables that fold away, one for each section. */
export function changeFolds(report: DiffReport): Fold[] {
  const isSource = ({ label }: Line): boolean => ['context', 'source', 'plural'].includes(label);
  const cell = (lines: readonly Line[]): string => lines.map(markdownLine).join('<br>');
  const head = markdownHead(['Change', 'Source', 'Translation and notes']);
  return sectionsOf(report, code).map(({ title, detail, items }) => ({
    summary: [title, detail].filter(Boolean).join(': '),
    head,
    rows: items.map((item) =>
      markdownRow([
        kindsOf(item),
        cell(item.lines.filter(isSource)),
        cell(item.lines.filter((line) => !isSource(line))),
      ]),
    ),
  }));
}

function markdownLines(report: DiffReport, stat: boolean): string[] {
  const table = markdownTable(statTable(report.files.map(({ diff }) => diff)));
  const folds = [{ head: table.slice(0, 2), rows: table.slice(2) }, ...(stat ? [] : changeFolds(report))];
  return foldedDocument([`### ${totalLine(report)}`], folds, '`po-sync diff`');
}

export function reportLines(report: DiffReport, format: 'text' | 'markdown', stat: boolean): Printable[] {
  return report.files.length === 0 ? [] : (format === 'text' ? textLines : markdownLines)(report, stat);
}
