import { dirname } from 'node:path';
import type { Entry } from '../../catalog/entry';
import { messagesOf } from '../../catalog/po-file';
import { PoSyncError } from '../../common/errors';
import { withVariantsApart } from '../../dialects/variants';
import { rewordingsWarning } from '../../diff/rewordings';
import type { Commit } from '../../git/commit-graph';
import { requireWorkTree, workTreeOf } from '../../git/repository';
import { blameMessages } from '../../history/blame';
import { Budget } from '../../match/budget';
import type { Project } from '../../project/project';
import { readBytes } from '../../system/files';
import type { Batch } from '../batch';
import type { NoteListener } from './stored-catalogs';
import { versionFinder } from './versions';

export interface CatalogBlame {
  readonly file: string;
  readonly locale: string;
  /** A translation without a commit is not committed yet. */
  readonly translations: readonly { readonly entry: Entry; readonly commit: Commit | undefined }[];
}

/** Finds for each translation of the chosen catalogs the commit that last changed its text or approved it. */
export async function blameProject(project: Project, batch: Batch, onNote: NoteListener): Promise<CatalogBlame[]> {
  const top = project.top ?? requireWorkTree(project.cwd);
  const catalogs = project.require(project.catalogs());
  const versionOf = await versionFinder(project, catalogs, onNote);
  return batch.eachFile(catalogs, (catalog) => {
    const { path, name, layout } = catalog;
    const [file] = withVariantsApart([catalog.parse(readBytes(path, name), { onWarning: () => {} })]);
    const version = versionOf(catalog, file);
    if (version.parents().length === 0 && workTreeOf(dirname(path)) !== top)
      throw new PoSyncError('usage', 'it is not in this repository; run po-sync in its folder', { file: name });
    const messages = messagesOf(file).filter(({ hasText }) => hasText);
    const budget = new Budget();
    const commits = blameMessages(version, messages, budget);
    if (budget.unsearched > 0) onNote(`${name}: ${rewordingsWarning(budget.unsearched)}`);
    const translations = messages.map((entry) => ({ entry, commit: commits.get(entry) }));
    return { file: name, locale: layout.locale, translations };
  });
}
