import type { Entry } from '../../catalog/entry';
import type { PoFile } from '../../catalog/po-file';
import { checkCatalog, type Finding } from '../../check/check';
import { cached, groupBy, once } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { commandLine } from '../../common/shell';
import { parseCatalog } from '../../dialects';
import { trackedFiles } from '../../git/repository';
import type { Project, ProjectFile } from '../../project/project';
import { knownTemplatesOf, sourceTextPathsOf } from '../../project/project';
import { setFinder } from '../../project/sets';
import { readBytes, readIfExists } from '../../system/files';
import { MO_PATTERNS } from '../../system/paths';
import { joinTemplates } from '../../update/templates';
import { moCatalogFinder } from '../compile';
import { messagesAtStake, type Staleness, TemplateTrust } from '../template-trust';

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

  private readonly trust = once(() => new TemplateTrust(this.project));

  private readonly catalogOfMo = once(() => {
    const catalogs = this.project.everyCatalog();
    return moCatalogFinder(
      catalogs,
      once(() => setFinder(this.project, catalogs)),
    );
  });

  private readonly compiledFiles = once(() => groupBy(this.moFiles(), (path) => this.catalogPathOf(path)));

  /**
   * @param read Gives the project's other files.
   * @param exemptsErrors Whether a comment in a catalog may exempt its entry from errors.
   * @param moFiles Lists the tracked MO files, by their absolute paths.
   */
  constructor(
    private readonly project: Project,
    private readonly read: (path: string) => Buffer | undefined = readIfExists,
    private readonly exemptsErrors = true,
    private readonly moFiles = (): string[] => (project.top ? trackedFiles(project.top, MO_PATTERNS) : []),
  ) {}

  /** The path of the catalog that an MO file is compiled from. */
  catalogPathOf(moFile: string): string | undefined {
    return this.catalogOfMo()(moFile)?.path;
  }

  check(
    file: ProjectFile,
    bytes: Buffer | PoFile = readBytes(file.path, file.name),
    parents?: () => readonly PoFile[],
  ): Finding[] {
    return checkCatalog(bytes, file.name, {
      ...file.settings,
      rules: this.project.lagsOnPurpose(file.layout.root)
        ? { 'out-of-date': 'off', ...file.settings.rules }
        : file.settings.rules,
      exemptsErrors: this.exemptsErrors,
      locale: file.layout.locale,
      hint: file.hint,
      isTemplate: file.isTemplate,
      template: () => this.joined(knownTemplatesOf(file)),
      whyTemplateIsStale: (parsed) => {
        const stale = this.stalenessOf(file, parsed);
        return stale && `the template may be stale, as ${stale.reason}; ${stale.remedy}`;
      },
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

  /** Why the catalog's template may not fit the sources, if that is so. */
  stalenessOf(catalog: ProjectFile, parsed?: PoFile): Staleness | undefined {
    const atStake = (): Entry[] => {
      const template = parsed && this.joined(knownTemplatesOf(catalog));
      return parsed && template ? messagesAtStake(parsed, template) : [];
    };
    // Skip this for a project that was made from commits, as it has no source files to compare with.
    return this.project.top ? unlessFaulty(() => this.trust().doubtOf(catalog, atStake)) : undefined;
  }

  /** Joins the templates at these paths. Undefined if there are none, or one is broken, which its own check reports. */
  private joined(paths: readonly string[]): PoFile | undefined {
    return paths.length > 0 ? this.templates(paths.join('\0')) : undefined;
  }
}

/** The check of one file, ready to run. */
export interface Check {
  readonly name: string;
  run(): Finding[];
  /** Why the file's template may not fit the sources, as far as the times of files tell. */
  staleness?(): Staleness | undefined;
}

export function workTreeChecks(project: Project): Check[] {
  const checker = new ProjectChecker(project);
  return project.require(project.files()).map((file) => ({
    name: file.name,
    run: () =>
      checker
        .check(file)
        .map((finding) => (finding.fix && project.isForeign(file) ? withNamedFix(finding, file) : finding)),
    staleness: () => (file.isTemplate ? undefined : checker.stalenessOf(file)),
  }));
}

/** Adds the file's name to the remedy, because `--fix` repairs test data only if it is named. */
function withNamedFix(finding: Finding, { name }: ProjectFile): Finding {
  const remedy = finding.diagnostic.remedy.replace(/--fix`$/, () => `--fix ${commandLine(name)}\``);
  return { ...finding, diagnostic: { ...finding.diagnostic, remedy } };
}
