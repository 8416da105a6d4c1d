// Packs po-sync once, and runs its main commands from that tarball under each Node release that CI covers.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The oldest of each line that `engines` admits, and the newest 24. */
const RELEASES = ['20.19.0', '22.12.0', '24'];
const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'po-sync-tarball-'));
const npm = (...args) => execFileSync('npm', [...args, '--silent'], { cwd: root, encoding: 'utf8' }).trim();

function tryUnder(node, bin, cwd) {
  const PATH = dirname(node) + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, GIT_CONFIG_GLOBAL: join(scratch, 'none'), GIT_CONFIG_NOSYSTEM: '1' };
  const run = (program, args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const poSync = (line) => run(node, [bin, ...line.split(' ')]);
  const git = (line) => run('git', `-c user.name=Test -c user.email=test@example.org ${line}`.split(' '));
  const commit = (version) => {
    copyFileSync(join(root, `fixtures/merge/unfuzzy-vs-refs/${version}.po`), join(cwd, 'de.po'));
    git('add --all');
    git(`commit --message ${version}`);
  };

  mkdirSync(cwd);
  git('init --initial-branch=main');
  poSync('install');
  commit('base');
  git('switch --create side');
  commit('theirs');
  git('switch main');
  commit('ours');
  git('merge --no-edit side');
  const expected = readFileSync(join(root, 'fixtures/merge/unfuzzy-vs-refs/expected.po'), 'utf8');
  assert.equal(readFileSync(join(cwd, 'de.po'), 'utf8'), expected);
  assert.equal(git('diff HEAD~'), '');
  git('revert --no-edit side');

  copyFileSync(join(cwd, 'de.po'), join(cwd, 'app.pot'));
  for (const line of ['--version', '--help', 'doctor', 'check', 'stats', 'diff HEAD~3', 'update', 'init fr', 'compile'])
    poSync(line);
  assert.match(poSync('msgmerge de.po app.pot'), /Reife Birnen/);
  poSync('watch --detach');
  assert.match(poSync('watch --stop'), /Stopped/);
  return run(node, ['--version']).trim();
}

try {
  const tarball = join(scratch, npm('pack', '--pack-destination', scratch));
  npm('install', '--prefix', scratch, tarball);
  for (const release of RELEASES) {
    const prefix = join(scratch, release);
    npm('install', '--prefix', prefix, `node@${release}`);
    const bin = join(scratch, 'node_modules/po-sync/bin/po-sync.js');
    console.log(
      `The tarball works on ${tryUnder(join(prefix, 'node_modules/node/bin/node'), bin, join(prefix, 'repo'))}`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
