import type { Entry } from '../../catalog/entry';
import type { EntryCheck } from '../../check/check';
import { withVariantsApart } from '../../dialects/variants';
import { rewordingsWarning } from '../../diff/rewordings';
import type { Commit } from '../../git/commit-graph';
import { approved, type FuzzyMessage, fuzzyMessagesOf } from '../../history/review';
import { Budget } from '../../match/budget';
import type { Project } from '../../project/project';
import { readBytes } from '../../system/files';
import { removeLeftovers } from '../../system/writing';
import type { Batch } from '../batch';
import { SourceTexts, typedTextCheck } from '../source-texts';
import { entryReplacer } from './catalog-edit';
import type { NoteListener } from './stored-catalogs';
import { versionFinder } from './versions';

export type MessageToReview = FuzzyMessage<Commit | undefined>;

/** A catalog with fuzzy messages. */
export interface CatalogToReview {
  readonly name: string;
  readonly path: string;
  readonly locale: string;
  readonly messages: readonly MessageToReview[];
  readonly check: EntryCheck;
  /** Writes the catalog as it was read, with these entries replaced. */
  save(replacements: ReadonlyMap<Entry, Entry>): void;
}

export const isAcceptable = ({ isCosmetic, objection }: MessageToReview): boolean => isCosmetic && !objection;

/** The chosen catalogs that have fuzzy messages. Test data counts only if it is named. */
export async function catalogsToReview(
  project: Project,
  batch: Batch,
  onNote: NoteListener,
): Promise<CatalogToReview[]> {
  const catalogs = project.require(project.catalogs().filter((catalog) => !project.isForeign(catalog)));
  // Read all named files first, so that a typo in one path does not leave the job half done.
  for (const { path, name } of project.isWhole ? [] : catalogs) readBytes(path, name);
  const versionOf = await versionFinder(project, catalogs, onNote);
  const sourceTexts = new SourceTexts();
  const found = batch.eachFile(catalogs, (catalog): CatalogToReview[] => {
    const { name, path, layout, settings } = catalog;
    const bytes = readBytes(path, name);
    const [file] = withVariantsApart([catalog.parse(bytes)]);
    const budget = new Budget();
    const messages = fuzzyMessagesOf(
      file,
      versionOf(catalog, file),
      versionOf(catalog, file, true),
      {
        ...settings,
        locale: layout.locale,
        sourceLocale: catalog.sourceLocale(file),
        ...sourceTexts.of(catalog, file),
      },
      budget,
    );
    if (budget.unsearched > 0) onNote(`${name}: ${rewordingsWarning(budget.unsearched)}`);
    if (messages.length === 0) return [];
    const [check, save] = [typedTextCheck(catalog, file), entryReplacer(catalog, bytes, file)];
    return [{ name, path, locale: layout.locale, messages, check, save }];
  });
  return found.flat();
}

/** Approves the guesses whose source changed only cosmetically, and returns their entries as they were before. */
export async function acceptCosmetic(
  catalogs: readonly CatalogToReview[],
  write: boolean,
  batch: Batch,
): Promise<Set<Entry>> {
  if (write) removeLeftovers(catalogs.map(({ path }) => path));
  const accepted = await batch.writeEach(catalogs, ({ messages, save }) => {
    const entries = messages.filter(isAcceptable).map(({ entry }) => entry);
    if (write) save(new Map(entries.map((entry) => [entry, approved(entry)])));
    return entries;
  });
  return new Set(accepted.flat());
}
