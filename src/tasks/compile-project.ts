import { resolve } from 'node:path';
import { cached, groupBy } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import type { Project, ProjectFile } from '../project/project';
import { type CatalogSet, setFinder } from '../project/sets';
import { isMoPath } from '../system/paths';
import { removeLeftovers } from '../system/writing';
import type { Batch } from './batch';
import { compiledBytes, compileTo, moPathInTree, moPathOf, sourceReader } from './compile';

export interface CompileOptions {
  /** An MO file, `-` to write none, or a folder for a tree of locales. By default each goes beside its catalog. */
  readonly output?: string;
  readonly domain?: string;
  readonly useFuzzy?: boolean;
  warn(message: string): void;
}

/** What became of one catalog: an MO file, bytes for the caller to print, or the error in it that stood in the way. */
export type Compilation = { readonly target: string; readonly wasWritten: boolean } | Buffer | PoSyncError;

function targetFinder(project: Project, { output, domain, warn }: CompileOptions): (catalog: ProjectFile) => string {
  const setOf = setFinder(project, project.catalogs());
  const warnOfGuess = cached((set: CatalogSet) =>
    warn(`${project.nameOf(set.pattern)}: nothing tells the domain, so it is "messages"; name it with --domain`),
  );
  return (catalog) => {
    if (output === undefined) return moPathOf(catalog);
    if (output === '-' || isMoPath(output)) return resolve(output);
    const name = domain ?? setOf(catalog).domainOf(catalog);
    if (name === undefined) warnOfGuess(setOf(catalog));
    return moPathInTree(resolve(output), catalog, name ?? 'messages');
  };
}

/** Compiles a project's catalogs to MO files. */
export async function compileProject(project: Project, options: CompileOptions, batch: Batch): Promise<Compilation[]> {
  const { output, domain, useFuzzy = false } = options;
  const catalogs = project.require(project.catalogs());
  if (domain !== undefined && !/^[^/\\]+$/.test(domain))
    throw new PoSyncError('usage', '--domain takes a name, not a path');
  const targetOf = targetFinder(project, options);
  const jobs = batch.each(catalogs, (catalog) => ({ catalog, name: catalog.name, target: targetOf(catalog) }));
  const byTarget = groupBy(jobs, ({ target }) => target);
  const readSource = sourceReader();
  removeLeftovers(jobs.map(({ target }) => target));
  return batch.writeEach(jobs, ({ catalog, target }) => {
    const sharers = byTarget.get(target)?.map((job) => job.name) ?? [];
    if (sharers.length > 1) {
      const reason = `${sharers.join(' and ')} would be compiled to this one file; compile each with its own --domain or output`;
      throw new PoSyncError('usage', reason, { file: project.nameOf(target) });
    }
    const result = attempt(() =>
      output === '-'
        ? compiledBytes(catalog, useFuzzy, readSource)
        : { target: project.nameOf(target), wasWritten: compileTo(catalog, target, useFuzzy, readSource) },
    );
    // An error in a catalog is returned as a finding, as `check` would report it. Any other error fails the file.
    if (result instanceof PoSyncError && result.code !== 'syntax') throw result;
    return result;
  });
}
