import type { Entry } from './entry';

/** How far a message is. A plural message is `translated` only if all its forms have text. */
export type MessageState = 'translated' | 'fuzzy' | 'untranslated' | 'obsolete';

/** How many messages a catalog has in each state. */
export interface Statistics {
  /** Live messages, without the header. */
  total: number;
  /** Messages that have text in all their forms and are not fuzzy. */
  translated: number;
  /** Messages that have text and are fuzzy. */
  fuzzy: number;
  /** All other messages. */
  untranslated: number;
  /** Obsolete entries, which `total` does not count. */
  obsolete: number;
  /** Translated messages in percent, rounded down to a tenth so that 100 means all. */
  percent: number;
}

/** A plural message counts as translated only when all its forms are. */
export function stateOf(entry: Entry): MessageState {
  if (entry.obsolete) return 'obsolete';
  if (entry.fuzzy && entry.hasText) return 'fuzzy';
  const isComplete = entry.plural === undefined ? entry.startsTranslated : !entry.translations.includes('');
  return isComplete ? 'translated' : 'untranslated';
}

export function percentOf(part: number, total: number): number {
  return total === 0 ? 100 : Math.floor((part * 1000) / total) / 10;
}

/** The statistics that the catalog would have after an update without guesses: what its template has and it lacks counts as untranslated. */
export function statisticsAgainst(
  entries: readonly Entry[],
  wanted: ReadonlyMap<string, Entry>,
): Statistics & { lacking: number } {
  const shared = entries.filter(({ key, obsolete }) => !obsolete && wanted.has(key));
  const { translated, fuzzy, total: present } = statisticsOf(shared);
  const total = Math.max(wanted.size, present);
  const obsolete = entries.filter((entry) => !entry.isHeader).length - present;
  const untranslated = total - translated - fuzzy;
  return {
    total,
    translated,
    fuzzy,
    untranslated,
    obsolete,
    percent: percentOf(translated, total),
    lacking: total - present,
  };
}

export function statisticsOf(entries: readonly Entry[]): Statistics {
  const counts = { translated: 0, fuzzy: 0, untranslated: 0, obsolete: 0 };
  for (const entry of entries) if (!entry.isHeader) counts[stateOf(entry)]++;
  const total = counts.translated + counts.fuzzy + counts.untranslated;
  return { total, ...counts, percent: percentOf(counts.translated, total) };
}
