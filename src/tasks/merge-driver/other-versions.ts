import { unique } from '../../common/collections';
import { possibleMerges } from '../../drivers/running-merge';
import { readBlobs } from '../../git/objects';
import { blobId } from '../../git/repository';
import { mapVersions, VERSION_NAMES, type Versions } from '../../merge/three-way';
import { readBytes } from '../../system/files';
import type { DriverJob } from './job';

/** Reads a file from the three revisions of a merge. A version that does not exist is empty. */
function readVersionsAt(cwd: string, revisions: Versions<string>, path: string): Versions<Buffer> {
  const ids = mapVersions(revisions, (revision) => blobId(cwd, revision, path));
  const blobs = readBlobs(cwd, unique(Object.values(ids).filter((id) => id !== undefined)));
  return mapVersions(ids, (id) => blobs.get(id ?? '') ?? Buffer.alloc(0));
}

const areSame = (a: Versions<Buffer>, b: Versions<Buffer>): boolean =>
  Object.values(mapVersions(VERSION_NAMES, (side) => a[side].equals(b[side]))).every(Boolean);

/**
 * Reads the three versions of another file in the running merge. Git does not tell a driver which commits it is
 * merging, so this tries the likely ones, and keeps those that have exactly the versions which the driver was given.
 * Returns undefined if none fits, or if those that fit disagree on the other file.
 */
export function versionsInSameMerge(cwd: string, job: DriverJob, path: string): Versions<Buffer> | undefined {
  const given = mapVersions(job.paths, (each) => readBytes(each, job.name));
  const [first, ...others] = possibleMerges(cwd, () => job.markers().labels.theirs)
    .filter((revisions) => areSame(readVersionsAt(cwd, revisions, job.name), given))
    .map((revisions) => readVersionsAt(cwd, revisions, path));
  return first && others.every((other) => areSame(first, other)) ? first : undefined;
}

/** The version that git takes without calling a driver, if there is one. */
export function takenWhole({ base, ours, theirs }: Versions<Buffer>): Buffer | undefined {
  return ours.equals(base) ? theirs : theirs.equals(base) || theirs.equals(ours) ? ours : undefined;
}
