import { findHeader, headerValue } from './header';
import type { PoFile } from './po-file';

/** The least gap between two dates that counts. Wrong clocks and time zones explain a smaller one. */
const CLEARLY_OLDER_MS = 24 * 3600 * 1000;

/** The header's POT-Creation-Date in milliseconds; undefined if it is no real date. A catalog has its template's. */
export function creationTimeOf(file: PoFile): number | undefined {
  return Date.parse(headerValue(findHeader(file), 'POT-Creation-Date') ?? '') || undefined;
}

/** Whether a catalog was updated from a later template than this one. */
export function isClearlyOlder(template: PoFile, catalog: PoFile): boolean {
  return (creationTimeOf(catalog) ?? 0) - (creationTimeOf(template) ?? Infinity) > CLEARLY_OLDER_MS;
}
