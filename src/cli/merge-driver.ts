import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { once } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { conflictStyle } from '../git/plumbing';
import { DEFAULT_MARKERS } from '../merge/markers';
import { ancestorsOf, portablePath } from '../system/paths';
import { writeAtomically } from '../system/writing';
import type { DriverJob } from '../tasks/merge-driver/job';
import { mergeFile } from '../tasks/merge-driver/merge-file';
import { EXIT, runCommand, warn, warnOf } from './output';

const USAGE =
  'usage: po-sync merge-driver [-o OUT] BASE OURS THEIRS [MARKER_SIZE [PATH [BASE_LABEL OURS_LABEL THEIRS_LABEL]]]';
const MAX_MARKER_SIZE = 1000;

interface DriverCall extends DriverJob {
  readonly output: string;
}

/**
 * Works out the file's name under jj, which runs a tool in the user's folder but gives the path from the top. Without
 * that path, it takes the name from jj's temporary file.
 */
function nameUnderJj(path: string | undefined, output: string): string {
  const cwd = process.cwd();
  const top = ancestorsOf(cwd).find((folder) => existsSync(join(folder, '.jj'))) ?? cwd;
  return path === undefined ? basename(output).replace(/^output_/, '') : portablePath(cwd, join(top, path));
}

function parseArguments(args: readonly string[]): DriverCall {
  const hasOutput = args[0] === '-o' || args[0] === '--output';
  const words = args.slice(hasOutput ? 2 : 0);
  const [base, ours, theirs, givenSize = '', name, ...labels] = words[0] === '--' ? words.slice(1) : words;
  if (base === undefined || ours === undefined || theirs === undefined) throw new PoSyncError('usage', USAGE);
  // Git before 2.44 does not fill in %S, %X and %Y, so those get the default labels.
  const label = (index: number, fallback: string): string =>
    /^(?:%[SXY])?$/.test(labels[index] ?? '') ? fallback : (labels[index] ?? '');
  const output = hasOutput ? (args[1] ?? ours) : ours;
  const isForJj = basename(dirname(output)).startsWith('jj-resolve-');
  const size = /^[1-9]\d*$/.test(givenSize) ? Math.min(Number(givenSize), MAX_MARKER_SIZE) : DEFAULT_MARKERS.size;
  return {
    paths: { base, ours, theirs },
    markerSize: size,
    output,
    name: isForJj ? nameUnderJj(name, output) : (name ?? output),
    markers: once(() => ({
      size,
      // Use diff3 for jj, which reads all three versions back from the markers.
      style: isForJj ? 'diff3' : conflictStyle(),
      labels: { base: label(0, 'base'), ours: label(1, 'ours'), theirs: label(2, 'theirs') },
    })),
  };
}

/** Runs the merge driver on its arguments, hands the result to `save`, and returns the exit code. */
export function mergeFiles(args: readonly string[], save: (bytes: Uint8Array, job: DriverCall) => void): number {
  const job = parseArguments(args);
  const isClean = mergeFile(job, { save: (bytes) => save(bytes, job), tell: warn, onFailure: warnOf });
  return isClean ? EXIT.fine : EXIT.findings;
}

export function main(args: readonly string[]): void {
  runCommand(() =>
    mergeFiles(args, (bytes, { output, name }) => writeAtomically(output, bytes, { name, skipSync: true })),
  );
}
