import { type Entry, sameBytes, withFuzzy } from '../catalog/entry';
import { isSourceFlag } from '../catalog/flags';
import { headerValue } from '../catalog/header';
import { indexByKey, type PoFile } from '../catalog/po-file';
import { once, sameList, sameSet } from '../common/collections';
import { weave } from '../merge/three-way';

const MAX_REMEMBERED = 20_000;

/** All that a translator can change in an entry, and the source that it was changed for. */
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
 * What the watcher made of entries in its recent updates. An editor may save a buffer
 * that it loaded several updates ago, and the watcher's own work in it is no edit.
 */
export class Handiwork {
  private readonly prints = new Map<string, Set<string>>();
  private size = 0;

  /** @param entry Undefined where the update left the key out. */
  add(key: string, entry: Entry | undefined): void {
    // The copy keeps the key from holding on to the whole text that it was cut from.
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

export interface Save {
  readonly origin: PoFile;
  readonly written: PoFile;
  readonly saved: PoFile;
  /** For each guess in `written`, the key that it came from. */
  readonly guessedFrom: ReadonlyMap<string, string>;
  /** Whether an updater, such as an extractor that merges, may have had a hand in the save. */
  readonly isMixed: boolean;
}

/** Tells a person's work from an updater's, which only adds, retires, copies and flags what is there. */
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

/** The new starting point after a translator's save: their edits, and the old origin wherever they made none. */
export function rebaseOrigin(save: Save, handiwork: Handiwork, spent: Set<string>): PoFile {
  const { origin, written, saved, guessedFrom, isMixed } = save;
  const isPersons = personsWorkIn(save);
  const [before, ours, theirs] = [indexByKey(origin.entries), indexByKey(written.entries), indexByKey(saved.entries)];
  const decide = (key: string): Entry | undefined => {
    const [old, wrote, found] = [before.get(key), ours.get(key), theirs.get(key)];
    if (sameBytes(wrote, found) || (isMixed && !(found && isPersons(found, wrote)))) return old;
    if (!found) {
      // A purged obsolete entry stays out of the file, yet its translation returns with its message.
      if (wrote?.obsolete) spent.add(key);
      return wrote?.obsolete || handiwork.has(key, undefined) ? old : undefined;
    }
    // Saved in another layout, at most.
    if (old && fingerprint(found) === fingerprint(old)) return found;
    // A guess that was emptied is turned down, and its source keeps the translation.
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
  // Duplicates that the save brought in must not vanish unseen; the update reports them.
  const duplicates = saved.entries.filter((entry) => theirs.get(entry.key) !== entry);
  return { ...(isMixed ? written : saved), entries: entries.concat(duplicates) };
}
