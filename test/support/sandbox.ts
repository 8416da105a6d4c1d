import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { runResident } from './resident';

export const ROOT = resolve(__dirname, '../..');
export const BIN = join(ROOT, 'bin/po-sync.js');

/** A temporary folder in which to run real programs. */
export class Sandbox {
  env = {};

  constructor(files = {}, dir = mkdtempSync(join(tmpdir(), 'box-'))) {
    this.dir = dir;
    mkdirSync(dir, { recursive: true });
    this.write(files);
  }

  /** A git repository with these files committed. */
  static repo(files = {}, dir = undefined) {
    const box = new Sandbox(files, dir);
    box.git('init', '-q');
    if (Object.keys(files).length > 0) box.commit();
    return box;
  }

  path(name) {
    return resolve(this.dir, name);
  }

  at(folder) {
    return Object.assign(new Sandbox({}, this.path(folder)), { env: this.env });
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    return this;
  }

  bytes(name) {
    return readFileSync(this.path(name));
  }

  read(name) {
    return this.bytes(name).toString();
  }

  has(name) {
    return existsSync(this.path(name));
  }

  run(program, args, options = {}) {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: this.dir,
      maxBuffer: 1 << 30,
      ...options,
      env: { ...process.env, ...this.env, ...options.env },
    });
    if (error) throw error;
    return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  }

  poSync(...args) {
    const isOwnProcess = /^(?:watch|completion|-)/.test(args[0] ?? '-') || this.env.NODE_OPTIONS;
    if (process.env.QUICK && !isOwnProcess) return runResident(args, this.dir, { ...process.env, ...this.env });
    return this.run(process.execPath, [BIN, ...args]);
  }

  json(...args) {
    return JSON.parse(this.poSync(...args, '--format', 'json').stdout);
  }

  tryGit(...args) {
    return this.run('git', args);
  }

  git(...args) {
    const { status, stdout, stderr } = this.tryGit(...args);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}${stdout}`);
    return stdout;
  }

  commit(files = {}) {
    this.write(files).git('add', '-A');
    this.git('commit', '-q', '--no-verify', '--allow-empty', '-m', 'change');
    return this;
  }

  /** Commits `theirs` on the branch "side" and `ours` on main, which stays checked out. */
  diverge(ours, theirs) {
    this.git('switch', '-qc', 'side');
    this.commit(theirs).git('switch', '-q', 'main');
    return this.commit(ours);
  }
}

/** A PATH on which `po-sync` is the built package, as the manual's commands expect. */
export function onPath(...folders) {
  const bin = new Sandbox();
  symlinkSync(BIN, bin.path('po-sync'));
  return [bin.dir, ...folders, process.env.PATH].join(':');
}
