// What a user does first, with one build of po-sync, in a new repository. Every form that ships must pass it.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const FIXTURE = fileURLToPath(new URL('../fixtures/merge/unfuzzy-vs-refs', import.meta.url));
const LOCALES = ['de', 'de_AT', 'de_CH'];

export async function until(what, test) {
  for (const deadline = Date.now() + 60_000; !test(); await pause(100))
    assert(Date.now() < deadline, `waited in vain until ${what}`);
}

/** @param run Takes `po-sync` or `git` and its arguments, runs that in `cwd`, and gives status and output. */
export async function tryMainFlows(cwd, run) {
  const succeed = (program) => (line) => {
    const { status, stdout, stderr } = run(program, line.split(' '));
    assert.equal(status, 0, `${program} ${line}: ${stdout}${stderr}`);
    assert.doesNotMatch(stderr, /could not run|is missing|Warning/);
    return stdout;
  };
  const [poSync, git] = [succeed('po-sync'), succeed('git')];
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const expected = readFileSync(join(FIXTURE, 'expected.po'), 'utf8');
  const commit = (version) => {
    for (const locale of LOCALES) copyFileSync(join(FIXTURE, `${version}.po`), join(cwd, `${locale}.po`));
    git('add --all');
    git(`commit --message ${version}`);
  };

  git('init --initial-branch=main');
  for (const setting of ['user.name Test', 'user.email test@example.org', 'core.autocrlf false'])
    git(`config ${setting}`);
  commit('base');
  poSync('setup');
  commit('base');
  git('switch --create side');
  commit('theirs');
  git('switch main');
  commit('ours');
  git('merge --no-edit side');
  for (const locale of LOCALES) assert.equal(read(`${locale}.po`), expected);
  assert.doesNotMatch(git('-c po-sync.view=always diff side~ side'), /shelf\.ts/);
  assert.match(poSync('diff side~'), /Ripe pears/);
  poSync('doctor');

  writeFileSync(join(cwd, 'de.po'), `${expected}\n#, c-format\nmsgid "%d pears"\nmsgstr "%s Birnen"\n`);
  const blocked = run('git', ['commit', '--all', '--message', 'broken']);
  assert.notEqual(blocked.status, 0);
  assert.match(blocked.stdout + blocked.stderr, /%d pears/);
  git('checkout .');

  const template = (...ids) =>
    writeFileSync(join(cwd, 'app.pot'), ['Ripe pears', ...ids].map((id) => `msgid "${id}"\nmsgstr ""\n`).join('\n'));
  template('Plums');
  poSync('update');
  assert.match(read('de.po'), /Reife Birnen.*Plums/s);
  for (const line of [
    '--version',
    '--help',
    'check',
    'stats',
    'init fr',
    'compile',
    'carry side',
    'schema',
    'licenses',
  ])
    poSync(line);
  assert.match(poSync('msgmerge de.po app.pot'), /Reife Birnen/);

  poSync('watch --detach');
  try {
    template('Plums', 'Figs');
    await until('the watcher updates', () => read('de.po').includes('Figs'));
  } finally {
    assert.match(poSync('watch --stop'), /Stopped/);
  }
}
