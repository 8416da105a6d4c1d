import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { cached } from '../common/collections';
import { ancestorsOf, isInside } from '../system/paths';
import type { Layout } from './layout';
import { PACKAGE_FILES } from './packages';

/** Where Sphinx writes templates, seen from the folder above the catalogs. Git usually ignores it. */
const BUILD_FOLDERS = ['_build/gettext', 'build/gettext', '../build/gettext', '_build/locale'];
/** The same, seen from the catalogs' own folder. */
const PAGE_FOLDERS = ['pot', 'locales/pot', '_build/gettext'];

/**
 * Finds the template of a set of catalogs, by name and nearness: the nearest app.pot for de/LC_MESSAGES/app.po, and a
 * template in or near the same folder for de.po. In doubt it picks none, as a wrong one would retire a whole catalog.
 */
export class TemplateSearch {
  private readonly domainsByRoot = new Map<string, Set<string | undefined>>();
  private readonly packages = new Map<string, string>();

  constructor(
    private readonly top: string,
    private readonly templates: readonly string[],
    layouts: readonly Layout[],
  ) {
    for (const { root, domain } of layouts)
      this.domainsByRoot.set(root, (this.domainsByRoot.get(root) ?? new Set()).add(domain));
  }

  /** The templates that may feed the catalogs of a layout. If there are several, the user must choose. */
  readonly candidatesFor = (layout: Layout): string[] =>
    this.bySet(JSON.stringify([layout.root, layout.domain ?? null]));

  private readonly bySet = cached((key: string) => {
    const [root, domain] = JSON.parse(key) as [string, string | null];
    return this.search(root, domain ?? undefined);
  });

  private search(root: string, domain: string | undefined): string[] {
    const named = domain === undefined ? [] : this.named(root, domain);
    // R keeps R-de.po beside de.po, and R-package.pot beside package.pot.
    const prefixed = (other: string | undefined): string[] =>
      other === 'R' ? this.templates.filter((path) => path.startsWith(join(root, 'R-'))) : [];
    if (prefixed(domain).length > 0) return prefixed(domain);
    if (named.length > 0 || ((this.domainsByRoot.get(root)?.size ?? 0) > 1 && domain !== undefined)) return named;
    const nearby = domain === undefined ? [root, join(root, 'templates'), dirname(root)] : [root];
    for (const folder of nearby.filter((each) => each === root || this.isOpenTo(root, each))) {
      const taken = (path: string): boolean =>
        [...(this.domainsByRoot.get(root) ?? [])].some(
          (other) => other && (path === join(root, `${other}.pot`) || prefixed(other).includes(path)),
        );
      const found = this.templates.filter((path) => dirname(path) === folder && !taken(path));
      if (found.length > 0) return found;
    }
    return [];
  }

  private named(root: string, domain: string): string[] {
    const ending = sep + join(`${domain}.pot`);
    const longer = [...(this.domainsByRoot.get(root) ?? [])].filter((other) => other?.endsWith(`/${domain}`));
    const isOthers = (path: string): boolean => longer.some((other) => path.endsWith(sep + join(`${other}.pot`)));
    const fitting = this.templates.filter(
      (path) => path.endsWith(ending) && !isOthers(path) && this.isOpenTo(root, path.slice(0, -ending.length)),
    );
    for (const folder of ancestorsOf(root, this.packageOf(root))) {
      const below = fitting.filter((path) => isInside(folder, path));
      // In a tree of templates, api/index.pot is not the template of the domain "index".
      const top = below.find((path) => below.every((other) => isInside(path.slice(0, -ending.length), other)));
      if (below.length > 0) return top ? [top] : below;
    }
    return [
      ...BUILD_FOLDERS.map((build) => join(dirname(root), build)),
      ...PAGE_FOLDERS.map((name) => join(root, name)),
    ]
      .map((folder) => join(folder, ending))
      .filter((path) => isInside(this.top, path) && existsSync(path))
      .slice(0, 1);
  }

  /** Whether templates in `folder` may serve `root`: not if they belong to another package or another set of catalogs. */
  private isOpenTo(root: string, folder: string): boolean {
    if (this.packageOf(folder) !== this.packageOf(root)) return false;
    const owner = ancestorsOf(folder, this.top).find((each) => this.domainsByRoot.has(each));
    return owner === undefined || owner === root || (owner !== folder && isInside(owner, root));
  }

  private packageOf(folder: string): string {
    let found = this.packages.get(folder);
    if (!found) {
      const isPackage =
        folder === this.top ||
        dirname(folder) === folder ||
        PACKAGE_FILES.some((name) => existsSync(join(folder, name)));
      found = isPackage ? folder : this.packageOf(dirname(folder));
      this.packages.set(folder, found);
    }
    return found;
  }
}
