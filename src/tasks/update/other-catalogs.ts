import { existsSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import type { Entry } from '../../catalog/entry';
import { isKnownLocale, localeKey, sameLocale } from '../../catalog/locales';
import type { PoFile } from '../../catalog/po-file';
import { cached, groupBy, NONE, once, unique } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { Compendia, type NamedCompendium } from '../../elsewhere/compendia';
import { claimsOf, kinshipOf, nameOfLocale } from '../../elsewhere/kinship';
import { isTraceable } from '../../elsewhere/provenance';
import { TranslationMemory } from '../../match/find/memory';
import type { SourcePool } from '../../match/find/source-pool';
import { LayoutFinder } from '../../project/layout-finder';
import { listCatalogFiles } from '../../project/listing';
import type { Project, ProjectFile } from '../../project/project';
import { readCatalog } from '../../project/read-catalog';
import { ancestorsOf, globMatcher, isTemplatePath, portablePath } from '../../system/paths';
import { recentVersionsFinder } from '../carry/own-history';
import type { SourceTexts } from '../source-texts';

const GLOB = /[*?[{]/;

/**
 * Lists the compendia that a pattern names for a locale. A glob or `{locale}` may match nothing, but a plain path is
 * returned even if it is missing, so that reading it fails.
 */
function expand(pattern: string, locale: string): string[] {
  const path = pattern.replaceAll('{locale}', () => locale);
  if (existsSync(path) || !GLOB.test(pattern)) return [path];
  const folder = ancestorsOf(dirname(path)).find((each) => !GLOB.test(each) || existsSync(each)) ?? sep;
  if (!GLOB.test(portablePath(folder, path))) return [];
  const depth = path.includes('**') ? undefined : portablePath(folder, path).split('/').length - 1;
  return listCatalogFiles(folder, false, depth)
    .filter(globMatcher(folder, [portablePath(folder, path)]))
    .filter((each) => !isTemplatePath(each));
}

export function compendiaOf({ settings, layout, path }: ProjectFile): string[] {
  return (settings.compendia ?? [])
    .flatMap((pattern) => expand(pattern, layout.locale))
    .filter((each) => each !== path);
}

/** The patterns that give none of these catalogs a compendium. */
export function idleCompendia(catalogs: readonly ProjectFile[]): string[] {
  const uses = catalogs.flatMap(({ settings, layout }) =>
    (settings.compendia ?? []).map((pattern) => ({ pattern, locale: layout.locale })),
  );
  return [...groupBy(uses, ({ pattern }) => pattern)]
    .filter(([pattern, group]) => group.every(({ locale }) => expand(pattern, locale).length === 0))
    .map(([pattern]) => pattern);
}

/**
 * The catalogs from which another may take translations. Each is seen as it was before this run, so that the order of
 * the updates does not matter.
 */
export class OtherCatalogs {
  private readonly read = new Map<string, PoFile>();
  private readonly byLocale = once(() =>
    groupBy(this.project.everyCatalog(), ({ layout }) => localeKey(layout.locale)),
  );
  private readonly memories = new Map<string, TranslationMemory>();

  private readonly locales = once(() => unique(this.project.everyCatalog().map(({ layout }) => layout.locale)));
  private readonly localesTaking = cached((pattern: string) => {
    const takers = this.project.catalogsToUpdate().filter(({ settings }) => settings.compendia?.includes(pattern));
    return groupBy(takers, ({ layout }) => localeKey(layout.locale)).size;
  });
  private readonly compendiumLayouts = once(() => {
    const { project } = this;
    const byLocale = groupBy(
      project.catalogsToUpdate(),
      ({ layout, settings }) => `${layout.locale} ${settings.compendia}`,
    );
    const paths = [...byLocale.values()].flatMap((catalogs) => catalogs.slice(0, 2).flatMap(compendiaOf));
    return new LayoutFinder(unique(paths), project.top ?? project.scope.root, []);
  });
  private readonly recentVersions = cached((top: string) => recentVersionsFinder(top, undefined));
  /** The compendia that were left out because nothing tells their locale. */
  readonly untold = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly sourceTexts: SourceTexts,
  ) {}

  /** Remembers a catalog as it was before its update. Call it before the catalog is written. */
  keep(catalog: ProjectFile, old: PoFile): void {
    if (catalog.settings.compendia || this.siblingsOf(catalog).length > 1)
      this.read.set(catalog.path, this.read.get(catalog.path) ?? old);
  }

  compendiaFor(catalog: ProjectFile, old: PoFile): Compendia | undefined {
    const named = (catalog.settings.compendia ?? []).flatMap((pattern) =>
      expand(pattern, catalog.layout.locale).flatMap((path) =>
        path === catalog.path ? [] : (this.compendiumAt(path, pattern, catalog) ?? []),
      ),
    );
    return named.length > 0 ? new Compendia(claimsOf(old, catalog.layout.locale), named, this.locales()) : undefined;
  }

  /** A catalog's recent committed versions, which show the texts that were taken out of it. */
  earlierVersionsOf(catalog: ProjectFile): PoFile[] {
    const { top } = this.project;
    const versions = top === undefined ? [] : this.recentVersions(top)(portablePath(top, catalog.path));
    return versions.flatMap((bytes) => unlessFaulty(() => catalog.parse(bytes)) ?? []);
  }

  /**
   * Opens a compendium. Returns undefined if its locale is unknown and several locales would use it, as it cannot suit
   * all.
   */
  private compendiumAt(path: string, pattern: string, taker: ProjectFile): NamedCompendium | undefined {
    const file = this.open(path);
    const layout = this.compendiumLayouts().layoutOf(path);
    const isLocale = isKnownLocale(layout.locale) || sameLocale(layout.locale, taker.layout.locale);
    const locale = claimsOf(file, pattern.includes('{locale}') ? taker.layout.locale : isLocale ? layout.locale : '');
    if (!isKnownLocale(nameOfLocale(locale)) && !locale.path && this.localesTaking(pattern) > 1) {
      this.untold.add(this.project.nameOf(path));
      return undefined;
    }
    return { file, locale, wordingOf: this.sourceTexts.of({ ...taker, layout, templates: () => [] }, file).wordingOf };
  }

  /**
   * Gives one shared translation memory of all catalogs in this locale. It skips a broken one, whose own update reports
   * that.
   */
  memoriesFor(catalog: ProjectFile, pool: SourcePool): TranslationMemory[] {
    const siblings = this.siblingsOf(catalog);
    const { locale } = catalog.layout;
    if (!siblings.some(({ path }) => path !== catalog.path)) return [];
    const entriesOf = ({ path }: ProjectFile): readonly Entry[] => {
      const file = unlessFaulty(() => this.open(path));
      const isKin = file && kinshipOf({ path: locale, header: undefined }, claimsOf(file, locale)) !== 'foreign';
      return isKin ? file.entries.filter(isTraceable) : NONE;
    };
    const memory = this.memories.get(locale) ?? new TranslationMemory(siblings.flatMap(entriesOf), pool);
    this.memories.set(locale, memory);
    return [memory];
  }

  private siblingsOf({ layout: { locale } }: ProjectFile): readonly ProjectFile[] {
    return (locale && this.byLocale().get(localeKey(locale))) || NONE;
  }

  private open(path: string): PoFile {
    const file = this.read.get(path) ?? readCatalog(path, this.project.nameOf(path));
    this.read.set(path, file);
    return file;
  }
}
