import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isRepository, listFiles } from '../git/repository';
import { isCatalogPath, portablePath } from '../system/paths';

/** Folders of installed packages and of version control, which are never searched, even if git tracks them. */
export const FOREIGN_FOLDER = /(?:^|\/)(?:node_modules|site-packages|\.git|\.hg|\.jj|\.venv|\.tox)(?:\/|$)/;

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that is gone or closed to us holds no catalogs.
    return [];
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/** The wanted files down to `depth` folders below this one, without hidden folders and installed packages. */
export function walk(folder: string, depth: number, isWanted: (name: string) => boolean = isCatalogPath): string[] {
  return entriesOf(folder).flatMap((entry) => {
    if (entry.isDirectory())
      return depth === 0 || entry.name.startsWith('.') || FOREIGN_FOLDER.test(entry.name)
        ? []
        : walk(join(folder, entry.name), depth - 1, isWanted);
    return isWanted(entry.name) ? [join(folder, entry.name)] : [];
  });
}

/** The catalogs and templates below a folder; in a work tree, without those that git ignores. */
export function listCatalogFiles(folder: string, inWorkTree: boolean, depth = Number.POSITIVE_INFINITY): string[] {
  const paths = inWorkTree ? listFiles(folder, ['*.po', '*.pot']) : walk(folder, depth);
  return paths.filter((path) => !FOREIGN_FOLDER.test(portablePath(folder, path)) && kindOf(path) === 'file').sort();
}

/** All files below a folder; in a work tree, without those that git ignores. */
export function listProjectFiles(folder: string): string[] {
  const paths = isRepository(folder) ? listFiles(folder, ['.']) : walk(folder, Number.POSITIVE_INFINITY, () => true);
  return paths.filter((path) => kindOf(path) === 'file');
}
