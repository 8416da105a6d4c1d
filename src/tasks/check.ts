import { join, resolve } from 'node:path';
import type { PoFile } from '../catalog/po-file';
import { checkCatalog, type Finding, newFindings, severityOf } from '../check/check';
import { withFixes } from '../check/fix';
import { cached, groupBy, once } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { changedCatalogs } from '../git/changed-files';
import { blobId, parentRevisions, readCheckedOut, requireWorkTree, trackedFiles } from '../git/repository';
import type { Project, ProjectFile } from '../project/project';
import { knownTemplatesOf, sourceTextPathsOf } from '../project/project';
import { setFinder } from '../project/sets';
import { readBytes, readIfExists } from '../system/files';
import { isInside, portablePath } from '../system/paths';
import { replaceUnchanged } from '../system/writing';
import { joinTemplates } from '../update/templates';
import { catalogOfMo } from './compile';

/** Checks catalogs against their templates as one version of the project has them. */
class ProjectChecker {
  private readonly templates = cached((paths: string) =>
    attempt(() => {
      const files = paths.split('\0').map((path) => ({ name: this.project.nameOf(path), bytes: this.read(path) }));
      return files.every(({ bytes }) => bytes)
        ? joinTemplates(files.map(({ name, bytes }) => parseCatalog(bytes ?? '', name)))
        : undefined;
    }),
  );

  private readonly compiledFiles = once(() => {
    const { project } = this;
    const paths = project.top ? trackedFiles(project.top, ['*.mo', '*.gmo']) : [];
    const catalogs = paths.length > 0 ? project.everyCatalog() : [];
    const byPath = new Map(catalogs.map((catalog) => [catalog.path, catalog]));
    const setOf = once(() => setFinder(project, catalogs));
    return groupBy(
      paths,
      (path) => (byPath.get(path.replace(/\.g?mo$/, '.po')) ?? catalogOfMo(path, catalogs, setOf()))?.path,
    );
  });

  /** @param read Gives the project's other files. */
  constructor(
    private readonly project: Project,
    private readonly read: (path: string) => Buffer | undefined = readIfExists,
  ) {}

  check(file: ProjectFile, bytes = readBytes(file.path, file.name), parents?: () => readonly PoFile[]): Finding[] {
    return checkCatalog(bytes, file.name, {
      ...file.settings,
      locale: file.layout.locale,
      hint: file.hint,
      template: () => this.joined(knownTemplatesOf(file)),
      sourceLocaleOf: file.sourceLocale,
      sourceTexts: (parsed) => sourceTextPathsOf(file, parsed).flatMap((path) => this.joined([path]) ?? []),
      compiled: () =>
        (this.compiledFiles().get(file.path) ?? []).flatMap((path) => {
          const compiled = this.read(path);
          return compiled ? [{ name: this.project.nameOf(path), bytes: compiled }] : [];
        }),
      parents,
    });
  }

  /** Many projects keep no template, and a broken one gets its own report. */
  private joined(paths: readonly string[]): PoFile | undefined {
    const template = paths.length > 0 ? this.templates(paths.join('\0')) : undefined;
    return template instanceof PoSyncError ? undefined : template;
  }
}

export interface Check {
  readonly name: string;
  run(): Finding[];
  /** Makes the repairs that have one right answer, and gives the findings that this mended. */
  fix?(): Finding[];
}

const FIX_ROUNDS = 5;

function fixFile(file: ProjectFile, checker: ProjectChecker): Finding[] {
  const read = readBytes(file.path, file.name);
  const mended: Finding[] = [];
  let bytes = read;
  for (let round = 0; round < FIX_ROUNDS; round++) {
    const findings = checker.check(file, bytes);
    const fixes = findings.flatMap(({ fix }) => fix ?? []);
    // A file that cannot be read whole is not written.
    const parsed = fixes.length > 0 ? attempt(() => file.parse(bytes)) : undefined;
    const fixed = !parsed || parsed instanceof PoSyncError ? undefined : withFixes(parsed, bytes, fixes);
    if (!fixed?.bytes) break;
    mended.push(...findings.filter(({ fix }) => fix && fixed.made.includes(fix)));
    bytes = fixed.bytes;
  }
  if (bytes !== read) replaceUnchanged(file.path, read, bytes, file.name);
  return mended;
}

export function workTreeChecks(project: Project): Check[] {
  const checker = new ProjectChecker(project);
  return project
    .require(project.files())
    .map((file) => ({ name: file.name, run: () => checker.check(file), fix: () => fixFile(file, checker) }));
}

/** A revision of the project, or with '' its index. */
function versionOf(project: Project, top: string, revision: string) {
  const read = (path: string): Buffer | undefined => {
    const id = isInside(top, path) ? blobId(top, revision, portablePath(top, path)) : undefined;
    return id === undefined ? undefined : readCheckedOut(top, id, portablePath(top, path));
  };
  return { read, checker: new ProjectChecker(project, (path) => read(path) ?? readIfExists(path)) };
}

/** For each staged catalog, a step that gives the findings that the commit would bring in. */
export async function stagedChecks(project: Project, only: readonly string[]): Promise<Check[]> {
  const top = requireWorkTree(project.cwd);
  const index = versionOf(project, top, '');
  const parents = once(() => parentRevisions(top).map((revision) => versionOf(project, top, revision)));
  const staged = new Map<string, string | undefined>();
  for (const { before, after } of await changedCatalogs(project.cwd, ['--cached'])) {
    if (after) staged.set(join(top, after.path), before && join(top, before.path));
  }
  // A staged template can put catalogs out of date that are not staged themselves.
  for (const file of severityOf('out-of-date', project.settings) === 'error' ? project.catalogs() : []) {
    if (knownTemplatesOf(file).some((template) => staged.has(template)) && !staged.has(file.path))
      staged.set(file.path, file.path);
  }
  const isChosen = (path: string): boolean =>
    only.length === 0 || only.some((name) => isInside(resolve(project.cwd, name), path));
  const brought = (path: string, oldPath = path): Finding[] => {
    const file = project.describe(path);
    const earlier = once(() =>
      parents().flatMap(({ read, checker }) => {
        const bytes = read(oldPath) ?? read(path);
        return bytes ? [{ bytes, checker }] : [];
      }),
    );
    const readable = once(() =>
      earlier().flatMap(({ bytes }) => {
        const parsed = attempt(() => file.parse(bytes));
        return parsed instanceof PoSyncError ? [] : [parsed];
      }),
    );
    const bytes = index.read(path);
    const findings = bytes ? index.checker.check(file, bytes, readable) : [];
    return findings.length === 0
      ? []
      : newFindings(
          findings,
          earlier().map((each) => each.checker.check(file, each.bytes)),
        );
  };
  return [...staged]
    .filter(([path]) => isChosen(path) && !project.isIgnored(path))
    .map(([path, oldPath]) => ({ name: project.nameOf(path), run: () => brought(path, oldPath) }));
}
