// Whole git commands on 50 locales. Each round has a new repository, so that nothing is warm.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, compare, run } from './measure.mjs';

const LOCALES = 50;
const COMMITS = 10;

/** The branch "theirs" has one commit with the other side; "topic" has ten, and each translates in every locale. */
function makeHistory(sides, folder) {
  const git = (...args) => run('git', args, folder);
  const commit = (side, edits = 0) => {
    let left = edits;
    const text = readFileSync(join(sides, `${side}.po`), 'utf8').replace(/\nmsgstr "(?!")/g, (start) =>
      left-- > 0 ? `${start}edited ` : start,
    );
    for (let locale = 0; locale < LOCALES; locale++)
      writeFileSync(join(folder, `po/l${locale}.po`), `# Locale ${locale}\n${text}`);
    git('add', '-A');
    git('commit', '-qm', side);
  };
  mkdirSync(join(folder, 'po'), { recursive: true });
  git('init', '-qb', 'main');
  commit('base');
  git('switch', '-qc', 'theirs');
  commit('theirs');
  git('switch', '-qc', 'topic', 'main');
  for (let edits = 1; edits <= COMMITS; edits++) commit('base', edits);
  git('switch', '-q', 'main');
  commit('ours');
  return folder;
}

const SETUPS = {
  nothing() {},
  // What git itself spends on calling a shell script for each file.
  'idle drivers'(folder) {
    writeFileSync(join(folder, '.git/info/attributes'), '*.po merge=po diff=po\n');
    run('git', ['config', 'merge.po.driver', "exec sh -c 'cp %B %A'"], folder);
    run('git', ['config', 'diff.po.textconv', `exec sh -c 'exec cat "$0"'`], folder);
  },
  'po-sync': (folder) => run(process.execPath, [BIN, 'install', '--info-attributes'], folder),
  // Its line merge would stop at the first conflict; this way it does all the work too.
  'plain git': (folder) => writeFileSync(join(folder, '.git/info/attributes'), '*.po merge=union\n'),
  'msgcat textconv'(folder) {
    writeFileSync(join(folder, '.git/info/attributes'), '*.po diff=po\n');
    run('git', ['config', 'diff.po.textconv', 'msgcat --no-location --no-wrap -s'], folder);
  },
};

export function gitCommands(sides, scratch) {
  const config = join(scratch, 'gitconfig');
  writeFileSync(config, '[user]\nname = Bench\nemail = bench@example.org\n[maintenance]\nauto = false\n');
  process.env.GIT_CONFIG_GLOBAL = config;
  let history;
  const inClone = (setup, args) => {
    let clone;
    return {
      prepare() {
        history ??= makeHistory(sides(), join(scratch, 'history'));
        if (clone) rmSync(clone, { recursive: true });
        clone = mkdtempSync(join(scratch, 'clone-'));
        run('git', ['clone', '-q', history, clone]);
        for (const branch of ['topic', 'theirs']) run('git', ['branch', branch, `origin/${branch}`], clone);
        SETUPS[setup](clone);
      },
      step() {
        if (typeof args === 'function') args(clone);
        else if (/conflict/i.test(run('git', args, clone))) throw new Error(`git ${args[0]} stopped early`);
      },
    };
  };
  const mend = (clone) => run(process.execPath, [BIN, 'mend', 'theirs', '--base', 'main'], clone);
  return {
    against: (peer, args, rounds, ours = 'po-sync') => compare(inClone(ours, args), inClone(peer, args), rounds),
    mending: (merge, rounds) => compare(inClone('nothing', mend), inClone('po-sync', merge), rounds),
  };
}
