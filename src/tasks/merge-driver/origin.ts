// A compiled file cannot be merged on its own: a side's file may be older than its catalog, and it does not show
// which texts the catalog's merge marks as fuzzy. Git gives the driver no other file, so it merges the catalog again.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { PoFile } from '../../catalog/po-file';
import { once } from '../../common/collections';
import { attempt, PoSyncError } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { INDEX } from '../../drivers/running-merge';
import { attributeOf } from '../../git/attributes';
import { blobId, isBare, workTreeOf } from '../../git/repository';
import type { CompiledMerge } from '../../merge/compiled/table';
import { decidedFor } from '../../merge/decide';
import { readVersions } from '../../merge/marked-file';
import { mergeCatalogs } from '../../merge/merge';
import type { Versions } from '../../merge/three-way';
import { Project } from '../../project/project';
import { portablePath } from '../../system/paths';
import { originCatalogFinder, originCatalogOf } from '../origin-catalog';
import type { DriverJob } from './job';
import type { Occasion } from './occasion';
import { takenWhole, versionsInSameMerge } from './other-versions';
import { settingsFor } from './settings';

const doubt = (reason: string): PoSyncError => new PoSyncError('git', reason);

/** The catalog as git and the driver merge it in this command. */
function mergedCatalog(cwd: string, name: string, inputs: Versions<Buffer>, occasion: Occasion): PoFile {
  const whole = takenWhole(inputs);
  if (whole) return parseCatalog(whole, name, { onWarning() {} });
  if (attributeOf('merge', [name], cwd).get(name) !== 'po') throw doubt(`po-sync does not merge ${name}`);
  const merged = mergeCatalogs(
    readVersions(inputs, name, () => {}),
    once(() => settingsFor(name, () => {})),
    { isRevert: occasion.isRevert },
  );
  if (merged.conflicts.length === 0) return merged.file;
  const side = occasion.favoured();
  if (!side) throw doubt(`${name} has a conflict`);
  return decidedFor(side, merged).file;
}

function settle(merge: CompiledMerge, job: DriverJob, occasion: Occasion): void {
  const cwd = process.cwd();
  const top = workTreeOf(cwd);
  if (!top && !isBare(cwd)) return;
  const project = once(() => new Project({ cwd }));
  const beside = job.name.replace(/\.\w+$/, '.po');
  const isOurs = (path: string): boolean => blobId(cwd, top ? INDEX : 'HEAD', path) !== undefined;
  const elsewhere = (): string | undefined => {
    if (!top || !existsSync(job.name)) throw doubt('its catalog cannot be looked for');
    const path = originCatalogFinder(project())(resolve(project().cwd, job.name))?.path;
    return path && portablePath(top, path);
  };
  const catalog = isOurs(beside) ? beside : elsewhere();
  // Without a catalog the merge by key stands, as a project may track a compiled file alone.
  if (!catalog) return;
  const inputs = versionsInSameMerge(cwd, job, catalog);
  if (!inputs) throw doubt(`git does not tell which versions of ${catalog} it is merging`);
  if (inputs.ours.length === 0 || inputs.theirs.length === 0) throw doubt(`one side has no ${catalog}`);
  const file = mergedCatalog(cwd, catalog, inputs, occasion);
  const described = () => project().describe(resolve(project().cwd, catalog));
  merge.settleFrom(originCatalogOf(file, described, (side) => inputs[side]));
}

/** Brings a compiled file into agreement with its merged catalog. If it cannot, it says why, in words that follow "as". */
export function settleFromCatalog(merge: CompiledMerge, job: DriverJob, occasion: Occasion): string | undefined {
  const failure = attempt(() => settle(merge, job, occasion));
  return failure instanceof PoSyncError ? failure.message : undefined;
}
