import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeEntry, sameTranslation } from '../../catalog/entry';
import { indexByKey, messagesOf, refuseDuplicates } from '../../catalog/po-file';
import { once } from '../../common/collections';
import { attempt, PoSyncError, unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { withVariantsApart } from '../../dialects/variants';
import { conflictStyle, mergeByLine } from '../../git/plumbing';
import { blobId, gitFolderOf, operationInProgress, readCheckedOut } from '../../git/repository';
import { isTracked, markerSizeOf, type Stages, stage } from '../../git/unmerged';
import { withStillOpen } from '../../merge/decide';
import type { Emptied } from '../../merge/failed-export';
import { readMarked, readVersions, splitMarked } from '../../merge/marked-file';
import { DEFAULT_MARKERS, type MarkerOptions, writeMerged } from '../../merge/markers';
import { type MergedFile, mergeCatalogs } from '../../merge/merge';
import type { Conflict } from '../../merge/report';
import { mapVersions, type Side, VERSION_NAMES, type Versions } from '../../merge/three-way';
import { mergeSettingsOf } from '../../project/merge-settings';
import type { Project } from '../../project/project';
import { stateFolder } from '../../project/state-folder';
import { withTemporaryFolder } from '../../system/cleanup';
import { readBytes } from '../../system/files';
import { portablePath } from '../../system/paths';
import { digest, readState } from '../../system/state';
import { replaceUnchanged, writeCreatingFolders } from '../../system/writing';
import type { MergeSources } from '../merge-sources';

export interface ResolveOptions {
  /** Merge from the index even if that drops hand edits. */
  readonly force?: boolean;
  /** Merge from the markers in the file, which keeps hand edits. */
  readonly fromMarkers?: boolean;
  readonly emptied?: Emptied;
  /** The side that is to win each conflict. */
  readonly side?: Side;
}

/** Reduces a file to a string for comparison, which ignores line ends and the labels and style of conflict markers. */
function essence(bytes: Buffer): string {
  const text = bytes.toString('latin1').replaceAll('\r\n', '\n');
  const sides = unlessFaulty(() => splitMarked(text, undefined));
  return sides ? `${sides.ours}\0${sides.theirs}` : text;
}

function lineMerges(inputs: Versions<Buffer>): Buffer[] {
  return withTemporaryFolder('resolve', (folder) => {
    const paths = mapVersions(VERSION_NAMES, (side) => {
      writeFileSync(join(folder, side), inputs[side]);
      return join(folder, side);
    });
    return (['merge', 'diff3'] as const).flatMap(
      (style) => mergeByLine(paths, { ...DEFAULT_MARKERS, style })?.bytes ?? [],
    );
  });
}

/** A catalog that a merge left conflicted. */
export class ConflictedFile {
  readonly name: string;
  /** Whether `save` wrote other bytes than it found. */
  isRewritten = false;
  private readonly current: Buffer;

  constructor(
    private readonly project: Project,
    private readonly path: string,
    private readonly stages: Stages | undefined,
    private readonly sources: () => MergeSources | undefined,
  ) {
    this.name = project.nameOf(path);
    this.current = readBytes(path, this.name);
  }

  /**
   * Merges the file again from the index or from its markers. A file that was settled by hand is returned as it is.
   * Returns undefined if there is nothing to merge.
   */
  merge(options: ResolveOptions, warn: (warning: PoSyncError) => void): MergedFile | undefined {
    const { stages, name } = this;
    const { top } = this.project;
    const settings = () => mergeSettingsOf(this.project, this.path, this.project.describe(this.path).layout);
    const hasMarkers = /^\0?<\0?<\0?</m.test(this.current.toString('latin1'));
    const fromMarkers = (earlier: readonly Conflict[]): MergedFile | undefined => {
      const marked = hasMarkers ? readMarked(this.current, name) : undefined;
      return marked && withStillOpen(mergeCatalogs(marked, settings, options), marked, earlier);
    };
    if (!top || !stages) return fromMarkers([]);
    const inRepository = portablePath(top, this.path);
    const inputs = mapVersions(VERSION_NAMES, (side) =>
      stages[side] ? readCheckedOut(top, stages[side], inRepository) : Buffer.alloc(0),
    );
    const circumstances = {
      emptied: options.emptied,
      isRevert: once(() => operationInProgress(gitFolderOf(top) ?? top) === 'revert'),
    };
    const versions = once(() => readVersions(inputs, name, warn));
    const asDriver = () => unlessFaulty(() => mergeCatalogs(versions(), settings, circumstances));
    const sources = this.sources()?.forCatalog(inRepository);
    const result = attempt(() => mergeCatalogs(versions(), settings, { ...circumstances, sources }));
    if (hasMarkers && (options.fromMarkers || (!options.force && this.holdsEarlierDecisions())))
      return fromMarkers(result instanceof PoSyncError ? [] : result.conflicts);
    const isError = result instanceof PoSyncError;
    if (options.force || this.isAsGitLeftIt(top, inputs, asDriver)) {
      if (isError) throw result;
      return result;
    }
    if (!hasMarkers) {
      const settled = this.settledByHand();
      if (options.side && !isError) this.refuseOtherDecisions(settled, result.conflicts, options.side);
      return settled;
    }
    throw this.refusal(
      'it was edited since the conflict; use --from-markers to keep the edits, or --force to drop them',
    );
  }

  private settledByHand(): MergedFile {
    const [file] = withVariantsApart([parseCatalog(this.current, this.name, { onWarning() {} })]);
    if (messagesOf(file).length === 0) throw this.refusal('it has no messages now; use --force to merge it again');
    refuseDuplicates(file.entries);
    return { file, conflicts: [], notes: ['it was settled by hand or by git rerere, and is taken as it is'] };
  }

  /**
   * Throws if the file was settled otherwise than `--ours` or `--theirs` asks, so that neither is silently overruled.
   */
  private refuseOtherDecisions({ file }: MergedFile, conflicts: readonly Conflict[], side: Side): void {
    const present = indexByKey(file.entries.filter(({ obsolete }) => !obsolete));
    const other = conflicts
      .map((conflict) => conflict[side])
      .find((wanted) => !wanted.obsolete && !sameTranslation(wanted, present.get(wanted.key)));
    if (other)
      throw this.refusal(
        `${describeEntry(other)} is settled already, by hand or by git rerere, and not as --${side} asks; add --force to merge it again, or leave out --${side} to keep it`,
      );
  }

  /** Writes the result, and returns whether it was staged. */
  save(result: MergedFile): boolean {
    const bytes = writeMerged(result, () => this.markers());
    this.isRewritten = !bytes.equals(this.current);
    if (this.isRewritten) replaceUnchanged(this.path, this.current, bytes, this.name);
    const { top } = this.project;
    if (!top) return false;
    if (result.conflicts.length > 0) {
      writeCreatingFolders(this.recordPath(), JSON.stringify({ written: digest(bytes) }));
      return false;
    }
    rmSync(this.recordPath(), { force: true });
    const tracked = portablePath(top, this.path).split('/')[0] !== '..' && isTracked(top, this.path);
    if (tracked) stage(top, this.path);
    return tracked;
  }

  private refusal(reason: string): PoSyncError {
    return new PoSyncError('git', reason, { file: this.name });
  }

  private markers(): MarkerOptions {
    const { top, cwd } = this.project;
    return {
      ...DEFAULT_MARKERS,
      style: conflictStyle(cwd),
      size: (top && this.stages && markerSizeOf(top, this.path)) || DEFAULT_MARKERS.size,
    };
  }

  private recordPath(): string {
    return join(stateFolder(this.project.cwd), 'resolve', digest(this.path));
  }

  /**
   * Whether an earlier run wrote this file with some conflicts left. Its markers then hold decisions that the index
   * lacks.
   */
  private holdsEarlierDecisions(): boolean {
    return readState<{ written: string }>(this.recordPath())?.written === digest(this.current);
  }

  /**
   * Whether nobody has edited the file since the conflict: it equals a result that git or the driver could have left.
   */
  private isAsGitLeftIt(top: string, inputs: Versions<Buffer>, asDriver: () => MergedFile | undefined): boolean {
    const inRepository = portablePath(top, this.path);
    const recorded = blobId(top, 'AUTO_MERGE', inRepository);
    const candidates = [
      () => (recorded ? [readCheckedOut(top, recorded, inRepository)] : []),
      () => [inputs.ours],
      () => [asDriver() ?? []].flat().map((result) => writeMerged(result, () => DEFAULT_MARKERS)),
      () => lineMerges(inputs),
    ];
    const current = essence(this.current);
    return candidates.some((versions) => versions().some((bytes) => essence(bytes) === current));
  }
}
