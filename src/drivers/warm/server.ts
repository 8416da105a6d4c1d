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

/** Git may wait for hours on a pager or an editor. */
const IDLE_MS = 15_000;
const TICK_MS = 100;
/** A launcher may have read `ready` just before we withdrew it. */
const LINGER_MS = 100;
const MAX_MEMORY = 400 << 20;
/** The launcher that starts us writes our id a moment later, and on a busy machine perhaps after our first tick. */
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

/** Undefined leaves the request to a direct run. It must write no file. */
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
    // The launchers may have given up on an earlier process of this command.
    endServerIn(this.folder);
    record(this.folder, { pid: process.pid, identity: identityOf(process.pid) ?? '', cwd: process.cwd() });
    process.on('SIGURG', () => this.serveAll());
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => this.leave());
    setInterval(() => this.tick(), TICK_MS);
    // The launcher that started us has asked already.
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

  /** Removes the files of the launchers that have ended. They would each need a program to do that themselves. */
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
    // This tells the launcher that the work has begun, and is worth waiting for.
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
    // A git in another container may have the same id, and one config may name two copies of po-sync.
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
    // Elsewhere the identity costs a program's start.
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

  /** Ends while git goes on. Its next call starts a new process, which may take over the folder before we are gone. */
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

/** Lays the result down, and returns how the launcher shall take it. */
function deliver({ result, replaces }: WarmAnswer, path: string): 'print' | 'move' | 'copy' | 'none' {
  if (replaces !== undefined && readFileSync(replaces).equals(result)) return 'none';
  writeFileSync(path, result);
  if (replaces === undefined) return 'print';
  const old = lstatSync(replaces);
  chmodSync(path, old.mode);
  // Between file systems `mv` is no single step.
  return lstatSync(path).dev === old.dev ? 'move' : 'copy';
}
