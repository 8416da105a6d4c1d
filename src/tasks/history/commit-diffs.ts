import { join } from 'node:path';
import { findHeader, headerValue } from '../../catalog/header';
import { createPoFile, type PoFile } from '../../catalog/po-file';
import { type Compared, compareCatalogs, diffsOf } from '../../diff/changes';
import type { FileDiff } from '../../diff/report';
import { rewordingsWarning } from '../../diff/rewordings';
import {
  type Commit,
  type CommitGraph,
  changesBetween,
  type GraphNode,
  pathOfChange,
  type StoredChange,
  type StoredFile,
} from '../../git/commit-graph';
import { gitLine } from '../../git/plumbing';
import { changesOfMerge, type LoggedChange } from '../../history/changes';
import type { Wordings } from '../../history/wordings';
import type { Project } from '../../project/project';
import type { NoteListener, StoredCatalogs } from './stored-catalogs';

/** What a commit did to one catalog. */
export interface LoggedFile extends FileDiff {
  changes: LoggedChange[];
  readonly stored: StoredChange;
  readonly lastTranslator: string | undefined;
}

/** Compares the catalogs of commits with those of their parents, message by message. */
export class CommitDiffs {
  /** @param whole Gives the graph in which to look for earlier versions. */
  constructor(
    private readonly project: Project,
    private readonly stored: StoredCatalogs,
    private readonly whole: () => CommitGraph,
    private readonly onNote: NoteListener,
  ) {}

  /**
   * Lists what a commit changed in the chosen catalogs.
   * @param upcoming The files that later calls will read.
   *
   * @param wordings Narrows the changes to those of some messages.
   */
  of(
    { commit, changes: [changes = []] }: GraphNode,
    isChosen: (change: StoredChange) => boolean,
    upcoming: () => Iterable<StoredFile | undefined>,
    wordings?: Wordings,
  ): LoggedFile[] {
    const isMerge = commit.parents.length > 1;
    const files = isMerge
      ? this.ofMerge(commit, isChosen)
      : this.diff(commit, changes.filter(isChosen), upcoming, wordings);
    return files
      .map((file) => (wordings ? { ...file, changes: wordings.select(file.changes) } : file))
      .filter((file) => file.changes.length > 0 || (!isMerge && !wordings && file.status !== 'modified'));
  }

  /**
   * Compares the two versions of a changed catalog. Returns undefined if the new one cannot be read. If the old one
   * cannot, the latest readable version before it takes its place.
   */
  compare(
    commit: Commit,
    { before, after }: StoredChange,
    upcoming: () => Iterable<StoredFile | undefined> = () => [],
  ): { compared: Compared; file: PoFile } | undefined {
    const read = (stored: StoredFile | undefined, where: string): PoFile | undefined =>
      stored ? this.stored.read(stored, where, upcoming()) : createPoFile();
    const file = read(after, commit.id);
    if (!file) return undefined;
    let old = read(before, commit.parents[0] ?? commit.id);
    for (const earlier of !old && before ? this.whole().changesBefore(commit.id, before.path) : []) {
      old = read(earlier.change.after, earlier.commit.id);
      if (old) break;
    }
    return { compared: compareCatalogs(old ?? createPoFile(), file), file };
  }

  private diff(
    commit: Commit,
    changes: readonly StoredChange[],
    upcoming?: () => Iterable<StoredFile | undefined>,
    wordings?: Wordings,
  ): LoggedFile[] {
    const { top, cwd } = this.project;
    const nameOf = (path: string): string => this.project.nameOf(join(top ?? cwd, path));
    const readable = changes.flatMap((stored) => {
      const found = this.compare(commit, stored, upcoming);
      if (!found) return [];
      return {
        stored,
        compared: found.compared,
        lastTranslator: headerValue(findHeader(found.file), 'Last-Translator'),
      };
    });
    const compared = readable.map((each) => each.compared);
    return diffsOf(wordings?.narrow(compared) ?? compared).map((diff, index) => {
      const { stored, lastTranslator } = readable[index] as (typeof readable)[number];
      const { before, after } = stored;
      const status = !before ? 'added' : !after ? 'deleted' : before.path === after.path ? 'modified' : 'renamed';
      const oldFile = before && status === 'renamed' ? nameOf(before.path) : undefined;
      const file = nameOf(pathOfChange(stored));
      if (diff.unsearched) this.onNote(`${file} of ${commit.id.slice(0, 10)}: ${rewordingsWarning(diff.unsearched)}`);
      return { file, oldFile, status, ...diff, stored, lastTranslator };
    });
  }

  /** Lists what a merge commit changed by itself, beyond what it took from its parents. */
  private ofMerge(commit: Commit, isChosen: (change: StoredChange) => boolean): LoggedFile[] {
    const { cwd } = this.project;
    const base = gitLine(['merge-base', '--octopus', ...commit.parents], cwd);
    const lists = changesBetween(
      cwd,
      [...commit.parents, ...(base ? [base] : [])].map((other) => [commit.id, other]),
    ).map((list) => new Map(list.filter(isChosen).map((change) => [pathOfChange(change), change])));
    const sinceBase = base ? lists.pop() : undefined;
    const anyChanges = new Map(lists.flatMap((list) => [...list]));
    return [...anyChanges].flatMap(([path, { after }]) => {
      const versionIn = (list: Map<string, StoredChange>) => (list.has(path) ? list.get(path)?.before : after);
      const [parents, atBase] = [lists.map(versionIn), sinceBase && versionIn(sinceBase)];
      const touched = parents.filter((parent) => parent?.blob !== atBase?.blob);
      if (touched.length > 0 && touched.every((parent) => parent?.blob === after?.blob)) return [];
      const diffOf = (before: StoredFile | undefined, now: StoredFile | undefined): LoggedFile | undefined =>
        before?.blob === now?.blob ? undefined : this.diff(commit, [{ before, after: now }])[0];
      const diffs = parents.map((parent) => diffOf(parent, after));
      const sides = parents.map((parent, at) => ({
        toMerge: diffs[at]?.changes ?? [],
        fromBase: () => diffOf(atBase, parent)?.changes ?? [],
      }));
      const first = diffs.find(Boolean);
      return first ? { ...first, changes: changesOfMerge(sides) } : [];
    });
  }
}
