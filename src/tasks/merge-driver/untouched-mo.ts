// Git calls no driver for an MO file that only one side changed, and the driver may not write other files. So when it
// merges a catalog, it warns of such MO files that keep a text which the merged catalog rejects.
import { resolve } from 'node:path';
import { describeEntry, type Entry } from '../../catalog/entry';
import { readMo } from '../../catalog/mo/read';
import { indexByKey, messagesOf, type PoFile } from '../../catalog/po-file';
import { once } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { trackedFiles, workTreeOf } from '../../git/repository';
import type { Conflict } from '../../merge/report';
import { SIDES, type Side, type Versions } from '../../merge/three-way';
import { Project } from '../../project/project';
import { MO_PATTERNS, portablePath } from '../../system/paths';
import { originCatalogFinder } from '../origin-catalog';
import type { DriverJob } from './job';
import { takenWhole, versionsInSameMerge } from './other-versions';

/** The finished texts of either side that the merge marked as fuzzy, as the other side changed their plural source. */
function outdatedIn(merged: PoFile, versions: Versions<PoFile>): Entry[] {
  const sides = once(() => SIDES.map((side) => indexByKey(messagesOf(versions[side]))));
  return merged.entries.flatMap((entry) =>
    entry.source || entry.obsolete || !entry.fuzzy
      ? []
      : sides()
          .flatMap((messages) => messages.get(entry.key) ?? [])
          .filter(({ finished, plural }) => finished && plural !== entry.plural),
  );
}

/**
 * Lists the catalog's MO files for which git calls no driver, each with its entries. `rows` is undefined if the commits
 * of the merge cannot be told.
 */
function untouchedMoFiles(job: DriverJob): { name: string; rows: Map<string, Entry> | undefined }[] {
  const top = workTreeOf(process.cwd());
  if (!top) return [];
  const catalogOf = once(() => originCatalogFinder(new Project({ cwd: top })));
  return trackedFiles(top, MO_PATTERNS).flatMap((path) => {
    if (unlessFaulty(() => catalogOf()(path))?.path !== resolve(job.name)) return [];
    const name = portablePath(top, path);
    const inputs = versionsInSameMerge(top, job, name);
    const whole = inputs && takenWhole(inputs);
    return inputs && !whole
      ? []
      : { name, rows: whole && indexByKey(unlessFaulty(() => readMo(whole))?.entries ?? []) };
  });
}

/** Names the MO files that would go on showing a text under a plural source that it was not written for, which can crash a program. */
export function outdatedPlurals(job: DriverJob, merged: PoFile, versions: Versions<PoFile>): string[] {
  const outdated = outdatedIn(merged, versions);
  return (outdated.length > 0 ? untouchedMoFiles(job) : []).flatMap(({ name, rows }) => {
    const shown = outdated.find(({ key, plural }) => !rows || (rows.has(key) && rows.get(key)?.plural === plural));
    return shown ? `${name} ${rows ? 'has' : 'may have'} a text for the old plural of ${describeEntry(shown)}` : [];
  });
}

/**
 * Names the MO files that have one side's text of a conflict, unless that side is known to win.
 * @param winner The side that wins all conflicts, if that is settled.
 */
export function conflictingTexts(job: DriverJob, conflicts: readonly Conflict[], winner: Side | undefined): string[] {
  const losers = conflicts.flatMap((conflict) => SIDES.flatMap((side) => (side === winner ? [] : conflict[side])));
  return (losers.length > 0 ? untouchedMoFiles(job) : []).flatMap(({ name, rows }) => {
    const shown = losers.find((entry) => !entry.isHeader && rows?.get(entry.key)?.hasTranslationsOf(entry));
    return shown ? `${name} keeps ${winner ? 'the losing' : "one side's"} text for ${describeEntry(shown)}` : [];
  });
}
