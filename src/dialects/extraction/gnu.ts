import { unique } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { commandLine, shellWords } from '../../common/shell';
import { makeVariable } from '../gnu';
import { evidenceOf } from './evidence';
import { isBuiltIn, keywordsInUse } from './keywords';
import type { Extraction, Recipe, SetFacts, Tree } from './recipe';
import { dirname, foldersUp, globsFor, join, templatePathOf, wayFrom } from './recipe';

const USUAL = ['--add-comments', '-k_', '-kN_', '-kC_:1c,2', '-kNC_:1c,2'];
/** What Meson's preset `glib` adds to the usual options: GLib's functions, and those that take a format. */
const GLIB = [
  ...['g_dcgettext:2', 'g_dngettext:2,3', 'g_dpgettext2:2c,3'].map((keyword) => `-k${keyword}`),
  ...['N_:1', 'C_:2', 'NC_:2', 'g_dngettext:2'].map((place) => `--flag=${place}:pass-c-format`),
  ...'g_strdup_printf:1 g_string_printf:2 g_string_append_printf:2 g_error_new:3 g_set_error:4 g_markup_printf_escaped:1 g_log:3 g_print:1 g_printerr:1 g_printf:1 g_fprintf:2 g_sprintf:2 g_snprintf:3'
    .split(' ')
    .map((place) => `--flag=${place}:c-format`),
];
const XGETTEXT_READS =
  /\.(?:c|h|cc|cpp|cxx|hh|hpp|m|py|sh|pl|pm|php|js|java|cs|lua|vala|tcl|awk|rb|scm|el|ui|glade|desktop|desktop\.in|(?:appdata|metainfo|gschema)\.xml(?:\.in)?)$/;
const LIKE_JAVASCRIPT = /\.(?:[cm]?[jt]sx?|qml)$/;
const PO4A_FILES = ['po4a.cfg', 'po4a.conf'];

interface Options {
  readonly origin: string;
  readonly words: readonly string[];
  /** Where further ITS rules lie. */
  readonly dataFolders?: readonly string[];
}

function makevarsOptions(tree: Tree, { root }: SetFacts): Options | undefined {
  const origin = join(root, 'Makevars');
  const given = makeVariable(tree.read(origin), 'XGETTEXT_OPTIONS');
  // Only make knows the values of its variables.
  const words = shellWords(given ?? '').filter((word) => !/[$`]/.test(word));
  return given === undefined ? undefined : { origin, words: ['--add-comments=TRANSLATORS:', ...words] };
}

/** The strings of a Meson value: one, a list, or a variable that holds either. */
function mesonStrings(text: string, value: string | undefined): string[] {
  const VALUE = String.raw`\[(?:'[^']*'|[^\]'])*\]|'[^']*'|\w+`;
  const [start = ''] = new RegExp(`^\\s*(?:${VALUE})`).exec(value ?? '') ?? [];
  const parts = /^\s*\w+$/.test(start)
    ? (text.match(new RegExp(`(?<=^\\s*${start.trim()}\\s*\\+?=\\s*)(?:${VALUE})`, 'gm')) ?? [])
    : [start];
  // A string that is joined or formatted has a part that only Meson knows.
  return Array.from(parts.join().matchAll(/'([^']*)'(\s*[+.])?/g)).flatMap(([, word = '', goesOn]) =>
    goesOn ? [] : word,
  );
}

function mesonOptions(tree: Tree, { root }: SetFacts): Options | undefined {
  const origin = join(root, 'meson.build');
  const text = tree.read(origin)?.replace(/^\s*#.*/gm, '') ?? '';
  const call = /\.gettext\(.*/s.exec(text)?.[0];
  if (!call) return undefined;
  const argument = (name: string): string[] =>
    mesonStrings(text, new RegExp(`\\b${name}\\s*:(.*)`, 's').exec(call)?.[1]);
  const preset = argument('preset').includes('glib') ? [...USUAL, ...GLIB] : ['-k_'];
  const words = [...preset, ...argument('args').filter((word) => word.startsWith('-'))];
  return { origin, words, dataFolders: argument('data_dirs').map((folder) => join(root, folder)) };
}

function xgettext(options: readonly string[], list: string, output: string): string {
  const charset = options.some((word) => word.startsWith('--from-code')) ? [] : ['--from-code=UTF-8'];
  return commandLine('xgettext', ...charset, ...unique(options), '--force-po', '-f', list, '-o', output);
}

function learntOptions(tree: Tree, set: SetFacts, folder: string, more: readonly string[] = []): string[] {
  const given = [...USUAL, ...more];
  const isKnown = (name: string): boolean =>
    isBuiltIn(name) || given.some((option) => option.split(':')[0] === `-k${name}`);
  return [...given, ...keywordsInUse(tree, set, folder, isKnown).map((keyword) => `-k${keyword}`)];
}

/** The recipes for a set with a POTFILES: by intltool, by the options that the build declares, or by the usual ones. */
function listRecipes(tree: Tree, set: SetFacts): Recipe[] {
  const list = ['POTFILES.in', 'POTFILES'].map((name) => join(set.root, name)).find(tree.has);
  const text = (list && tree.read(list)) ?? '';
  const names = (text.replace(/^\[[^\]]*\][ \t]*/gm, '').match(/^[^#\s].*/gm) ?? []).map((name) => name.trim());
  if (!list || names.length === 0) return [];
  const found = (folder: string): number => names.filter((name) => tree.has(join(folder, name))).length;
  const folder = foldersUp(set.root).reduce((a, b) => (found(b) > found(a) ? b : a), dirname(set.root));
  const [from, output] = [wayFrom(folder, list), wayFrom(folder, templatePathOf(set))];
  const shared = { sets: [set], sources: globsFor(names), generated: [templatePathOf(set)] };

  const usesIntltool =
    /^\[type:/m.test(text) || /(?:IT|AC)_PROG_INTLTOOL/.test(tree.read(join(folder, 'configure.ac')) ?? '');
  const stem = wayFrom(set.root, templatePathOf(set)).replace(/\.pot$/, '');
  const intltool = commandLine('cd', wayFrom(folder, set.root)).concat(
    ' && ',
    commandLine('intltool-update', '--pot', `--gettext-package=${stem}`),
  );
  // xgettext stops at intltool's brackets, and at a file that is gone. One that the build makes must not be passed over.
  const isGone = (name: string): boolean => !tree.has(join(folder, name)) && !tree.has(join(folder, `${name}.in`));
  const filtered = `sed 's/^\\[[^]]*\\] *//' ${commandLine(from)} | while read -r f; do test ! -f "$f" || echo "$f"; done`;
  const isPlain = !/^\[/m.test(text) && !names.some(isGone);
  const declared = [makevarsOptions(tree, set), mesonOptions(tree, set)].flatMap((options) => options ?? []);
  const run = ({ origin, words, dataFolders = [] }: Options): Recipe => {
    const data =
      dataFolders.length > 0
        ? `GETTEXTDATADIRS=${commandLine(dataFolders.map((each) => wayFrom(folder, each)).join(':'))} `
        : '';
    const command = isPlain
      ? data + xgettext(words, from, output)
      : `${filtered} | ${data}${xgettext(words, '-', output)}`;
    return { ...shared, folder, command, origin, needs: 'xgettext' };
  };
  return [
    ...(usesIntltool ? [{ ...shared, folder, command: `(${intltool})`, origin: list, needs: 'intltool-update' }] : []),
    ...declared.map(run),
    run({ origin: list, words: learntOptions(tree, set, folder) }),
  ];
}

/** xgettext on the kinds of file that the references name, in the folders that they name. */
export function guessedXgettext(tree: Tree, set: SetFacts, more: readonly string[] = []): Recipe[] {
  const evidence = evidenceOf(tree, set);
  const folder = evidence.base() ?? set.homeFolder;
  const likely =
    evidence.sources().length > 0 ? evidence.sources() : [...evidence.stillIn(folder, evidence.messages()).values()];
  const isScript =
    likely.some((path) => !XGETTEXT_READS.test(path)) && likely.every((path) => LIKE_JAVASCRIPT.test(path));
  // It reads a file of an unknown kind as C, which serves for any language whose calls look the same.
  const isReadable = (path: string): boolean => XGETTEXT_READS.test(path) || /\w\("/.test(tree.read(path) ?? '');
  const files = isScript ? likely : likely.filter(isReadable);
  if (files.length === 0) return [];
  const patterns = unique(
    files.map((path) => {
      const way = wayFrom(folder, path);
      const ending = (XGETTEXT_READS.exec(way) ?? /\.\w+(?:\.in)*$/.exec(way))?.[0];
      if (!ending) return way;
      const start = /^(?:\.\.\/)*[^/.][^/]*\//.exec(way)?.[0];
      return start ? `${start}*${ending}` : `:(glob)${way.replace(/[^/]*$/, '')}*${ending}`;
    }),
  ).toSorted();
  const isReached = (path: string): boolean =>
    patterns.some(
      (pattern) =>
        wayFrom(folder, path).startsWith(pattern.split('*')[0] ?? '') && path.endsWith(pattern.split('*')[1] ?? ''),
    );
  const foreign = unique(
    tree.files.filter(isReached).flatMap((path) => foreignPartOf(wayFrom(folder, dirname(path))) ?? []),
  );
  const unwanted = foreign.filter((part) => !files.some((path) => wayFrom(folder, path).startsWith(`${part}/`)));
  const lister = commandLine(
    'git',
    '-c',
    'core.quotePath=false',
    'ls-files',
    '-co',
    '--exclude-standard',
    ...patterns,
    ...unwanted.map((part) => `:!${part}`),
  );
  const options = [...(isScript ? ['-LJavaScript'] : []), ...learntOptions(tree, set, folder, more)];
  // Git lists a tracked file that was deleted, and xgettext would stop at it.
  const present = 'while read -r f; do test ! -f "$f" || echo "$f"; done';
  const command = `${lister} | ${present} | ${xgettext(options, '-', wayFrom(folder, templatePathOf(set)))}`;
  const sources = globsFor(files).map((glob) =>
    join(patterns.some((pattern) => pattern.includes('../')) ? '..' : '.', glob),
  );
  return [
    { sets: [set], folder, command, origin: undefined, needs: 'xgettext', sources, generated: [templatePathOf(set)] },
  ];
}

/** These two tools write the template and merge the catalogs in one go. */
function ownToolRecipes(set: SetFacts, sets: readonly SetFacts[]): Recipe[] {
  const { home, homeFolder: folder } = set;
  const together = sets.filter(({ homeFolder }) => homeFolder === folder);
  if (together[0] !== set) return [];
  const po4a = PO4A_FILES.find(home.has);
  if (po4a) {
    const sources = home.read(po4a)?.match(/(?<=^\[type:[^\]]*\]\s+)\S+/gm) ?? [];
    const command = commandLine('po4a', '--no-translations', po4a);
    return [{ sets: together, folder, command, origin: join(folder, po4a), needs: 'po4a', sources }];
  }
  if (home.marker !== 'DESCRIPTION') return [];
  const command = `Rscript -e 'tools::update_pkg_po(".")'`;
  // R reads a profile in the folder as code.
  const runsProjectCode = home.has('.Rprofile');
  return [
    {
      sets: together,
      folder,
      command,
      origin: join(folder, home.marker),
      needs: 'Rscript',
      runsProjectCode,
      sources: ['R/*.R', 'src/*.{c,cpp}'],
    },
  ];
}

export const GNU_EXTRACTION: Extraction = {
  recipes: (tree, sets) =>
    sets.flatMap((set) => [...ownToolRecipes(set, sets), ...listRecipes(tree, set), ...guessedXgettext(tree, set)]),
  advice: () => "write one with xgettext or the project's build, often `make -C po update-po`",
};
