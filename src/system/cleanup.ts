// The one owner of all that must not outlive a command: temporary files, child processes and work that is half done.
import type { ChildProcess } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { once } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import { unlessRefused, withFile } from './files';
import { endWithChildren, identityOf } from './processes';
import { digest } from './state';

const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** How long a child may take to end by itself before it is killed. */
const GRACE_MS = 2000;
/** The name of a temporary folder: its purpose, where its process runs, and that process's id. */
const TEMPORARY_FOLDER = /^po-sync-[a-z]+-([\da-f]{6})-(\d+)-\w{6}$/;

const steps = new Set<() => void>();
const children = new Set<ChildProcess>();
let ownsSignals = false;
let isListening = false;
let isEnding = false;
/** Set for a command that winds down by itself on a signal. */
let windDown: (() => void) | undefined;

/** Lets this module handle Ctrl-C and its like. Only our own commands call it: a library leaves signals to its host. */
export function ownSignals(): void {
  ownsSignals = true;
}

/**
 * Listens for signals while there is something to clean up, and only then. Node runs a listener only between two
 * pieces of synchronous work, so without one Ctrl-C ends a long computation at once.
 */
function listen(isWanted: boolean): void {
  if (isWanted === isListening) return;
  isListening = isWanted;
  const change = isWanted ? 'on' : 'off';
  process[change]('exit', runSteps);
  if (ownsSignals) for (const signal of SIGNALS) process[change](signal, onSignal);
}

/** Stops listening if nothing is left. It waits for a whole turn of the event loop, in which a signal that came is heard. */
function listenNoLonger(): void {
  setImmediate(() => setImmediate(() => listen(steps.size > 0 || children.size > 0 || windDown !== undefined)));
}

/** Runs the steps that are left, the newest first. One that fails does not keep the others from running. */
function runSteps(): void {
  for (const step of [...steps].reverse()) if (steps.delete(step)) attempt(step);
}

/** Cleans up, and then lets the signal end the process, which tells a calling shell to stop too. */
function endBy(signal: NodeJS.Signals): void {
  runSteps();
  listen(false);
  // Windows cannot send itself SIGHUP, and ends a process in the same way for any signal.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}

async function onSignal(signal: NodeJS.Signals): Promise<void> {
  if (windDown) return windDown();
  if (isEnding) return;
  isEnding = true;
  // A child that still ran could write again what a step has just put back.
  await Promise.all([...children].map(endChild));
  endBy(signal);
}

/** Registers a step for the case that the process ends early. Call the result once the step is no longer needed. */
export function onEarlyEnd(step: () => void): () => void {
  listen(true);
  steps.add(step);
  return () => {
    steps.delete(step);
    listenNoLonger();
  };
}

/** Runs synchronous work and then `tidy`, whether the work ends, fails or meets a signal. */
export function withCleanup<T>(tidy: () => void, work: () => T): T {
  const dismiss = onEarlyEnd(tidy);
  try {
    return work();
  } finally {
    dismiss();
    tidy();
  }
}

/** Lets a signal that came during synchronous work end the process now. Await it before a step that cannot be taken back. */
export async function letSignalsIn(): Promise<void> {
  if (!isListening) return;
  await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  await haltIfEnding();
}

/** Never resolves once a signal is being handled, so that the command does no further work meanwhile. */
export async function haltIfEnding(): Promise<void> {
  if (isEnding) await new Promise(() => {});
}

/**
 * Ends the command if a signal ended a program that it waited for. Ctrl-C reaches that program first, and its failure
 * must not be taken for an answer, such as "there is no merge base".
 */
export function stopIfSignalled(program: string, signal: NodeJS.Signals | null): void {
  if (!signal || !SIGNALS.includes(signal)) return;
  if (ownsSignals && !windDown && children.size === 0) endBy(signal);
  throw new PoSyncError('io', `${program} was ended by ${signal}`);
}

/** Resolves at the first signal, which then does not end the process: the caller winds down by itself. */
export function untilSignal(): Promise<void> {
  listen(true);
  return new Promise((resolve) => {
    windDown = resolve;
  });
}

/** Registers a child, so that a signal ends it before anything is cleaned up. It must lead its own process group. */
export function adoptChild(child: ChildProcess): void {
  listen(true);
  children.add(child);
  child.once('close', () => {
    children.delete(child);
    listenNoLonger();
  });
}

/** Ends a child and all that it started, by force if they do not end when asked. */
export async function endChild(child: ChildProcess): Promise<void> {
  const { pid } = child;
  if (pid === undefined || !children.has(child)) return;
  endWithChildren(pid, 'SIGTERM');
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, GRACE_MS);
    child.once('close', () => {
      clearTimeout(timer);
      resolve();
    });
  });
  endWithChildren(pid, 'SIGKILL');
}

/** A short id of this machine or container. Others may share its temporary folder, with process ids of their own. */
const placeTag = once(() =>
  digest(`${hostname()} ${unlessRefused(() => readlinkSync('/proc/self/ns/pid'))}`).slice(0, 6),
);

/** A folder that goes away with `remove`, or else when the process ends, or after `kill -9` with the next run. */
export class TemporaryFolder {
  readonly path: string;
  private readonly dismiss: () => void;

  /** @param purpose A word in lower case for the folder's name. */
  constructor(purpose: string) {
    // Listening first leaves no moment in which a signal would find the folder without an owner.
    listen(true);
    const prefix = join(tmpdir(), `po-sync-${purpose}-${placeTag()}-${process.pid}-`);
    this.path = withFile('write', tmpdir(), () => mkdtempSync(prefix));
    this.dismiss = onEarlyEnd(() => this.remove());
  }

  remove(): void {
    this.dismiss();
    unlessRefused(() => rmSync(this.path, { recursive: true, force: true }));
  }
}

/** Runs synchronous work with a temporary folder, and removes that afterwards. */
export function withTemporaryFolder<T>(purpose: string, use: (path: string) => T): T {
  const folder = new TemporaryFolder(purpose);
  try {
    return use(folder.path);
  } finally {
    folder.remove();
  }
}

/** Removes the temporary folders of the user's earlier runs that were killed. */
export function removeAbandonedFolders(): void {
  for (const name of unlessRefused(() => readdirSync(tmpdir())) ?? []) {
    const [, place, pid] = TEMPORARY_FOLDER.exec(name) ?? [];
    if (!pid || place !== placeTag() || identityOf(Number(pid)) !== undefined) continue;
    const path = join(tmpdir(), name);
    unlessRefused(() => lstatSync(path).uid === (process.getuid?.() ?? 0) && rmSync(path, { recursive: true }));
  }
}
