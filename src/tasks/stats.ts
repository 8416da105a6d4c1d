import { localeKey } from '../catalog/locales';
import { percentOf, type Statistics } from '../catalog/statistics';
import { completionOf } from '../check/progress';
import { cached, groupBy } from '../common/collections';
import { type PoSyncError, unlessFaulty } from '../common/errors';
import { knownTemplatesOf, type Project } from '../project/project';
import { readCatalog } from '../project/read-catalog';
import { setFinder } from '../project/sets';
import { joinTemplates } from '../update/templates';
import type { Batch } from './batch';
import { messagesAtStake, type Staleness, TemplateTrust } from './template-trust';

export interface CatalogStatistics extends Statistics {
  file: string;
  locale: string;
  domain: string;
  /** How many of the untranslated messages only the template has. */
  lacking: number;
}

export type LocaleStatistics = Statistics & { locale: string; catalogs: number };

export interface ProjectStatistics {
  readonly catalogs: readonly CatalogStatistics[];
  readonly locales: readonly LocaleStatistics[];
  readonly staleTemplates: readonly Staleness[];
  /** How many catalogs lag behind their templates, and should not. */
  readonly behind: number;
}

function sumOf(catalogs: readonly CatalogStatistics[]): LocaleStatistics {
  const sum = (field: keyof Statistics): number => catalogs.reduce((total, each) => total + each[field], 0);
  return {
    locale: catalogs[0]?.locale ?? '',
    catalogs: catalogs.length,
    total: sum('total'),
    translated: sum('translated'),
    fuzzy: sum('fuzzy'),
    untranslated: sum('untranslated'),
    obsolete: sum('obsolete'),
    percent: percentOf(sum('translated'), sum('total')),
  };
}

/** Tells how complete each catalog and each locale is, measured against the templates where those can be trusted. */
export function measureProject(
  project: Project,
  batch: Batch,
  onWarning: (warning: PoSyncError) => void,
): ProjectStatistics {
  const files = !project.isWhole && project.catalogs().length === 0 ? project.files() : project.catalogs();
  const setOf = setFinder(project, files);
  const trust = new TemplateTrust(project);
  // Pass over a template that cannot be read. `check` reports it.
  const templateOf = cached((paths: string) =>
    paths ? unlessFaulty(() => joinTemplates(paths.split('\0').map((path) => readCatalog(path)))) : undefined,
  );
  const stale = new Map<string, Staleness>();
  let behind = 0;
  const catalogs = batch.eachFile(project.require(files), (catalog) => {
    const file = readCatalog(catalog.path, catalog.name, { onWarning });
    const followsTemplate = !catalog.isTemplate && !project.isSkipped(catalog);
    const template = followsTemplate ? templateOf(knownTemplatesOf(catalog).join('\0')) : undefined;
    const doubt = template && unlessFaulty(() => trust.doubtOf(catalog, () => messagesAtStake(file, template)));
    if (doubt) stale.set(doubt.template, doubt);
    const completion = completionOf(file, doubt ? undefined : template);
    if (completion.lacking > 0 && !project.lagsOnPurpose(catalog.layout.root)) behind++;
    const domain = setOf(catalog).domainOf(catalog) ?? 'messages';
    return { file: catalog.name, locale: catalog.layout.locale, domain, ...completion };
  });
  const locales = [...groupBy(catalogs, ({ locale }) => localeKey(locale)).values()].map(sumOf);
  return { catalogs, locales, staleTemplates: [...stale.values()], behind };
}
