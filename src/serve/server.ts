import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { unlessGone } from '../system/processes';
import { Callers } from './caller';
import { FILES, folderFor, greetingOf, removeFolder, serverIn } from './folder';
import type { LauncherRequest } from './request';
import { parseRequest } from './request';

const IDLE_MS = 15_000;
const TICK_MS = 250;
/** A launcher may have read `ready` just before we withdrew it. */
const LINGER_MS = 100;
const MAX_MEMORY = 400 << 20;

export interface Answer {
  readonly code: number;
  readonly messages: Buffer;
  readonly result: Uint8Array;
  /** The file that the result replaces; without one, it is printed. */
  readonly replaces?: string;
}

/** Undefined leaves the request to a direct run. It must write no file. */
export type Handler = (request: LauncherRequest) => Answer | undefined;

/** Answers the launchers that run in one folder. It only ever writes into its own. */
export class Server {
  private readonly cwd = process.cwd();
  private readonly cwdInode = statSync('.').ino;
  private readonly folder = folderFor(this.cwd);
  private readonly callers: Callers;
  private lastUse = Date.now();
  private isLeaving = false;

  constructor(
    private readonly token: string,
    private readonly gitFolder: string,
    stamp: string,
    private readonly handle: Handler,
  ) {
    this.callers = new Callers(stamp);
  }

  start(): void {
    process.on('SIGURG', () => this.serveAll());
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => this.leave());
    process.chdir('/');
    setInterval(() => this.tick(), TICK_MS);
    // A launcher may have asked while we were starting.
    this.serveAll();
  }

  private publish(path: string, content: Uint8Array | string): void {
    const draft = join(this.folder, `${this.token}.draft`);
    writeFileSync(draft, content);
    renameSync(draft, path);
  }

  private ownFiles(): { path: string; launcher: number; kind: string }[] {
    return (unlessGone(() => readdirSync(this.folder)) ?? []).flatMap((name) => {
      const [, token, launcher, kind = ''] = /^(\w+)-(\d+)\.(\w+)$/.exec(name) ?? [];
      return token === this.token ? [{ path: join(this.folder, name), launcher: Number(launcher), kind }] : [];
    });
  }

  private serveAll(): void {
    const files = this.ownFiles();
    for (const { path, launcher, kind } of files) if (kind === 'ask') unlessGone(() => this.serve(path, launcher));
    // The launchers have their answers by now, and would need a program to tidy up.
    for (const { path, launcher } of files)
      if (!unlessGone(() => process.kill(launcher, 0))) rmSync(path, { force: true });
    if (process.memoryUsage.rss() > MAX_MEMORY) this.leave();
  }

  private serve(path: string, launcher: number): void {
    const request = parseRequest(readFileSync(path, 'utf8'));
    if (!request) return;
    const stem = path.slice(0, -'.ask'.length);
    try {
      this.publish(`${stem}.answer`, unlessGone(() => this.answer(request, `${stem}.result`)) ?? 'direct\n');
      process.kill(launcher, 'SIGURG');
    } finally {
      rmSync(path);
    }
  }

  private answer(request: LauncherRequest, resultPath: string): Buffer | undefined {
    try {
      process.chdir(this.cwd);
      const answer = this.callers.admit(request) ? this.handle(request) : undefined;
      if (!answer) return undefined;
      this.lastUse = Date.now();
      return Buffer.concat([Buffer.from(`${deliver(answer, resultPath)} ${answer.code}\n`), answer.messages]);
    } finally {
      process.chdir('/');
    }
  }

  private isCurrent(): boolean {
    return (
      unlessGone(() => readFileSync(join(this.folder, FILES.ready), 'utf8')) === greetingOf(process.pid, this.token)
    );
  }

  private tick(): void {
    this.serveAll();
    const isGone = !existsSync(this.gitFolder) || unlessGone(() => statSync(this.cwd).ino) !== this.cwdInode;
    if (isGone || !this.isCurrent() || Math.abs(Date.now() - this.lastUse) > IDLE_MS) this.leave();
  }

  private leave(): void {
    if (this.isLeaving) return;
    this.isLeaving = true;
    if (this.isCurrent()) rmSync(join(this.folder, FILES.ready), { force: true });
    setTimeout(() => {
      if (serverIn(this.folder)?.pid === process.pid) removeFolder(this.folder);
      process.exit();
    }, LINGER_MS);
  }
}

/** Lays the result down, and returns how the launcher shall take it. */
function deliver({ result, replaces }: Answer, path: string): 'print' | 'move' | 'copy' | 'none' {
  if (replaces !== undefined && readFileSync(replaces).equals(result)) return 'none';
  writeFileSync(path, result);
  if (replaces === undefined) return 'print';
  const old = lstatSync(replaces);
  chmodSync(path, old.mode);
  // Between file systems `mv` is no single step.
  return lstatSync(path).dev === old.dev ? 'move' : 'copy';
}
