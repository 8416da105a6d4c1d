import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { areOtherLanguages, isKnownLocale, sameLocale } from '../catalog/locales';
import type { PoFile } from '../catalog/po-file';
import type { ScanOptions } from '../catalog/syntax/parse';
import { once, unique } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { foreignPartOf } from '../common/foreign-folders';
import type { DialectHint } from '../dialects';
import { ecosystemOf, inDialect, parseCatalog } from '../dialects';
import type { Ecosystem, Home } from '../dialects/ecosystem';
import { isUsualSourceLocale, sourceLocalesFor } from '../dialects/source-locale';
import { submodulesOf, workTreeOf } from '../git/repository';
import { withFile } from '../system/files';
import { globMatcher, isInside, isTemplatePath, portablePath } from '../system/paths';
import { inTrueCase, realPath } from '../system/true-path';
import { laggingFinder } from './lagging';
import type { Layout } from './layout';
import { LAYOUTS } from './layout';
import { declaredLocale, LayoutFinder } from './layout-finder';
import { entriesOf, kindOf, listCatalogFiles } from './listing';
import { type Scope, SETTINGS_FILE, type Settings, type SettingsReader, scopeFinder } from './settings';
import { Surroundings } from './surroundings';
import { TemplateSearch } from './template-search';

export interface ProjectOptions {
  readonly cwd: string;
  /** Catalogs or folders to work on; by default, the whole project. */
  readonly files?: readonly string[];
  /** Files that count as catalogs as if they were named, by their paths from `cwd`. */
  readonly alsoNamed?: readonly string[];
  /** The templates of every catalog. */
  readonly templates?: readonly string[];
  /** Settings that outrank the project's. Their paths start at `cwd`. */
  readonly overrides?: Settings;
  /** Gives the settings files, if not as they are on disk. */
  readonly readSettings?: SettingsReader;
  /** `cwd` is the whole project, and git knows nothing of it. */
  readonly isStandalone?: boolean;
}

export interface ProjectFile {
  readonly path: string;
  /** The path from the working folder, for messages. */
  readonly name: string;
  readonly isTemplate: boolean;
  readonly layout: Layout;
  readonly settings: Settings;
  /** The paths of the templates that feed it, which may be none, or an error if it is unclear. */
  readonly templates: () => readonly string[] | PoSyncError;
  readonly hint: DialectHint;
  /** Parses a version of it, in its dialect. */
  parse(bytes: Uint8Array, options?: ScanOptions): PoFile;
  /** The locale of the source texts, if the settings or the project's own files say. */
  sourceLocale(file: PoFile): string | undefined;
}

/** How deep templates are sought for named catalogs outside git, so that no whole home folder is searched. */
const TEMPLATE_SEARCH_DEPTH = 3;

/** British English, if that is the only English that has this catalog. Where ids are keys, it then holds the source texts. */
function unusualSourceLocaleOf({ kind, pathFor }: Layout): string | undefined {
  const found = kind === 'pages' ? undefined : sourceLocalesFor(undefined).find((each) => existsSync(pathFor(each)));
  return found && !isUsualSourceLocale(found) ? found : undefined;
}

/** Whether a file such as de.pot is named after a locale, and is no template of a page or domain that is called so, as os.pot is. */
function holdsTranslationsOfItsName(path: string): boolean {
  const declared = declaredLocale(path);
  const stem = basename(path, '.pot');
  return isKnownLocale(stem) && declared !== undefined && !areOtherLanguages(stem, declared);
}

/** The catalogs around a folder, with their templates and settings. */
export class Project {
  readonly cwd: string;
  /** The git work tree, if there is one. */
  readonly top: string | undefined;
  readonly scope: Scope;
  readonly surroundings: Surroundings;
  readonly scopeOf: (folder: string) => Scope;
  /** Whether the catalogs in a folder lag behind their template on purpose. */
  readonly lagsOnPurpose = laggingFinder();
  private readonly matchers = new Map<readonly string[], (path: string) => boolean>();
  private readonly listed = once(() =>
    this.list(this.scope.root, this.options.files?.length ? TEMPLATE_SEARCH_DEPTH : undefined),
  );
  private readonly catalogPaths = once(() =>
    [...new Set([...this.listed(), ...this.named()])].filter((path) => !this.isTemplate(path)),
  );
  private readonly layouts = once(() => {
    return new LayoutFinder(
      this.catalogPaths(),
      this.top ?? (this.options.isStandalone ? this.cwd : dirname(this.scope.root)),
      this.everyTemplate(),
    );
  });
  private readonly namedOneByOne = once(
    () => new Set([...(this.options.files ?? []), ...(this.options.alsoNamed ?? [])].map((name) => this.pathOf(name))),
  );
  private readonly named = once(() => this.options.files?.flatMap((name) => this.expand(name)) ?? []);
  private readonly hasOwnCatalogs = once(
    () => !this.options.files?.length && !this.everyCatalog().every((each) => this.liesInForeignFolder(each)),
  );
  private readonly search = once(() => {
    const layouts = this.catalogPaths().map(this.layouts().layoutOf);
    // Git often ignores a generated template, and it may still lie beside its catalogs.
    const roots = [...new Set(layouts.map(({ root }) => root))];
    const beside = roots.flatMap((root) => entriesOf(root).map(({ name }) => join(root, name)));
    const templates = [...new Set([...this.listed(), ...beside])].filter(
      (path) => this.isTemplate(path) && !this.isIgnored(path),
    );
    return new TemplateSearch(this.scope.root, templates, layouts);
  });

  constructor(private readonly options: ProjectOptions) {
    this.cwd = withFile('open', options.cwd, () => realPath(options.cwd));
    this.top = options.isStandalone ? undefined : workTreeOf(this.cwd);
    this.scopeOf = scopeFinder(this.cwd, options.isStandalone ? this.cwd : this.top, options.readSettings);
    this.scope = this.scopeOf(this.cwd);
    this.surroundings = new Surroundings(this.top ?? this.scope.root);
  }

  get settings(): Settings {
    return this.settingsIn(this.scope);
  }

  /** Whether no files or templates were named. */
  get isWhole(): boolean {
    return !this.options.files?.length && !this.options.templates?.length;
  }

  get hasNamedTemplates(): boolean {
    return !!this.options.templates?.length;
  }

  /**
   * Whether a file is a template. A .pot file is one, but some projects keep translations in files such as de.pot.
   * Those count as catalogs if the settings or the user name them.
   */
  isTemplate(path: string): boolean {
    if (!isTemplatePath(path)) return false;
    const { root, settings } = this.scopeOf(dirname(path));
    const { catalogs = [] } = settings;
    const templates = [
      ...catalogs.map(({ template }) => resolve(root, template)),
      ...(this.options.templates ?? []).map((name) => this.pathOf(name)),
    ];
    if (templates.includes(path)) return true;
    if (catalogs.some(({ files }) => files.some((glob) => glob.endsWith('.pot')) && this.matches(root, files, path)))
      return false;
    return !this.namedOneByOne().has(path) || !holdsTranslationsOfItsName(path);
  }

  /** The path that a user's word stands for. */
  pathOf(name: string): string {
    return inTrueCase(resolve(this.cwd, name));
  }

  nameOf(path: string): string {
    return portablePath(this.cwd, path);
  }

  /** Every catalog and template, whichever locales are chosen. */
  allFiles(): ProjectFile[] {
    const paths = this.options.files?.length ? [...new Set(this.named())] : this.listed();
    return paths.map((path) => this.describe(path));
  }

  /** The chosen catalogs and templates. */
  files(): ProjectFile[] {
    return this.allFiles().filter(({ path, layout, settings: { locales } }) => {
      return (
        !locales?.length || (!this.isTemplate(path) && locales.some((locale) => sameLocale(locale, layout.locale)))
      );
    });
  }

  catalogs(): ProjectFile[] {
    return this.files().filter(({ path }) => !this.isTemplate(path));
  }

  /** Whether the settings keep `update` off a catalog. Naming it, or a template for it, outranks them. */
  isSkipped({ path }: ProjectFile): boolean {
    const { root, settings } = this.scopeOf(dirname(path));
    return this.isWhole && this.matches(root, settings.skipUpdate, path);
  }

  /** Whether a file is test data or other people's. Those that are named, or are all that there is, count as our own. */
  isForeign(file: ProjectFile): boolean {
    return this.liesInForeignFolder(file) && this.hasOwnCatalogs();
  }

  /** The chosen catalogs, without the foreign ones and those that `skipUpdate` spares. */
  catalogsToUpdate(): ProjectFile[] {
    return this.catalogs().filter((catalog) => !this.isSkipped(catalog) && !this.isForeign(catalog));
  }

  /** The same project as it is on disk now. */
  reopened(): Project {
    return new Project(this.options);
  }

  everyTemplate(): string[] {
    return this.listed().filter((path) => this.isTemplate(path));
  }

  /** All catalogs of the project, including those that were not named or chosen. */
  everyCatalog(): ProjectFile[] {
    return this.catalogPaths().map((path) => this.describe(path));
  }

  /** Gives the files back. If there are none, it throws an error that says why. */
  require(files: ProjectFile[]): ProjectFile[] {
    if (files.length > 0) return files;
    const others = this.allFiles().filter(({ path }) => !this.isTemplate(path));
    const wanted = others[0]?.settings.locales;
    if (!wanted)
      throw new PoSyncError('usage', 'no catalogs found; name the files, or start one with `po-sync init LOCALE`');
    const found = unique(others.map(({ layout }) => layout.locale));
    throw new PoSyncError('usage', `no catalog has the locale ${wanted.join(' or ')}; there are ${found.join(', ')}`);
  }

  /**
   * Gathers what the project knows about the file at a path.
   * @param given The layout of a catalog that does not exist yet.
   */
  describe(path: string, given?: Layout): ProjectFile {
    const { surroundings } = this;
    const scope = this.scopeOf(dirname(path));
    const layout =
      given ??
      (this.isTemplate(path) ? LAYOUTS.flat(dirname(path), basename(path, '.pot')) : this.layouts().layoutOf(path));
    const [name, settings] = [this.nameOf(path), this.settingsIn(scope)];
    const hint = { chosen: settings.dialect, likely: once(() => surroundings.likelyFor(layout)) };
    return {
      path,
      name,
      isTemplate: this.isTemplate(path),
      layout,
      settings,
      hint,
      templates: once(() => this.templatesOf(path, layout, scope)),
      parse: (bytes, options) => inDialect(parseCatalog(bytes, name, options), hint),
      sourceLocale: (file) =>
        settings.sourceLocale ??
        ecosystemOf(file).sourceLocaleIn?.(this.homeOf(layout, ecosystemOf(file))) ??
        (file.dialect().isKey && unusualSourceLocaleOf(layout)),
    };
  }

  /** The folder in which the ecosystem's tool runs for the catalogs of this layout. */
  homeOf({ root }: Layout, ecosystem: Ecosystem): Home {
    return this.surroundings.home(this.surroundings.homeFolderOf(root, ecosystem), ecosystem);
  }

  isIgnored(path: string): boolean {
    return [this.scope, this.scopeOf(dirname(path))].some(({ root, settings }) =>
      this.matches(root, settings.ignore, path),
    );
  }

  /** The submodules whose catalogs a run on the whole project passes over. */
  skippedSubmodules(): string[] {
    const folders = this.top && !this.options.files?.length ? submodulesOf(this.top) : [];
    return folders.filter((folder) => isInside(this.scope.root, folder) && this.list(folder).length > 0);
  }

  private liesInForeignFolder({ path, layout }: ProjectFile): boolean {
    const { root, settings } = this.scopeOf(dirname(path));
    const isNamed = root === this.scope.root && settings.catalogs?.some(({ files }) => this.matches(root, files, path));
    return !isNamed && foreignPartOf(portablePath(this.cwd, layout.root)) !== undefined;
  }

  private list(folder: string, depth?: number): string[] {
    return listCatalogFiles(folder, this.top !== undefined && isInside(this.top, folder), depth).filter(
      (path) => !this.isIgnored(path),
    );
  }

  private expand(name: string): string[] {
    const path = this.pathOf(name);
    return kindOf(path) === 'folder' ? this.list(path) : [path];
  }

  private matches(root: string, globs: readonly string[] | undefined, path: string): boolean {
    if (!globs) return false;
    const matcher = this.matchers.get(globs) ?? globMatcher(root, globs);
    this.matchers.set(globs, matcher);
    return matcher(path);
  }

  private settingsIn({ root, settings }: Scope): Settings {
    const overrides: Settings = Object.fromEntries(
      Object.entries(this.options.overrides ?? {}).filter(([, value]) => value !== undefined),
    );
    const compendia =
      overrides.compendia?.map((path) => resolve(this.cwd, path)) ??
      settings.compendia?.map((path) => resolve(root, path));
    return { ...settings, ...overrides, compendia, rules: { ...settings.rules, ...overrides.rules } };
  }

  private templatesOf(path: string, layout: Layout, scope: Scope): readonly string[] | PoSyncError {
    if (this.options.templates?.length) return unique(this.options.templates.map((name) => this.pathOf(name)));
    const configured = scope.settings.catalogs?.filter(({ files }) => this.matches(scope.root, files, path)) ?? [];
    if (configured.length > 0) return unique(configured.map(({ template }) => resolve(scope.root, template)));
    const found = this.search().candidatesFor(layout);
    if (found.length < 2) return found;
    const files = portablePath(scope.root, layout.pathFor('*'));
    const setting = JSON.stringify({
      catalogs: [{ template: portablePath(scope.root, found[0] as string), files: [files] }],
    });
    const problem = `several templates fit (${found.map((each) => this.nameOf(each)).join(', ')})`;
    return new PoSyncError(
      'settings',
      `${problem}; name each that feeds them with --template, or in ${SETTINGS_FILE}: ${setting}`,
      {
        file: this.nameOf(layout.pathFor('*')),
      },
    );
  }
}

/** The templates that are known to feed a catalog. */
export function knownTemplatesOf(file: ProjectFile): readonly string[] {
  const paths = file.templates();
  return paths instanceof PoSyncError ? [] : paths;
}

/** Where the source texts of a catalog's keys may stand: its templates, and the source language's catalog. */
export function sourceTextPathsOf(catalog: ProjectFile, file: PoFile): string[] {
  const locales = sourceLocalesFor(catalog.sourceLocale(file));
  return [...knownTemplatesOf(catalog), ...locales.map((locale) => catalog.layout.pathFor(locale))];
}
