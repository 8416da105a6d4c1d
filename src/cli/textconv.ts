import { closeSync, openSync, readSync } from 'node:fs';
import { attempt, PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { partialView } from '../diff/partial-view';
import { canonicalView, guardedView, type ViewOptions } from '../diff/view';
import { type DiffForm, wantedForm } from '../drivers/audience';
import { isLaunched } from '../drivers/caller';
import { storedForm } from '../git/stored-form';
import { dropViewCache } from '../git/view-cache';
import { readBytes, withFile } from '../system/files';
import { EXIT, print, runCommand, warn, warnOf } from './output';

const USAGE = 'usage: po-sync textconv [--references] [--obsolete] [--header] FILE';
const FLAGS = ['--references', '--obsolete', '--header'];

export function parseTextconvArguments(args: readonly string[]): { path: string; options: ViewOptions } {
  // Git appends the path as it is, so a word with a leading dash is a path unless it is one of our flags.
  const paths = args.filter((word) => word !== '--' && !FLAGS.includes(word));
  if (paths[0] === undefined || paths.length > 1) throw new PoSyncError('usage', USAGE);
  const has = (flag: string): boolean => args.includes(flag);
  return {
    path: paths[0],
    options: { references: has('--references'), obsolete: has('--obsolete'), header: has('--header') },
  };
}

/** Prints a file unchanged, in pieces, as it may be too large to read whole. */
function printRaw(path: string): void {
  withFile('read', path, () => {
    const descriptor = openSync(path, 'r');
    const chunk = Buffer.allocUnsafe(1 << 20);
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk))
      print(chunk.subarray(0, size));
    closeSync(descriptor);
  });
}

/** Prints a file as git stores it, so that a diff of it applies as a patch. */
function printFile(path: string): number {
  const stored = storedForm(path);
  if (stored) print(stored);
  else printRaw(path);
  return EXIT.fine;
}

/** Prints a catalog as the file or as the view, and returns the exit code. A broken catalog only gets a warning. */
export function printForm(path: string, options: ViewOptions, form: DiffForm): number {
  // The config of format version 1 sets PO_SYNC_VIEW and has git cache views, which would put them into patches.
  if (process.env.PO_SYNC_VIEW && !dropViewCache(process.env.PO_SYNC_VIEW, form === 'file')) {
    warn("po-sync: dropped git's cache of views, which would have spoiled this patch; run the command again");
    return EXIT.findings;
  }
  if (form === 'file') return printFile(path);
  const show = (text: string): void => print(form === 'guarded view' ? guardedView(text) : text);
  let view: string;
  try {
    view = canonicalView(parseCatalog(readBytes(path), path, { onWarning: warnOf }), options);
  } catch (error) {
    if (error instanceof PoSyncError && error.code === 'io') throw error;
    warnOf(error);
    // Show the readable part as a view. The other side of git's diff is one, so the raw file would differ in every
    // line.
    const partial = isLaunched() ? attempt(() => partialView(readBytes(path), options)) : undefined;
    if (typeof partial === 'string') {
      warn(`${path}: showing the file as it is where it cannot be read`);
      show(partial);
    } else {
      warn(`${path}: showing the file as it is`);
      printRaw(path);
    }
    return EXIT.fine;
  }
  show(view);
  return EXIT.fine;
}

export function main(args: readonly string[]): void {
  runCommand(() => {
    const { path, options } = parseTextconvArguments(args);
    return printForm(path, options, wantedForm());
  });
}
