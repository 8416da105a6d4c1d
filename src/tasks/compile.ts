import { join, sep } from 'node:path';
import { withFuzzy } from '../catalog/entry';
import { writePo } from '../catalog/layout/write';
import { writeMo } from '../catalog/mo/write';
import type { PoFile } from '../catalog/po-file';
import { checkCatalog } from '../check/check';
import { cached, once } from '../common/collections';
import { PoSyncError, unlessFaulty } from '../common/errors';
import { parseCatalog } from '../dialects';
import type { ProjectFile } from '../project/project';
import { sourceTextPathsOf } from '../project/project';
import { readCatalog } from '../project/read-catalog';
import type { CatalogSet } from '../project/sets';
import { readBytes, readIfExists } from '../system/files';
import { writeCreatingFolders } from '../system/writing';

/** Turns off the rules about how complete a catalog is, as an incomplete catalog can still be compiled. */
const PROGRESS_RULES = { fuzzy: 'off', untranslated: 'off', completion: 'off', 'out-of-date': 'off' } as const;

export function moPathOf(catalog: ProjectFile): string {
  return `${catalog.path.replace(/\.pot?$/, '')}.mo`;
}

/** Gives `TREE/LOCALE/LC_MESSAGES/DOMAIN.mo`, where gettext looks for a catalog at run time. */
export function moPathInTree(tree: string, { layout, name }: ProjectFile, domain: string): string {
  if (layout.locale === '')
    throw new PoSyncError('usage', 'neither its path nor its header tells its locale; give it a Language field', {
      file: name,
    });
  return join(tree, layout.locale, 'LC_MESSAGES', `${domain}.mo`);
}

/** Reads each template and source catalog once, however many catalogs with keys need it. */
export function sourceReader(): (path: string) => PoFile | undefined {
  return cached((path: string) => unlessFaulty(() => readCatalog(path)));
}

/** Compiles a catalog to the bytes of an MO file. Throws if `check` finds an error in it. */
export function compiledBytes(catalog: ProjectFile, useFuzzy: boolean, readSource = sourceReader()): Buffer {
  const { path, name, settings, hint } = catalog;
  const sourceTexts = (file: PoFile): PoFile[] =>
    sourceTextPathsOf(catalog, file).flatMap((each) => readSource(each) ?? []);
  const bytes = readBytes(path, name);
  const errorsIn = (input: Buffer) =>
    checkCatalog(input, name, { hint, rules: { ...settings.rules, ...PROGRESS_RULES }, sourceTexts })
      .map(({ diagnostic }) => diagnostic)
      .filter(({ severity }) => severity === 'error');
  const errors = errorsIn(bytes);
  if (errors.length === 0 && useFuzzy) {
    // Check the fuzzy entries as if they were finished, since they are about to reach users. Renaming the flag, rather
    // than dropping it, keeps the line numbers.
    const file = parseCatalog(bytes, name);
    const entries = file.entries.map((entry) =>
      entry.fuzzy ? entry.with({ flags: ['was-fuzzy', ...withFuzzy(entry.flags, false)] }) : entry,
    );
    errors.push(...errorsIn(writePo({ ...file, entries })).slice(0, 1000));
  }
  const [first, ...others] = errors;
  if (!first) return writeMo(parseCatalog(bytes, name), { useFuzzy });
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  throw new PoSyncError('syntax', `not compiled: ${first.message}${more}; ${first.remedy}`, first);
}

/** Compiles a catalog into the MO file `target`. Returns false if that file was current, and so was not written. */
export function compileTo(
  catalog: ProjectFile,
  target: string,
  useFuzzy: boolean,
  readSource = sourceReader(),
): boolean {
  const bytes = compiledBytes(catalog, useFuzzy, readSource);
  if (readIfExists(target)?.equals(bytes)) return false;
  writeCreatingFolders(target, bytes);
  return true;
}

/** Finds the catalog that an MO file is compiled from: the one beside it, or the only one of its locale and domain. */
export function moCatalogFinder(
  catalogs: readonly ProjectFile[],
  sets: () => (catalog: ProjectFile) => CatalogSet,
): (path: string) => ProjectFile | undefined {
  const byPath = new Map(catalogs.map((catalog) => [catalog.path, catalog]));
  const endings = once(() =>
    catalogs
      .filter(({ layout }) => layout.locale !== '')
      .map((catalog) => ({
        catalog,
        ending: moPathInTree(sep, catalog, sets()(catalog).domainOf(catalog) ?? 'messages'),
      })),
  );
  return (path) => {
    const beside = byPath.get(path.replace(/\.g?mo$/, '.po'));
    const fitting = beside ? [] : endings().filter(({ ending }) => path.endsWith(ending));
    return beside ?? (fitting.length === 1 ? fitting[0]?.catalog : undefined);
  };
}
