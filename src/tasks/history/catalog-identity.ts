import type { Entry } from '../../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../../catalog/po-file';
import { cached, once } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import type { Project, ProjectFile } from '../../project/project';
import { readCatalog } from '../../project/read-catalog';
import type { Counterparts } from '../carry/counterparts';

/**
 * The share of messages that two catalogs in different places must have in common to count as one that moved. It is
 * high, since unrelated apps also share words such as "Save".
 */
const SHARE_OF_A_MOVED_CATALOG = 0.9;

interface Version {
  readonly catalog: ProjectFile;
  readonly file: PoFile;
}

function sharesNearlyAll(a: PoFile, b: PoFile): boolean {
  const [ours, theirs] = [indexByKey(messagesOf(a)), messagesOf(b)];
  const shared = theirs.filter(({ key }) => ours.has(key)).length;
  return shared >= Math.max(ours.size, theirs.length) * SHARE_OF_A_MOVED_CATALOG;
}

/** The path of a catalog with its locale left out, which stays the same when only the locale is renamed. */
const placeOf = ({ name, layout }: ProjectFile): string => name.replaceAll(layout.locale, '');

/**
 * Builds a function that says why a commit's catalog might not be an earlier version of one of ours, if there is such a
 * doubt. Neither the same path nor a rename that git sees proves that it is one.
 */
export function identityDoubter(project: Project, counterparts: Counterparts) {
  const newcomers = once(() => project.everyCatalog().filter(({ path }) => !counterparts.theirsAt(path)));
  const messagesAt = cached((path: string) => indexByKey(unlessFaulty(() => messagesOf(readCatalog(path))) ?? []));
  return (then: Version, now: Version): string | undefined => {
    if (then.catalog.name !== counterparts.pathOf(now.catalog)) {
      const isInPlace = placeOf(then.catalog) === placeOf({ ...now.catalog, name: counterparts.pathOf(now.catalog) });
      return isInPlace || sharesNearlyAll(then.file, now.file)
        ? undefined
        : `it is from ${then.catalog.name}, which may be another catalog`;
    }
    // Look for a new catalog with most of the old texts. The old one may have moved there, as from pt to pt_BR, and
    // left its path to another.
    const finished = messagesOf(then.file).filter((entry) => entry.finished);
    const heldBy = (index: ReadonlyMap<string, Entry>): number =>
      finished.filter((entry) => index.get(entry.key)?.hasTranslationsOf(entry)).length;
    const toBeat = Math.max(finished.length / 2, heldBy(indexByKey(messagesOf(now.file))));
    const heir = newcomers().find(
      ({ path, layout }) => layout.domain === now.catalog.layout.domain && heldBy(messagesAt(path)) > toBeat,
    );
    return heir && `its catalog seems to have become ${heir.name}`;
  };
}
