// Colours for the lines that output.ts prints. A colour is kept beside its text, and not in it as an escape sequence,
// so that output.ts can spell out the control characters of every string and still show our own colours:
//
//   printLines([styled`${colors.red('error')}: ${message}`]);
import { fstatSync } from 'node:fs';
import picocolors from 'picocolors';
import type { Printable } from '../output';

/**
 * Whether a descriptor is a terminal that understands escape sequences.
 *
 * It asks the file system first, as node:tty is slow to load. Without `bigint`, a pipe's status would stay in a buffer
 * that Node's require() reads, and make it miss the symbolic links of pnpm's packages.
 */
export const isTerminal = (descriptor: number): boolean =>
  (process.platform === 'win32' || fstatSync(descriptor, { bigint: true }).isCharacterDevice()) &&
  require('node:tty').isatty(descriptor) &&
  process.env.TERM !== 'dumb';

const paints = picocolors.createColors(isTerminal(1) && !process.env.NO_COLOR);

export const showsColors = paints.isColorSupported;

const painted =
  (paint: (text: string) => string) =>
  (text: Printable): Printable => ({ parts: [text], paint });

export const colors = {
  bold: painted(paints.bold),
  dim: painted(paints.dim),
  inverse: painted(paints.inverse),
  red: painted(paints.red),
  green: painted(paints.green),
  yellow: painted(paints.yellow),
  cyan: painted(paints.cyan),
};

/** The tag for a template literal whose values may have colours. */
export function styled(strings: TemplateStringsArray, ...values: readonly Printable[]): Printable {
  return { parts: strings.flatMap((text, index) => [text, values[index] ?? '']) };
}
