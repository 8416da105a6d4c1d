import type { Entry } from '../../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../../catalog/po-file';
import { sameList } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import type { ProjectFile } from '../../project/project';
import type { Settings } from '../../project/settings';
import { readBytes } from '../../system/files';
import { updateCatalog } from '../../update/update';

export const REASONS = ['new', 'retired', 'notes', 'references', 'flags', 'moved', 'dropped'] as const;

export type Reason = (typeof REASONS)[number];

/** What the first update would do with the templates of the trial. */
export interface Forecast {
  readonly catalogs: number;
  readonly changed: number;
  /** For each reason, the keys of the messages that it holds for in any catalog. */
  readonly messages: Readonly<Record<Reason, ReadonlySet<string>>>;
}

function* reasonsFor(old: PoFile, updated: PoFile): Generator<[Reason, Entry]> {
  const [before, after] = [indexByKey(messagesOf(old)), indexByKey(messagesOf(updated))];
  const order = [...before.keys()].filter((key) => after.has(key));
  const keyBefore = new Map(order.map((key, at) => [key, order[at - 1]]));
  let last: string | undefined;
  for (const [key, entry] of after) {
    const was = before.get(key);
    if (!was) {
      yield ['new', entry];
      continue;
    }
    if (!sameList(was.extracted, entry.extracted)) yield ['notes', entry];
    if (!sameList(was.references, entry.references)) yield ['references', entry];
    if (!sameList(was.flags, entry.flags)) yield ['flags', entry];
    if (keyBefore.get(key) !== last) yield ['moved', entry];
    last = key;
  }
  const remaining = new Set(updated.entries.map(({ key }) => key));
  for (const entry of old.entries) {
    if (entry.obsolete && !remaining.has(entry.key)) yield ['dropped', entry];
    if (!entry.obsolete && !entry.isHeader && !after.has(entry.key)) yield ['retired', entry];
  }
}

/**
 * Counts what the first update would change, and writes nothing.
 * @param planned The settings that are about to be written.
 */
export function forecastUpdate(templates: ReadonlyMap<ProjectFile, PoFile>, planned: Settings): Forecast {
  const messages = Object.fromEntries(REASONS.map((reason) => [reason, new Set()])) as Record<Reason, Set<string>>;
  let changed = 0;
  for (const [catalog, template] of templates) {
    unlessFaulty(() => {
      const old = catalog.parse(readBytes(catalog.path, catalog.name));
      const result = updateCatalog(old, template, {
        ...planned,
        ...catalog.settings,
        locale: catalog.layout.locale,
        sourceLocale: catalog.sourceLocale(old),
        // Skip guesses, which take time and change no count.
        fuzzyMatching: false,
        compendia: undefined,
      });
      if (!result.changed) return;
      changed++;
      for (const [reason, { key }] of reasonsFor(old, result.file)) messages[reason].add(key);
    });
  }
  return { catalogs: templates.size, changed, messages };
}
