import { textOf } from '../catalog/entry';
import { readMo } from '../catalog/mo/read';
import { unlessFaulty } from '../common/errors';
import { parseCatalog } from '../dialects';
import { canonicalView } from '../diff/view';
import { isCatalogPath, isMoPath } from '../system/paths';

export const STAYS_DELETED = 'one side deleted it, and the other changed nothing that a translator sees';

/**
 * Whether a catalog or MO file changed only in what the diff view hides, such as references, wrapping and dates. A new
 * text or comment in an obsolete entry is work that waits, and no noise.
 */
export function isOnlyNoise(path: string, before: Buffer, after: Buffer): boolean {
  if (!isCatalogPath(path) && !isMoPath(path)) return false;
  const [old, now] = [before, after].map((bytes) =>
    unlessFaulty(() => (isMoPath(path) ? readMo(bytes) : parseCatalog(bytes, path, { onWarning() {} }))),
  );
  if (!old || !now || canonicalView(old) !== canonicalView(now)) return false;
  const known = new Set(old.entries.flatMap((entry) => [textOf(entry), ...entry.comments]));
  return now.entries.every(
    (entry) =>
      !entry.obsolete ||
      [...(entry.hasText ? [textOf(entry)] : []), ...entry.comments].every((text) => known.has(text)),
  );
}
