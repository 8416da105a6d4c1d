import { basename } from 'node:path';
import { once } from '../../common/collections';
import { attempt } from '../../common/errors';
import { callingGit } from '../../drivers/caller';
import { favouredSide } from '../../drivers/strategy-option';
import { markerSizeOf } from '../../git/unmerged';
import { DEFAULT_MARKERS } from '../../merge/markers';
import type { Side } from '../../merge/three-way';
import { readBytes } from '../../system/files';
import type { DriverJob } from './job';

/**
 * What the running git command means for this merge, beyond the driver's arguments. Each answer is worked out on
 * demand, as it may have to start a program.
 */
export interface Occasion {
  /** Whether this is git's inner merge of two merge bases, whose result nobody sees or edits. */
  readonly isUnseen: () => boolean;
  /** The side that `-Xours` or `-Xtheirs` lets win each conflict. */
  readonly favoured: () => Side | undefined;
  /** Whether git is reverting a commit. Always false where git's command line cannot be read, as on Windows. */
  readonly isRevert: () => boolean;
}

/** Whether this is the merge of the bases that git makes first in a criss-cross merge, with longer markers. */
function isMergeOfBases({ paths, name, markerSize }: DriverJob): boolean {
  if (markerSize === DEFAULT_MARKERS.size || !basename(paths.ours).startsWith('.merge_file_')) return false;
  const usual = attempt(() => markerSizeOf(process.cwd(), name)) ?? DEFAULT_MARKERS.size;
  return typeof usual === 'number' && markerSize >= usual + 2;
}

/** Whether rerere replays a recorded resolution. It merges two conflicted files, whose markers have no labels. */
export function isReplayByRerere({ paths, name, markerSize }: DriverJob): boolean {
  const bareMarker = new RegExp(`^<{${markerSize}}\\r?$`, 'm');
  return [paths.base, paths.ours].every((path) => bareMarker.test(readBytes(path, name).toString('latin1')));
}

export function occasionOf(job: DriverJob): Occasion {
  const isUnseen = once(() => isMergeOfBases(job));
  // Like git, ignore `-Xours` and `-Xtheirs` in the merge of the bases.
  return {
    isUnseen,
    favoured: once(() => (isUnseen() ? undefined : favouredSide())),
    isRevert: once(() => callingGit()?.name === 'revert'),
  };
}
