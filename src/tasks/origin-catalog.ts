import { basename, dirname } from 'node:path';
import { sameLocale } from '../catalog/locales';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { cached, once } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { parseCatalog } from '../dialects';
import { readBlobs } from '../git/objects';
import { blobId } from '../git/repository';
import { listConflicts } from '../merge/compiled/merge';
import type { CompiledMerge, OriginCatalog } from '../merge/compiled/table';
import type { Side, Versions } from '../merge/three-way';
import type { Project, ProjectFile } from '../project/project';
import { setFinder } from '../project/sets';
import { readBytes } from '../system/files';
import { isMoPath } from '../system/paths';
import { moCatalogFinder } from './compile';
import { typedTextCheck } from './source-texts';

/** Finds the catalog that an MO file or a Lingui module was compiled from. */
export function originCatalogFinder(project: Project): (path: string) => ProjectFile | undefined {
  const catalogs = project.allFiles().filter(({ isTemplate }) => !isTemplate);
  const ofMoFile = moCatalogFinder(
    catalogs,
    once(() => setFinder(project, catalogs)),
  );
  return (path) => {
    if (isMoPath(path)) return ofMoFile(path);
    const stem = path.replace(/\.\w+$/, '');
    // With Lingui's `catalogsMergePath`, a module does not lie beside its catalog, so match it by the locale in its
    // path.
    const names = [basename(stem), basename(dirname(stem))];
    const ofLocale = catalogs.filter(({ layout }) => names.some((name) => sameLocale(name, layout.locale)));
    return (
      catalogs.find((catalog) => catalog.path === `${stem}.po`) ?? (ofLocale.length === 1 ? ofLocale[0] : undefined)
    );
  };
}

/** Gives the bytes of a catalog on one side of a merge; undefined if they are not known. */
export type SideReader = (side: Side) => Buffer | undefined;

/** Reads a catalog, by its path from the top, from the commits of a merge. */
export function committedSides(cwd: string, commits: Versions<string> | undefined, path: string): SideReader {
  return (side) => {
    const id = commits && blobId(cwd, commits[side], path);
    return id ? readBlobs(cwd, [id]).get(id) : undefined;
  };
}

/**
 * Wraps a merged catalog with what the merge of its compiled file asks of it: whether a text passes `check`, and which
 * messages each side had.
 * @param catalog Called only if a text must be checked, because it has to list the project's catalogs.
 */
export function originCatalogOf(file: PoFile, catalog: () => ProjectFile, readSide: SideReader): OriginCatalog {
  const check = once(() => typedTextCheck(catalog(), file));
  return {
    file,
    isSound: (entry) => check()(entry).every(({ diagnostic }) => diagnostic.severity !== 'error'),
    messagesOn: cached((side: Side) => {
      const bytes = readSide(side);
      const own = bytes && unlessFaulty(() => parseCatalog(bytes, file.name, { onWarning() {} }));
      return own && indexByKey(messagesOf(own));
    }),
  };
}

/** Reads a merged catalog, from which its compiled file is settled. */
export function readOriginCatalog(catalog: ProjectFile, readSide: SideReader): OriginCatalog {
  const file = catalog.parse(readBytes(catalog.path, catalog.name), { onWarning() {} });
  return originCatalogOf(file, () => catalog, readSide);
}

/** Says which conflicts a compiled file still has, and why its catalog, if one was found, did not settle them. */
export function whyUnsettled(merge: CompiledMerge, catalog: string | undefined): string {
  const cause = catalog
    ? `${catalog} has no text for that which can be compiled without an error, or lacks one that a side compiled`
    : 'no catalog was found for it';
  return `it has a conflict in ${listConflicts(merge)}, and ${cause}`;
}
