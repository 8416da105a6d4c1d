import { carryInto } from '../../carry/carry';
import { type Carried, type CarryChange, isTaken } from '../../carry/changes';
import { EntriesOnOffer } from '../../carry/offers';
import { writePo } from '../../catalog/layout/write';
import { isKnownLocale } from '../../catalog/locales';
import type { PoFile } from '../../catalog/po-file';
import { type Statistics, statisticsOf } from '../../catalog/statistics';
import { once } from '../../common/collections';
import { attempt, PoSyncError, unlessFaulty } from '../../common/errors';
import { foreignPartOf } from '../../common/foreign-folders';
import { inDialect, parseCatalog } from '../../dialects';
import type { Donor } from '../../elsewhere/donor';
import { ruleOf } from '../../elsewhere/gate';
import { claimsOf, type LocaleClaims, localeStandingOf } from '../../elsewhere/kinship';
import { readCommitted } from '../../git/status';
import { Pools } from '../../match/pairing';
import type { Project, ProjectFile } from '../../project/project';
import { readBytes } from '../../system/files';
import { isInside } from '../../system/paths';
import { replaceUnchanged } from '../../system/writing';
import { slotsIn, startLocale } from '../init';
import { SourceTexts } from '../source-texts';
import { Counterparts, localeOf } from './counterparts';
import type { OtherSide } from './other-side';

/** What `carry` did to one catalog. */
export interface CatalogCarry {
  readonly file: string;
  readonly locale: string;
  readonly changes: readonly CarryChange[];
  readonly before: Statistics;
  readonly after: Statistics;
  /** Empty messages for which no guess was sought, because fuzzy matching reached its limit. */
  readonly unsearched: number;
}

/** What would be carried into one catalog. */
export interface Proposal {
  readonly carried: Carried;
  conclude(decided: Carried, write: boolean): CatalogCarry;
}

/** Carries the translations of another branch or a download into a project's catalogs. */
export class CarryJob {
  readonly counterparts: Counterparts;
  private readonly pools = new Pools();
  private readonly sourceTexts = new SourceTexts();
  /** The other side's parsed catalogs for the current locale. Only one locale is kept, to save memory. */
  private held: { locale: string; donors: Map<ProjectFile, Donor>; shelf: () => EntriesOnOffer } | undefined;

  /** @param onError Hears of a catalog of the other side that was passed over. */
  constructor(
    private readonly project: Project,
    private readonly other: OtherSide,
    private readonly onError: (error: unknown) => void,
  ) {
    this.counterparts = new Counterparts(project, other);
  }

  /** Starts a locale's catalogs from our templates, with the other side's plural rule. */
  start(locale: string): string[] {
    const theirs = this.other.catalogs.filter(({ layout }) => layout.locale === locale);
    const rule = theirs[0] && ruleOf(this.read(theirs[0]));
    const slots = slotsIn(this.project, undefined).filter(
      ({ layout }) => !isInside(this.other.project.cwd, layout.root),
    );
    const shared = slots.filter(({ layout }) => this.counterparts.theirsAt(layout.pathFor(locale, layout.domain)));
    return (shared.length > 0 ? shared : slots).map((slot) => startLocale(this.project, slot, locale, rule).file);
  }

  /** Works out what a catalog would take from the other side. Nothing is written before `conclude`. */
  propose(catalog: ProjectFile): Proposal {
    const { path, name, layout, settings } = catalog;
    const bytes = readBytes(path, name);
    const ours = catalog.parse(bytes);
    const { shelf } = this.hold(catalog);
    const counterpart = this.counterparts.counterpartOf(catalog);
    const same = counterpart && this.donorFor(claimsOf(ours, layout.locale), counterpart);
    const earlier = (): PoFile[] =>
      this.other
        .ourVersionsOf(this.counterparts.pathOf(catalog))
        .flatMap((version) => (version.equals(bytes) ? [] : (unlessFaulty(() => catalog.parse(version)) ?? [])));
    const committed = (): PoFile | undefined => {
      const stored = this.project.top === undefined ? undefined : readCommitted(this.project.top, path);
      return stored && unlessFaulty(() => catalog.parse(stored));
    };
    const carried = carryInto(
      ours,
      {
        same,
        earlier,
        committed,
        locale: shelf,
        base: same?.base ? undefined : this.other.baseOf(this.counterparts.pathOf(catalog), catalog),
      },
      {
        ...settings,
        locale: layout.locale,
        sourceLocale: catalog.sourceLocale(ours),
        pools: this.pools,
        ...this.sourceTexts.of(catalog, ours),
      },
    );
    const conclude = ({ file, changes, unsearched }: Carried, write: boolean): CatalogCarry => {
      if (write && changes.some(isTaken)) replaceUnchanged(path, bytes, writePo(file), name);
      return {
        file: name,
        locale: layout.locale,
        changes,
        before: statisticsOf(ours.entries),
        after: statisticsOf(file.entries),
        unsearched,
      };
    };
    return { carried, conclude };
  }

  private hold(catalog: ProjectFile): NonNullable<CarryJob['held']> {
    const locale = localeOf(catalog);
    if (this.held?.locale === locale) return this.held;
    const all = this.counterparts.inLocaleOf(catalog);
    const own = all.filter(({ name }) => !foreignPartOf(name));
    const ours = { path: catalog.layout.locale, header: undefined };
    const shelf = once(() => {
      const donors = (own.length > 0 ? own : all).flatMap((each) => {
        const donor = attempt(() => this.donorOf(each));
        if (donor instanceof PoSyncError) this.onError(donor);
        // Skip a catalog in another language silently. `propose` reports it if it is the counterpart of one of ours.
        return unlessFaulty(() => this.donorFor(ours, each)) ?? [];
      });
      return new EntriesOnOffer(donors);
    });
    this.held = { locale, donors: new Map(), shelf };
    return this.held;
  }

  /** A catalog of the other side as a donor to one of ours. Throws if it is in another language. */
  private donorFor(ours: LocaleClaims, catalog: ProjectFile): Donor {
    const donor = this.donorOf(catalog);
    // Take the locale from a downloaded file's name only if it is a known one, as a download may have any name.
    const isTold = !this.other.isFile || isKnownLocale(catalog.layout.locale);
    const theirs = claimsOf(donor.file, isTold ? catalog.layout.locale : undefined);
    return {
      ...donor,
      ...localeStandingOf(theirs, ours, donor.file.name, this.counterparts.localeGroups()),
    };
  }

  private read({ path, name, hint }: ProjectFile): PoFile {
    const shown = this.other.prefix + name;
    return inDialect(parseCatalog(readBytes(path, shown), shown), hint);
  }

  private donorOf(catalog: ProjectFile): Donor {
    const known = this.held?.donors.get(catalog);
    if (known) return known;
    const file = this.read(catalog);
    const { wordingOf } = this.sourceTexts.of(catalog, file);
    const donor = { file, base: this.other.baseOf(catalog.name, catalog), wordingOf };
    this.held?.donors.set(catalog, donor);
    return donor;
  }
}
