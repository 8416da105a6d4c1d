import { join, resolve } from 'node:path';
import type { PoFile } from '../../catalog/po-file';
import { type Finding, newFindings, severityOf } from '../../check/check';
import { isWorthTelling } from '../../check/losses';
import type { Loss } from '../../check/rules';
import { cached, once, unique } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { commandLine } from '../../common/shell';
import { type ChangedFile, changedCatalogs, changedMoFiles } from '../../git/changed-files';
import { commitOf, filesOf, readBlobs, requireMergeBase } from '../../git/objects';
import { gitFields } from '../../git/plumbing';
import { blobId, parentRevisions, readCheckedOut, requireWorkTree } from '../../git/repository';
import { knownTemplatesOf, type Project, type ProjectFile } from '../../project/project';
import { readIfExists } from '../../system/files';
import { isInside, isMoPath, portablePath } from '../../system/paths';
import { type Check, ProjectChecker } from './checker';

/** Gives the files of one version of the project by their absolute paths. */
export type VersionReader = (path: string) => Buffer | undefined;

/** Reads the files of a revision as a checkout would write them. The revision '' stands for the index. */
function checkedOutReader(top: string, revision: string): VersionReader {
  return (path) => {
    const id = isInside(top, path) ? blobId(top, revision, portablePath(top, path)) : undefined;
    return id === undefined ? undefined : readCheckedOut(top, id, portablePath(top, path));
  };
}

/** Reads a commit's files as git stores them, without filters, as if they were checked out in `root`. */
export function storedReader(repository: string, root: string, commit: string): VersionReader {
  const files = once(() => filesOf(repository, commit));
  return (path) => {
    const id = files().get(portablePath(root, path));
    return id === undefined ? undefined : readBlobs(repository, [id]).get(id);
  };
}

interface ChangeSet {
  readonly root: string;
  readonly files: readonly ChangedFile[];
  /** The MO files that changed, from the root. Their catalogs are checked too. */
  readonly changedMo?: readonly string[];
  /** All MO files, where no index lists them. */
  readonly moFiles?: () => string[];
  readonly now: VersionReader;
  /** The versions before the change. A finding that any of them had already is not reported. */
  readonly parents: () => readonly VersionReader[];
  /** The commit of the first of those, from which lost translations can be restored. */
  readonly start: () => string;
  readonly only?: readonly string[];
  /** Whether the change's own comments may exempt entries from errors. */
  readonly exemptsErrors: boolean;
}

/** Whether a version of a catalog has a text or a translator's comment, or may have as it cannot be read. */
function holdsWork(file: ProjectFile, bytes: Buffer | undefined): boolean {
  if (!bytes) return false;
  const entries = unlessFaulty(() => file.parse(bytes))?.entries;
  return !entries || entries.some((entry) => !entry.isHeader && (entry.hasText || entry.comments.length > 0));
}

/**
 * Builds the commands that bring a catalog's lost translations back. They name the commit by its id, so they still work
 * after the next commit.
 */
function commandsFor(
  { lacksMessages }: Loss,
  file: ProjectFile,
  commit: string,
  isForeign: boolean,
  now: VersionReader,
): string[] {
  const revision = commit.slice(0, 12);
  const names = isForeign ? [file.name] : [];
  const restore = commandLine('po-sync', 'restore', revision, ...names);
  if (!lacksMessages) return [restore];
  // `restore` adds no message, so the catalog must first have them again.
  if (knownTemplatesOf(file).length > 0)
    return [commandLine('po-sync', 'update', '--no-fuzzy-matching', ...names), restore];
  // `git restore` replaces the whole file. If that would overwrite someone's work, only show the lost texts.
  return [now, readIfExists].some((read) => holdsWork(file, read(file.path)))
    ? [commandLine('po-sync', 'diff', revision, '--only', 'lost', '--', file.name)]
    : [commandLine('git', 'restore', `--source=${revision}`, '--', file.name)];
}

/** For each changed catalog, a step that gives the findings that the change brings in. */
function checksOf(project: Project, change: ChangeSet): Check[] {
  const { root, files, changedMo = [], moFiles, now, parents: readers, start, only = [], exemptsErrors } = change;
  const versionOf = (read: VersionReader) => ({
    read,
    checker: new ProjectChecker(project, (path) => read(path) ?? readIfExists(path), exemptsErrors, moFiles),
  });
  const [current, parents] = [versionOf(now), once(() => readers().map((read) => versionOf(cached(read))))];
  const changed = new Map(
    files.flatMap(({ before, after }) =>
      after ? [[join(root, after.path), before && join(root, before.path)] as const] : [],
    ),
  );
  // A changed template can put catalogs out of date that did not change themselves.
  for (const file of severityOf('out-of-date', project.settings) === 'error' ? project.catalogs() : []) {
    if (knownTemplatesOf(file).some((template) => changed.has(template)) && !changed.has(file.path))
      changed.set(file.path, file.path);
  }
  for (const catalog of changedMo.map((path) => current.checker.catalogPathOf(join(root, path))))
    if (catalog && !changed.has(catalog)) changed.set(catalog, catalog);
  const isChosen = (path: string): boolean =>
    only.length === 0 || only.some((name) => isInside(resolve(project.cwd, name), path));
  const brought = (path: string, oldPath = path): Finding[] => {
    const file = project.describe(path);
    const earlier = once(() =>
      parents().flatMap(({ read, checker }) => {
        const bytes = read(oldPath) ?? read(path);
        return bytes ? [{ bytes, checker, parsed: unlessFaulty(() => file.parse(bytes)) }] : [];
      }),
    );
    const readable = (): PoFile[] => earlier().flatMap(({ parsed }) => parsed ?? []);
    const bytes = current.read(path);
    const findings = bytes ? current.checker.check(file, bytes, readable) : [];
    if (findings.length === 0) return [];
    return newFindings(
      findings,
      earlier().map(({ checker, bytes: old, parsed }) => checker.check(file, parsed ?? old)),
    );
  };
  const findingsIn = cached((path: string) => brought(path, changed.get(path)));
  const paths = [...changed.keys()].filter((path) => !project.isIgnored(path));
  // Count lost translations over the whole change, even if only some of its catalogs were asked about.
  const totalLost = once(() =>
    paths
      .flatMap((path) => unlessFaulty(() => findingsIn(path)) ?? [])
      .reduce((sum, { loss }) => sum + (loss?.count ?? 0), 0),
  );
  const weighed = (path: string): Finding[] =>
    findingsIn(path).flatMap((finding) => {
      const { loss, diagnostic } = finding;
      if (!loss) return finding;
      if (diagnostic.severity !== 'error' && !isWorthTelling(loss, totalLost)) return [];
      const file = project.describe(path);
      const commands = commandsFor(loss, file, start(), project.isForeign(file), now);
      const remedy = `run \`${commands.join('`, then `')}\``;
      return { ...finding, loss: { ...loss, commands }, diagnostic: { ...diagnostic, remedy } };
    });
  return paths.filter(isChosen).map((path) => ({ name: project.nameOf(path), run: () => weighed(path) }));
}

/** Builds the checks for what the next commit brings in. */
export async function stagedChecks(project: Project, only: readonly string[]): Promise<Check[]> {
  const root = requireWorkTree(project.cwd);
  const parents = (): VersionReader[] => parentRevisions(root).map((revision) => checkedOutReader(root, revision));
  const files = await changedCatalogs(project.cwd, ['--cached']);
  return checksOf(project, {
    root,
    files,
    now: checkedOutReader(root, ''),
    start: once(() => commitOf(root, 'HEAD')),
    parents,
    only,
    exemptsErrors: true,
  });
}

/** Builds the checks for what the work tree brings in since it branched off from `base`. */
export async function checksSince(project: Project, base: string, only: readonly string[]): Promise<Check[]> {
  const root = requireWorkTree(project.cwd);
  const fork = requireMergeBase(root, base, 'HEAD');
  const untracked = gitFields(['ls-files', '-z', '--others', '--exclude-standard', '--', '*.po', '*.pot'], root);
  const added = untracked.map((path) => ({ before: undefined, after: { path, blob: undefined, mode: '100644' } }));
  const files = [...(await changedCatalogs(root, [fork])), ...added];
  const parents = (): VersionReader[] => unique([fork, base]).map((commit) => checkedOutReader(root, commit));
  return checksOf(project, {
    root,
    files,
    changedMo: changedMoFiles(root, [fork]),
    now: readIfExists,
    start: () => fork,
    parents,
    only,
    exemptsErrors: false,
  });
}

/** As `checksSince`, for a project that was made from the commit `head`. */
export async function checksBetween(
  project: Project,
  repository: string,
  base: string,
  head: string,
  only?: readonly string[],
): Promise<Check[]> {
  const [root, fork] = [project.cwd, requireMergeBase(repository, base, head)];
  const parents = (): VersionReader[] => unique([fork, base]).map((commit) => storedReader(repository, root, commit));
  const files = await changedCatalogs(repository, [fork, head]);
  return checksOf(project, {
    root,
    files,
    changedMo: changedMoFiles(repository, [fork, head]),
    moFiles: once(() => [...filesOf(repository, head).keys()].filter(isMoPath).map((path) => join(root, path))),
    now: storedReader(repository, root, head),
    start: () => fork,
    parents,
    only,
    exemptsErrors: false,
  });
}
