import { displayWidth } from '../../catalog/layout/line-breaks';
import type { WordRun } from '../../diff/words';
import { clearStatus, type Printable, shown, showStatus } from '../output';
import { colors, isTerminal, showsColors } from './styled';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Marks changed words by colour, or without it as `git diff --word-diff` does. */
export function highlighted(pieces: readonly WordRun[], as: 'old' | 'new'): Printable {
  const [open, close] = as === 'old' ? ['[-', '-]'] : ['{+', '+}'];
  const mark = (text: string): Printable => (showsColors ? colors.inverse(text) : open + text + close);
  return { parts: pieces.map(({ text, changed }) => (changed ? mark(text) : text)) };
}

/** Rows of cells, the first of them the heading. */
export interface Table {
  readonly rows: readonly (readonly string[])[];
  /** How many columns at the start hold names; the rest hold numbers. */
  readonly names: number;
}

/** The columns that a text takes once it is printed. */
export const printedWidth = (text: string): number => displayWidth(shown(text));

export function tableLines({ rows, names }: Table): Printable[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, printedWidth(row[column] ?? '')), 0),
  );
  return rows.map((row, index) => {
    const padded = row.map((cell, column) => {
      const padding = ' '.repeat((widths[column] ?? 0) - printedWidth(cell));
      return column < names ? cell + padding : padding + cell;
    });
    const line = padded.join('  ').trimEnd();
    return index === 0 ? colors.bold(line) : line;
  });
}

const PROGRESS_AFTER_MS = 1000;

/** Shows on a terminal what a long run is working on. */
export function withProgress<T>(label: string, step: () => T): T {
  if (performance.now() < PROGRESS_AFTER_MS || !isTerminal(2)) return step();
  showStatus(label, (process.stderr.columns || 80) - 1);
  try {
    return step();
  } finally {
    clearStatus();
  }
}
