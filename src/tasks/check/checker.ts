import type { PoFile } from '../../catalog/po-file';
import { checkCatalog, type Finding } from '../../check/check';
import { withFixes } from '../../check/fix';
import { cached, groupBy, once } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { trackedFiles } from '../../git/repository';
import type { Project, ProjectFile } from '../../project/project';
import { knownTemplatesOf, sourceTextPathsOf } from '../../project/project';
import { setFinder } from '../../project/sets';
import { readBytes, readIfExists } from '../../system/files';
import { replaceUnchanged } from '../../system/writing';
import { joinTemplates } from '../../update/templates';
import { moCatalogFinder } from '../compile';

/** Checks catalogs against their templates as one version of the project has them. */
export class ProjectChecker {
  private readonly templates = cached((paths: string) =>
    unlessFaulty(() => {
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
    const catalogOf = moCatalogFinder(
      catalogs,
      once(() => setFinder(project, catalogs)),
    );
    return groupBy(paths, (path) => catalogOf(path)?.path);
  });

  /** @param read Gives the project's other files. */
  constructor(
    private readonly project: Project,
    private readonly read: (path: string) => Buffer | undefined = readIfExists,
    private readonly exemptsErrors = true,
  ) {}

  check(
    file: ProjectFile,
    bytes: Buffer | PoFile = readBytes(file.path, file.name),
    parents?: () => readonly PoFile[],
  ): Finding[] {
    return checkCatalog(bytes, file.name, {
      ...file.settings,
      exemptsErrors: this.exemptsErrors,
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
    return paths.length > 0 ? this.templates(paths.join('\0')) : undefined;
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
    const parsed = fixes.length > 0 ? unlessFaulty(() => file.parse(bytes)) : undefined;
    const fixed = parsed && withFixes(parsed, bytes, fixes);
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
