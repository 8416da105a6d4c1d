import { groupBy, sameList, unique } from '../common/collections';
import { type Entry, textOf, withFuzzy } from './entry';
import { indexByKey } from './po-file';

/** A catalog with one entry per key. */
export interface Folded {
  readonly index: Map<string, Entry>;
  /** By key, further finished copies that differ from the indexed one and from each other. */
  readonly rivals: ReadonlyMap<string, readonly Entry[]>;
}

/** Makes one entry of a key's copies: `best` with their comments, references and flags, and a text if it had none. */
function fold(best: Entry, copies: readonly Entry[], revives: boolean): Entry {
  const peers = [best, ...copies.filter((copy) => copy.obsolete === best.obsolete)];
  const union = (field: 'comments' | 'extracted' | 'references' | 'flags'): readonly string[] => {
    const own = new Set(best[field]);
    return [...best[field], ...unique(peers.flatMap((copy) => copy[field])).filter((item) => !own.has(item))];
  };
  const donors = revives ? copies : peers;
  const translated = best.hasText ? best : (donors.find((copy) => copy.hasText && copy.plural === best.plural) ?? best);
  const { translations, previous, fuzzy } = translated;
  const flags = withFuzzy(union('flags'), fuzzy);
  return best.with(
    {
      comments: union('comments'),
      extracted: union('extracted'),
      references: union('references'),
      flags,
      translations,
      previous,
    },
    copies,
  );
}

/**
 * Makes one entry of all that have the same key. A translated copy beats an empty one, and the finished copies with
 * another text are given as rivals.
 * @param revives Whether an obsolete copy may give a live message its text. Only a person can ask for that.
 */
export function foldDuplicates(entries: readonly Entry[], revives = false): Folded {
  const index = indexByKey(entries);
  const rivals = new Map<string, Entry[]>();
  if (index.size === entries.length) return { index, rivals };
  for (const [key, copies] of groupBy(
    entries.filter((entry) => index.get(entry.key) !== entry),
    (entry) => entry.key,
  )) {
    const folded = fold(index.get(key) as Entry, copies, revives);
    index.set(key, folded);
    const differing = copies.filter(
      (copy) => !copy.isHeader && copy.finished && !sameList(copy.translations, folded.translations),
    );
    const distinct = [...groupBy(differing, textOf).values()].map((same) => same[0] as Entry);
    if (distinct.length > 0) rivals.set(key, distinct);
  }
  return { index, rivals };
}
