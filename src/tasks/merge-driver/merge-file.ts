import { readFileSync } from 'node:fs';
import { describeEntry } from '../../catalog/entry';
import { once } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { mergeByLine } from '../../git/plumbing';
import { decidedFor } from '../../merge/decide';
import { FAILED_EXPORT_REMEDIES, FailedExportError } from '../../merge/failed-export';
import { readVersions } from '../../merge/marked-file';
import { writeMerged } from '../../merge/markers';
import { mergeCatalogs } from '../../merge/merge';
import { mapVersions, type Side } from '../../merge/three-way';
import { compiledKindOf } from '../../project/compiled-kind';
import { readBytes, withFile } from '../../system/files';
import { mergeCompiledFile } from './compiled-file';
import type { DriverJob, DriverListener } from './job';
import { isReplayByRerere, type Occasion, occasionOf } from './occasion';
import { settingsFor } from './settings';
import { conflictingTexts, outdatedPlurals } from './untouched-mo';

function mergeAsCatalogs(
  job: DriverJob,
  listener: DriverListener,
  { isUnseen, favoured, isRevert }: Occasion,
): boolean {
  const { paths, name, markers } = job;
  const tell = (message: string): unknown => isUnseen() || listener.tell(message);
  const inputs = mapVersions(paths, (path) => readBytes(path, name));
  const versions = readVersions(inputs, name, ({ message }) => tell(message));
  const merged = mergeCatalogs(
    versions,
    once(() => settingsFor(name, listener.onFailure)),
    { isRevert },
  );
  const side = merged.conflicts.length > 0 ? favoured() : undefined;
  const result = side ? decidedFor(side, merged) : merged;
  // These checks read our version again, so they must come before the result replaces it.
  const outdated = result.conflicts.length > 0 || isUnseen() ? [] : outdatedPlurals(job, result.file, versions);
  const conflicting = isUnseen() ? [] : conflictingTexts(job, merged.conflicts, side);
  listener.save(writeMerged(result, markers));
  for (const note of result.notes) tell(`${name}: ${note}`);
  for (const { ours } of result.conflicts) tell(`${name}: conflict in ${describeEntry(ours)}`);
  for (const text of conflicting) tell(`${name}: ${text}; compile it again from the merged catalog`);
  if (result.conflicts.length === 0) {
    for (const problem of outdated) tell(`${name}: merged, but ${problem}; compile it again, then \`git add\` both`);
    return outdated.length === 0;
  }
  tell(`${name}: edit the marked lines, or run \`po-sync resolve --interactive\``);
  return false;
}

/** Puts both files whole between conflict markers, so that a careless `git add` cannot silently lose theirs. */
function wholeFileConflict({ paths, name, markers }: DriverJob): Buffer {
  const { size, labels } = markers();
  const side = (path: string): Buffer => withFile('read', name, () => readFileSync(path));
  const marker = (text: string): Buffer => Buffer.from(`${text}\n`);
  return Buffer.concat([
    marker(`${'<'.repeat(size)} ${labels.ours}`),
    side(paths.ours),
    marker(`\n${'='.repeat(size)}`),
    side(paths.theirs),
    marker(`\n${'>'.repeat(size)} ${labels.theirs}`),
  ]);
}

function mergeAsLines(job: DriverJob, listener: DriverListener, favoured: Side | undefined): boolean {
  const merged = mergeByLine(job.paths, job.markers(), favoured);
  listener.save(merged?.bytes ?? wholeFileConflict(job));
  return merged?.clean ?? false;
}

/** Does the merge driver's job, and returns whether the result is free of conflicts. */
export function mergeFile(job: DriverJob, listener: DriverListener): boolean {
  const occasion = occasionOf(job);
  const kind = compiledKindOf(job.name);
  if (kind) return mergeCompiledFile(kind, job, listener, occasion);
  try {
    return mergeAsCatalogs(job, listener, occasion);
  } catch (error) {
    if (error instanceof PoSyncError && error.code === 'conflict-markers' && isReplayByRerere(job))
      return mergeAsLines(job, listener, undefined);
    listener.onFailure(error);
    listener.tell(`${job.name}: merging line by line with git merge-file instead; review the result`);
    const isClean = mergeAsLines(job, listener, occasion.favoured());
    if (!isClean && error instanceof FailedExportError) listener.tell(`${job.name}: ${FAILED_EXPORT_REMEDIES}`);
    return isClean;
  }
}
