// npm run bench -- [--corpus FOLDER] [--only PATTERN] [--rounds N] [--updates N]; docs/performance.md has the method.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import gettextParser from 'gettext-parser';
import { parsePo } from 'pofile-ts';
import { Catalog } from '../dist/index.mjs';
import { generateHostile, generateMerge, generatePages, generateUpdate } from './generate.mjs';
import { gitCommands } from './git-commands.mjs';
import { makeLongHistory } from './history.mjs';
import { BIN, compare, compareOnce, poSync, run } from './measure.mjs';
import { EARLIER, measurePullRequests } from './pull-requests.mjs';
import { generateShape, SHAPES } from './shapes.mjs';
import { measureWatch } from './watch.mjs';

const string = (value) => ({ type: 'string', default: value });
const { values: options } = parseArgs({
  options: { corpus: string(''), only: string(''), rounds: string('5'), updates: string('1000') },
});
const rounds = Number(options.rounds);
const scratch = mkdtempSync(join(tmpdir(), 'po-sync-bench-'));

const made = new Map();
function generated(name, generate) {
  if (!made.has(name)) made.set(name, generate(join(scratch, name)));
  return made.get(name);
}
const input = (name, generate) => () => (options.corpus ? resolve(options.corpus, name) : generated(name, generate));
const smallMerge = input('merges/sith-002', (folder) => generateMerge(folder, 1000));
const largeMerge = input('merges/util-linux-001', (folder) => generateMerge(folder, 4800));
const program = input('updates/util-linux', (folder) => generateUpdate(folder, { count: 5300, changed: 530 }));
const manual = input('updates/python-docs-os', (folder) =>
  generateUpdate(folder, { count: 900, changed: 400, words: 35, locales: ['fr'] }),
);

const pages = () => generated('pages', (folder) => generatePages(folder, 500));
const manyLocales = () =>
  generated('many', (folder) =>
    generateUpdate(folder, { count: 1000, changed: 100, locales: Array.from({ length: 100 }, (_, at) => `l${at}`) }),
  );

const catalogsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.po'));
const loop = (folder, tool, args) => ({ step: () => catalogsIn(folder).map((name) => run(tool, args(name), folder)) });
const MERGE = ['merge-driver', '-o', join(scratch, 'merged.po'), 'base.po', 'ours.po', 'theirs.po'];
const merging = (folder) => poSync(MERGE, folder);
/** As `npm run release` last wrote it. */
const executable = () => resolve('release', readFileSync('release/SHA256SUMS', 'utf8').match(/\S+$/gm)[1]);
const bareNode = { step: () => run(process.execPath, ['-e', '']) };

function updating(folder, flags = []) {
  const copy = join(scratch, 'copy');
  return poSync(['update', ...flags], copy, () => {
    rmSync(copy, { recursive: true, force: true });
    cpSync(folder, copy, { recursive: true });
  });
}

const againstMsgmerge = (folder, ...flags) =>
  compare(
    updating(folder, flags),
    loop(folder, 'msgmerge', (name) => ['-q', '--previous', name, 'template.pot']),
    rounds,
  );

const FLAT = { catalogs: '.', templateOf: () => 'template.pot' };
const PAGES = { catalogs: 'locales/fr/LC_MESSAGES', templateOf: (name) => `../../../_build/gettext/${name}t` };

const updatingPages = (folder) =>
  compare(
    updating(folder),
    loop(join(folder, PAGES.catalogs), 'msgmerge', (name) => ['-q', '--previous', name, PAGES.templateOf(name)]),
    rounds,
  );

/** From the catalogs as they were into the same ones updated, with every second translation taken out. */
function carrying(folder, { catalogs, templateOf }) {
  const [lagging, copy] = ['lagging-', 'carried-'].map((name) => mkdtempSync(join(scratch, name)));
  cpSync(folder, lagging, { recursive: true });
  run(process.execPath, [BIN, 'update', '--no-fuzzy-matching', '--obsolete=drop'], lagging);
  for (const name of catalogsIn(join(lagging, catalogs))) {
    const catalog = Catalog.readFile(join(lagging, catalogs, name));
    for (const message of catalog.list().filter((_, index) => index % 2))
      message.change({ translations: message.translations.map(() => '') });
    catalog.writeFile(join(lagging, catalogs, name));
  }
  const withCompendium = (name) => ['-q', '--previous', '-C', join(folder, catalogs, name), name, templateOf(name)];
  return compare(
    poSync(['carry', '--from', folder], copy, () => cpSync(lagging, copy, { recursive: true })),
    loop(join(lagging, catalogs), 'msgmerge', withCompendium),
    rounds,
  );
}

/** Ten parses a round, from bytes, reading each field of each message. */
function parsing(peer) {
  const bytes = readFileSync(join(program(), 'de.po'));
  const readAll = () =>
    Catalog.parse(bytes)
      .list()
      .map((each) => [
        each.context,
        each.id,
        each.plural,
        each.translations,
        each.comments,
        each.extracted,
        each.references,
        each.flags,
        each.previous,
        each.obsolete,
      ]);
  const tenTimes = (parse) => ({ step: () => Array.from({ length: 10 }, () => parse(bytes) && 0) });
  return compare(tenTimes(readAll), tenTimes(peer), rounds * 3);
}

function scaling(command, generate) {
  const [large, small] = [100_000, 10_000].map((count) =>
    command(generated(`${generate.name}-${count}`, (folder) => generate(folder, count))),
  );
  return compare(large, small, rounds);
}
const oneLocale = (folder, count) => generateUpdate(folder, { count, changed: 200, locales: ['de'] });

/** By command, a run of it on the files of one shape. */
const ON_SHAPE = {
  'merge-driver': (folder) => merging(join(folder, 'merge')),
  update: (folder) => updating(join(folder, 'update')),
  carry: (folder) => poSync(['carry', '--dry-run', '--from', '../update'], join(folder, 'carry')),
  diff: (folder) => poSync(['diff', '--no-index', 'base.po', 'ours.po'], join(folder, 'merge')),
};

function scalingOfShape(shape, command) {
  const [large, small] = [30_000, 3000].map((size) =>
    ON_SHAPE[command](generated(`${shape}-${size}`, (folder) => generateShape(folder, shape, size))),
  );
  return compareOnce(large, small);
}

const timeGit = gitCommands(smallMerge, scratch);
const wholeCommand = (name, args, peer, target) => [
  `git ${name}`,
  peer,
  target,
  () => timeGit.against(peer, args, Math.ceil(rounds / 2)),
];

const history = (commits) =>
  generated(`history-${commits}`, (folder) => makeLongHistory(smallMerge(), folder, commits));
const againstGit = (ours, git) =>
  compare(poSync(ours, history(200)), { step: () => run('git', git, history(200)) }, rounds);
const againstShorter = (args) => compare(poSync(args, history(1000)), poSync(args, history(200)), rounds);

const CASES = [
  wholeCommand('merge, 50 locales', ['merge', '--no-edit', 'origin/theirs'], 'plain git', 2.2),
  wholeCommand('rebase, ten commits', ['rebase', 'main', 'topic'], 'plain git', 3.5),
  wholeCommand('diff, 50 locales', ['diff', 'main', 'origin/theirs'], 'msgcat textconv', 0.3),
  wholeCommand('log -p, three commits', ['log', '-p', '-3', 'topic'], 'msgcat textconv', 0.5),
  [
    'floor: git merge, a driver that does nothing',
    'plain git',
    undefined,
    () => timeGit.against('plain git', ['merge', '--no-edit', 'origin/theirs'], Math.ceil(rounds / 2), 'idle drivers'),
  ],
  [
    'floor: git diff, cat as textconv',
    'msgcat textconv',
    undefined,
    () => timeGit.against('msgcat textconv', ['diff', 'main', 'origin/theirs'], Math.ceil(rounds / 2), 'idle drivers'),
  ],
  ['floor: update without guesses', 'msgmerge', undefined, () => againstMsgmerge(program(), '--no-fuzzy-matching')],
  [
    'mend, 50 locales',
    'git merge with po-sync',
    1.5,
    () => timeGit.mending(['merge', '--no-edit', 'theirs'], Math.ceil(rounds / 2)),
  ],
  ['blame, 200 commits', 'git blame', 2, () => againstGit(['blame', 'de.po'], ['blame', '--no-textconv', 'de.po'])],
  ['log, 200 commits', 'git log -p with our view', 1, () => againstGit(['log'], ['log', '-p'])],
  ['blame, 1,000 commits', '200', 5, () => againstShorter(['blame', 'de.po'])],
  ['log, 1,000 commits', '200', 5, () => againstShorter(['log'])],
  ['carry, ten locales', 'msgmerge --compendium', 0.7, () => carrying(program(), FLAT)],
  ['carry, 500 Sphinx pages', 'msgmerge --compendium', 0.5, () => carrying(pages(), PAGES)],
  ['merge-driver, 140 KB', "node -e ''", 1.9, () => compare(merging(smallMerge()), bareNode, rounds * 6)],
  [
    'merge-driver, 140 KB, executable',
    "node -e ''",
    1.9,
    () => compare({ step: () => run(executable(), MERGE, smallMerge()) }, bareNode, rounds * 6),
  ],
  ['merge-driver, 680 KB', "node -e ''", 2.5, () => compare(merging(largeMerge()), bareNode, rounds * 6)],
  [
    'textconv',
    'msgcat',
    1.2,
    () =>
      compare(
        poSync(['textconv', 'de.po'], program()),
        { step: () => run('msgcat', ['--no-location', '--no-wrap', '--sort-output', 'de.po'], program()) },
        rounds * 6,
      ),
  ],
  ['update, ten locales', 'msgmerge', 0.25, () => againstMsgmerge(program())],
  ['update, 100 locales', 'msgmerge', 0.25, () => againstMsgmerge(manyLocales())],
  ['update, 500 Sphinx pages', 'msgmerge', 0.25, () => updatingPages(pages())],
  ['update, long texts', 'msgmerge', 0.25, () => againstMsgmerge(manual())],
  ['update --guesses msgmerge, ten locales', 'msgmerge', 0.2, () => againstMsgmerge(program(), '--guesses=msgmerge')],
  ['update --guesses msgmerge, long texts', 'msgmerge', 0.2, () => againstMsgmerge(manual(), '--guesses=msgmerge')],
  [
    'msgmerge',
    'msgmerge',
    0.6,
    () =>
      compare(
        poSync(['msgmerge', '-q', '--previous', 'de.po', 'template.pot'], program()),
        { step: () => run('msgmerge', ['-q', '--previous', 'de.po', 'template.pot'], program()) },
        rounds * 2,
      ),
  ],
  [
    'check, ten locales',
    'msgfmt -c',
    1,
    () =>
      compare(
        poSync(['check', ...catalogsIn(program())], program()),
        loop(program(), 'msgfmt', (name) => ['-c', '-o', '-', name]),
        rounds * 2,
      ),
  ],
  [
    'check --strict, hostile markup of 2 MB',
    '200 KB',
    12,
    () =>
      compare(
        ...[2e6, 2e5].map((size) =>
          poSync(['check', '--strict', 'de.po'], generateHostile(join(scratch, `hostile-${size}`), size)),
        ),
        rounds,
      ),
  ],
  ['parse, ten times', 'pofile-ts', 1, () => parsing((bytes) => parsePo(bytes.toString()))],
  ['parse, ten times', 'gettext-parser', 0.33, () => parsing((bytes) => gettextParser.po.parse(bytes))],
  ['merge-driver, 100,000 entries', '10,000', 12, () => scaling(merging, generateMerge)],
  [
    'textconv, 100,000 entries',
    '10,000',
    12,
    () => scaling((folder) => poSync(['textconv', 'de.po'], folder), oneLocale),
  ],
  ['check, 100,000 entries', '10,000', 12, () => scaling((folder) => poSync(['check', 'de.po'], folder), oneLocale)],
  ['update, 100,000 entries', '10,000', 12, () => scaling(updating, oneLocale)],
  ...Object.keys(SHAPES).flatMap((shape) =>
    Object.keys(ON_SHAPE).map((command) => [
      `shape: ${shape}, ${command}, 30,000`,
      '3,000',
      12,
      () => scalingOfShape(shape, command),
    ]),
  ),
  ['ci, 250 pull requests, CPU time', `po-sync at ${EARLIER}`, 0.2, () => measurePullRequests(smallMerge(), scratch)],
  [
    'watch, save to last write',
    'msgmerge -U',
    0.2,
    () => measureWatch(program(), scratch, catalogsIn(program()), Number(options.updates)),
  ],
];

console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${options.corpus ? 'real' : 'generated'} catalogs\n`,
);
console.log('| Work | Against | Ours | Theirs | Ratio | Target | Peak memory |\n|---|---|--:|--:|--:|--:|--:|');
try {
  for (const [work, against, target, measure] of CASES.filter(([name]) => new RegExp(options.only).test(name))) {
    try {
      const { ours, peer, ratio, peak, note } = await measure();
      const cells = [
        work,
        against,
        `${Math.round(ours)} ms`,
        `${Math.round(peer)} ms`,
        ratio.toFixed(2),
        ratio > target ? `${target}, missed` : target,
        peak ? `${peak} MB` : '',
      ];
      console.log(`| ${cells.join(' | ')} |${note ? `\n\n${note}` : ''}`);
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
      console.log(`| ${work} | ${against} | skipped: ${error.path} is missing | | | | |`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
