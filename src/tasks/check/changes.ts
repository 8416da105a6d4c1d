import { join, resolve } from 'node:path';
import type { PoFile } from '../../catalog/po-file';
import { type Finding, newFindings, severityOf } from '../../check/check';
import { cached, once, unique } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { type ChangedFile, changedCatalogs } from '../../git/changed-files';
import { filesOf, readBlobs, requireMergeBase } from '../../git/objects';
import { gitFields } from '../../git/plumbing';
import { blobId, parentRevisions, readCheckedOut, requireWorkTree } from '../../git/repository';
import { knownTemplatesOf, type Project } from '../../project/project';
import { readIfExists } from '../../system/files';
import { isInside, portablePath } from '../../system/paths';
import { type Check, ProjectChecker } from './checker';

/** Gives the files of one version of the project by their absolute paths. */
export type Reader = (path: string) => Buffer | undefined;

/** A revision as a checkout would write it, or with '' the index. */
function checkedOutReader(top: string, revision: string): Reader {
  return (path) => {
    const id = isInside(top, path) ? blobId(top, revision, portablePath(top, path)) : undefined;
    return id === undefined ? undefined : readCheckedOut(top, id, portablePath(top, path));
  };
}

/** A commit's files as they are stored, as if they lay below `root`. */
export function storedReader(repository: string, root: string, commit: string): Reader {
  const files = once(() => filesOf(repository, commit));
  return (path) => {
    const id = files().get(portablePath(root, path));
    return id === undefined ? undefined : readBlobs(repository, [id]).get(id);
  };
}

interface Change {
  readonly root: string;
  readonly files: readonly ChangedFile[];
  readonly now: Reader;
  /** What any of these had already is not the change's doing. */
  readonly parents: () => readonly Reader[];
  readonly only?: readonly string[];
  /** Whether the change's own comments may exempt entries from errors. */
  readonly exemptsErrors: boolean;
}

/** For each changed catalog, a step that gives the findings that the change brings in. */
function checksOf(project: Project, { root, files, now, parents: readers, only = [], exemptsErrors }: Change): Check[] {
  const versionOf = (read: Reader) => ({
    read,
    checker: new ProjectChecker(project, (path) => read(path) ?? readIfExists(path), exemptsErrors),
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
  return [...changed]
    .filter(([path]) => isChosen(path) && !project.isIgnored(path))
    .map(([path, oldPath]) => ({ name: project.nameOf(path), run: () => brought(path, oldPath) }));
}

export async function stagedChecks(project: Project, only: readonly string[]): Promise<Check[]> {
  const root = requireWorkTree(project.cwd);
  const parents = (): Reader[] => parentRevisions(root).map((revision) => checkedOutReader(root, revision));
  const files = await changedCatalogs(project.cwd, ['--cached']);
  return checksOf(project, { root, files, now: checkedOutReader(root, ''), parents, only, exemptsErrors: true });
}

/** The work tree against the commit at which it left `base`. */
export async function checksSince(project: Project, base: string, only: readonly string[]): Promise<Check[]> {
  const root = requireWorkTree(project.cwd);
  const fork = requireMergeBase(root, base, 'HEAD');
  const untracked = gitFields(['ls-files', '-z', '--others', '--exclude-standard', '--', '*.po', '*.pot'], root);
  const added = untracked.map((path) => ({ before: undefined, after: { path, blob: undefined, mode: '100644' } }));
  const files = [...(await changedCatalogs(root, [fork])), ...added];
  const parents = (): Reader[] => unique([fork, base]).map((commit) => checkedOutReader(root, commit));
  return checksOf(project, { root, files, now: readIfExists, parents, only, exemptsErrors: false });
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
  const parents = (): Reader[] => unique([fork, base]).map((commit) => storedReader(repository, root, commit));
  const files = await changedCatalogs(repository, [fork, head]);
  return checksOf(project, {
    root,
    files,
    now: storedReader(repository, root, head),
    parents,
    only,
    exemptsErrors: false,
  });
}
