import type { Entry } from '../../catalog/entry';
import type { PoSyncError } from '../../common/errors';
import { withDecisions } from '../../merge/decide';
import { FailedExportError } from '../../merge/failed-export';
import type { MergedFile } from '../../merge/merge';
import type { Conflict } from '../../merge/report';
import type { Project } from '../../project/project';
import { letSignalsIn } from '../../system/cleanup';
import type { Batch } from '../batch';
import { type CompiledOutcome, resolveCompiled } from './compiled-file';
import type { ConflictedFile, ResolveOptions } from './conflicted-file';
import { Resolver } from './resolver';

/** What became of one catalog. */
export interface ResolvedCatalog {
  readonly name: string;
  readonly decided: number;
  readonly open: readonly Conflict[];
  /** Undefined if the file could not be saved. */
  readonly staged: boolean | undefined;
}

/** Decides the conflicts, and tells the user of each catalog as it is done. */
export interface ResolveListener {
  decide(name: string, merged: MergedFile): Promise<ReadonlyMap<Conflict, Entry>>;
  onNote(name: string, note: string): void;
  onWarning(warning: PoSyncError): void;
  onCatalog(catalog: ResolvedCatalog): void;
}

export interface Resolution {
  readonly catalogs: readonly ResolvedCatalog[];
  readonly compiled: readonly CompiledOutcome[];
  /** The files that stay deleted. */
  readonly removed: readonly string[];
  /** The other files that have conflicts, which are not for po-sync to settle. */
  readonly others: readonly string[];
  readonly hasFailedExport: boolean;
}

/**
 * Merges the conflicted catalogs again, stages those that come out clean, and then settles the files compiled from them.
 * @param only The files or folders to work on; none for all.
 */
export async function resolveConflicts(
  project: Project,
  only: readonly string[],
  options: ResolveOptions,
  batch: Batch,
  listener: ResolveListener,
): Promise<Resolution> {
  const resolver = new Resolver(project, only);
  const catalogs: ResolvedCatalog[] = [];
  const rewritten = new Set<string>();
  let hasFailedExport = false;
  const merge = (file: ConflictedFile): MergedFile | undefined => {
    try {
      return file.merge(options, listener.onWarning);
    } catch (error) {
      hasFailedExport ||= error instanceof FailedExportError;
      throw error;
    }
  };

  const removed: string[] = [];
  const isRemoved = (path: string): boolean => {
    const [wasRemoved = false] = batch.each([path], () => resolver.removeIfOnlyNoise(path));
    if (wasRemoved) removed.push(project.nameOf(path));
    return wasRemoved;
  };

  const paths = resolver.catalogPaths();
  for (const path of paths) {
    await letSignalsIn();
    if (isRemoved(path)) continue;
    const [file] = batch.each([path], () => resolver.open(path));
    const [merged] = file ? batch.each([file], merge) : [];
    if (!file || !merged) continue;
    const { name } = file;
    if (name !== project.nameOf(path))
      listener.onNote(project.nameOf(path), `one side renamed it; the other's edits go to ${name}`);
    for (const note of merged.notes) listener.onNote(name, note);
    const decisions = await listener.decide(name, merged);
    const result = withDecisions(merged, decisions);
    const [staged] = batch.each([file], () => file.save(result));
    if (file.isRewritten) rewritten.add(name);
    const catalog = { name, decided: decisions.size, open: result.conflicts, staged };
    catalogs.push(catalog);
    listener.onCatalog(catalog);
  }
  const conflicts = resolver.compiledConflicts();
  const compiled = batch.each(
    conflicts.filter(({ path }) => !isRemoved(path)),
    (conflict) => resolveCompiled(conflict, options.force || rewritten.has(conflict.catalog?.name ?? '')),
  );
  const staged = new Set(catalogs.flatMap(({ name, staged }) => (staged ? name : [])));
  compiled.push(...batch.each(resolver.realignments(staged), (realign) => realign() ?? []).flat());
  const known = new Set([...paths, ...conflicts.map(({ path }) => path)].map((path) => project.nameOf(path)));
  for (const { name } of catalogs) known.add(name);
  const others = resolver
    .unmergedNow()
    .map((path) => project.nameOf(path))
    .filter((name) => !known.has(name));
  return { catalogs, compiled, removed, others, hasFailedExport };
}
