import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { sameLocale } from '../catalog/locales';
import { once } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { workTreeOf } from '../git/repository';
import { withFile } from '../system/files';
import { globMatcher, isInside, isTemplatePath, portablePath } from '../system/paths';
import { type Layout, layoutOf } from './layout';
import { entriesOf, kindOf, listCatalogFiles } from './listing';
import { type Scope, SETTINGS_FILE, type Settings, scopeFinder } from './settings';
import { TemplateSearch } from './template-search';

export interface ProjectOptions {
  readonly cwd: string;
  /** Catalogs or folders to work on; by default, the whole project. */
  readonly files?: readonly string[];
  /** The template of every catalog. */
  readonly template?: string;
  /** Settings that outrank the project's. Their paths start at `cwd`. */
  readonly overrides?: Settings;
}

export interface ProjectFile {
  readonly path: string;
  /** The path from the working folder, for messages. */
  readonly name: string;
  readonly layout: Layout;
  readonly settings: Settings;
  /** The template's path, or why there is none. */
  readonly template: () => string | PoSyncError;
}

/** Without git to list files, a command on named catalogs must not search a whole home folder for their templates. */
const TEMPLATE_SEARCH_DEPTH = 3;

/** The catalogs around a folder, with their templates and settings. */
export class Project {
  readonly cwd: string;
  /** The git work tree, if there is one. */
  readonly top: string | undefined;
  readonly scope: Scope;
  private readonly scopeOf: (folder: string) => Scope;
  private readonly matchers = new Map<readonly string[], (path: string) => boolean>();
  private readonly listed = once(() =>
    this.list(this.scope.root, this.options.files?.length ? TEMPLATE_SEARCH_DEPTH : undefined),
  );
  private readonly layouts = new Map<string, Layout>();
  private readonly templateNames = once(
    () =>
      new Set(
        this.listed()
          .filter(isTemplatePath)
          .map((path) => basename(path, '.pot')),
      ),
  );
  private readonly named = once(() => this.options.files?.flatMap((name) => this.expand(name)) ?? []);
  private readonly search = once(() => {
    const layouts = [...this.listed(), ...this.named()]
      .filter((path) => !isTemplatePath(path))
      .map((path) => this.layoutOf(path));
    // Git often ignores a generated template, and it may still lie beside its catalogs.
    const roots = [...new Set(layouts.map(({ root }) => root))];
    const beside = roots.flatMap((root) => entriesOf(root).map(({ name }) => join(root, name)));
    const templates = [...new Set([...this.listed(), ...beside])].filter(
      (path) => isTemplatePath(path) && !this.isIgnored(path),
    );
    return new TemplateSearch(this.scope.root, templates, layouts);
  });

  constructor(private readonly options: ProjectOptions) {
    this.cwd = withFile('open', options.cwd, () => realpathSync(options.cwd));
    this.top = workTreeOf(this.cwd);
    this.scopeOf = scopeFinder(this.cwd, this.top);
    this.scope = this.scopeOf(this.cwd);
  }

  get settings(): Settings {
    return this.settingsIn(this.scope);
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
      return !locales?.length || (!isTemplatePath(path) && locales.some((locale) => sameLocale(locale, layout.locale)));
    });
  }

  catalogs(): ProjectFile[] {
    return this.files().filter(({ path }) => !isTemplatePath(path));
  }

  describe(path: string): ProjectFile {
    const scope = this.scopeOf(dirname(path));
    const layout = this.layoutOf(path);
    return {
      path,
      name: this.nameOf(path),
      layout,
      settings: this.settingsIn(scope),
      template: once(() => this.templateOf(path, layout, scope)),
    };
  }

  isIgnored(path: string): boolean {
    return [this.scope, this.scopeOf(dirname(path))].some(({ root, settings }) =>
      this.matches(root, settings.ignore, path),
    );
  }

  private list(folder: string, depth?: number): string[] {
    return listCatalogFiles(folder, this.top !== undefined && isInside(this.top, folder), depth).filter(
      (path) => !this.isIgnored(path),
    );
  }

  private expand(name: string): string[] {
    const path = resolve(this.cwd, name);
    return kindOf(path) === 'folder' ? this.list(path) : [path];
  }

  private matches(root: string, globs: readonly string[] | undefined, path: string): boolean {
    if (!globs) return false;
    const matcher = this.matchers.get(globs) ?? globMatcher(root, globs);
    this.matchers.set(globs, matcher);
    return matcher(path);
  }

  private layoutOf(path: string): Layout {
    const layout = this.layouts.get(path) ?? layoutOf(path, this.templateNames());
    this.layouts.set(path, layout);
    return layout;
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

  private templateOf(path: string, layout: Layout, scope: Scope): string | PoSyncError {
    if (this.options.template !== undefined) return resolve(this.cwd, this.options.template);
    const configured = scope.settings.catalogs?.find(({ files }) => this.matches(scope.root, files, path));
    if (configured) return resolve(scope.root, configured.template);
    const [first, ...others] = this.search().candidatesFor(layout);
    if (first && others.length === 0) return first;
    const template = portablePath(scope.root, first ?? join(layout.root, `${layout.domain ?? 'messages'}.pot`));
    const setting = JSON.stringify({
      catalogs: [{ template, files: [portablePath(scope.root, layout.pathFor('*'))] }],
    });
    const problem = first
      ? `several templates fit (${[first, ...others].map((each) => this.nameOf(each)).join(', ')})`
      : 'no template found, and your extractor may have to write one';
    return new PoSyncError('settings', `${problem}; name one with --template, or in ${SETTINGS_FILE}: ${setting}`, {
      file: this.nameOf(path),
    });
  }
}

export function requireSome<T>(files: T[]): T[] {
  if (files.length === 0)
    throw new PoSyncError('usage', 'no catalogs found; name the files, or start one with `po-sync init LOCALE`');
  return files;
}

/** A catalog named after its locale alone takes its domain from its template. */
export function domainOf({ layout, template }: ProjectFile): string {
  if (layout.domain !== undefined) return layout.domain;
  const path = template();
  return typeof path === 'string' ? basename(path, '.pot') : 'messages';
}
