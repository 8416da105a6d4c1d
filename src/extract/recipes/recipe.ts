import { posix } from 'node:path';
import type { Entry } from '../../catalog/entry';
import type { Home } from '../../dialects/ecosystem';
import type { ExtractStep } from '../../project/settings';

/** The files of a project. All paths here start at its root, which is `.`, and have forward slashes. */
export interface Tree {
  /** The paths of all files, without those that git ignores. */
  readonly files: readonly string[];
  read(path: string): string | undefined;
  has(path: string): boolean;
  /** The folders below this one that git ignores, or would if they were there. */
  ignoredFolders(folder: string): readonly string[];
}

/** What recipes know of a set: the catalogs of one domain, or all the pages of one documentation. */
export interface SetFacts {
  readonly root: string;
  readonly domain: string;
  /** The template that was found; for pages, the folder of templates. */
  readonly template: string | undefined;
  /** The folder in which the ecosystem's tool is likely to run. */
  readonly homeFolder: string;
  readonly home: Home;
  /** The live messages of its most telling catalogs, a list for each. */
  samples(): readonly (readonly Entry[])[];
  /** The headers of those catalogs, by their paths. */
  headers(): ReadonlyMap<string, Entry | undefined>;
}

/** One way to get the templates of some sets. */
export interface Recipe {
  readonly sets: readonly SetFacts[];
  readonly folder: string;
  readonly step: Omit<ExtractStep, 'folder'>;
  /** The way from `folder` to where the step runs, if that is elsewhere. */
  readonly runsIn?: string;
  /** The file that declares it; undefined for a guess. */
  readonly origin: string | undefined;
  /**
   * How near it is to what the project itself runs:
   * - `exact` repeats a call that was read in full;
   * - `unread script` runs a script with a call that was not;
   * - `declared` follows a declaration;
   * - `imitated` takes only a part from the project, such as a list of files.
   *
   * By default, a script counts as a script, and anything else with an origin as declared.
   */
  readonly standing?: 'exact' | 'unread script' | 'declared' | 'imitated';
  /** The program that it needs: a name on the PATH, or a path in the project. */
  readonly needs: string;
  /** It runs the project's own code, so it is not tried unasked. */
  readonly runsProjectCode?: boolean;
  /** It imitates a call of the project's, and a part of it is a guess. So it is worth nothing without a trial. */
  readonly needsProof?: boolean;
  /** It is the project's own script, which may also merge the catalogs in its own way. */
  readonly script?: {
    readonly merges: boolean;
    readonly text: string;
    /** The programs that its calls of translation tools start. */
    readonly programs?: readonly string[];
  };
  /** Where it writes the template of a set that has none yet, if the project has a place of its own for that. */
  readonly template?: string | undefined;
  /** Globs, from `folder`, for the files whose change calls for a new extraction. */
  readonly sources: readonly string[];
  /** What it writes that need not be committed. A folder ends in a slash. */
  readonly generated?: readonly string[];
  /** Files that the command reads and that the project lacks, by path. */
  readonly files?: Readonly<Record<string, string>>;
  /** It keeps the source language's catalog current, and that serves as the template. */
  readonly sourceCatalogIsTemplate?: boolean;
}

/** How an ecosystem's projects get their templates. */
export interface Extraction {
  /** The best first. */
  recipes(tree: Tree, sets: readonly SetFacts[]): Recipe[];
  /** Whether its templates may come from a plain call of xgettext or pybabel, or from Poedit. */
  readonly allowsPlainTools?: boolean;
  /** What to tell a person where there is no recipe. */
  advice?(set: SetFacts): string;
  /** People keep the source language's catalog current, and it serves as the template. */
  readonly sourceCatalogIsTemplate?: boolean;
}

export const stepOf = (program: string, ...words: readonly string[]): Recipe['step'] => ({ program, arguments: words });

export const escapeGlob = (path: string): string => path.replace(/[*?[\]{}()!]/g, '\\$&');

export const { basename, dirname, join } = posix;

/** The relative path from a folder to a path. */
export const wayFrom = (folder: string, path: string): string => posix.relative(`/${folder}`, `/${path}`) || '.';

export const isBelow = (folder: string, path: string): boolean =>
  folder === '.' || path === folder || path.startsWith(`${folder}/`);

/** A folder and those above it. */
export const foldersUp = (folder: string): string[] =>
  folder === '.' || folder.startsWith('..') ? ['.'] : [folder, ...foldersUp(dirname(folder))];

/** The set's template, or else where one is found although git ignores it: beside the catalogs. */
export function templatePathOf({ template, root, domain }: SetFacts): string {
  return template ?? join(root, `${domain}.pot`);
}

/** The part of a glob that matches each of these words. */
export function anyOf(words: readonly string[]): string {
  const list = [...new Set(words)].sort().join(',');
  return list.includes(',') ? `{${list}}` : list;
}

/** A glob for all files with the endings of these; none if they have no endings. */
export function globsFor(paths: readonly string[]): string[] {
  const endings = paths.flatMap((path) => /\.(\w+)$/.exec(path)?.[1] ?? []);
  return endings.length === 0 ? [] : [`**/*.${anyOf(endings)}`];
}

/** The ignored folders that the project's own command must be kept out of. New ones appear at the top, as a rule. */
export const clutterIn = (tree: Tree, folder: string): readonly string[] =>
  tree.ignoredFolders(folder).filter((path) => folder === '.' || tree.has(path));
