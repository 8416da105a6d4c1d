import { fstatSync } from 'node:fs';
import picocolors from 'picocolors';
import { displayWidth } from '../../catalog/layout/line-breaks';
import { inert } from '../../common/inert';
import type { WordRun } from '../../diff/words';
import { clearStatus, showStatus } from '../output';

/**
 * Asks the file system first, as node:tty is slow to load. Without `bigint`, a pipe's status would stay
 * in a buffer that Node's require() reads, and make it miss the symbolic links of pnpm's packages.
 */
export const isTerminal = (descriptor: number): boolean =>
  (process.platform === 'win32' || fstatSync(descriptor, { bigint: true }).isCharacterDevice()) &&
  require('node:tty').isatty(descriptor) &&
  process.env.TERM !== 'dumb';

export const colors = picocolors.createColors(isTerminal(1) && !process.env.NO_COLOR);

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Marks changed words by colour, or without it as `git diff --word-diff` does. */
export function highlighted(pieces: readonly WordRun[], as: 'old' | 'new'): string {
  const [open, close] = as === 'old' ? ['[-', '-]'] : ['{+', '+}'];
  const mark = (text: string): string => (colors.isColorSupported ? colors.inverse(text) : open + text + close);
  return pieces.map(({ text, changed }) => (changed ? mark(inert(text)) : inert(text))).join('');
}

/** Rows of cells, the first of them the heading. */
export interface Table {
  readonly rows: readonly (readonly string[])[];
  /** How many columns at the start hold names; the rest hold numbers. */
  readonly names: number;
}

export function tableLines({ rows, names }: Table): string[] {
  const cells = rows.map((row) => row.map(inert));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, displayWidth(row[column] ?? '')), 0),
  );
  return cells.map((row, index) => {
    const padded = row.map((cell, column) => {
      const padding = ' '.repeat((widths[column] ?? 0) - displayWidth(cell));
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
  showStatus(inert(label).slice(0, (process.stderr.columns || 80) - 1));
  try {
    return step();
  } finally {
    clearStatus();
  }
}
