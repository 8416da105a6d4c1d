import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PLAIN_GETTEXT } from '../catalog/dialect';
import { writePo } from '../catalog/layout/write';
import { sameLocale } from '../catalog/locales';
import { pluralRuleFor } from '../catalog/plurals/language-plurals';
import { groupBy } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { ecosystemOf, inDialect } from '../dialects';
import type { Ecosystem } from '../dialects/ecosystem';
import type { Layout } from '../project/layout';
import { LAYOUTS } from '../project/layout';
import { withLocale } from '../project/lists';
import type { Project, ProjectFile } from '../project/project';
import { knownTemplatesOf } from '../project/project';
import { readCatalog } from '../project/read-catalog';
import type { CatalogSet } from '../project/sets';
import { catalogSetsOf } from '../project/sets';
import { readIfExists } from '../system/files';
import { isTemplatePath, portablePath } from '../system/paths';
import { createFile, replaceUnchanged } from '../system/writing';
import { missingTemplate } from './missing-template';
import { ProjectUpdater } from './update/updater';

/** Where the catalogs of some templates go. */
export interface CatalogPlace {
  readonly templates: readonly string[];
  readonly layout: Layout;
  /** The catalogs that are there in other locales. */
  readonly siblings: readonly ProjectFile[];
  readonly ecosystem: Ecosystem;
}

/**
 * Chooses where the catalogs of a template go, if it has none yet. It follows the catalogs of other templates in the
 * same folder, or else the habits of the ecosystem and the names of the folders.
 */
function firstSlot(project: Project, path: string, sets: readonly CatalogSet[]): CatalogPlace {
  const [folder, domain] = [dirname(path), basename(path, '.pot')];
  const likely = () =>
    project.surroundings.likelyFor({ root: folder, kind: 'tree', domain }) ??
    project.surroundings.likelyFor({ root: folder, kind: 'flat', domain });
  const template = inDialect(readCatalog(path, project.nameOf(path), { onError() {} }), {
    chosen: project.describe(path).settings.dialect,
    likely,
  });
  const ecosystem = ecosystemOf(template);
  const slot = (layout: Layout): CatalogPlace => ({ templates: [path], layout, siblings: [], ecosystem });
  const neighbour = sets.find(
    ({ first, templates }) => first.layout.domain !== undefined && templates.some((each) => dirname(each) === folder),
  );
  if (neighbour) return slot({ ...neighbour.first.layout, domain });
  // Sphinx writes templates to _build/gettext/, and looks for catalogs in locales/.
  const build = /[\\/]_?build[\\/](?:gettext|locale)[\\/]/.exec(path);
  if (build)
    return slot(
      LAYOUTS.tree(
        join(path.slice(0, build.index), 'locales'),
        '',
        portablePath(path.slice(0, build.index + build[0].length), path).slice(0, -4),
      ),
    );
  const usual = ecosystem.name === PLAIN_GETTEXT.name ? undefined : ecosystem.layouts[0];
  if (usual === 'folder') return slot(LAYOUTS.folder(folder, '', domain));
  if (usual === 'flat' || basename(folder) === 'po') return slot(LAYOUTS.flat(folder, ''));
  if (usual === 'suffix' || /^lang(?:uages)?$/.test(basename(folder))) return slot(LAYOUTS.suffix(folder, '', domain));
  const root = ['translations', 'locale', 'locales'].map((name) => join(folder, name)).find((each) => existsSync(each));
  return slot(
    LAYOUTS.tree(root ?? (/^(?:templates|pot)$/.test(basename(folder)) ? dirname(folder) : folder), '', domain),
  );
}

function slotsOf(set: CatalogSet): CatalogPlace[] {
  const byDomain = groupBy([...set.catalogs, ...set.missingPages()], ({ layout }) => layout.domain);
  return [...byDomain.values()].flatMap((files) => {
    const [first] = files;
    const templates = first ? knownTemplatesOf(first) : [];
    const siblings = files.filter((file) => existsSync(file.path));
    return first && templates.length > 0
      ? [{ templates, layout: first.layout, siblings, ecosystem: set.ecosystem }]
      : [];
  });
}

/** Finds where the catalogs go, for each template of the project or for the one that `only` names. */
export function slotsIn(project: Project, only: string | undefined): CatalogPlace[] {
  const files = project.allFiles();
  const sets = catalogSetsOf(
    project,
    files.filter(({ isTemplate }) => !isTemplate),
  );
  const known = sets.flatMap(slotsOf);
  const templates = only === undefined ? project.everyTemplate() : [project.pathOf(only)];
  const used = new Set(known.flatMap((slot) => slot.templates));
  const slots = [
    ...known.filter((slot) => only === undefined || slot.templates.includes(templates[0] as string)),
    ...templates.filter((path) => !used.has(path)).map((path) => firstSlot(project, path, sets)),
  ];
  if (slots.length > 0) return slots;
  throw sets[0]
    ? missingTemplate(project, sets[0])
    : new PoSyncError('usage', 'no template found; extract one, or name it with --template');
}

/** Spells a locale as the project's other catalogs do, or else as its ecosystem does: pt_BR or pt-BR. */
function spelled(locale: string, { siblings, ecosystem }: CatalogPlace): string {
  const joint =
    siblings.map(({ layout }) => /[-_]/.exec(layout.locale)?.[0]).find(Boolean) ?? ecosystem.localeJoint ?? '_';
  return locale.replace(/[-_]/g, joint).replace(/(?<=[-_])[a-z]{2}(?=$|[.@])/, (region) => region.toUpperCase());
}

/** Changes the ending of a path to .pot if the project names its catalogs so, as in de.pot. */
function withEndingOf(sibling: ProjectFile | undefined, path: string): string {
  return sibling && isTemplatePath(sibling.path) ? `${path}t` : path;
}

export interface StartedCatalog {
  readonly file: string;
  readonly created: boolean;
  /** The LINGUAS file that got the locale. */
  readonly listedIn?: string | undefined;
}

/** Starts one locale's catalog, unless it exists. The locale must have passed `parseLocale`, as it becomes part of a path. */
export function startLocale(
  project: Project,
  slot: CatalogPlace,
  locale: string,
  pluralRule: string | undefined,
): StartedCatalog {
  const { layout, siblings, templates } = slot;
  const existing = siblings.find((sibling) => sameLocale(sibling.layout.locale, locale));
  if (existing) return { file: existing.name, created: false };
  if (layout.kind === 'pages' && !sameLocale(layout.locale, locale))
    throw new PoSyncError(
      'usage',
      `these pages are in one language and have no place for ${locale}; give it a repository of its own`,
      { file: project.nameOf(layout.root) || '.' },
    );
  const rule = pluralRule ?? pluralRuleFor(locale);
  if (!rule) throw new PoSyncError('usage', `no plural rule is known for ${locale}; give one with --plural-forms`);
  const name = spelled(locale, slot);
  const target = {
    ...project.describe(withEndingOf(siblings[0], layout.pathFor(name, layout.domain)), { ...layout, locale: name }),
    templates: () => templates,
  };
  if (existsSync(target.path)) return { file: target.name, created: false };
  createFile(target.path, writePo(new ProjectUpdater(project).start(target, rule).file), target.name);
  return { file: target.name, created: true, listedIn: addToLinguas(project, layout, name) };
}

/**
 * Adds a locale to the LINGUAS file, without which the build would leave its catalog out. Returns the name of that file
 * if it changed.
 */
function addToLinguas(project: Project, { root }: Layout, locale: string): string | undefined {
  const path = join(root, 'LINGUAS');
  const old = readIfExists(path, project.nameOf(path));
  // Latin-1 carries any bytes through unchanged.
  const bytes = old && Buffer.from(withLocale(old.toString('latin1'), locale), 'latin1');
  if (!old || !bytes || bytes.equals(old)) return undefined;
  replaceUnchanged(path, old, bytes, project.nameOf(path));
  return project.nameOf(path);
}
