import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findHeader } from '../catalog/header';
import { messagesOf } from '../catalog/po-file';
import { cached, once, unique } from '../common/collections';
import { unlessFaulty } from '../common/errors';
import { gitFields, spawnGit } from '../git/plumbing';
import { kindOf, listProjectFiles } from '../project/listing';
import type { Project } from '../project/project';
import { readCatalog } from '../project/read-catalog';
import type { CatalogSet } from '../project/sets';
import { sizeOf } from '../system/contents';
import { readStart } from '../system/files';
import { isTemplatePath, portablePath } from '../system/paths';
import { isBelow, type SetFacts, type Tree } from './recipes/recipe';

/** How much of a file is read. A larger one is surely generated. */
const MAX_SOURCE_BYTES = 2 << 20;
/** Folders that may well appear later, full of other people's sources. */
const USUALLY_IGNORED = ['venv', 'env', 'node_modules', 'build', 'dist'];

function ignoredFoldersIn(root: string, present: readonly string[], folder: string): string[] {
  const likely = USUALLY_IGNORED.map((name) => `${folder === '.' ? '' : `${folder}/`}${name}/`);
  const later = spawnGit(['check-ignore', '-z', '--stdin'], root, likely.join('\0')).stdout.toString().split('\0');
  return [...present, ...later]
    .filter((path) => path.endsWith('/') && isBelow(folder, path))
    .map((path) => path.slice(0, -1));
}

/** A project's files on disk, as the recipes see them. */
export function treeOf({ top, scope: { root } }: Project): Tree {
  const ignored = once(() =>
    gitFields(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'], root),
  );
  const has = (path: string): boolean => existsSync(join(root, path));
  return {
    files: listProjectFiles(root).map((path) => portablePath(root, path)),
    has,
    read: cached((path: string) => {
      const full = join(root, path);
      return kindOf(full) === 'file' ? readStart(full, Math.min(sizeOf(full), MAX_SOURCE_BYTES)).toString() : undefined;
    }),
    ignoredFolders: cached((folder: string) =>
      top ? ignoredFoldersIn(root, ignored(), folder) : USUALLY_IGNORED.map((name) => `${folder}/${name}`).filter(has),
    ),
  };
}

/** What the recipes need to know of a set. The samples are its template, its source catalog and its two largest. */
export function factsOf({ scope: { root } }: Project, set: CatalogSet): SetFacts {
  const fromRoot = (path: string): string => portablePath(root, path) || '.';
  const template = set.hasPages ? set.templateFolder : set.templates.find(isTemplatePath);
  const telling = once(() => {
    const largest = set.catalogs.map(({ path }) => path).sort((a, b) => sizeOf(b) - sizeOf(a));
    const paths = [set.hasPages ? undefined : template, set.sourceCatalog?.path, ...largest.slice(0, 2)];
    return unique(paths.flatMap((path) => path ?? [])).flatMap((path) => {
      const file = unlessFaulty(() => readCatalog(path, path, { onError() {} }));
      return file ? { path, file } : [];
    });
  });
  return {
    root: fromRoot(set.first.layout.root),
    domain: set.domainOf() ?? 'messages',
    template: template && fromRoot(template),
    homeFolder: fromRoot(set.homeFolder()),
    home: set.home,
    samples: once(() => telling().map(({ file }) => messagesOf(file))),
    headers: () => new Map(telling().map(({ path, file }) => [fromRoot(path), findHeader(file)])),
  };
}
