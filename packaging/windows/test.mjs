// npm run test:windows -- [--shell SH.EXE] [--only PATTERN]: the Windows executable under Wine.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { tryMainFlows, until } from '../flows.mjs';
import { Wine } from './wine.mjs';

const { values: options } = parseArgs({
  options: { shell: { type: 'string' }, only: { type: 'string', default: '' } },
});
const cache =
  process.env.TEST_PROGRAMS ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'po-sync-test-programs');
const programs = join(cache, 'windows');
execFileSync('packaging/windows/prepare.sh', [programs], { stdio: 'inherit' });
const wine = new Wine(programs, options.shell);
const node = join(programs, 'node/node.exe');
const PO_SYNC = 'C:\\po sync\\bin\\po-sync.exe';
const NODE = `Z:${node.replaceAll('/', '\\')}`;
const GIT = 'C:\\po sync\\bin\\git.exe';

const catalog = (...entries) =>
  [
    'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n',
    ...entries.map(([id, text = '']) => `msgid "${id}"\nmsgstr "${text}"\n`),
  ].join('\n');

class Repository {
  constructor(name) {
    this.name = name;
    this.cwd = wine.folder(name);
    this.prepare('init', '--initial-branch=main');
    this.commit({ 'de.po': catalog(['Größe']), 'app.pot': catalog(['Größe']) });
  }

  poSync = (...args) => wine.run(PO_SYNC, args, this.cwd);
  git = (...args) => wine.run(GIT, ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], this.cwd);
  read = (name) => readFileSync(join(this.cwd, name), 'utf8');

  /** A step of git's that a test builds on. */
  prepare(...args) {
    const { status, stdout, stderr } = this.git(...args);
    assert.equal(status, 0, `git ${args.join(' ')}: ${stdout}${stderr}`);
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.cwd, name), text);
  }

  commit(files) {
    this.write(files);
    this.prepare('add', '--all');
    this.prepare('commit', '--no-verify', '--message', 'change');
  }

  diverge(ours, theirs) {
    this.prepare('switch', '--create', 'side');
    this.commit({ 'de.po': theirs });
    this.prepare('switch', 'main');
    this.commit({ 'de.po': ours });
  }

  /** As VS Code starts a program. */
  fromLowerCaseDrive(...args) {
    const call = JSON.stringify([PO_SYNC, args, { cwd: `c:\\po sync\\${this.name}`, stdio: 'inherit' }]);
    writeFileSync(
      join(wine.bin, 'start.js'),
      `process.exit(require('node:child_process').spawnSync(...${call}).status)`,
    );
    return wine.run(NODE, ['C:\\po sync\\bin\\start.js']);
  }
}

const WITHOUT_SHELL = {
  'a git.exe in the repository is not run'(repo) {
    copyFileSync(join(wine.prefix, 'drive_c/windows/system32/hostname.exe'), join(repo.cwd, 'git.exe'));
    repo.write({ 'de.po': catalog(['Größe', 'Size']) });
    assert.match(repo.poSync('diff').stdout, /Size/);
  },

  async 'a drive letter in lower case'(repo) {
    repo.diverge(catalog(['Größe', 'Size']), catalog(['Größe'], ['Pears']));
    assert.equal(repo.git('merge', 'side').status, 1);
    assert.equal(repo.fromLowerCaseDrive('resolve', `c:\\PO SYNC\\${repo.name}\\DE.po`).status, 0);
    assert.equal(repo.read('de.po'), catalog(['Größe', 'Size'], ['Pears']));
    repo.commit({});
    assert.equal(repo.fromLowerCaseDrive('watch', '--detach').status, 0);
    repo.write({ 'app.pot': catalog(['Größe'], ['Figs']) });
    await until('the watcher updates', () => repo.read('de.po').includes('Figs'));
    assert.match(repo.poSync('watch', '--stop').stdout, /Stopped/);
  },

  'wildcards in arguments'(repo) {
    assert.match(repo.poSync('stats', '.\\*.PO').stdout, /^de /m);
  },

  async 'a catalog that an editor holds open'(repo) {
    const [held, before] = [join(repo.cwd, 'held'), repo.read('de.po')];
    assert.equal(repo.poSync('watch', '--detach').status, 0);
    const hold =
      "fs.openSync('de.po', 'r'); fs.writeFileSync('held', ''); setInterval(() => fs.existsSync('held') || process.exit(), 50)";
    writeFileSync(join(wine.bin, 'hold.js'), `const fs = require('node:fs'); ${hold}`);
    wine.start(node, ['C:\\po sync\\bin\\hold.js'], repo.cwd);
    await until('the editor has it open', () => existsSync(held));
    repo.write({ 'app.pot': catalog(['Größe'], ['Figs']) });
    await until('the watcher waits', () => repo.read('.git/po-sync/watch.log').includes('holds it open'));
    assert.equal(repo.read('de.po'), before);
    rmSync(held);
    await until('the watcher updates', () => repo.read('de.po').includes('Figs'));
    repo.poSync('watch', '--stop');
    assert.deepEqual(readdirSync(repo.cwd).sort(), ['.git', 'app.pot', 'de.po']);
  },
};

const WITH_SHELL = {
  'the main flows': () => {
    const cwd = wine.folder('flows');
    return tryMainFlows(cwd, (program, args) => wine.run(program === 'git' ? GIT : PO_SYNC, args, cwd));
  },

  'an extract command for a POSIX shell'(repo) {
    const extract = `for word in 'Figs'; do printf '\\nmsgid "%s"\\nmsgstr ""\\n' "$word" >> app.pot; done`;
    repo.write({ 'po-sync.config.json': JSON.stringify({ extract }) });
    assert.equal(repo.poSync('update', '--extract').stderr, '');
    assert.match(repo.read('de.po'), /Figs/);
  },

  'text outside ASCII on a console, under git'(repo) {
    repo.poSync('install');
    repo.diverge(catalog(['Größe', 'Size']), catalog(['Größe', 'Height']));
    const merge = `wine '${GIT}' -c user.name=Test -c user.email=test@example.org merge side`;
    const { stdout } = spawnSync('script', ['-qec', merge, '/dev/null'], {
      cwd: repo.cwd,
      env: wine.env,
      encoding: 'utf8',
    });
    assert.match(stdout, /Größe/);
  },
};

try {
  const out = wine.folder('release');
  // This build is never shipped, and conda-forge's package installs only npm's licence.
  const licence = join(programs, 'node/node_modules/npm/LICENSE');
  execFileSync(process.execPath, ['packaging/release.mjs', '--node', node, '--node-license', licence, '--out', out], {
    env: wine.env,
  });
  copyFileSync(
    join(
      out,
      readdirSync(out).find((name) => name.endsWith('.exe')),
    ),
    join(wine.bin, 'po-sync.exe'),
  );
  const tests = Object.entries({ ...WITHOUT_SHELL, ...WITH_SHELL }).filter(([name]) =>
    new RegExp(options.only).test(name),
  );
  for (const [index, [name, test]] of tests.entries()) {
    if (name in WITH_SHELL && !options.shell) {
      console.log(`skipped  ${name}: neither Debian nor conda-forge has a shell for it; name busybox-w32 with --shell`);
      continue;
    }
    try {
      await test(new Repository(`test ${index}`));
      console.log(`ok       ${name}`);
    } catch (error) {
      console.log(`FAILED   ${name}: ${error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  wine.close();
}
