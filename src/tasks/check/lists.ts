import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { type Finding, findingsOf } from '../../check/check';
import type { RawFinding } from '../../check/rules';
import { groupBy, once } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { isIgnoredByGit, listFiles } from '../../git/repository';
import { buildInputOf, localesIn, readList, sourcesIn } from '../../project/lists';
import type { Project, ProjectFile } from '../../project/project';
import { ancestorsOf, isInside, portablePath } from '../../system/paths';
import type { Check } from './checker';

/** English with typographic quotes, which a GNU build makes by itself. */
const BUILT_LOCALE = /^en@(?:bold)?quot$/;
const COMMENT = /\/\*.*?\*\/|<!--.*?-->|^[ \t]*(?:\/\/|#(?![ \t]*define)).*?$/gms;
const MARKED_STRING =
  /(?<![\w.>])(?:[NCQ]{0,2}_|[dnp]{0,3}gettext)[ \t]*\(\s{0,80}["']\P{Cc}|\btranslatable=["'](?:yes|1|true)/u;

function listFinding(rule: 'linguas' | 'potfiles', line: number, message: string, remedy: string): RawFinding {
  return { rule, place: { line }, message, remedy, identity: message };
}

function linguasFindings(path: string, catalogs: readonly ProjectFile[]): RawFinding[] {
  const listed = localesIn(readList(path));
  const names = new Set(listed.map(({ name }) => name));
  const { pathFor } = (catalogs[0] as ProjectFile).layout;
  const present = new Set(catalogs.map(({ layout }) => layout.locale));
  const absent = listed.filter(
    ({ name }) => !present.has(name) && !existsSync(pathFor(name)) && !BUILT_LOCALE.test(name),
  );
  return [
    ...absent.map(({ name, line }) =>
      listFinding(
        'linguas',
        line,
        `${name} has no catalog, so the build fails`,
        `remove it, or run \`po-sync init ${name}\``,
      ),
    ),
    ...[...present]
      .filter((locale) => !names.has(locale))
      .map((locale) =>
        listFinding('linguas', 1, `${locale} is not listed, so the build leaves its catalog out`, 'add it'),
      ),
  ];
}

/** The files of the listed kinds that have marked strings and that no list names. */
function unlistedSources(
  base: string,
  named: ReadonlySet<string>,
  skipped: readonly string[],
  files: readonly string[],
): string[] {
  const endings = new Set([...named].map((path) => extname(path)));
  const inputs = new Set([...named].flatMap((path) => (existsSync(path) ? `${path}.in` : (buildInputOf(path) ?? []))));
  return files.filter((path) => {
    if (!extname(path) || !endings.has(extname(path)) || named.has(path) || inputs.has(path)) return false;
    const name = portablePath(base, path);
    if (!isInside(base, path) || foreignPartOf(dirname(name)) || skipped.some((start) => name.startsWith(start)))
      return false;
    return MARKED_STRING.test(readList(path).replace(COMMENT, ''));
  });
}

/**
 * Finds the entries of a POTFILES list that do not exist, and the sources with marked strings that it lacks.
 * @param others The project's other lists, as each domain may have its own.
 */
function potfilesFindings(
  project: Project,
  path: string,
  others: readonly string[],
  files: () => readonly string[],
): RawFinding[] {
  const listed = sourcesIn(readList(path));
  const found = (folder: string): number => listed.filter(({ name }) => existsSync(join(folder, name))).length;
  const base = ancestorsOf(dirname(path), project.top).reduce(
    (a, b) => (found(b) > found(a) ? b : a),
    dirname(dirname(path)),
  );
  const skipped = sourcesIn(readList(join(dirname(path), 'POTFILES.skip'))).map(({ name }) => name);
  const isBuilt = (file: string): boolean =>
    !!buildInputOf(file) || (!!project.top && isIgnoredByGit(project.top, file));
  const missing = listed.filter(
    ({ name }) => !existsSync(join(base, name)) && !skipped.includes(name) && !isBuilt(join(base, name)),
  );
  const named = new Set(
    [path, ...others].flatMap((list) =>
      sourcesIn(readList(list)).map(({ name }) => join(list === path ? base : dirname(dirname(list)), name)),
    ),
  );
  return [
    ...missing.map(({ name, line }) =>
      listFinding('potfiles', line, `${name} does not exist`, 'remove it, or correct its path'),
    ),
    ...unlistedSources(base, named, skipped, files()).map((file) =>
      listFinding(
        'potfiles',
        1,
        `${portablePath(base, file)} has marked strings, but is not listed`,
        'add it here, or to POTFILES.skip',
      ),
    ),
  ];
}

/** The checks of the LINGUAS and POTFILES files beside a project's catalogs. */
export function listChecks(project: Project): Check[] {
  const own = project.everyCatalog().filter((each) => each.layout.kind === 'flat' && !project.isForeign(each));
  const folders = [...groupBy(own, ({ layout }) => layout.root)];
  const potfilesIn = (folder: string): string[] =>
    ['POTFILES.in', 'POTFILES']
      .map((name) => join(folder, name))
      .filter((path) => existsSync(path))
      .slice(0, 1);
  const allPotfiles = folders.flatMap(([folder]) => potfilesIn(folder));
  const files = once(() => (project.top ? listFiles(project.scope.root, ['.']) : []));
  return folders.flatMap(([folder, catalogs]) => {
    const { settings } = catalogs[0] as ProjectFile;
    const checkOf = (path: string, findings: () => RawFinding[]): Check => ({
      name: project.nameOf(path),
      run: (): Finding[] => findingsOf(findings(), project.nameOf(path), settings),
    });
    const linguas = join(folder, 'LINGUAS');
    const hasLinguas = existsSync(linguas) && !(project.top && isIgnoredByGit(project.top, linguas));
    return [
      ...(hasLinguas ? [checkOf(linguas, () => linguasFindings(linguas, catalogs))] : []),
      ...potfilesIn(folder)
        .filter(() => settings.rules?.potfiles !== 'off')
        .map((path) =>
          checkOf(path, () =>
            potfilesFindings(
              project,
              path,
              allPotfiles.filter((each) => each !== path),
              files,
            ),
          ),
        ),
    ];
  });
}
