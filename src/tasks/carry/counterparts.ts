import { isKnownLocale, localeKey, parseLocale, sameLocale } from '../../catalog/locales';
import { messagesOf } from '../../catalog/po-file';
import { cached, groupBy, NONE, once, unique } from '../../common/collections';
import { PoSyncError, unlessFaulty } from '../../common/errors';
import { foreignPartOf } from '../../common/foreign-folders';
import { claimsOf, kinshipOf, nameOfLocale } from '../../elsewhere/kinship';
import type { Project, ProjectFile } from '../../project/project';
import { readCatalog } from '../../project/read-catalog';
import { isInside, portablePath } from '../../system/paths';
import type { OtherSide } from './other-side';

export const localeOf = ({ layout }: ProjectFile): string => localeKey(layout.locale);

const byPathAlone = (locale: string) => ({ path: locale, header: undefined });

/** Tells which catalogs of the other side belong to which of ours. */
export class Counterparts {
  private readonly theirsByPath = once(() => new Map(this.other.catalogs.map((each) => [each.name, each])));
  private readonly theirsByLocale = once(() => groupBy(this.other.catalogs, localeOf));
  private readonly oursByLocale = once(() => groupBy(this.withoutTheirs(this.project.everyCatalog()), localeOf));
  private readonly ourPaths = once(() => new Set(this.project.everyCatalog().map((each) => this.pathOf(each))));

  /** Our locales and theirs, as two lists. A side that has both pt and pt_BR shows that the two differ. */
  readonly localeGroups = once(() =>
    [this.oursByLocale(), this.theirsByLocale()].map((side) =>
      [...side.values()].map(([first]) => first?.layout.locale ?? ''),
    ),
  );

  /** The other side's name for one of our locales: the same, or the only one that it can have been renamed to. */
  private readonly theirLocaleFor = cached((locale: string): string | undefined => {
    if (this.theirsByLocale().has(localeKey(locale))) return localeKey(locale);
    const [ours = [], theirs = []] = this.localeGroups();
    const isSame = (a: string, b: string): boolean =>
      kinshipOf(byPathAlone(a), byPathAlone(b), this.localeGroups()) === 'same';
    const [found, ...rivals] = theirs.filter((each) => isSame(locale, each));
    const isOnlyOurs = found && ours.filter((each) => isSame(each, found)).length === 1;
    return isOnlyOurs && rivals.length === 0 ? localeKey(found) : undefined;
  });

  /**
   * For `--from FILE`, finds our version of that file: the catalog of its locale that shares the most messages with it.
   */
  private readonly takerOfFile = once((): ProjectFile | undefined => {
    const [only] = this.other.catalogs as [ProjectFile];
    const name = this.other.prefix + only.name;
    const file = readCatalog(only.path, name);
    const claims = claimsOf(file, isKnownLocale(only.layout.locale) ? only.layout.locale : undefined);
    const chosen = this.chosen();
    const isOnlyLocale = unique(chosen.map(localeOf)).length === 1;
    const kinship = ({ layout }: ProjectFile) => kinshipOf(byPathAlone(layout.locale), claims, this.localeGroups());
    const fitting = isOnlyLocale ? chosen : chosen.filter((each) => kinship(each) === 'same');
    if (unique(fitting.map(localeOf)).length !== 1) {
      const locale = nameOfLocale(claims);
      const problem = locale ? `it is in ${locale}, which is not one locale of this side` : 'nothing tells its locale';
      throw new PoSyncError('usage', `${problem}; name the catalog to fill, or choose one with --locale`, {
        file: name,
      });
    }
    if (fitting.length === 1) return fitting[0];
    const keys = new Set(messagesOf(file).map(({ key }) => key));
    const shared = ({ path }: ProjectFile): number =>
      unlessFaulty(() => messagesOf(readCatalog(path)).filter(({ key }) => keys.has(key)).length) ?? 0;
    return fitting.map((catalog) => ({ catalog, count: shared(catalog) })).sort((a, b) => b.count - a.count)[0]
      ?.catalog;
  });

  constructor(
    private readonly project: Project,
    private readonly other: OtherSide,
  ) {}

  /** Our catalogs that take texts, locale by locale. */
  takers(): ProjectFile[] {
    const chosen = this.chosen();
    if (!this.other.isFile || chosen.length === 0) return [...groupBy(chosen, localeOf).values()].flat();
    const taker = this.takerOfFile() as ProjectFile;
    return chosen.filter((each) => localeOf(each) === localeOf(taker));
  }

  /** The locales that only the other side has. */
  newLocales(): string[] {
    if (this.other.isFile) return [];
    const { locales } = this.project.settings;
    const paired = new Set(this.localeGroups()[0]?.map(this.theirLocaleFor));
    return [...this.theirsByLocale()]
      .filter(([locale]) => !paired.has(locale))
      .flatMap(([, catalogs]) => catalogs.find(({ name }) => !foreignPartOf(name))?.layout.locale ?? [])
      .filter(
        (locale) => parseLocale(locale) && (!locales?.length || locales.some((each) => sameLocale(each, locale))),
      );
  }

  /** The other side's catalogs in the locale of one of ours. */
  inLocaleOf({ layout: { locale } }: ProjectFile): readonly ProjectFile[] {
    if (this.other.isFile) return this.other.catalogs;
    return (locale && this.theirsByLocale().get(this.theirLocaleFor(locale) ?? '')) || NONE;
  }

  /**
   * Finds the other side's version of a catalog: the one at the same path or, after a move, the only one of its locale
   * and domain.
   */
  counterpartOf(catalog: ProjectFile): ProjectFile | undefined {
    if (this.other.isFile) return catalog.path === this.takerOfFile()?.path ? this.other.catalogs[0] : undefined;
    const atPath = this.theirsAt(catalog.path);
    if (atPath || !catalog.layout.locale) return atPath;
    const isAlike = ({ layout }: ProjectFile): boolean => layout.domain === catalog.layout.domain;
    const ours = this.oursByLocale().get(localeOf(catalog))?.filter(isAlike) ?? [];
    const [only, ...others] = this.inLocaleOf(catalog).filter(isAlike);
    return ours.length === 1 && only && others.length === 0 && !this.ourPaths().has(only.name) ? only : undefined;
  }

  /** The other side's catalog in the place that a path has on our side. */
  theirsAt(path: string): ProjectFile | undefined {
    return this.theirsByPath().get(portablePath(this.other.ourTop, path));
  }

  pathOf({ path }: ProjectFile): string {
    return portablePath(this.other.ourTop, path);
  }

  /**
   * Lists the catalogs that the user chose, with those under `skipUpdate`, since that setting only concerns templates.
   */
  private chosen(): ProjectFile[] {
    const { project } = this;
    return this.withoutTheirs([
      ...project.catalogsToUpdate(),
      ...project.catalogs().filter((each) => project.isSkipped(each)),
    ]);
  }

  /** Leaves out the catalogs of the `--from` file or folder, so that a download inside the project is never written to. */
  private withoutTheirs(catalogs: readonly ProjectFile[]): ProjectFile[] {
    const { isFile, project, catalogs: theirs } = this.other;
    if (isFile) return catalogs.filter(({ path }) => path !== theirs[0]?.path);
    return catalogs.filter(({ path }) => isInside(project.cwd, this.project.cwd) || !isInside(project.cwd, path));
  }
}
