import { readFileSync } from 'node:fs';
import { once } from '../catalog/collections';
import { describeEntry } from '../catalog/entry';
import { PoSyncError } from '../catalog/errors';
import { conflictStyle, mergeByLine } from '../git/plumbing';
import { readVersions } from '../merge/marked-file';
import { DEFAULT_MARKERS, type MarkerOptions, writeMerged } from '../merge/markers';
import { mergeCatalogs } from '../merge/merge';
import { mapVersions, type Versions } from '../merge/three-way';
import { readBytes, withFile, writeAtomically } from '../project/files';
import { EXIT, runCommand, warn, warnOf } from './output';

const USAGE =
  'usage: po-sync merge-driver [-o OUT] BASE OURS THEIRS [MARKER_SIZE [PATH [BASE_LABEL OURS_LABEL THEIRS_LABEL]]]';
const MAX_MARKER_SIZE = 1000;

interface Job {
  readonly paths: Versions<string>;
  readonly output: string;
  /** The catalog's path in the repository. */
  readonly name: string;
  readonly markers: () => MarkerOptions;
}

function parseArguments(args: readonly string[]): Job {
  const hasOutput = args[0] === '-o' || args[0] === '--output';
  const words = args.slice(hasOutput ? 2 : 0);
  const [base, ours, theirs, size, name, ...labels] = words[0] === '--' ? words.slice(1) : words;
  if (base === undefined || ours === undefined || theirs === undefined) throw new PoSyncError('usage', USAGE);
  // Before 2.44, git passes the placeholders of the labels as they are.
  const label = (index: number, fallback: string): string =>
    /^(?:%[SXY])?$/.test(labels[index] ?? '') ? fallback : (labels[index] ?? '');
  const output = hasOutput ? (args[1] ?? ours) : ours;
  return {
    paths: { base, ours, theirs },
    output,
    name: name ?? output,
    markers: once(() => ({
      size: /^[1-9]\d*$/.test(size ?? '') ? Math.min(Number(size), MAX_MARKER_SIZE) : DEFAULT_MARKERS.size,
      style: conflictStyle(),
      labels: { base: label(0, 'base'), ours: label(1, 'ours'), theirs: label(2, 'theirs') },
    })),
  };
}

function mergeAsCatalogs({ paths, output, name, markers }: Job): number {
  const inputs = mapVersions(paths, (path) => readBytes(path, name));
  const result = mergeCatalogs(readVersions(inputs, name, warnOf));
  writeAtomically(output, writeMerged(result, markers), { name, skipSync: true });
  for (const note of result.notes) warn(`${name}: ${note}`);
  for (const { ours } of result.conflicts) warn(`${name}: conflict in ${describeEntry(ours)}`);
  if (result.conflicts.length === 0) return EXIT.fine;
  warn(`${name}: edit the marked lines, or run \`po-sync resolve --interactive\``);
  return EXIT.findings;
}

/** Both files whole between markers, so that adding the result cannot silently lose theirs. */
function wholeFileConflict({ paths, name, markers }: Job): Buffer {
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

function fallBack(job: Job): number {
  warn(`${job.name}: merging line by line with git merge-file instead; review the result`);
  const merged = mergeByLine(job.paths, job.markers());
  writeAtomically(job.output, merged?.bytes ?? wholeFileConflict(job), { name: job.name, skipSync: true });
  return merged?.clean ? EXIT.fine : EXIT.findings;
}

export function main(args: readonly string[]): void {
  runCommand(() => {
    const job = parseArguments(args);
    try {
      return mergeAsCatalogs(job);
    } catch (error) {
      warnOf(error);
      return fallBack(job);
    }
  });
}
