import type { Stats } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { cached } from '../common/collections';
import { isIgnoredByGit } from '../git/repository';
import { ignoredPaths } from '../git/status';
import { FOREIGN_FOLDER, kindOf } from '../project/listing';
import type { Project } from '../project/project';
import { SETTINGS_FILE } from '../project/settings';
import { globMatcher, isCatalogPath, isInside, portablePath } from '../system/paths';

/**
 * What changed: the `content` of a catalog or another input, the `layout` (which of those files and which folders
 * exist), the `settings`, or a `source` file.
 */
export type Cause = 'content' | 'layout' | 'settings' | 'source';

export interface FileEventOptions {
  readonly poll: boolean;
  /** Files to watch even if they lie outside the project or git ignores them. */
  readonly inputs: readonly string[];
  /** Called for each source that exists at the start. */
  onSource(path: string): void;
  onChange(cause: Cause, path: string): void;
  onError(error: unknown): void;
}

const POLL_INTERVAL_MS = 200;
const SETTINGS_FILES = [SETTINGS_FILE, 'package.json', '.gitignore'];

/** Watches the project's folder, so that files and folders that come and go are seen too. Resolves when it is ready. */
export async function watchFiles(
  project: Project,
  { poll, inputs, onSource, onChange, onError }: FileEventOptions,
): Promise<FSWatcher> {
  const { watch } = await import('chokidar');
  const { root } = project.scope;
  const isSource = globMatcher(root, project.settings.extract ? (project.settings.sources ?? []) : []);
  const { top } = project;
  let isReady = false;
  const ignoredAtStart = new Set(top ? ignoredPaths(top, root) : []);
  // Ask git about folders and links that appear later, as a build may create ignored ones.
  const isIgnoredNow = cached((path: string) => top !== undefined && isIgnoredByGit(top, path));
  const folders = new Set<string>();
  const isSkipped = (path: string, stats: Stats | undefined): boolean => {
    if (!stats || stats.isFile() || kindOf(path) !== 'folder') return false;
    if (!isReady) folders.add(path);
    return ignoredAtStart.has(path) || (!folders.has(path) && isIgnoredNow(path));
  };
  const causeOf = (path: string): Cause | undefined => {
    if (isCatalogPath(path) || inputs.includes(path)) return 'content';
    if (SETTINGS_FILES.includes(basename(path))) return 'settings';
    return !/\.(?:mo|po~|pot~|po-sync-tmp)$/.test(path) && isSource(path) ? 'source' : undefined;
  };
  const outside = inputs.filter((path) => !isInside(root, path)).map((path) => dirname(path));
  const watcher = watch([root, ...new Set(outside)], {
    ignorePermissionErrors: true,
    usePolling: poll,
    interval: POLL_INTERVAL_MS,
    ignored(path, stats) {
      const isOff = !isInside(root, path) || FOREIGN_FOLDER.test(portablePath(root, path)) || isSkipped(path, stats);
      if (isOff) return !inputs.some((input) => isInside(path, input));
      return stats?.isFile() === true && causeOf(path) === undefined;
    },
  });
  watcher.on('error', onError);
  watcher.on('all', (event, path) => {
    const cause = event.endsWith('Dir') ? 'layout' : causeOf(path);
    if (!isReady && event.startsWith('add')) {
      if (cause === 'source') onSource(path);
    } else if (cause) onChange(cause === 'content' && event !== 'change' ? 'layout' : cause, path);
  });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  isReady = true;
  return watcher;
}
