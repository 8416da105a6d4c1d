import type { Entry } from '../../catalog/entry';
import { messagesOf, type PoFile } from '../../catalog/po-file';
import { PoSyncError, unlessFaulty } from '../../common/errors';
import { inDialect, parseCatalog } from '../../dialects';
import { claimsOf, localeStandingOf } from '../../elsewhere/kinship';
import { commitOf, filesOf, headCommit } from '../../git/objects';
import { readCheckedOut, requireWorkTree } from '../../git/repository';
import { keyOfData } from '../../history/changes';
import { findRestorations, type Restoration } from '../../history/restore';
import type { Project, ProjectFile } from '../../project/project';
import { letSignalsIn } from '../../system/cleanup';
import { readBytes } from '../../system/files';
import { isInside } from '../../system/paths';
import { removeLeftovers } from '../../system/writing';
import type { Batch } from '../batch';
import { Counterparts } from '../carry/counterparts';
import { revisionSide } from '../carry/other-side';
import { SourceTexts } from '../source-texts';
import { wantedKeysFinder } from '../wanted-messages';
import { entryReplacer } from './catalog-edit';
import { identityDoubter } from './catalog-identity';
import { renamesSince } from './versions';

export interface RestoreOptions {
  readonly revision: string;
  /** Also take back the texts that were changed or made fuzzy. */
  readonly changed?: boolean;
  readonly dryRun?: boolean;
  /** Lets a person decide. It returns a map from the present entries to their replacements. */
  ask?(restorations: readonly Restoration[], catalog: ProjectFile, file: PoFile): Promise<ReadonlyMap<Entry, Entry>>;
}

export interface CatalogRestore {
  readonly file: string;
  readonly locale: string;
  readonly restorations: readonly Restoration[];
}

export interface RestoreReport {
  readonly commit: string;
  readonly catalogs: readonly CatalogRestore[];
  /** The named catalogs that the commit does not have. */
  readonly absent: readonly string[];
  /** How many translations have no place, as their message is in the template and no longer in the catalog. */
  readonly awaitingUpdate: number;
}

const isOpen = ({ outcome }: Restoration): boolean => outcome === 'restored' || outcome === 'kept';

function asDecided(restoration: Restoration, decisions: ReadonlyMap<Entry, Entry>): Restoration {
  if (!isOpen(restoration)) return restoration;
  const after = decisions.get(restoration.before) ?? restoration.before;
  if (after === restoration.before) return { ...restoration, outcome: 'kept', reason: 'it was not chosen' };
  return { ...restoration, outcome: 'restored', after, reason: undefined };
}

/** Gives a commit's catalogs as a checkout would write them, by their paths from the top. */
function catalogsIn(top: string, commit: string | undefined) {
  const blobs = commit ? filesOf(top, commit) : undefined;
  return (path: string, name: string, { hint }: ProjectFile): PoFile | undefined => {
    const blob = blobs?.get(path);
    return blob === undefined ? undefined : inDialect(parseCatalog(readCheckedOut(top, blob, path), name), hint);
  };
}

/** Puts back the finished translations that the project's catalogs had in a commit. */
export async function restoreProject(project: Project, options: RestoreOptions, batch: Batch): Promise<RestoreReport> {
  const { revision, changed, dryRun, ask } = options;
  const top = requireWorkTree(project.cwd);
  const [commit, head] = [commitOf(top, revision), headCommit(top)];
  const other = revisionSide(project, commit);
  try {
    const counterparts = new Counterparts(project, other);
    const takers = project.require(counterparts.takers());
    // Check all named files first, so that a typo in one path does not leave the job half done.
    for (const { path, name } of project.isWhole ? [] : takers) {
      if (!isInside(top, path)) throw new PoSyncError('usage', 'it is not in this repository', { file: name });
      readBytes(path, name);
    }
    const renames = await renamesSince(top, commit);
    const uncommittedRenames = head ? await renamesSince(top, head) : undefined;
    const [readEarlier, readCommitted] = [catalogsIn(top, commit), catalogsIn(top, head)];
    const doubtOf = identityDoubter(project, counterparts);
    const wantedKeysOf = wantedKeysFinder();
    let awaitingUpdate = 0;
    const sourceTexts = new SourceTexts();
    const [catalogs, absent]: [CatalogRestore[], string[]] = [[], []];

    const restore = async (catalog: ProjectFile): Promise<void> => {
      const { name, layout, settings } = catalog;
      const path = counterparts.pathOf(catalog);
      const then =
        counterparts.counterpartOf(catalog) ?? other.catalogs.find((each) => each.name === renames.get(path));
      const earlier = then && readEarlier(then.name, `${revision}:${then.name}`, then);
      if (!then || !earlier) {
        if (!project.isWhole) absent.push(name);
        return;
      }
      const bytes = readBytes(catalog.path, name);
      const ours = catalog.parse(bytes);
      const present = new Set(messagesOf(ours).map(({ key }) => key));
      awaitingUpdate += messagesOf(earlier).filter(
        (entry) => entry.finished && !present.has(entry.key) && wantedKeysOf(catalog)?.has(keyOfData(entry)),
      ).length;
      const claims = [claimsOf(earlier, then.layout.locale), claimsOf(ours, layout.locale)] as const;
      const { relativeLocale } = localeStandingOf(...claims, earlier.name, counterparts.localeGroups());
      const found = findRestorations(
        ours,
        { file: earlier, relativeLocale, wordingOf: sourceTexts.of(then, earlier).wordingOf },
        commit === head
          ? earlier
          : unlessFaulty(() => readCommitted(uncommittedRenames?.get(path) ?? path, name, catalog)),
        {
          ...settings,
          changed,
          isFromLastCommit: commit === head,
          locale: layout.locale,
          sourceLocale: catalog.sourceLocale(ours),
          ...sourceTexts.of(catalog, ours),
        },
      );
      const doubt =
        found.restorations.some(isOpen) && doubtOf({ catalog: then, file: earlier }, { catalog, file: ours });
      const offered = found.restorations.map(
        (each): Restoration => (doubt && isOpen(each) ? { ...each, outcome: 'kept', reason: doubt } : each),
      );
      const decisions = await ask?.(offered.filter(isOpen), catalog, found.file);
      const restorations = offered.map((each) => (decisions ? asDecided(each, decisions) : each));
      const taken = restorations.filter(({ outcome }) => outcome === 'restored');
      await letSignalsIn();
      if (!dryRun)
        entryReplacer(catalog, bytes, found.file)(new Map(taken.map(({ before, after }) => [before, after])));
      if (restorations.length > 0) catalogs.push({ file: name, locale: layout.locale, restorations });
    };

    if (!dryRun) removeLeftovers(takers.map(({ path }) => path));
    for (const catalog of takers) await restore(catalog).catch((error) => batch.add(error));
    return { commit, catalogs, absent, awaitingUpdate };
  } finally {
    other.close();
  }
}
