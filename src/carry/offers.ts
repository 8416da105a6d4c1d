import type { Entry } from '../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { stateOf } from '../catalog/statistics';
import { cached, groupBy, NONE, once } from '../common/collections';
import { TranslationMemory } from '../match/find/memory';
import type { SourcePool } from '../match/find/source-pool';

/** A catalog of the other side. */
export interface Donor {
  readonly file: PoFile;
  /** As it was when the two sides parted. */
  readonly base?: PoFile;
  /** The source text of a message whose id is only a key. */
  readonly wordingOf?: (entry: Entry) => string | undefined;
}

/** A translation that the other side has for one message. */
export interface Offer {
  readonly entry: Entry;
  readonly donor: Donor;
  /** The same message in the donor's base. */
  readonly base: Entry | undefined;
}

export const isComplete = (entry: Entry): boolean => entry.finished && !entry.translations.includes('');

/** The entries of some catalogs, by key. */
export class Shelf {
  private readonly byKey = once(() =>
    groupBy(
      this.donors.flatMap((donor) => {
        const base = once(() => indexByKey(donor.base ? messagesOf(donor.base) : NONE));
        return donor.file.entries.map((entry) => ({ entry, donor, base }));
      }),
      ({ entry }) => entry.key,
    ),
  );

  /** The messages that these catalogs got since the sides parted. */
  readonly newcomers = cached((pool: SourcePool) => {
    const fresh = [...this.byKey().values()]
      .flat()
      .flatMap(({ entry, base }) => (entry.obsolete || base().has(entry.key) ? [] : entry));
    return [new TranslationMemory(fresh, pool)];
  });

  constructor(private readonly donors: readonly Donor[]) {}

  hasLive(key: string): boolean {
    return this.copiesOf(key).some(({ entry }) => !entry.obsolete);
  }

  /** The text that all fitting copies of a message agree on. */
  agreed(key: string, fits: (entry: Entry) => boolean): Offer | undefined {
    const [first, ...others] = this.copiesOf(key).filter(({ entry }) => fits(entry));
    const agrees = ({ entry }: { entry: Entry }): boolean =>
      !!first && entry.plural === first.entry.plural && entry.hasTranslationsOf(first.entry);
    return first && others.every(agrees) ? { ...first, base: first.base().get(key) } : undefined;
  }

  private copiesOf(key: string) {
    return this.byKey().get(key) ?? NONE;
  }
}

export const isTranslated = (entry: Entry): boolean => stateOf(entry) === 'translated';
export const isDraft = (entry: Entry): boolean => !entry.obsolete && entry.hasText && !isComplete(entry);
export const isRetired = (entry: Entry): boolean => entry.obsolete && isComplete(entry);
