// The warm process saves a start of Node for each file that one git command merges or diffs. A launcher, which is the
// shell that git runs for one file (hooks/warm.sh), talks to it through files in a private folder. For the process 40
// and the launcher 52:
//
// 1. The launcher writes 40-52.ask and sends SIGURG. The file has its working folder, po-sync's home, the driver and
//    the arguments, with NULs between them.
// 2. The process removes that file, and writes the output to 40-52.result.
// 3. It writes 40-52.answer and sends SIGURG back. The first line, such as "move 0", says how to take the result and
//    gives the exit code. The rest is for stderr.
//
// If the answer is "direct", or none comes, the launcher runs the driver itself.

import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../common/collections';
import { closeDescriptorsFrom } from '../../system/background';
import { unlessGone, unlessRefused } from '../../system/files';
import { isSingleExecutable, packageRoot } from '../../system/package';
import { identityOf } from '../../system/processes';
import { endServerIn, FILES, folderFor, foldersInUse, record, removeFolder } from './folder';

/** The process ends after so long without a request, as git may wait for hours on a pager or an editor. */
const IDLE_MS = 15_000;
const TICK_MS = 100;
/** How long a leaving process still answers, as a launcher may have read `ready` just before it was removed. */
const LINGER_MS = 100;
const MAX_MEMORY = 400 << 20;
/** How long a new process waits to find its id in `ready`. The launcher that starts it writes that a moment later. */
const START_MS = 1000;
const DECLINED = 'direct\n';
const END_OF_REQUEST = '\0\0end';

export interface WarmAnswer {
  readonly code: number;
  readonly messages: Buffer;
  readonly result: Uint8Array;
  /** The file that the result replaces; without one, it is printed. */
  readonly replaces?: string;
}

/** Answers a request, or returns undefined to have the launcher run the driver itself. It must write no file. */
export type Handler = (command: string, args: readonly string[]) => WarmAnswer | undefined;

/**
 * Answers the launchers of one git command, whose environment and folder it has from its start, and ends with that
 * command. It only ever writes into its own folder.
 */
export class Server {
  private readonly folder: string;
  private readonly home = realpathSync(isSingleExecutable ? process.execPath : packageRoot());
  private lastUse = Date.now();
  private isLeaving = false;

  constructor(
    private readonly git: { readonly pid: number; readonly identity: string },
    private readonly handle: Handler,
  ) {
    this.folder = folderFor(git.pid);
  }

  start(): void {
    closeDescriptorsFrom(this.git.pid);
    // End any earlier process of this git command, which the launchers have given up on.
    endServerIn(this.folder);
    record(this.folder, { pid: process.pid, identity: identityOf(process.pid) ?? '', cwd: process.cwd() });
    process.on('SIGURG', () => this.serveAll());
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => this.leave());
    setInterval(() => this.tick(), TICK_MS);
    // Serve at once, as the launcher that started us may have sent its request already.
    this.serveAll();
    removeOrphanedFolders();
  }

  private publish(path: string, content: Uint8Array | string): void {
    const draft = join(this.folder, `${process.pid}.draft`);
    writeFileSync(draft, content);
    renameSync(draft, path);
  }

  private ownFiles(): { path: string; launcher: number; kind: string }[] {
    return (unlessGone(() => readdirSync(this.folder)) ?? []).flatMap((name) => {
      const [, server, launcher, kind = ''] = /^(\d+)-(\d+)\.(\w+)$/.exec(name) ?? [];
      return Number(server) === process.pid
        ? [{ path: join(this.folder, name), launcher: Number(launcher), kind }]
        : [];
    });
  }

  private serveAll(): void {
    for (const { path, launcher, kind } of this.ownFiles())
      if (kind === 'ask') unlessRefused(() => this.serve(path, launcher));
  }

  /** Removes the files of the launchers that have ended, which saves each of them a start of `rm`. */
  private tidy(): void {
    for (const [launcher, files] of groupBy(this.ownFiles(), (file) => file.launcher))
      if (!unlessRefused(() => process.kill(launcher, 0))) for (const { path } of files) rmSync(path, { force: true });
  }

  private serve(path: string, launcher: number): void {
    const text = readFileSync(path, 'utf8');
    // The launcher is still writing it.
    if (!text.endsWith(END_OF_REQUEST)) return;
    const request = text.slice(0, -END_OF_REQUEST.length).split('\0');
    const stem = path.slice(0, -'.ask'.length);
    // Removing the request tells the launcher that the work has begun, and is worth waiting for.
    rmSync(path);
    this.publish(`${stem}.answer`, this.answerOrDecline(request, `${stem}.result`));
    process.kill(launcher, 'SIGURG');
  }

  /** After any failure, a bug included, the launcher runs the driver itself, which then reports it. */
  private answerOrDecline(request: string[], resultPath: string): Buffer | string {
    try {
      return this.answer(request, resultPath) ?? DECLINED;
    } catch {
      return DECLINED;
    }
  }

  private answer([cwd = '', home = '', command = '', ...args]: string[], resultPath: string): Buffer | undefined {
    // Answer only for our own folder and copy of po-sync. A git in another container may have the same process id, and
    // one config may name two copies.
    const isOurs = realpathSync(cwd) === process.cwd() && realpathSync(home) === this.home;
    const answer = isOurs ? this.handle(command, args) : undefined;
    if (!answer) return undefined;
    this.lastUse = Date.now();
    return Buffer.concat([Buffer.from(`${deliver(answer, resultPath)} ${answer.code}\n`), answer.messages]);
  }

  /** The id of the process that the launchers ask: 0 if they have given up, and undefined if they would start one. */
  private chosen(): number | undefined {
    return unlessGone(() => Number(readFileSync(join(this.folder, FILES.ready), 'utf8')));
  }

  private isGitRunning(): boolean {
    const { pid, identity } = this.git;
    // Outside Linux, only test that the id exists, since reading the identity would start a program.
    return process.platform === 'linux' ? identityOf(pid) === identity : !!unlessRefused(() => process.kill(pid, 0));
  }

  private tick(): void {
    if (!this.isGitRunning()) {
      removeFolder(this.folder);
      process.exit();
    }
    this.serveAll();
    this.tidy();
    const isReplaced = this.chosen() !== process.pid && process.uptime() * 1000 > START_MS;
    const isIdle = Math.abs(Date.now() - this.lastUse) > IDLE_MS;
    if (isReplaced || isIdle || process.memoryUsage.rss() > MAX_MEMORY) this.leave();
  }

  /**
   * Ends this process while git goes on. Git's next call starts a new one, which may take over the folder before we are
   * gone.
   */
  private leave(): void {
    if (this.isLeaving) return;
    this.isLeaving = true;
    if (this.chosen() === process.pid) rmSync(join(this.folder, FILES.ready), { force: true });
    setTimeout(() => {
      if (this.chosen() === undefined || !this.isGitRunning()) removeFolder(this.folder);
      process.exit();
    }, LINGER_MS);
  }
}

/** Removes the folders of git commands that have ended, which a process that was killed leaves behind. */
function removeOrphanedFolders(): void {
  for (const { folder, git } of foldersInUse()) {
    if (unlessRefused(() => process.kill(git, 0))) continue;
    endServerIn(folder);
    removeFolder(folder);
  }
}

/** Writes the result to `path`, and returns how the launcher is to take it. */
function deliver({ result, replaces }: WarmAnswer, path: string): 'print' | 'move' | 'copy' | 'none' {
  if (replaces !== undefined && readFileSync(replaces).equals(result)) return 'none';
  writeFileSync(path, result);
  if (replaces === undefined) return 'print';
  const old = lstatSync(replaces);
  chmodSync(path, old.mode);
  // Across file systems `mv` is not atomic, so the launcher must first copy the result to beside its target.
  return lstatSync(path).dev === old.dev ? 'move' : 'copy';
}
