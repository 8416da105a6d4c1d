import { statSync } from 'node:fs';
import { unlessFaulty } from '../common/errors';
import { readIfExists, unlessRefused } from './files';

/** A file's bytes; undefined if it is missing or cannot be read. Whoever needs the file reports that. */
export function contentOf(path: string): Buffer | undefined {
  return unlessFaulty(() => readIfExists(path));
}

export function sameContent(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a === b || (!!a && !!b && a.equals(b));
}

/** Whether two templates have the same bytes apart from their POT-Creation-Date. */
export function differOnlyInDate(a: Buffer, b: Buffer): boolean {
  const start = a.indexOf('POT-Creation-Date:');
  if (start < 0 || !a.subarray(0, start).equals(b.subarray(0, start))) return false;
  return a.subarray(a.indexOf('\\n', start)).equals(b.subarray(b.indexOf('\\n', start)));
}

/** When a file was last changed, in milliseconds; undefined if it is missing. */
export function modifiedAt(path: string): number | undefined {
  return unlessRefused(() => statSync(path).mtimeMs);
}

/** A file's size in bytes; 0 if it is missing. */
export function sizeOf(path: string): number {
  return unlessRefused(() => statSync(path).size) ?? 0;
}
