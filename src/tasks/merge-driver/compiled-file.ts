import { attempt, PoSyncError } from '../../common/errors';
import { mergeByLine } from '../../git/plumbing';
import { type CompiledKind, listConflicts, mergeCompiled } from '../../merge/compiled/merge';
import { mapVersions } from '../../merge/three-way';
import { readBytes } from '../../system/files';
import type { DriverJob, DriverListener } from './job';
import { isReplayByRerere, type Occasion } from './occasion';
import { settleFromCatalog } from './origin';

const REMEDY = 'once its catalog has no conflict, run `po-sync resolve`';

/** Does what git does without a driver: a line merge of a text, and for a binary file one side whole. */
function mergeAsGitWould(job: DriverJob, listener: DriverListener, { isUnseen, favoured }: Occasion): boolean {
  const merged = mergeByLine(job.paths, job.markers(), favoured());
  const side = isUnseen() ? 'base' : (favoured() ?? 'ours');
  listener.save(merged?.bytes ?? readBytes(job.paths[side], job.name));
  return merged?.clean ?? favoured() !== undefined;
}

/** Merges an MO file or a Lingui module by key and by its merged catalog, and returns whether the result is free of conflicts. */
export function mergeCompiledFile(
  kind: CompiledKind,
  job: DriverJob,
  listener: DriverListener,
  occasion: Occasion,
): boolean {
  const { paths, name } = job;
  const tell = (message: string): unknown => occasion.isUnseen() || listener.tell(`${name}: ${message}`);
  const merge = attempt(() =>
    mergeCompiled(
      kind,
      mapVersions(paths, (path) => readBytes(path, name)),
      name,
    ),
  );
  if (merge instanceof PoSyncError) {
    if (!isReplayByRerere(job)) tell(`${merge.reason}; git merges it as it would without po-sync`);
    return mergeAsGitWould(job, listener, occasion);
  }
  const doubt = occasion.isUnseen() ? undefined : settleFromCatalog(merge, job, occasion);
  if (doubt) {
    const side = occasion.favoured();
    if (side) tell(`${doubt}; took ${side} whole, as git would, so compile it again`);
    else tell(`not merged, as ${doubt}; ${REMEDY}`);
    const isClean = mergeAsGitWould(job, listener, occasion);
    return isClean && side !== undefined;
  }
  if (merge.conflicts().length > 0) {
    const side = occasion.favoured();
    if (!side) {
      tell(`conflict in ${listConflicts(merge)}; ${REMEDY}`);
      // In the merge of a criss-cross merge's bases, keep the older base. The real merge could not read markers.
      if (occasion.isUnseen()) listener.save(readBytes(paths.base, name));
      else mergeAsGitWould(job, listener, occasion);
      return false;
    }
    tell(`took ${side}, as asked, for ${listConflicts(merge)}`);
    merge.decideFor(side);
  }
  listener.save(merge.bytes());
  return true;
}
