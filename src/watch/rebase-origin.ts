// Works a translator's save into a catalog's origin, from which the watcher starts each update (see
// tracked-catalog.ts). The saved file mixes the translator's edits with what the watcher wrote, so it is compared with
// that, entry by entry. An edited entry goes into the new origin, and any other keeps its old origin.
//
// For example, the origin has "Open", the template now has "Open file", and the watcher wrote a guess for it. If the
// translator saves a fix to another message, the origin still has "Open", which returns intact if the source changes
// back. If they approve the guess, "Open file" joins the origin.

import { type Entry, sameBytes, withFuzzy } from '../catalog/entry';
import { isSourceFlag } from '../catalog/flags';
import { headerValue } from '../catalog/header';
import { indexByKey, type PoFile } from '../catalog/po-file';
import { once, sameList, sameSet } from '../common/collections';
import { weave } from '../merge/three-way';

const MAX_REMEMBERED = 20_000;

/** Sums up all that a translator can change in an entry, with the plural source that the text is for. */
function fingerprint(entry: Entry): string {
  const { plural, translations, comments, obsolete, previous } = entry;
  return JSON.stringify([
    plural,
    translations,
    comments,
    obsolete,
    entry.flags.filter((flag) => !isSourceFlag(flag)).sort(),
    previous,
  ]);
}

/**
 * Remembers the entries that the watcher produced in its recent updates. An editor may save a buffer that it loaded
 * several updates ago, and such entries in it must not count as a translator's edits.
 */
export class Handiwork {
  private readonly prints = new Map<string, Set<string>>();
  private size = 0;

  /** @param entry Undefined where the update left the key out. */
  add(key: string, entry: Entry | undefined): void {
    // Store a copy of the key, as a substring would keep the whole catalog's text in memory.
    const prints = this.prints.get(key) ?? new Set();
    if (prints.size === 0) this.prints.set(structuredClone(key), prints);
    this.size -= prints.size;
    this.size += prints.add(entry ? fingerprint(entry) : '').size;
    for (const oldest of this.prints.keys()) {
      if (this.size <= MAX_REMEMBERED) break;
      this.forget(oldest);
    }
  }

  has(key: string, entry: Entry | undefined): boolean {
    return this.prints.get(key)?.has(entry ? fingerprint(entry) : '') === true;
  }

  forget(key: string): void {
    this.size -= this.prints.get(key)?.size ?? 0;
    this.prints.delete(key);
  }
}

/** A translator's save: the origin, the file as the watcher last wrote it, and the file as it was saved. */
export interface Save {
  readonly origin: PoFile;
  readonly written: PoFile;
  readonly saved: PoFile;
  /** For each guess in `written`, the key that it came from. */
  readonly guessedFrom: ReadonlyMap<string, string>;
  /** Whether a tool, such as an extractor that also updates catalogs, may have made some of the changes. */
  readonly isMixed: boolean;
}

/**
 * Builds a test of whether a person changed an entry. A tool only adds and retires entries, copies texts and sets
 * flags.
 */
function personsWorkIn({ origin, written }: Save): (found: Entry, wrote: Entry | undefined) => boolean {
  const known = once(
    () =>
      new Set([...origin.entries, ...written.entries].flatMap((entry) => [...entry.translations, ...entry.comments])),
  );
  const otherFlags = (entry: Entry): readonly string[] => withFuzzy(entry.flags, false);
  return (found, wrote) => {
    if (found.comments.some((line) => !known().has(line))) return true;
    if (found.isHeader)
      return ['Language', 'Plural-Forms', 'Last-Translator'].some(
        (name) => headerValue(found, name) !== headerValue(wrote, name),
      );
    if (!wrote || wrote.plural !== found.plural)
      return found.hasText && (!found.fuzzy || found.translations.some((text) => !known().has(text)));
    if (!found.hasTranslationsOf(wrote) || !sameList(found.comments, wrote.comments)) return true;
    return (
      found.hasText && found.fuzzy !== wrote.fuzzy && (wrote.fuzzy || sameSet(otherFlags(found), otherFlags(wrote)))
    );
  };
}

/**
 * Builds the new origin after a translator's save: their edits, and the old origin wherever they made none.
 * @param spent Updated in place: the keys that are to leave no obsolete entry.
 */
export function rebaseOrigin(save: Save, handiwork: Handiwork, spent: Set<string>): PoFile {
  const { origin, written, saved, guessedFrom, isMixed } = save;
  const isPersons = personsWorkIn(save);
  const [before, ours, theirs] = [indexByKey(origin.entries), indexByKey(written.entries), indexByKey(saved.entries)];
  const decide = (key: string): Entry | undefined => {
    const [old, wrote, found] = [before.get(key), ours.get(key), theirs.get(key)];
    if (sameBytes(wrote, found) || (isMixed && !(found && isPersons(found, wrote)))) return old;
    if (!found) {
      // The translator deleted an obsolete entry. Keep it out of the file but in the origin, in case its message
      // returns.
      if (wrote?.obsolete) spent.add(key);
      return wrote?.obsolete || handiwork.has(key, undefined) ? old : undefined;
    }
    // The entry is as in the origin, so take it for the sake of its saved layout.
    if (old && fingerprint(found) === fingerprint(old)) return found;
    // An emptied guess stays empty, and the entry that it was made from keeps its translation.
    if (guessedFrom.has(key) && wrote?.hasText && !found.hasText) return found;
    if ((wrote && fingerprint(found) === fingerprint(wrote)) || handiwork.has(key, found)) return old;
    const source = guessedFrom.get(key);
    if (source !== undefined && !ours.has(source)) spent.add(source);
    spent.delete(key);
    handiwork.forget(key);
    return found;
  };
  const entries = weave([...before.keys()], [...theirs.keys()]).flatMap((key) => decide(key) ?? []);
  if (origin.style.obsoleteLast()) entries.sort((a, b) => Number(a.obsolete) - Number(b.obsolete));
  // Keep any duplicates that the save brought in, so that the update reports them.
  const duplicates = saved.entries.filter((entry) => theirs.get(entry.key) !== entry);
  return { ...(isMixed ? written : saved), entries: entries.concat(duplicates) };
}
