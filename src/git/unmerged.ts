import { join } from 'node:path';
import type { Versions } from '../merge/three-way';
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

export function stage(top: string, path: string): void {
  gitBytes(['--literal-pathspecs', 'add', '--update', '--', path], top);
}

export function markerSizeOf(top: string, path: string): number | undefined {
  const size = Number(gitFields(['check-attr', '-z', 'conflict-marker-size', '--', path], top)[2]);
  return size >= 1 && size <= 1000 ? Math.floor(size) : undefined;
}
