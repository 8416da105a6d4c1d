import type { Entry } from '../catalog/entry';
import { localeDifference, sameLocale } from '../catalog/locales';
import { groupBy, once } from '../common/collections';
import { Compendium } from '../match/msgmerge/compendium';
import { type Donor, isComplete, type Offer } from './donor';
import { describeLocale, kinshipOf, type LocaleClaims, nameOfLocale } from './kinship';

/** A catalog that was named as a compendium. */
export interface NamedCompendium extends Pick<Donor, 'file' | 'wordingOf'> {
  readonly locale: LocaleClaims;
}

/**
 * The compendia that suit one catalog, the best first. For de_DE, those are the ones for de_DE, then those for the same
 * locale under another name (de), then its relatives (de_AT).
 */
export class Compendia {
  readonly merged: Compendium;
  private readonly donors = new Map<Entry, Donor>();
  private readonly ranks = new Map<Donor | undefined, number>();
  private readonly completeByKey = once(() =>
    groupBy(
      this.merged.entries.filter((entry) => !entry.obsolete && isComplete(entry)),
      ({ key }) => key,
    ),
  );

  /**
   * @param named A compendium whose locale nothing tells counts as the catalog's own, so leave out doubtful ones.
   * @param projectLocales The locales that the project keeps apart.
   */
  constructor(ours: LocaleClaims, named: readonly NamedCompendium[], projectLocales: readonly string[] = []) {
    const locales = named.map(({ locale }) => nameOfLocale(locale));
    const kin = named
      .map((each) => ({ ...each, kinship: kinshipOf(ours, each.locale, [projectLocales, locales]) }))
      .filter(({ kinship }) => kinship !== 'foreign');
    const ranked = kin.map(({ file, wordingOf, locale, kinship }) => {
      const name = nameOfLocale(locale);
      const isExact = sameLocale(name, nameOfLocale(ours));
      // For pt, the compendia pt_PT and pt_BR cannot both be right.
      const hasRival = (): boolean =>
        kin.some((other) => other.kinship === 'same' && localeDifference(name, nameOfLocale(other.locale)));
      const isRelative = kinship === 'relative' || (!isExact && hasRival());
      const relativeLocale = isRelative ? describeLocale(locale, ours) : undefined;
      const donor = { file, wordingOf, relativeLocale, isLocaleUntold: kinship === 'unknown' };
      return { donor, rank: isRelative ? 2 : isExact ? 0 : 1 };
    });
    for (const { donor } of ranked.sort((a, b) => a.rank - b.rank))
      for (const entry of donor.file.entries) this.donors.set(entry, donor);
    for (const { donor, rank } of ranked) this.ranks.set(donor, rank);
    this.merged = new Compendium([...this.donors.keys()]);
  }

  /** The other finished texts for an entry's message, from the compendia that suit the catalog just as well. */
  rivalsOf(entry: Entry): Offer[] {
    const rankOf = (each: Entry) => this.ranks.get(this.donors.get(each));
    return (this.completeByKey().get(entry.key) ?? [])
      .filter((other) => rankOf(other) === rankOf(entry) && !other.hasTranslationsOf(entry))
      .map((other) => this.offerOf(other));
  }

  /** An entry of `merged` together with the compendium that it is from. */
  offerOf(entry: Entry): Offer {
    return { entry, donor: this.donors.get(entry) as Donor, isSameCatalog: false };
  }
}
