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

// The single executable takes this bundle's code cache from a merge, which it runs through `main`.
export { main } from './merge-driver';

/** Larger files gain little, and would keep other launchers waiting. */
const MAX_FILE_BYTES = 4 << 20;

/** Whether the path means the same to us as to the launcher, and a rename replaces it as a direct run would. */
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
  // Only git is known to give all its calls one environment.
  if (!isCalledByGit) return undefined;
  if (command === 'merge-driver') return answerMerge(args);
  return command === 'textconv' ? answerTextconv(args) : undefined;
}

const pid = Number(process.env.PO_SYNC_GIT);
const identity = pid > 0 && identityOf(pid);
if (identity) new Server({ pid, identity }, answer).start();
