import type { Previous } from '../../catalog/content';
import type { Entry } from '../../catalog/entry';
import { append, cached, NONE } from '../../common/collections';
import { MAX_FUZZY_BYTES } from '../text/similarity';
import type { Departures } from './departures';
import type { SourcePool } from './source-pool';

/** A fuzzy entry's text belongs to the source that its `#|` lines name. */
export function sourceOfText(entry: Entry): Previous & { readonly id: string } {
  const previous = entry.fuzzy ? entry.previous : undefined;
  return previous?.id ? { context: previous.context, id: previous.id, plural: previous.plural } : entry;
}

export function canGiveGuess(entry: Entry): boolean {
  return entry.id !== '' && entry.id.length <= MAX_FUZZY_BYTES && entry.startsTranslated;
}

/** Translated entries, by the source text that they were translated for. */
export class TranslationMemory {
  private readonly bySource = new Map<number, Entry[]>();
  /** The entries that left the template, by the number of their source. */
  readonly leavingSources = cached((departures: Departures): ReadonlyMap<number | undefined, readonly Entry[]> => {
    const sources = new Set(departures.entries.map((entry) => this.pool.numberOf(sourceOfText(entry).id) ?? -1));
    const leavingWith = (source: number): Entry[] => this.entriesFor(source).filter((entry) => departures.has(entry));
    return new Map([...sources].map((source) => [source, leavingWith(source)]));
  });

  constructor(
    entries: readonly Entry[],
    private readonly pool: SourcePool,
  ) {
    for (const entry of entries) {
      if (!canGiveGuess(entry)) continue;
      append(this.bySource, pool.add(sourceOfText(entry).id), entry);
    }
  }

  /** @param source The text's number in the pool. */
  entriesFor(source: number): readonly Entry[] {
    return this.bySource.get(source) ?? NONE;
  }
}
