// The entry point of the warm process, which answers the merge driver's and textconv's calls for one git command.
// src/drivers/warm/server.ts describes the protocol.

import { lstatSync } from 'node:fs';
import { resolve } from 'node:path';
import { once } from '../common/collections';
import { wantedForm } from '../drivers/audience';
import { callingGit } from '../drivers/caller';
import type { WarmAnswer } from '../drivers/warm/server';
import { Server } from '../drivers/warm/server';
import { identityOf } from '../system/processes';
import { mergeFiles } from './merge-driver';
import { captureOutput } from './output';
import { parseTextconvArguments, printForm } from './textconv';

// Exported for the build of the single executable, which runs a merge through `main` to make this bundle's code cache.
export { main } from './merge-driver';

/** Larger files are left to a direct run. They would gain little here, and keep other launchers waiting. */
const MAX_FILE_BYTES = 4 << 20;

/**
 * Whether the warm process may handle a file: a small, regular one of this user's. Another path, such as /dev/fd/3, may
 * mean something else in the launcher, or not be safe to replace by a rename.
 */
function isPlainFile(path: string | undefined): boolean {
  if (!path || path.startsWith('-') || /^\/(?:dev\/fd|proc)\//.test(resolve(path))) return false;
  const stats = lstatSync(path);
  return stats.isFile() && stats.size <= MAX_FILE_BYTES && stats.uid === process.getuid?.();
}

function answerMerge(args: readonly string[]): WarmAnswer | undefined {
  if (![0, 1, 2].every((index) => isPlainFile(args[index]))) return undefined;
  let result: Uint8Array | undefined;
  const run = captureOutput(() =>
    mergeFiles(args, (bytes) => {
      result = bytes;
    }),
  );
  return run && result && { code: run.code, messages: run.stderr, result, replaces: args[1] };
}

const formOfCommand = once(wantedForm);

function answerTextconv(args: readonly string[]): WarmAnswer | undefined {
  const { path, options } = parseTextconvArguments(args);
  if (!isPlainFile(path)) return undefined;
  const run = captureOutput(() => printForm(path, options, formOfCommand()));
  return run && { code: run.code, messages: run.stderr, result: run.stdout };
}

const isCalledByGit = callingGit() !== undefined;

function answer(command: string, args: readonly string[]): WarmAnswer | undefined {
  // Serve only git, as no other caller is known to give all its calls the same environment.
  if (!isCalledByGit) return undefined;
  if (command === 'merge-driver') return answerMerge(args);
  return command === 'textconv' ? answerTextconv(args) : undefined;
}

const pid = Number(process.env.PO_SYNC_GIT);
const identity = pid > 0 && identityOf(pid);
if (identity) new Server({ pid, identity }, answer).start();
