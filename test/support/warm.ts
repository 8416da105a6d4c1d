import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { folderFor, isServing, serverIn } from '../../src/drivers/warm/folder';
import { entry, po } from './po';
import { Sandbox } from './sandbox';

export const NAMES = ['de.po', 'fr.po', "it's $(a) *\n.po", '-dash.po'];
export const version = (a, b, ...notes) => po(entry('a', a, ...notes), entry('b', b));
const everywhere = (text) => Object.fromEntries(NAMES.map((name) => [name, text]));

export async function until(test) {
  while (!test()) await setTimeout(10);
}

export const serverOf = (git) => (isServing(folderFor(git.pid)) ? serverIn(folderFor(git.pid))?.pid : undefined);

/** Several catalogs, which the branches main and side changed so that only po-sync merges them. */
export function manyCatalogs() {
  const box = Sandbox.repo(everywhere(version('', '')));
  box.env.PO_SYNC_WARM = '1';
  box.poSync('install', '--info-attributes');
  return box.diverge(everywhere(version('', 'B', '#: a.c:1')), everywhere(version('A', '')));
}

/** A git command that runs for as long as a test likes, and calls a driver for each line that it is sent. */
export class LastingGit {
  output = '';
  errors = '';

  constructor(box, args, options = {}) {
    this.child = spawn('git', args, { cwd: box.dir, env: { ...process.env, ...box.env }, ...options });
    this.pid = this.child.pid;
    this.child.stdout.on('data', (chunk) => {
      this.output += chunk;
    });
    this.child.stderr.on('data', (chunk) => {
      this.errors += chunk;
    });
  }

  /** Git echoes a line that names no object, which marks the end of the answer. */
  static viewer(box, options) {
    const git = new LastingGit(box, ['-c', 'po-sync.view=always', 'cat-file', '--batch', '--textconv'], options);
    const request = `${box.git('rev-parse', 'main:de.po').trim()} de.po\nnothing de.po\n`;
    return Object.assign(git, { request, ending: 'nothing missing\n' });
  }

  /** Each answer is the id of the merged tree. */
  static merger(box) {
    return Object.assign(new LastingGit(box, ['merge-tree', '--stdin']), { request: 'main side\n', ending: '\0\0' });
  }

  async ask() {
    this.output = '';
    this.child.stdin.write(this.request);
    await until(() => this.output.endsWith(this.ending));
    return this.output;
  }

  async warmUp() {
    while (!serverOf(this)) await this.ask();
    return serverOf(this);
  }

  async end() {
    this.child.stdin.end();
    await once(this.child, 'close');
  }
}

/** Runs git, and lists the scripts that Node is started with. `preload` is a further module for each Node to run first. */
export function watched(box, args, env = {}, preload = undefined) {
  const probe = new Sandbox({
    'probe.cjs': `require('fs').appendFileSync(__dirname + '/starts', require('path').basename(process.argv[1]) + '\\n')`,
    starts: '',
  });
  const modules = [probe.path('probe.cjs'), preload ?? []].flat();
  const { status, stdout, stderr } = box.run('git', args, {
    env: { NODE_OPTIONS: modules.map((path) => `--require ${path}`).join(' '), ...env },
  });
  const starts = probe.read('starts').split('\n').filter(Boolean);
  return {
    result: { status, stdout, stderr: stderr.replace(/git-blob-\w+/g, 'blob') },
    starts,
    directRuns: starts.filter((script) => script === 'po-sync.js').length,
  };
}
