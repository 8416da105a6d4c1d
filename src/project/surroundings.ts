import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cached } from '../common/collections';
import { ECOSYSTEMS } from '../dialects';
import type { Ecosystem, Home } from '../dialects/ecosystem';
import { readStart } from '../system/files';
import { ancestorsOf, isInside, isTemplatePath } from '../system/paths';
import type { Layout } from './layout';
import { entriesOf, kindOf, listCatalogFiles } from './listing';
import { PACKAGE_FILES } from './packages';

/** Reads from the files around catalogs which ecosystem they belong to, and where its tool runs. */
export class Surroundings {
  private readonly namesIn = cached((folder: string) => entriesOf(folder).map(({ name }) => name));

  constructor(private readonly top: string) {}

  /**
   * The ecosystem that a catalog's place suggests: the one that owns its domain, as Django owns `django`. Otherwise it
   * is the one with the nearest marker file, among those that can read the layout.
   */
  likelyFor({ root, kind, domain }: Pick<Layout, 'root' | 'kind' | 'domain'>): Ecosystem | undefined {
    const owner = ECOSYSTEMS.find(({ domains }) => domains?.includes(domain ?? ''));
    if (owner) return owner;
    const possible = ECOSYSTEMS.filter(({ layouts, domains }) => layouts.includes(kind) && !domains);
    for (const folder of this.foldersAbove(root)) {
      const found = possible.find(
        (each) => this.markerIn(folder, each) && (each.confirms?.(this.home(folder, each)) ?? true),
      );
      if (found) return found;
    }
    const hasSeveral = (): boolean =>
      listCatalogFiles(root, false, 2).filter((path) => !isTemplatePath(path)).length > 1;
    return kind === 'pages' && hasSeveral() ? possible.find(({ hasPages }) => hasPages) : undefined;
  }

  /** The folder with the ecosystem's marker; without one, the nearest package's, or the one above the catalogs. */
  homeFolderOf(root: string, ecosystem: Ecosystem): string {
    const folders = this.foldersAbove(root);
    const isPackage = (folder: string): boolean =>
      !ecosystem.domains && this.namesIn(folder).some((name) => PACKAGE_FILES.includes(name));
    return folders.find((folder) => this.markerIn(folder, ecosystem)) ?? folders.find(isPackage) ?? folders[1] ?? root;
  }

  home(folder: string, ecosystem: Ecosystem): Home {
    return {
      folderName: basename(folder),
      marker: this.markerIn(folder, ecosystem),
      has: (path) => existsSync(join(folder, path)),
      read: (path) =>
        kindOf(join(folder, path)) === 'file' ? readStart(join(folder, path), 1 << 18).toString() : undefined,
    };
  }

  private markerIn(folder: string, { markers }: Ecosystem): string | undefined {
    return this.namesIn(folder).find((name) => markers?.test(name));
  }

  private foldersAbove(root: string): string[] {
    return isInside(this.top, root) ? ancestorsOf(root, this.top) : [root];
  }
}
