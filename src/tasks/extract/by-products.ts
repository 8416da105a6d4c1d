import { attempt } from '../../common/errors';
import { changedFiles, readStaged } from '../../git/status';
import type { Project } from '../../project/project';
import { contentOf } from '../../system/contents';
import { putBack } from './snapshot';

/** What the tools of gettext leave beside catalogs: compiled files and backups. No person writes those. */
const BY_PRODUCT = /\.(?:g?mo|pot?~)$/;

/**
 * Notes which files differ from git's index before the extractor runs. The returned function undoes the by-products
 * that came since, and lists any other files that changed. It leaves those alone, as a person may have saved them.
 */
export function watchForByProducts(project: Project): () => string[] {
  const { top } = project;
  if (!top) return () => [];
  const before = new Set(changedFiles(top));
  return () =>
    changedFiles(top)
      .filter((path) => !before.has(path))
      .flatMap((path) => {
        const name = project.nameOf(path);
        const undo = (): void => putBack({ path, name, bytes: contentOf(path), old: readStaged(top, path) });
        return BY_PRODUCT.test(path) && !attempt(undo) ? [] : name;
      });
}
