import { basename } from 'node:path';
import { creationTimeOf } from '../../catalog/creation-time';
import type { Entry } from '../../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../../catalog/po-file';
import { cached, groupBy, once } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { readStaged } from '../../git/status';
import { knownTemplatesOf, type Project, type ProjectFile } from '../../project/project';
import { isMassRetirement, retiredBy, whereFrom } from '../../update/retirement';
import { ProjectUpdater } from '../update/updater';
import type { Snapshot } from './snapshot';

/**
 * Builds, for a catalog, a test of whether a message was gone before this extraction: from the template in git's index,
 * or else from the newest catalog. Such a message shows that the catalog lags behind, not that the extractor missed it.
 */
function droppedEarlier(
  project: Project,
  catalogs: readonly ProjectFile[],
  read: (catalog: ProjectFile) => PoFile | undefined,
) {
  const { top } = project;
  const staged = once(() => {
    const versions = knownTemplatesOf(catalogs[0] as ProjectFile).map((path) => top && readStaged(top, path));
    const files = unlessFaulty(() => versions.flatMap((bytes) => (bytes ? parseCatalog(bytes) : [])));
    return files?.length === versions.length ? files : undefined;
  });
  const newest = once(
    () =>
      catalogs
        .flatMap((each) => read(each) ?? [])
        .sort((a, b) => (creationTimeOf(b) ?? 0) - (creationTimeOf(a) ?? 0))[0],
  );
  return (old: PoFile): ((entry: Entry) => boolean) => {
    const isOlderThan = (other: PoFile | undefined): boolean =>
      !!other && (creationTimeOf(other) ?? 0) > (creationTimeOf(old) ?? Infinity);
    const later = staged() ?? (isOlderThan(newest()) ? [newest() as PoFile] : [old]);
    const live = indexByKey(later.flatMap(messagesOf));
    return ({ key }) => !live.has(key);
  };
}

/** Says why, if the templates that were just extracted would retire most of some catalog's translations. */
export function whyExtractionLoses(project: Project, snapshot: Snapshot): string | undefined {
  const updater = new ProjectUpdater(project, { force: true });
  for (const catalogs of groupBy(project.catalogsToUpdate(), (catalog) =>
    knownTemplatesOf(catalog).join('\0'),
  ).values()) {
    const template = unlessFaulty(() =>
      knownTemplatesOf(catalogs[0] as ProjectFile).length > 0
        ? updater.templateOf(catalogs[0] as ProjectFile)
        : undefined,
    );
    if (!template) continue;
    const wanted = indexByKey(messagesOf(template));
    const read = cached(({ path, parse }: ProjectFile) =>
      unlessFaulty(() => parse(snapshot.contentOf(path) ?? Buffer.alloc(0))),
    );
    const earlier = droppedEarlier(project, catalogs, read);
    for (const catalog of catalogs) {
      const old = read(catalog);
      const finished = old ? messagesOf(old).filter((entry) => entry.finished) : [];
      // Count the missing keys first, and run the slower update with its guesses only if too many are missing.
      if (!old || !isMassRetirement(finished.filter(({ key }) => !wanted.has(key)).length, finished.length)) continue;
      const [result, wasDropped] = [unlessFaulty(() => updater.compute(catalog, old)), earlier(old)];
      const retired = (result ? retiredBy(result) : []).filter((entry) => !wasDropped(entry));
      if (isMassRetirement(retired.length, finished.length))
        return `the new ${basename(template.name ?? '')} would retire ${retired.length} of the ${finished.length} translations in ${catalog.name}${whereFrom(retired)}`;
    }
  }
  return undefined;
}
