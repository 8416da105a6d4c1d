import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { writePo } from '../catalog/layout/write';
import { sameLocale } from '../catalog/locales';
import { pluralRuleFor } from '../catalog/plurals/language-plurals';
import type { PoFile } from '../catalog/po-file';
import { PoSyncError } from '../common/errors';
import { ecosystemOf } from '../dialects';
import { LAYOUTS, type Layout } from '../project/layout';
import type { Project, ProjectFile } from '../project/project';
import { withFile } from '../system/files';
import { isTemplatePath } from '../system/paths';
import { startCatalog } from '../update/start';
import { ProjectUpdater } from './update';

/** A template, and the catalogs that follow it in one place. */
export interface CatalogSet {
  readonly template: string;
  readonly siblings: readonly ProjectFile[];
}

/** Each template with its catalogs, if it has any. */
export function catalogSets(project: Project, only: string | undefined): CatalogSet[] {
  const files = project.allFiles();
  const sets = new Map<string, ProjectFile[]>(
    files.filter(({ path }) => isTemplatePath(path)).map(({ path }) => [path, []]),
  );
  for (const file of files.filter(({ path }) => !isTemplatePath(path))) {
    const template = file.template();
    if (typeof template === 'string') sets.set(template, [...(sets.get(template) ?? []), file]);
  }
  const templates = only === undefined ? [...sets.keys()] : [resolve(project.cwd, only)];
  if (templates.length === 0)
    throw new PoSyncError('usage', 'no template found; extract one, or name it with --template');
  return templates.map((template) => ({ template, siblings: sets.get(template) ?? [] }));
}

/** Where the first catalog of a template goes. */
function firstLayout(path: string, template: PoFile): Layout {
  const [folder, domain] = [dirname(path), basename(path, '.pot')];
  if (ecosystemOf(template).plainLocaleFolders) return LAYOUTS.folder(folder, '', domain);
  if (basename(folder) === 'po') return LAYOUTS.flat(folder, '');
  if (/^lang(?:uages)?$/.test(basename(folder))) return LAYOUTS.suffix(folder, '', domain);
  const root = ['translations', 'locale', 'locales'].map((name) => join(folder, name)).find((each) => existsSync(each));
  return LAYOUTS.tree(root ?? (/^(?:templates|pot)$/.test(basename(folder)) ? dirname(folder) : folder), '', domain);
}

/** Some tools look for pt_BR and some for pt-BR; the project's other catalogs know best. */
function spelled(locale: string, siblings: readonly ProjectFile[], usualJoint = '_'): string {
  const joint = siblings.map(({ layout }) => /[-_]/.exec(layout.locale)?.[0]).find(Boolean) ?? usualJoint;
  return locale.replace(/[-_]/g, joint).replace(/(?<=[-_])[a-z]{2}(?=$|[.@])/, (region) => region.toUpperCase());
}

export interface Start {
  readonly file: string;
  readonly created: boolean;
}

/** Starts one locale's catalog, unless it exists. The locale must have passed `parseLocale`, as it becomes part of a path. */
export function startLocale(
  project: Project,
  { template: path, siblings }: CatalogSet,
  locale: string,
  pluralRule: string | undefined,
): Start {
  const existing = siblings.find(({ layout }) => sameLocale(layout.locale, locale));
  if (existing) return { file: existing.name, created: false };
  const rule = pluralRule ?? pluralRuleFor(locale);
  if (!rule) throw new PoSyncError('usage', `no plural rule is known for ${locale}; give one with --plural-forms`);
  const template = new ProjectUpdater(project).readTemplate(path);
  const name = spelled(locale, siblings, ecosystemOf(template).localeJoint);
  const target = project.describe((siblings[0]?.layout ?? firstLayout(path, template)).pathFor(name));
  if (existsSync(target.path)) return { file: target.name, created: false };
  const now = `${new Date().toISOString().slice(0, 16).replace('T', ' ')}+0000`;
  const bytes = writePo(startCatalog(template, name, rule, now, target.settings));
  withFile('write', target.name, () => {
    mkdirSync(dirname(target.path), { recursive: true });
    writeFileSync(target.path, bytes, { flag: 'wx' });
  });
  return { file: target.name, created: true };
}
