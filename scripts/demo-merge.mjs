// One real merge in a temporary repository: first under plain git, then under po-sync.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'po-sync-demo-'));
// The user's own git settings could already name a driver.
const env = {
  ...process.env,
  HOME: folder,
  XDG_CONFIG_HOME: folder,
  GIT_CONFIG_GLOBAL: join(folder, 'none'),
  GIT_CONFIG_NOSYSTEM: '1',
};

function run(program, args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd: folder, env, encoding: 'utf8' });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

const git = (...args) => run('git', ['-c', 'user.name=Demo', '-c', 'user.email=demo@example.org', ...args]);

function commit(version, message) {
  copyFileSync(inPackage(`fixtures/merge/unfuzzy-vs-refs/${version}.po`), join(folder, 'de.po'));
  git('add', 'de.po');
  git('commit', '-m', message);
}

function merge() {
  const { status, output } = git('merge', '--no-edit', 'translator');
  const messages = readFileSync(join(folder, 'de.po'), 'utf8').split('\n\n').slice(1).join('\n\n');
  return { isClean: status === 0, output, messages };
}

export function mergeBothWays() {
  try {
    git('init', '--initial-branch=main');
    commit('base', 'Add the German catalog');
    git('switch', '-c', 'translator');
    commit('ours', 'Approve a translation');
    git('switch', 'main');
    commit('theirs', 'Move some code');
    const plain = merge();
    git('merge', '--abort');
    const installed = run(process.execPath, [inPackage('bin/po-sync.js'), 'install']).output;
    return { plain, installed, withDriver: merge() };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
