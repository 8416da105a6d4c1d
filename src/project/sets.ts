import { existsSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { sameLocale } from '../catalog/locales';
import { createPoFile } from '../catalog/po-file';
import { groupBy, once, unique } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { ecosystemOf, inDialect } from '../dialects';
import type { Ecosystem, Home } from '../dialects/ecosystem';
import { sourceLocalesFor } from '../dialects/source-locale';
import { readStart } from '../system/files';
import { isTemplatePath, portablePath } from '../system/paths';
import type { Layout } from './layout';
import { listCatalogFiles } from './listing';
import type { Project, ProjectFile } from './project';
import { knownTemplatesOf } from './project';

const TELLING_BYTES = 32_768;

/** The ecosystem that a catalog belongs to. The start of the file tells, and a broken one is judged by its surroundings. */
function ecosystemOfFile(file: ProjectFile): Ecosystem {
  const start = unlessFaulty(() => file.parse(readStart(file.path, TELLING_BYTES), { onError() {}, onWarning() {} }));
  return ecosystemOf(start ?? inDialect(createPoFile(), file.hint));
}

/** The catalogs of one domain in all locales, or all the pages of one documentation. */
export class CatalogSet {
  readonly first: ProjectFile;
  readonly homeFolder = once(() => this.project.surroundings.homeFolderOf(this.first.layout.root, this.ecosystem));

  constructor(
    private readonly project: Project,
    readonly catalogs: readonly ProjectFile[],
    readonly ecosystem: Ecosystem,
  ) {
    this.first = catalogs[0] as ProjectFile;
  }

  get hasPages(): boolean {
    return hasPages(this.first.layout, this.ecosystem);
  }

  /** A glob for its catalogs. */
  get pattern(): string {
    return this.first.layout.pathFor('*', this.hasPages ? '**/*' : undefined);
  }

  get locales(): readonly string[] {
    return unique(this.catalogs.map(({ layout }) => layout.locale));
  }

  get templates(): readonly string[] {
    return unique(this.catalogs.flatMap(knownTemplatesOf));
  }

  /** The folder that holds a template for each page. */
  get templateFolder(): string | undefined {
    for (const catalog of this.hasPages ? this.catalogs : []) {
      const ending = sep + join(`${catalog.layout.domain}.pot`);
      const [path] = knownTemplatesOf(catalog);
      if (path?.endsWith(ending)) return path.slice(0, -ending.length);
    }
    return undefined;
  }

  get home(): Home {
    return this.project.surroundings.home(this.homeFolder(), this.ecosystem);
  }

  /** The name under which the program loads a catalog; undefined if nothing tells it. */
  domainOf({ layout, path }: ProjectFile = this.first): string | undefined {
    const named = layout.domain === 'R' ? undefined : layout.domain;
    const template = this.templates.find(isTemplatePath);
    if (named !== undefined || template) return named ?? basename(template ?? '', '.pot');
    const declared = /X-Domain: *([\w.-]+)\\n/.exec(readStart(path, TELLING_BYTES).toString('latin1'))?.[1];
    return (
      this.ecosystem.domainIn?.(this.home, portablePath(this.homeFolder(), layout.root) || '.', layout.domain) ??
      declared ??
      layout.domain
    );
  }

  /** The catalog that is in the language of the source texts, if there is one. */
  get sourceCatalog(): ProjectFile | undefined {
    const named = this.first.settings.sourceLocale ?? this.ecosystem.sourceLocaleIn?.(this.home);
    return sourceLocalesFor(named).flatMap(
      (locale) => this.catalogs.find(({ layout }) => sameLocale(layout.locale, locale)) ?? [],
    )[0];
  }

  /** The catalogs that a page's template calls for and that do not exist yet. */
  missingPages(): ProjectFile[] {
    const { project, templateFolder, first } = this;
    if (!templateFolder || !this.ecosystem.hasPages) return [];
    const templates = listCatalogFiles(templateFolder, false).filter(
      (path) => isTemplatePath(path) && !project.isIgnored(path),
    );
    const layouts = [...new Map(this.catalogs.map(({ layout }) => [layout.locale, layout])).values()];
    return templates.flatMap((template) => {
      const domain = portablePath(templateFolder, template).slice(0, -'.pot'.length);
      return layouts.flatMap((layout) => {
        const path = first.layout.pathFor(layout.locale, domain);
        if (existsSync(path) || project.isIgnored(path)) return [];
        return { ...project.describe(path, { ...layout, domain }), templates: () => [template] };
      });
    });
  }
}

function hasPages({ kind }: Layout, ecosystem: Ecosystem): boolean {
  return kind === 'pages' || (ecosystem.hasPages === true && kind !== 'flat');
}

/** Groups catalogs into sets: by their folder and layout, and unless they are pages, by domain and templates. */
export function catalogSetsOf(project: Project, catalogs: readonly ProjectFile[]): CatalogSet[] {
  const byPlace = groupBy(catalogs, ({ layout }) => `${layout.kind} ${layout.root}`);
  return [...byPlace.values()].flatMap((neighbours) => {
    const first = neighbours[0] as ProjectFile;
    const ecosystem = ecosystemOfFile(first);
    if (hasPages(first.layout, ecosystem)) return [new CatalogSet(project, neighbours, ecosystem)];
    const byDomain = groupBy(neighbours, (file) => JSON.stringify([file.layout.domain, knownTemplatesOf(file)]));
    return [...byDomain.values()].map(
      (files) =>
        new CatalogSet(project, files, files[0] === first ? ecosystem : ecosystemOfFile(files[0] as ProjectFile)),
    );
  });
}

/** Finds for each of these catalogs its set. */
export function setFinder(project: Project, catalogs: readonly ProjectFile[]): (catalog: ProjectFile) => CatalogSet {
  const sets = once(
    () =>
      new Map(catalogSetsOf(project, catalogs).flatMap((set) => set.catalogs.map(({ path }) => [path, set] as const))),
  );
  return (catalog) => sets().get(catalog.path) ?? new CatalogSet(project, [catalog], ecosystemOfFile(catalog));
}
