import { inert } from '../../common/inert';
import { CHANGE_KINDS, type ChangeKind } from '../../diff/changes';
import { type FileDiff, type Item, isMinor, KIND_NAMES, type Line, type Report } from '../../diff/report';
import { code, highlightedCode, markdownRow, markdownTable } from './markdown';
import { colors, counted, highlighted, type Table, tableLines } from './terminal';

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
    sharedCount > 0 ? `${sharedCount} shared with other catalogs` : '',
    completion(diff) && `complete: ${completion(diff)}`,
  ];
  return [
    ...markup.heading(markup.name(diff.file) + status, summary.filter(Boolean).join('; ')),
    ...markup.items(items),
  ];
}

function sharedSection(files: readonly string[], items: readonly Item[], noun: string, markup: Markup): string[] {
  if (items.length === 0) return [];
  const names =
    files.slice(0, NAMED_FILES).map(markup.name).join(', ') +
    (files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : '');
  return [
    ...markup.heading(`${counted(items.length, noun)} in ${files.length} catalogs`, names),
    ...markup.items(items),
  ];
}

function statLines({ files, shared }: Report, markup: Markup): string[] {
  const sharedCount = shared.reduce((sum, { items }) => sum + items.length, 0);
  const common = sharedCount > 0 ? `, with ${counted(sharedCount, 'change')} that several share` : '';
  return [
    ...markup.table(statTable(files.map(({ diff }) => diff))),
    `${counted(files.length, 'catalog')} changed${common}`,
  ];
}

/** In a long report, what it all comes to. A change that catalogs share counts once. */
function leadLines({ files, shared }: Report, markup: Markup): string[] {
  if (files.length <= NAMED_FILES) return [];
  const kinds = [...shared, ...files].flatMap(({ items }) => items.flatMap((item) => item.kinds));
  const totals = CHANGE_KINDS.map((kind) => [kinds.filter((each) => each === kind).length, KIND_NAMES[kind]]);
  const summary = totals.flatMap((total) => (total[0] ? total.join(' ') : [])).join(', ');
  return markup.heading(
    `${counted(files.length, 'catalog')} changed`,
    `${summary}${summary && '; '}--stat has a row for each`,
  );
}

/** What users will see comes first: sources and translations, then headers, flags and comments. */
export function reportLines(report: Report, format: 'text' | 'markdown', stat: boolean): string[] {
  const markup = format === 'text' ? TEXT : MARKDOWN;
  if (report.files.length === 0) return [];
  if (stat) return statLines(report, markup);
  const own = report.files.filter(
    ({ diff, items, sharedCount }) => items.length > 0 || sharedCount === 0 || diff.status !== 'modified',
  );
  const part = (minor: boolean): string[] => [
    ...report.shared.flatMap(({ files, items }) =>
      sharedSection(
        files,
        items.filter((item) => isMinor(item) === minor),
        minor ? 'other change' : 'source change',
        markup,
      ),
    ),
    ...own
      .filter(({ items }) => (items.length > 0 && items.every(isMinor)) === minor)
      .flatMap((file) => fileSection(file, markup)),
  ];
  return [...leadLines(report, markup), ...part(false), ...part(true)].slice(0, -1);
}
