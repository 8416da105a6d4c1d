import type { Entry } from '../../catalog/entry';
import { unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { isTracked } from '../../git/unmerged';
import type { Project, ProjectFile } from '../../project/project';
import { onEarlyEnd } from '../../system/cleanup';
import { isInside } from '../../system/paths';
import { removeLeftovers } from '../../system/writing';
import type { UpdatedFile } from '../../update/update';
import type { Batch } from '../batch';
import { Backups } from '../extract/backups';
import { watchForByProducts } from '../extract/by-products';
import { ExtractionRecord } from '../extract/record';
import { type ExtractOptions, runExtractor } from '../extract/run';
import type { ExtractorChange } from '../extract/snapshot';
import type { Staleness } from '../template-trust';
import { idleCompendia } from './other-catalogs';
import { type CatalogUpdate, newPagesOf, ProjectUpdater, summarize, type UpdaterOptions } from './updater';

export interface UpdateJobOptions extends Pick<UpdaterOptions, 'force'>, Pick<ExtractOptions, 'onInterrupted'> {
  /** Run the project's extractor first. */
  readonly extract?: boolean;
  readonly write: boolean;
  /** Hears of each catalog's result as soon as it is there. */
  onResult?(catalog: ProjectFile, result: UpdatedFile): void;
}

export interface UpdateReport {
  readonly updates: readonly CatalogUpdate[];
  /** How many catalogs the setting `skipUpdate` spared. */
  readonly skipped: number;
  readonly warnings: ProjectUpdater['warnings'];
  readonly staleTemplates: readonly Staleness[];
  /** After an extraction that was taken back, the tracked templates that it had changed. */
  readonly templatesBehind?: readonly string[];
  /** The glob for the catalogs of the same set. */
  setOf(update: CatalogUpdate): string;
}

/**
 * Whether an extraction changed a template's entries. The header does not count, nor do references under
 * `ignoreReferences`.
 */
function isBehind({ path, old, bytes }: ExtractorChange, project: Project): boolean {
  const { ignoreReferences } = project.describe(path).settings;
  const [before, after] = [old, bytes].map((version) => {
    const file = unlessFaulty(() => parseCatalog(version ?? ''));
    return (
      file?.entries
        .filter(({ isHeader }) => !isHeader)
        .map((entry) => (ignoreReferences ? entry.with({ references: [] }) : entry)) ?? []
    );
  }) as [Entry[], Entry[]];
  return before.length !== after.length || before.some((entry, at) => !entry.equals(after[at] as Entry));
}

/** Brings a project's catalogs in step with their templates. Without `write`, it undoes the extraction afterwards. */
export async function updateProject(given: Project, options: UpdateJobOptions, batch: Batch): Promise<UpdateReport> {
  const { extract, force, write, onInterrupted } = options;
  if (!force && new ExtractionRecord(given).wasCutOff) new Backups(given).refuseDamagedCatalogs();
  if (!extract) return updateCatalogs(given, options, batch);
  const tidy = write ? undefined : watchForByProducts(given);
  const run = await runExtractor(given, { force, reach: 'catalogs too', onInterrupted });
  const warnings = run.warnings.map((text) => ({ cause: text, text }));
  const dismiss = tidy && onEarlyEnd(run.undo);
  try {
    const { top } = given;
    const changed =
      tidy && top ? run.changedTemplates().filter(({ path }) => isInside(top, path) && isTracked(top, path)) : [];
    const templatesBehind = changed.filter((each) => isBehind(each, given)).map(({ name }) => name);
    const report = await updateCatalogs(given.reopened(), options, batch);
    warnings.push(...report.warnings);
    return { ...report, warnings, templatesBehind: tidy && templatesBehind };
  } finally {
    dismiss?.();
    if (tidy) run.undo();
    for (const name of tidy?.() ?? [])
      warnings.push({ cause: 'left', text: `${name}: it changed while the extractor ran, and was left so` });
  }
}

async function updateCatalogs(project: Project, options: UpdateJobOptions, batch: Batch): Promise<UpdateReport> {
  const { extract, write } = options;
  const skipped = project.require(project.catalogs()).filter((catalog) => project.isSkipped(catalog)).length;
  const existing = project.catalogsToUpdate();
  const catalogs = [...existing, ...newPagesOf(project, existing)];
  const updater = new ProjectUpdater(project, { ...options, hasExtracted: extract });
  for (const pattern of idleCompendia(existing))
    updater.warnings.push({ cause: pattern, text: `${project.nameOf(pattern)}: no compendium has such a name` });
  if (write) removeLeftovers(catalogs.map(({ path }) => path));
  const updates = await batch.writeEach(catalogs, (catalog, index) => {
    const result = updater.update(catalog, write, index >= existing.length);
    options.onResult?.(catalog, result);
    return summarize(catalog, result);
  });
  for (const name of updater.compendiaOfUnknownLocale()) {
    const remedy = 'give it a Language field, or choose one locale with --locale';
    updater.warnings.push({ cause: name, text: `${name}: not used, as nothing tells its locale; ${remedy}` });
  }
  const patterns = new Map(catalogs.map(({ name, layout }) => [name, project.nameOf(layout.pathFor('*'))]));
  return {
    updates,
    skipped,
    warnings: updater.warnings,
    staleTemplates: [...updater.staleTemplates.values()],
    setOf: ({ file }) => patterns.get(file) ?? file,
  };
}
