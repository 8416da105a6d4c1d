import { carryInto } from '../../carry/carry';
import { type Carried, type CarryChange, isTaken } from '../../carry/changes';
import { ruleOf } from '../../carry/fitness';
import { type Donor, Shelf } from '../../carry/offers';
import { writePo } from '../../catalog/layout/write';
import { areOtherLanguages, localeKey, parseLocale, sameLocale } from '../../catalog/locales';
import { indexByKey, messagesOf, type PoFile } from '../../catalog/po-file';
import { type Statistics, statisticsOf } from '../../catalog/statistics';
import { groupBy, once } from '../../common/collections';
import { attempt, PoSyncError } from '../../common/errors';
import { foreignPartOf } from '../../common/foreign-folders';
import { inDialect, parseCatalog } from '../../dialects';
import { languageOf } from '../../dialects/source-locale';
import { Pools } from '../../match/pairing';
import { type Project, type ProjectFile, sourceTextPathsOf } from '../../project/project';
import { readBytes } from '../../system/files';
import { isInside, portablePath } from '../../system/paths';
import { replaceUnchanged } from '../../system/writing';
import { sourceReader } from '../compile';
import { slotsIn, startLocale } from '../init';
import type { OtherSide } from './other-side';

export interface CatalogCarry {
  readonly file: string;
  readonly locale: string;
  readonly changes: readonly CarryChange[];
  readonly before: Statistics;
  readonly after: Statistics;
}

/** What would be carried into one catalog. */
export interface Proposal {
  readonly carried: Carried;
  conclude(decided: Carried, write: boolean): CatalogCarry;
}

const localeOf = ({ layout }: ProjectFile): string => localeKey(layout.locale);

/** Carries one other side into a project's catalogs. */
export class CarryJob {
  private readonly pools = new Pools();
  private readonly theirs = once(() => this.other.project.everyCatalog());
  private readonly theirsByPath = once(() => new Map(this.theirs().map((each) => [each.name, each])));
  private readonly theirsByLocale = once(() => groupBy(this.theirs(), localeOf));
  private readonly oursByLocale = once(() => groupBy(this.ours(this.project.everyCatalog()), localeOf));
  private readonly ourPaths = once(() => new Set(this.project.everyCatalog().map((each) => this.pathOf(each))));
  private readonly sourceFile = sourceReader();
  /** Only one locale's catalogs are held at a time. */
  private held: { locale: string; donors: Map<ProjectFile, Donor>; shelf: () => Shelf } | undefined;

  /** @param onError Hears of a catalog of the other side that was passed over. */
  constructor(
    private readonly project: Project,
    private readonly other: OtherSide,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Locale by locale. `skipUpdate` is about templates, and does not count here. */
  catalogs(): ProjectFile[] {
    const { project } = this;
    const chosen = [...project.catalogsToUpdate(), ...project.catalogs().filter((each) => project.isSkipped(each))];
    return [...groupBy(this.ours(chosen), localeOf).values()].flat();
  }

  /** The locales that only the other side has. */
  newLocales(): string[] {
    const { locales } = this.project.settings;
    return [...this.theirsByLocale()]
      .filter(([locale]) => !this.oursByLocale().has(locale))
      .flatMap(([, catalogs]) => catalogs.find(({ name }) => !foreignPartOf(name))?.layout.locale ?? [])
      .filter(
        (locale) => parseLocale(locale) && (!locales?.length || locales.some((each) => sameLocale(each, locale))),
      );
  }

  /** Starts a locale's catalogs from our templates, with the other side's plural rule. */
  start(locale: string): string[] {
    const theirs = this.theirs().filter(({ layout }) => layout.locale === locale);
    const rule = theirs[0] && ruleOf(this.read(theirs[0]));
    const slots = slotsIn(this.project, undefined).filter(
      ({ layout }) => !isInside(this.other.project.cwd, layout.root),
    );
    const shared = slots.filter(({ layout }) =>
      this.theirsByPath().has(portablePath(this.other.ourTop, layout.pathFor(locale, layout.domain))),
    );
    return (shared.length > 0 ? shared : slots).map((slot) => startLocale(this.project, slot, locale, rule).file);
  }

  propose(catalog: ProjectFile): Proposal {
    const { path, name, layout, settings } = catalog;
    const bytes = readBytes(path, name);
    const ours = catalog.parse(bytes);
    const { shelf } = this.hold(catalog);
    const counterpart = this.counterpartOf(catalog);
    const same = counterpart && this.donorOf(counterpart);
    const carried = carryInto(
      ours,
      { same, locale: shelf, base: same?.base ? undefined : this.other.baseOf(this.pathOf(catalog), catalog) },
      {
        ...settings,
        locale: layout.locale,
        sourceLocale: catalog.sourceLocale(ours),
        pools: this.pools,
        sourceTexts: () => this.sourceTextsOf(catalog, ours),
        wordingOf: this.wordingIn(catalog, ours),
      },
    );
    const conclude = ({ file, changes }: Carried, write: boolean): CatalogCarry => {
      if (write && changes.some(isTaken)) replaceUnchanged(path, bytes, writePo(file), name);
      return {
        file: name,
        locale: layout.locale,
        changes,
        before: statisticsOf(ours.entries),
        after: statisticsOf(file.entries),
      };
    };
    return { carried, conclude };
  }

  /** A download may lie inside the project. */
  private ours(catalogs: readonly ProjectFile[]): ProjectFile[] {
    const folder = this.other.project.cwd;
    return catalogs.filter(({ path }) => isInside(folder, this.project.cwd) || !isInside(folder, path));
  }

  private pathOf({ path }: ProjectFile): string {
    return portablePath(this.other.ourTop, path);
  }

  /** The catalog at the same path, or else the only one of its locale and domain that we lack. */
  private counterpartOf(catalog: ProjectFile): ProjectFile | undefined {
    const atPath = this.theirsByPath().get(this.pathOf(catalog));
    if (atPath || !catalog.layout.locale) return atPath;
    const isAlike = ({ layout }: ProjectFile): boolean => layout.domain === catalog.layout.domain;
    const [ours = [], theirs = []] = [this.oursByLocale(), this.theirsByLocale()].map((side) =>
      side.get(localeOf(catalog))?.filter(isAlike),
    );
    const [only] = theirs;
    return ours.length === 1 && theirs.length === 1 && only && !this.ourPaths().has(only.name) ? only : undefined;
  }

  private hold(catalog: ProjectFile): NonNullable<CarryJob['held']> {
    const locale = localeOf(catalog);
    if (this.held?.locale === locale) return this.held;
    const all = (locale && this.theirsByLocale().get(locale)) || [];
    const own = all.filter(({ name }) => !foreignPartOf(name));
    const shelf = once(() => {
      const donors = (own.length > 0 ? own : all).flatMap((each) => {
        const donor = attempt(() => this.donorOf(each));
        if (donor instanceof PoSyncError) this.onError(donor);
        return donor instanceof PoSyncError ? [] : [donor];
      });
      return new Shelf(donors.filter(({ file }) => !areOtherLanguages(languageOf(file), catalog.layout.locale)));
    });
    this.held = { locale, donors: new Map(), shelf };
    return this.held;
  }

  private read({ path, name, hint }: ProjectFile): PoFile {
    const shown = this.other.prefix + name;
    return inDialect(parseCatalog(readBytes(path, shown), shown), hint);
  }

  private donorOf(catalog: ProjectFile): Donor {
    const known = this.held?.donors.get(catalog);
    if (known) return known;
    const file = this.read(catalog);
    const donor = { file, base: this.other.baseOf(catalog.name, catalog), wordingOf: this.wordingIn(catalog, file) };
    this.held?.donors.set(catalog, donor);
    return donor;
  }

  private sourceTextsOf(catalog: ProjectFile, file: PoFile): PoFile[] {
    return sourceTextPathsOf(catalog, file).flatMap((path) => this.sourceFile(path) ?? []);
  }

  private wordingIn(catalog: ProjectFile, file: PoFile): Donor['wordingOf'] {
    const texts = once(() =>
      indexByKey(
        this.sourceTextsOf(catalog, file)
          .flatMap(messagesOf)
          .filter(({ hasText }) => hasText),
      ),
    );
    return ({ key }) => texts().get(key)?.translations.join('\0');
  }
}
