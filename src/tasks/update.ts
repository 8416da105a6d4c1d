import { existsSync } from 'node:fs';
import { findHeader, headerValue } from '../catalog/header';
import { writePo } from '../catalog/layout/write';
import { parseLocale } from '../catalog/locales';
import type { PoFile } from '../catalog/po-file';
import { type Statistics, statisticsOf } from '../catalog/statistics';
import { attempt, PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { withTwinsApart } from '../dialects/twins';
import { Compendium } from '../match/compendium';
import { TextPool } from '../match/text-pool';
import type { Project, ProjectFile } from '../project/project';
import { readBytes, readCatalog, replaceUnchanged } from '../system/files';
import { domainsOf, type UpdateOptions, type UpdateResult, updateCatalog } from '../update/update';

export interface UpdaterOptions {
  /** Accept a template without messages, or the readable part of a broken one. */
  readonly force?: boolean;
  readonly ignoreReferences?: boolean;
}

/** What an update did, or would do, to one catalog. */
export interface CatalogUpdate {
  file: string;
  locale: string;
  changed: boolean;
  added: number;
  fuzzied: number;
  obsoleted: number;
  /** New messages for which no guess was sought, because fuzzy matching reached its limit. */
  unsearched: number;
  statistics: Statistics;
}

export function summarize({ name, layout }: ProjectFile, result: UpdateResult): CatalogUpdate {
  const { changed, added, fuzzied, obsoleted, unsearched } = result;
  const counts = { added: added.length, fuzzied: fuzzied.length, obsoleted: obsoleted.length };
  return {
    file: name,
    locale: layout.locale,
    changed,
    ...counts,
    unsearched,
    statistics: statisticsOf(result.file.entries),
  };
}

function languageOf(file: PoFile): string | undefined {
  return parseLocale(headerValue(findHeader(file), 'Language') ?? '')?.language;
}

/** One round of updates, in which each template and compendium is read once. */
export class ProjectUpdater {
  private readonly pool = new TextPool();
  private readonly templates = new Map<string, PoFile | PoSyncError>();
  private readonly compendia = new Map<string, PoFile>();

  constructor(
    private readonly project: Project,
    private readonly options: UpdaterOptions = {},
  ) {}

  /** Throws one and the same error for all catalogs of a bad template. */
  templateOf(catalog: ProjectFile): PoFile {
    const path = catalog.template();
    if (path instanceof PoSyncError) throw path;
    const template = this.templates.get(path) ?? attempt(() => this.readTemplate(path));
    this.templates.set(path, template);
    if (template instanceof PoSyncError) throw template;
    return template;
  }

  compute(catalog: ProjectFile, old: PoFile, extra?: Pick<UpdateOptions, 'spent' | 'memo'>): UpdateResult {
    const { pool, options } = this;
    const compendium = this.compendiumFor(catalog, old);
    return updateCatalog(old, this.templateOf(catalog), {
      ...catalog.settings,
      ...extra,
      compendium,
      pool,
      ignoreReferences: options.ignoreReferences,
    });
  }

  update(catalog: ProjectFile, write: boolean): UpdateResult {
    const bytes = readBytes(catalog.path, catalog.name);
    const result = this.compute(catalog, parseCatalog(bytes, catalog.name));
    if (write && result.changed) replaceUnchanged(catalog.path, bytes, writePo(result.file), catalog.name);
    return result;
  }

  readTemplate(path: string): PoFile {
    const { force } = this.options;
    const name = this.project.nameOf(path);
    const template = parseCatalog(readBytes(path, name), name, { onError: force ? () => {} : undefined });
    if (domainsOf(withTwinsApart([template])[0]).size === 0 && !force) {
      throw new PoSyncError(
        'usage',
        'the template has no messages, so every translation would become obsolete; extract again, or use --force',
        { file: name },
      );
    }
    return template;
  }

  /** A compendium in another language than the catalog's is left out: its translations would be misplaced. */
  private compendiumFor({ settings, layout }: ProjectFile, old: PoFile): Compendium | undefined {
    const language = languageOf(old) ?? parseLocale(layout.locale)?.language;
    const files = (settings.compendia ?? []).flatMap((pattern) => {
      const path = pattern.replaceAll('{locale}', () => layout.locale);
      if (path !== pattern && !existsSync(path)) return [];
      const file = this.compendia.get(path) ?? readCatalog(path, this.project.nameOf(path));
      this.compendia.set(path, file);
      return language && (languageOf(file) ?? language) !== language ? [] : [file];
    });
    return files.length > 0 ? new Compendium(files.flatMap(({ entries }) => entries)) : undefined;
  }
}
