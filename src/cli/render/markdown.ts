import { inert } from '../../common/inert';
import type { Piece } from '../../diff/words';
import type { Table } from './terminal';

function entities(text: string): string {
  return inert(text).replace(
    /[!#$&*<>@[\\\]^_`|~]|:(?=\S)|(?<=www)\./gi,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

/** Entities keep Markdown and HTML from acting, and inside `code` GitHub makes no mentions, links or emoji. */
export function code(text: string): string {
  return `<code>${entities(text)}</code>`;
}

export function highlightedCode(pieces: readonly Piece[], tag: 'del' | 'ins'): string {
  return `<code>${pieces.map(({ text, changed }) => (changed ? `<${tag}>${entities(text)}</${tag}>` : entities(text))).join('')}</code>`;
}

export function markdownRow(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`;
}

export function markdownTable({ rows: [heading = [], ...rows], names }: Table): string[] {
  const cell = (text: string, column: number): string => (column < names && text !== '' ? code(text) : text);
  return [
    heading,
    heading.map((_, column) => (column < names ? '---' : '---:')),
    ...rows.map((row) => row.map(cell)),
  ].map(markdownRow);
}
