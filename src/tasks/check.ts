import { join, resolve } from 'node:path';
import type { PoFile } from '../catalog/po-file';
import { checkCatalog, type Finding, newFindings, severityOf } from '../check/check';
import { cached, once } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { changedCatalogs } from '../git/changed-files';
import { blobId, parentRevisions, readCheckedOut, requireWorkTree } from '../git/repository';
import type { Project, ProjectFile } from '../project/project';
import { knownTemplatesOf } from '../project/project';
import { readBytes, readIfExists } from '../system/files';
import { isInside, portablePath } from '../system/paths';
import { joinTemplates } from '../update/templates';

/** Checks catalogs against their templates as one version of the project has them. */
export class ProjectChecker {
  private readonly templates = cached((paths: string) =>
    attempt(() => {
      const files = paths
        .split('\0')
        .map((path) => ({ name: this.project.nameOf(path), bytes: this.readTemplate(path) }));
      return files.every(({ bytes }) => bytes)
        ? joinTemplates(files.map(({ name, bytes }) => parseCatalog(bytes ?? '', name)))
        : undefined;
    }),
  );

  constructor(
    private readonly project: Project,
    private readonly readTemplate: (path: string) => Buffer | undefined = readIfExists,
  ) {}

  check(file: ProjectFile, bytes = readBytes(file.path, file.name)): Finding[] {
    return checkCatalog(bytes, file.name, {
      ...file.settings,
      locale: file.layout.locale,
      hint: file.hint,
      template: () => this.templateOf(file),
    });
  }

  /** Many projects keep no template, and a broken one gets its own report. */
  private templateOf(file: ProjectFile): PoFile | undefined {
    const paths = knownTemplatesOf(file);
    const template = paths.length > 0 ? this.templates(paths.join('\0')) : undefined;
    return template instanceof PoSyncError ? undefined : template;
  }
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
export async function stagedChecks(project: Project, only: readonly string[]): Promise<(() => Finding[])[]> {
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
  return [...staged]
    .filter(([path]) => isChosen(path) && !project.isIgnored(path))
    .map(([path, oldPath]) => () => {
      const file = project.describe(path);
      const findingsIn = ({ read, checker }: typeof index, paths: readonly string[]): Finding[] => {
        const bytes = paths.reduce<Buffer | undefined>((found, each) => found ?? read(each), undefined);
        return bytes ? checker.check(file, bytes) : [];
      };
      const findings = findingsIn(index, [path]);
      return findings.length === 0
        ? []
        : newFindings(
            findings,
            parents().map((parent) => findingsIn(parent, [oldPath ?? path, path])),
          );
    });
}
