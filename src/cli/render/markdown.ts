import { inert } from '../../common/inert';
import type { WordRun } from '../../diff/words';
import { counted, type Table } from './terminal';

function entities(text: string): string {
  return inert(text).replace(
    /[!#$&*<>@[\\\]^_`|~]|:(?=\S)|(?<=www)\./gi,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

/**
 * A text as inline code that cannot act as Markdown or HTML. Inside `code`, GitHub makes no mentions, links or emoji.
 */
export function code(text: string): string {
  return `<code>${entities(text)}</code>`;
}

export function preformatted(lines: readonly string[]): string {
  return `<pre>${lines.map(entities).join('\n')}</pre>`;
}

export function highlightedCode(pieces: readonly WordRun[], tag: 'del' | 'ins'): string {
  return `<code>${pieces.map(({ text, changed }) => (changed ? `<${tag}>${entities(text)}</${tag}>` : entities(text))).join('')}</code>`;
}

export function markdownRow(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`;
}

export function markdownHead(titles: readonly string[]): string[] {
  return [titles, titles.map(() => '---')].map(markdownRow);
}

export function markdownTable({ rows: [heading = [], ...rows], names }: Table): string[] {
  const cell = (text: string, column: number): string => (column < names && text !== '' ? code(text) : text);
  return [
    heading,
    heading.map((_, column) => (column < names ? '---' : '---:')),
    ...rows.map((row) => row.map(cell)),
  ].map(markdownRow);
}

/** The longest comment that we write. GitHub takes 65,536 characters, the least of the hosts. */
const COMMENT_LIMIT = 65_000;

/** A table that may be cut short. Without a summary it is not folded away. */
export interface Fold {
  /** The line, in HTML, that stays visible when the table is folded away. */
  readonly summary?: string;
  readonly isOpen?: boolean;
  readonly head: readonly string[];
  readonly rows: readonly string[];
}

const sizeOf = (lines: readonly string[]): number => lines.reduce((sum, line) => sum + line.length + 1, 0);

function foldLines({ summary, isOpen, head }: Fold, rows: readonly string[]): string[] {
  if (summary === undefined) return ['', ...head, ...rows];
  return ['', `<details${isOpen ? ' open' : ''}><summary>${summary}</summary>`, '', ...head, ...rows, '', '</details>'];
}

/**
 * A document that fits a comment, and says what it leaves out. No fold gets more than half of the room that is left,
 * unless all the rest fits, so that one long table does not push out the others.
 * @param whole Names the command that shows everything.
 */
export function foldedDocument(lead: readonly string[], folds: readonly Fold[], whole: string): string[] {
  const filled = folds.filter(({ rows }) => rows.length > 0);
  const lines = [...lead];
  let room = COMMENT_LIMIT - sizeOf(lead) - whole.length;
  let needed = filled.reduce((sum, fold) => sum + sizeOf(foldLines(fold, fold.rows)), 0);
  const left = { rows: 0, folds: 0 };
  for (const fold of filled) {
    const own = sizeOf(foldLines(fold, fold.rows));
    let share = room - Math.min(needed - own, room / 2) - sizeOf(foldLines(fold, []));
    const rows = fold.rows.filter((row) => {
      const fits = row.length < share;
      if (fits) share -= row.length + 1;
      return fits;
    });
    needed -= own;
    left.rows += fold.rows.length - rows.length;
    left.folds += Number(rows.length < fold.rows.length);
    if (rows.length === 0) continue;
    lines.push(...foldLines(fold, rows));
    room -= sizeOf(foldLines(fold, rows));
  }
  const note = `Left out, to fit a comment: ${counted(left.rows, 'row')} of ${counted(left.folds, 'table')}. ${whole} shows all.`;
  return left.rows > 0 ? [...lines, '', note] : lines;
}
