import { join } from 'node:path';
import type { Versions } from '../merge/three-way';
import { portablePath } from '../system/paths';
import { gitBytes, gitFields } from './plumbing';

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

/** Unlike `git add`, this also works outside a sparse checkout's cone. */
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
