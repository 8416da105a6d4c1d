import type { Entry } from '../catalog/entry';
import { indexByKey, messagesOf } from '../catalog/po-file';
import { stateOf } from '../catalog/statistics';
import { cached, groupBy, NONE, once } from '../common/collections';
import { type Donor, isComplete, type Offer } from '../elsewhere/donor';
import { isTraceable } from '../elsewhere/provenance';
import { TranslationMemory } from '../match/find/memory';
import type { SourcePool } from '../match/find/source-pool';

/** The entries of some catalogs, by key. */
export class EntriesOnOffer {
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
      .flatMap(({ entry, base }) => (entry.obsolete || base().has(entry.key) || !isTraceable(entry) ? [] : entry));
    return [new TranslationMemory(fresh, pool)];
  });

  /** @param isSameCatalog Whether they are versions of the catalog that takes the texts. */
  constructor(
    private readonly donors: readonly Donor[],
    private readonly isSameCatalog = false,
  ) {}

  hasLive(key: string): boolean {
    return this.copiesOf(key).some(({ entry }) => !entry.obsolete);
  }

  /** Offers the text of a message if all its copies that pass `fits` agree on it. */
  agreed(key: string, fits: (entry: Entry) => boolean): Offer | undefined {
    const [first, ...others] = this.copiesOf(key).filter(({ entry }) => fits(entry));
    const agrees = ({ entry }: { entry: Entry }): boolean =>
      !!first && entry.plural === first.entry.plural && entry.hasTranslationsOf(first.entry);
    return first && others.every(agrees)
      ? { ...first, base: first.base().get(key), isSameCatalog: this.isSameCatalog }
      : undefined;
  }

  private copiesOf(key: string) {
    return this.byKey().get(key) ?? NONE;
  }
}

export const isTranslated = (entry: Entry): boolean => stateOf(entry) === 'translated';
export const isDraft = (entry: Entry): boolean => !entry.obsolete && entry.hasText && !isComplete(entry);
export const isRetired = (entry: Entry): boolean => entry.obsolete && isComplete(entry);
