import { basename, dirname, join } from 'node:path';
import { unique } from '../common/collections';
import { isIgnoredByGit } from '../git/repository';
import { isTracked } from '../git/unmerged';
import type { Project } from '../project/project';
import type { CatalogSet } from '../project/sets';
import { catalogSetsOf } from '../project/sets';
import type { Settings } from '../project/settings';
import { SETTINGS_FILE, settingsPathOf } from '../project/settings';
import { readIfExists } from '../system/files';
import { isInside, portablePath } from '../system/paths';
import { appendLines, writeAtomically } from '../system/writing';
import type { Workshop } from './recipes';
import { commandFrom, missingTemplate, workshopsOf } from './recipes';

/** What `setup` found, and what it would write. */
export interface Plan {
  readonly sets: readonly CatalogSet[];
  /** The settings that the project lacks. */
  readonly settings: Settings;
  /** Lines for the .gitignore beside the settings. */
  readonly ignored: readonly string[];
  readonly advice: readonly string[];
}

const escapeGlob = (path: string): string => path.replace(/[*?[\]{}()!]/g, '\\$&');

function sourcesOf({ folder, recipe }: Workshop, root: string): string[] {
  const way = escapeGlob(portablePath(root, folder));
  return (recipe.sources ?? []).map((glob) => (way ? glob.replace(/^!?/, (negation) => `${negation}${way}/`) : glob));
}

/** A template that git tracks stays tracked, and one that would no longer be found once ignored stays in sight. */
function ignoreLinesOf({ folder, recipe, sets }: Workshop, { top, scope }: Project): string[] {
  return (recipe.generated ?? []).flatMap((name) => {
    const path = join(folder, name);
    const isFound = name.endsWith('/') || sets.some(({ first }) => first.layout.root === dirname(path));
    if (
      !top ||
      !isFound ||
      !isInside(scope.root, path) ||
      isTracked(top, path) ||
      isIgnoredByGit(top, name.endsWith('/') ? join(path, 'page.pot') : path)
    )
      return [];
    return `/${portablePath(scope.root, path).replace(/[*?[\\]/g, '\\$&')}${name.endsWith('/') ? '/' : ''}`;
  });
}

function sourceCatalogEntries({ recipe, sets }: Workshop, root: string): NonNullable<Settings['catalogs']> {
  return sets.flatMap((set) => {
    const source = recipe.sourceCatalogIsTemplate && set.templates.length === 0 ? set.sourceCatalog : undefined;
    return source ? { template: portablePath(root, source.path), files: [portablePath(root, set.pattern)] } : [];
  });
}

/** A setting holds for all catalogs, so it is written only if it suits them all. */
function settingsOfTools(sets: readonly CatalogSet[]): Settings {
  const all = (test: (set: CatalogSet) => boolean): boolean => sets.length > 0 && sets.every(test);
  const keeps = (pattern: string) => (set: CatalogSet) =>
    set.catalogs.some(({ path }) => readIfExists(path)?.includes(pattern));
  return {
    previous:
      all(({ ecosystem }) => ecosystem.settings?.previous === false) && !sets.some(keeps('\n#| ')) ? false : undefined,
    obsolete:
      all(({ ecosystem }) => ecosystem.settings?.obsolete === 'drop') && !sets.some(keeps('\n#~ '))
        ? 'drop'
        : undefined,
  };
}

/** Works out the settings for a project. It reads files, and runs none of the project's commands. */
export function planSetup(project: Project): Plan {
  const { root, settings: existing } = project.scope;
  const sets = catalogSetsOf(project, project.catalogs());
  // A folder with settings of its own was set up by someone who knew better.
  const own = sets.filter(({ first }) => project.scopeOf(dirname(first.path)).root === root);
  const workshops = workshopsOf(own);
  const running = existing.extract ? [] : workshops.filter(({ recipe }) => recipe.commands.length > 0);
  const catalogs = workshops.flatMap((workshop) => sourceCatalogEntries(workshop, root));
  const sources = unique(running.flatMap((workshop) => sourcesOf(workshop, root)));
  const wanted: Settings = {
    catalogs: catalogs.length > 0 ? catalogs : undefined,
    extract: running.map((workshop) => commandFrom(root, workshop)).join(' && ') || undefined,
    sources: sources.length > 0 ? sources : undefined,
    ...settingsOfTools(own),
  };
  const settings = Object.fromEntries(
    Object.entries(wanted).filter(([key, value]) => value !== undefined && !(key in existing)),
  );
  const advice = workshops.flatMap((workshop) => {
    const isServed =
      workshop.recipe.commands.length > 0 || existing.extract || sourceCatalogEntries(workshop, root).length > 0;
    return workshop.sets.flatMap((set) =>
      isServed || set.templates.length > 0 ? [] : missingTemplate(project, set).message,
    );
  });
  if (wanted.catalogs && existing.catalogs)
    advice.push(`Add to "catalogs" in your settings: ${JSON.stringify(catalogs)}`);
  return { sets, settings, ignored: unique(running.flatMap((workshop) => ignoreLinesOf(workshop, project))), advice };
}

/** Puts the keys first in the settings' object, so that every line that is there stays as it is. */
function withSettings(text: string, settings: Settings, isManifest: boolean): string {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const margin = eol + (isManifest ? indent : '');
  const lines = Object.entries(settings).map(([key, value]) => `${margin}${indent}"${key}": ${JSON.stringify(value)}`);
  return text.replace(
    isManifest ? /("po-sync"\s*:\s*\{)(\s*\})?/ : /(\{)(\s*\})?/,
    (_, opening: string, closing?: string) => `${opening}${lines.join(',')}${closing ? `${margin}}` : ','}`,
  );
}

export function applyPlan(project: Project, { settings, ignored }: Plan): void {
  const path = settingsPathOf(project.scope);
  if (Object.keys(settings).length > 0) {
    const old = readIfExists(path) ?? Buffer.from('{}\n');
    const charset = old[0] === 0xff ? 'utf16le' : 'utf8';
    const text = withSettings(old.toString(charset), settings, basename(path) !== SETTINGS_FILE);
    writeAtomically(path, Buffer.from(text, charset), { name: project.nameOf(path) });
  }
  const ignoreFile = join(project.scope.root, '.gitignore');
  if (ignored.length > 0) appendLines(ignoreFile, ignored, project.nameOf(ignoreFile));
}

const NAMED_LOCALES = 12;

/** One line on what was found for a set. */
export function describeSet(project: Project, set: CatalogSet): string {
  const { locales, templateFolder } = set;
  const templates = (templateFolder ? [join(templateFolder, '**/*.pot')] : set.templates).map((path) =>
    project.nameOf(path),
  );
  const more = locales.length > NAMED_LOCALES ? ` and ${locales.length - NAMED_LOCALES} more` : '';
  return [
    `${project.nameOf(set.pattern)}: dialect ${set.ecosystem.name}`,
    templates.length > 0 ? `template ${templates.join(' and ')}` : 'no template',
    `locales ${locales.slice(0, NAMED_LOCALES).join(' ') || 'unknown'}${more}`,
    set.hasPages ? 'a domain for each page' : `domain ${set.domainOf() ?? 'unknown'}`,
  ].join('; ');
}
