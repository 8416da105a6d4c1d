// Merges two commits without a work tree. It starts from the tree that the host's line merge would give, merges the
// catalogs by message and the compiled files by key, and puts those into that tree. The result is used only if the
// host's merge would conflict, or be clean but wrong, as with a duplicate message or a lost translation.

import { join } from 'node:path';
import { describeEntry } from '../../catalog/entry';
import { writePo } from '../../catalog/layout/write';
import type { PoFile } from '../../catalog/po-file';
import { once } from '../../common/collections';
import { attempt, PoSyncError, unlessFaulty } from '../../common/errors';
import { filesOf, isAncestor, modeOf, readBlobs, requireMergeBase } from '../../git/objects';
import { type MergedTree, type TreeFile, TrialMerge, type Unmerged } from '../../git/trial-merge';
import type { CompiledMerge, OriginCatalog } from '../../merge/compiled/table';
import type { MergeSettings } from '../../merge/context';
import { faultOfLineMerge, hasStaleReferences } from '../../merge/line-merge-faults';
import { readVersions } from '../../merge/marked-file';
import { type MergedFile, mergeCatalogs } from '../../merge/merge';
import type { Versions } from '../../merge/three-way';
import { mergeSettingsOf } from '../../project/merge-settings';
import type { Project, ProjectFile } from '../../project/project';
import { RevisionProject } from '../../project/revision';
import { isCatalogPath, isMoPath } from '../../system/paths';
import { MergeSources } from '../merge-sources';
import { isOnlyNoise, STAYS_DELETED } from '../noise';
import { oneSidedFiles, realigned } from '../one-sided-compiled';
import { committedSides, originCatalogFinder, readOriginCatalog, whyUnsettled } from '../origin-catalog';
import { mergeIfCompiled } from './compiled-file';
import { StageReader } from './stages';

/** What stands in the way of a merge, and needs a person. */
export interface Obstacle {
  readonly file: string;
  /** `dispute` is a conflict in one message of a catalog, and `conflict` is any other. */
  readonly kind: 'dispute' | 'conflict';
  readonly reason: string;
}

export interface MendedFile {
  readonly file: string;
  /** What the host's own merge would have done. */
  readonly reason: string;
  readonly notes: readonly string[];
}

export interface MergeOfCommits {
  /** Undefined if nothing is to be committed: there are obstacles, or the host's merge is right. */
  readonly tree: string | undefined;
  readonly mended: readonly MendedFile[];
  readonly obstacles: readonly Obstacle[];
}

const NOTHING: MergeOfCommits = { tree: undefined, mended: [], obstacles: [] };

interface Merged extends TreeFile {
  /** A catalog's entries. */
  readonly file?: PoFile;
  readonly notes: readonly string[];
}

/** A compiled file, merged as far as that goes without its catalog. */
interface Compiled {
  readonly path: string;
  readonly mode: string;
  readonly merge: CompiledMerge;
}

const USUAL_MODE = '100644';

class CommitMerger {
  private readonly obstacles: Obstacle[] = [];
  private readonly merged = new Map<string, Merged>();
  private readonly host: MergedTree;
  private readonly hostFiles = once(() => filesOf(this.cwd, this.host.tree));
  private readonly stages: StageReader;
  private readonly sources: MergeSources;
  private readonly revisions: RevisionProject[] = [];
  /** The project under the base branch's settings. The branch's own are not trusted, as it may be a stranger's. */
  private readonly project = once(() => this.projectWith(undefined));

  /** The project with the merged catalogs. Call it only once they are all merged, as the result is cached. */
  private readonly mergedProject = once(() => this.projectWith(this.mergedTree()));
  private readonly catalogFinder = once(() => originCatalogFinder(this.mergedProject()));

  /** @param commits Ours is the branch, and theirs the base branch. */
  constructor(
    private readonly cwd: string,
    private readonly trial: TrialMerge,
    private readonly commits: Versions<string>,
  ) {
    this.host = trial.asHost(commits.ours, commits.theirs);
    this.stages = new StageReader(cwd, () => trial.withInnerMerges(commits.ours, commits.theirs));
    this.sources = new MergeSources(cwd, commits, (path) =>
      this.host.unmerged.has(path) ? undefined : this.hostFiles().get(path),
    );
  }

  run(): MergeOfCommits {
    const { host, obstacles, commits } = this;
    const listed = [...this.trial.withoutCatalogs(commits.ours, commits.theirs).unmerged];
    const catalogs = new Map(listed.filter(([path, { mode }]) => mode && isCatalogPath(path)));
    const others = [...host.unmerged].filter(([path]) => !catalogs.has(path));
    for (const [path, stages] of this.catalogsToRefresh()) if (!catalogs.has(path)) catalogs.set(path, stages);
    this.stages.load([...catalogs.values()]);
    for (const [path, stages] of catalogs) this.mergeCatalog(path, stages);
    this.settleCompiled(others.flatMap(([path, stages]) => this.mergeOther(path, stages) ?? []));
    if (!host.isClean && host.unmerged.size === 0) this.block('.', 'the sides moved a folder in different ways');
    const mended = obstacles.length > 0 ? [] : this.mendedFiles();
    if (mended.length > 0) mended.push(...this.realignCompiled());
    if (mended.length === 0 || obstacles.length > 0) return { ...NOTHING, obstacles };
    return { tree: this.mergedTree(), mended, obstacles };
  }

  close(): void {
    for (const revision of this.revisions) revision.close();
  }

  private block(file: string, reason: string, kind: Obstacle['kind'] = 'conflict'): undefined {
    this.obstacles.push({ file, kind, reason });
  }

  private mergedTree(): string {
    return this.merged.size > 0 ? this.trial.treeWith(this.host.tree, [...this.merged.values()]) : this.host.tree;
  }

  private projectWith(catalogs: string | undefined): Project {
    const revision = new RevisionProject(this.cwd, { settings: this.commits.theirs, catalogs });
    this.revisions.push(revision);
    return revision.project;
  }

  private settingsFor(path: string): MergeSettings {
    const project = this.project();
    const file = join(project.cwd, path);
    return mergeSettingsOf(project, file, project.describe(file).layout);
  }

  private wantsFreshReferences(path: string): boolean {
    return unlessFaulty(() => this.settingsFor(path).freshReferences) === true;
  }

  /**
   * Lists the catalogs whose references the setting `freshReferences` asks to update, although git takes them whole
   * because only one side changed them, or both alike. The merged sources may still have moved their references.
   */
  private catalogsToRefresh(): [string, Unmerged][] {
    if (!this.sources.hasFileEditedOnBothSides()) return [];
    const { ours, theirs } = this.sources.changes();
    return [...new Map([...ours, ...theirs])].flatMap(([path, { before, after }]): [string, Unmerged][] => {
      if (!isCatalogPath(path) || !after || this.host.unmerged.has(path)) return [];
      if (!this.wantsFreshReferences(path) || this.hostFiles().get(path) !== after) return [];
      const blobIn = (side: typeof ours): string | undefined => (side.has(path) ? side.get(path)?.after : before);
      return [
        [
          path,
          { base: before, ours: blobIn(ours), theirs: blobIn(theirs), mode: modeOf(this.cwd, this.host.tree, path) },
        ],
      ];
    });
  }

  private mergeCatalog(path: string, stages: Unmerged): void {
    const settings = once(() => this.settingsFor(path));
    const results: MergedFile[] = [];
    const merge = (inputs: Versions<Buffer>): MergedFile => {
      const result = mergeCatalogs(
        readVersions(inputs, path, () => {}),
        settings,
        { sources: this.sources.forCatalog(path) },
      );
      results.push(result);
      return result;
    };
    const result = attempt(() =>
      merge(this.stages.readForDriver(path, stages, (inputs) => writePo(merge(inputs).file))),
    );
    if (result instanceof PoSyncError) {
      // As in the driver, what cannot be merged by message is left to the line merge.
      const reason = result.reason.replace(/\bours\b/, 'the branch').replace(/\btheirs\b/, 'the base branch');
      if (this.host.unmerged.has(path)) this.block(path, `${result.line ? `line ${result.line}: ` : ''}${reason}`);
      return;
    }
    for (const { ours } of results.flatMap(({ conflicts }) => conflicts))
      this.block(path, `both sides changed ${describeEntry(ours)} in different ways`, 'dispute');
    const notes = results.flatMap((each) => each.notes);
    this.merged.set(path, {
      path,
      mode: stages.mode ?? USUAL_MODE,
      bytes: writePo(result.file),
      file: result.file,
      notes,
    });
  }

  /**
   * Handles a conflicted path that is not a catalog on both sides. Returns it if it is a compiled file, to be settled
   * later.
   */
  private mergeOther(path: string, stages: Unmerged): Compiled | undefined {
    const { mode } = stages;
    if (!stages.ours || !stages.theirs) return this.mergeRemoved(path, stages);
    const merge = mode && mergeIfCompiled(path, stages, this.stages);
    if (!merge) return this.block(path, 'both sides changed it');
    if (merge instanceof PoSyncError)
      return this.block(path, `both sides changed it, and po-sync cannot merge it: ${merge.reason}`);
    return { path, mode, merge };
  }

  /** Handles a file that one side deleted. It stays deleted if the other side changed only what the view hides. */
  private mergeRemoved(path: string, stages: Unmerged): undefined {
    const keeper = stages.ours ? 'ours' : 'theirs';
    const { before, after } = this.sources.changes()[keeper].get(path) ?? {};
    const isEditedInPlace = before && before === stages.base && after && after === stages[keeper];
    const versions = isEditedInPlace && (isCatalogPath(path) || isMoPath(path)) ? this.stages.read(stages) : undefined;
    if (!versions || !isOnlyNoise(path, versions.base, versions[keeper]))
      return this.block(path, 'one side moved or removed it, and the other changed it');
    this.merged.set(path, { path, mode: USUAL_MODE, bytes: undefined, notes: [STAYS_DELETED] });
  }

  /** Settles the compiled files from their merged catalogs. */
  private settleCompiled(files: readonly Compiled[]): void {
    for (const { path, mode, merge } of files) {
      const catalog = this.catalogOf(path);
      // Skip a file whose catalog has an obstacle, which would only be reported twice.
      if (this.obstacles.some(({ file }) => file === catalog?.name)) continue;
      const source = catalog && attempt(() => this.originOf(catalog));
      if (source instanceof PoSyncError) {
        this.block(path, `both sides changed it, and its catalog cannot be read: ${source.message}`);
        continue;
      }
      if (source) merge.settleFrom(source);
      if (merge.conflicts().length > 0) this.block(path, whyUnsettled(merge, catalog?.name));
      else this.merged.set(path, { path, mode, bytes: merge.bytes(), notes: [] });
    }
  }

  /** Brings the compiled files that git takes whole into agreement with the catalogs that we merged. */
  private realignCompiled(): MendedFile[] {
    return oneSidedFiles(this.sources.changes()).flatMap((file) => {
      const { path } = file;
      const catalog = this.catalogOf(path);
      if (!catalog || !this.merged.get(catalog.name)?.file || this.hostFiles().get(path) !== file.after) return [];
      const bytes = attempt(() => realigned(this.cwd, file, catalog.name, () => this.originOf(catalog)));
      if (bytes instanceof PoSyncError) return this.block(path, bytes.reason) ?? [];
      if (!bytes) return [];
      this.merged.set(path, { path, mode: modeOf(this.cwd, this.host.tree, path) ?? USUAL_MODE, bytes, notes: [] });
      return { file: path, reason: 'would keep texts that its catalog no longer has', notes: [] };
    });
  }

  private catalogOf(compiled: string): ProjectFile | undefined {
    return unlessFaulty(() => this.catalogFinder()(join(this.mergedProject().cwd, compiled)));
  }

  private originOf(catalog: ProjectFile): OriginCatalog {
    return readOriginCatalog(catalog, committedSides(this.cwd, this.commits, catalog.name));
  }

  /** Lists the merged files for which the host's line merge would not do, each with the reason. */
  private mendedFiles(): MendedFile[] {
    const clean = [...this.merged.keys()].filter((path) => !this.host.unmerged.has(path));
    const byLine = readBlobs(
      this.cwd,
      clean.flatMap((path) => this.hostFiles().get(path) ?? []),
    );
    const reasonToMend = ({ path, bytes, file }: Merged): string | undefined => {
      const lineMerged = this.host.unmerged.has(path) ? undefined : byLine.get(this.hostFiles().get(path) ?? '');
      if (!lineMerged || !bytes || !file) return 'would conflict';
      if (lineMerged.equals(bytes)) return undefined;
      const isStale = (): boolean => hasStaleReferences(lineMerged, file) && this.wantsFreshReferences(path);
      return faultOfLineMerge(lineMerged, file) ?? (isStale() ? 'would leave references stale' : undefined);
    };
    return [...this.merged.values()].flatMap((merged) => {
      const reason = reasonToMend(merged);
      return reason ? { file: merged.path, reason, notes: merged.notes } : [];
    });
  }
}

/** Merges `base` into `branch`, both commits, with the catalogs by message. It moves nothing. */
export function mergeCommits(cwd: string, branch: string, base: string): MergeOfCommits {
  const fork = isAncestor(cwd, base, branch) ? undefined : requireMergeBase(cwd, branch, base);
  if (!fork || fork === branch) return NOTHING;
  const trial = new TrialMerge(cwd);
  let merger: CommitMerger | undefined;
  try {
    merger = new CommitMerger(cwd, trial, { base: fork, ours: branch, theirs: base });
    return merger.run();
  } finally {
    merger?.close();
    trial.close();
  }
}
