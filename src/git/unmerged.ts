import { join } from 'node:path';
import type { Versions } from '../merge/three-way';
import { portablePath } from '../system/paths';
import { gitBytes, gitFields, gitLine } from './plumbing';
import { parentRevisions } from './repository';

export type Stages = Partial<Versions<string>>;

const STAGE_NAMES = ['base', 'ours', 'theirs'] as const;

/** The blobs of each conflicted path, by absolute path. */
export function unmergedFiles(top: string): Map<string, Stages> {
  const files = new Map<string, Stages>();
  for (const field of gitFields(['ls-files', '--unmerged', '-z'], top)) {
    const [, id, stage, path] = /^100\d+ (\w+) (\d)\t(.*)$/s.exec(field) ?? [];
    if (path)
      files.set(join(top, path), { ...files.get(join(top, path)), [STAGE_NAMES[Number(stage) - 1] ?? 'base']: id });
  }
  return files;
}

export function isTracked(top: string, path: string): boolean {
  return gitFields(['--literal-pathspecs', 'ls-files', '-z', '--', path], top).length > 0;
}

/** Stages a file. Unlike `git add`, this also works outside a sparse checkout's cone. */
export function stage(top: string, path: string): void {
  gitBytes(['update-index', '--add', '--', portablePath(top, path)], top);
}

/** Takes one path out of the index, and makes another conflicted with these blobs. */
export function moveConflict(top: string, from: string, to: string, stages: Versions<string>): void {
  const removal = (path: string): string => `0 ${'0'.repeat(stages.base.length)}\t${portablePath(top, path)}\0`;
  const mode =
    gitFields(['--literal-pathspecs', 'ls-files', '--stage', '-z', '--', to], top)[0]?.slice(0, 6) ?? '100644';
  const added = STAGE_NAMES.map((name, index) => `${mode} ${stages[name]} ${index + 1}\t${portablePath(top, to)}\0`);
  gitBytes(['update-index', '-z', '--index-info'], top, [removal(from), removal(to), ...added].join(''));
}

export function markerSizeOf(top: string, path: string): number | undefined {
  const size = Number(gitFields(['check-attr', '-z', 'conflict-marker-size', '--', path], top)[2]);
  return size >= 1 && size <= 1000 ? Math.floor(size) : undefined;
}

/** Every conflicted path, absolute; links and submodules too. */
export function unmergedPaths(top: string): string[] {
  const fields = gitFields(['ls-files', '--unmerged', '-z'], top);
  return [...new Set(fields.map((field) => join(top, field.slice(field.indexOf('\t') + 1))))];
}

/** Takes a path out of the index, with all its stages. */
export function unstage(top: string, path: string): void {
  gitBytes(['update-index', '--force-remove', '--', portablePath(top, path)], top);
}

/** The commits that the stopped merge, rebase, cherry-pick or revert merges; undefined if git keeps no record of them. */
export function commitsBeingMerged(top: string): Versions<string> | undefined {
  const commit = (name: string): string | undefined => gitLine(['rev-parse', '--quiet', '--verify', name], top);
  const [ours, merged] = [commit('HEAD'), commit('MERGE_HEAD')];
  const reverted = commit('REVERT_HEAD');
  const picked = merged || reverted ? undefined : (commit('CHERRY_PICK_HEAD') ?? commit('REBASE_HEAD'));
  const theirs = merged ?? (reverted ? commit(`${reverted}^`) : (picked ?? parentRevisions(top)[1]));
  if (!ours || !theirs) return undefined;
  const base =
    (merged ? undefined : reverted) ?? (picked ? commit(`${picked}^`) : gitLine(['merge-base', ours, theirs], top));
  return base ? { base, ours, theirs } : undefined;
}
