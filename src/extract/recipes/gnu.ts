import { groupBy, unique } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { sourcesIn } from '../../project/lists';
import { globMatcher } from '../../system/paths';
import { declaredOptions, type Options, USUAL } from './build-options';
import { evidenceOf } from './evidence';
import { isBuiltIn, keywordsInUse } from './keywords';
import type { Extraction, Recipe, SetFacts, Tree } from './recipe';
import { anyOf, dirname, escapeGlob, foldersUp, globsFor, join, stepOf, templatePathOf, wayFrom } from './recipe';

export const XGETTEXT_READS =
  /\.(?:c|h|cc|cpp|cxx|hh|hpp|m|py|sh|pl|pm|php|js|java|cs|lua|vala|tcl|awk|rb|scm|el|ui|glade|(?:desktop|(?:appdata|metainfo|gschema)\.xml)(?:\.in)*)$/;
const LIKE_JAVASCRIPT = /\.(?:[cm]?[jt]sx?|qml)$/;
const PO4A_FILES = ['po4a.cfg', 'po4a.conf'];
/** Files of prose, which are kept from xgettext although their samples of code look like calls. */
const PROSE = /\.(?:md|markdown|rst|adoc|txt)$/;

export function xgettext(options: readonly string[], output: string): Recipe['step'] {
  const charset = options.some((word) => word.startsWith('--from-code')) ? [] : ['--from-code=UTF-8'];
  return stepOf(
    'xgettext',
    ...charset,
    ...options,
    ...(options.includes('--force-po') ? [] : ['--force-po']),
    '-o',
    output,
  );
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
  const names = sourcesIn(text).map(({ name }) => name);
  if (!list || names.length === 0) return [];
  const found = (folder: string): number => names.filter((name) => tree.has(join(folder, name))).length;
  const folder = foldersUp(set.root).reduce((a, b) => (found(b) > found(a) ? b : a), dirname(set.root));
  const [from, output] = [wayFrom(folder, list), wayFrom(folder, templatePathOf(set))];
  const shared = { sets: [set], sources: globsFor(names), generated: [templatePathOf(set)] };

  const usesIntltool =
    /^\[type:/m.test(text) || /(?:IT|AC)_PROG_INTLTOOL/.test(tree.read(join(folder, 'configure.ac')) ?? '');
  const stem = wayFrom(set.root, templatePathOf(set)).replace(/\.pot$/, '');
  const intltool = {
    step: stepOf('intltool-update', '--pot', `--gettext-package=${stem}`),
    runsIn: wayFrom(folder, set.root),
  };
  const run = ({ origin, words, dataFolders = [] }: Options): Recipe => {
    const GETTEXTDATADIRS = dataFolders.map((each) => wayFrom(folder, each)).join(':');
    const step = {
      ...xgettext(unique(words), output),
      filesFrom: from,
      ...(GETTEXTDATADIRS && { environment: { GETTEXTDATADIRS } }),
    };
    return { ...shared, folder, step, origin, needs: 'xgettext' };
  };
  return [
    ...(usesIntltool ? [{ ...shared, ...intltool, folder, origin: list, needs: 'intltool-update' }] : []),
    ...declaredOptions(tree, set).map(run),
    { ...run({ origin: list, words: learntOptions(tree, set, folder) }), standing: 'imitated' },
  ];
}

export const endingOf = (path: string): string | undefined =>
  (XGETTEXT_READS.exec(path) ?? /\.\w+(?:\.in)*$/.exec(path))?.[0].slice(1);

/** A glob for each top folder of these files, with the endings that they have in it. */
function globsLike(ways: readonly string[]): string[] {
  const startOf = (way: string): string => {
    const top = /^(?:\.\.\/)*[^/.][^/]*\//.exec(way)?.[0];
    return top ? `${escapeGlob(top)}**/*.` : `${escapeGlob(way.replace(/[^/]*$/, ''))}*.`;
  };
  const globs = [...groupBy(ways.filter(endingOf), startOf)].map(
    ([start, same]) => start + anyOf(same.flatMap((way) => endingOf(way) ?? [])),
  );
  return [...globs, ...ways.filter((way) => !endingOf(way)).map(escapeGlob)].toSorted();
}

interface GuessedSources extends Pick<Recipe, 'folder' | 'sources'> {
  readonly files: readonly string[];
  /** They are all like JavaScript, in dialects that xgettext does not know by their endings. */
  readonly isScript: boolean;
}

/** The kinds of file that the references name, in the folders that they name. */
export function guessedSources(tree: Tree, set: SetFacts): GuessedSources | undefined {
  const evidence = evidenceOf(tree, set);
  const folder = evidence.base() ?? set.homeFolder;
  const likely =
    evidence.sources().length > 0 ? evidence.sources() : [...evidence.stillIn(folder, evidence.messages()).values()];
  const isScript =
    likely.some((path) => !XGETTEXT_READS.test(path)) && likely.every((path) => LIKE_JAVASCRIPT.test(path));
  // xgettext reads a file of an unknown kind as C, which serves for any language whose calls look the same.
  const isReadable = (path: string): boolean =>
    XGETTEXT_READS.test(path) || (!PROSE.test(path) && /\w\("/.test(tree.read(path) ?? ''));
  const files = isScript ? likely : likely.filter(isReadable);
  if (files.length === 0) return undefined;
  const patterns = globsLike(files.map((path) => wayFrom(folder, path)));
  const isReached = globMatcher(`/${folder}`, patterns);
  const foreign = unique(
    tree.files
      .filter((path) => isReached(`/${path}`))
      .flatMap((path) => foreignPartOf(wayFrom(folder, dirname(path))) ?? []),
  );
  const unwanted = foreign.filter((part) => !files.some((path) => wayFrom(folder, path).startsWith(`${part}/`)));
  const sources = globsFor(files).map((glob) =>
    join(patterns.some((pattern) => pattern.includes('../')) ? '..' : '.', glob),
  );
  return { folder, files: [...patterns, ...unwanted.map((part) => `!${escapeGlob(part)}`)], sources, isScript };
}

/** A call of xgettext whose files and keywords are worked out from the catalogs, for a project that declares none. */
export function guessedXgettext(tree: Tree, set: SetFacts, more: readonly string[] = []): Recipe[] {
  const guessed = guessedSources(tree, set);
  if (!guessed) return [];
  const { folder, files, sources, isScript } = guessed;
  const options = unique([...(isScript ? ['-LJavaScript'] : []), ...learntOptions(tree, set, folder, more)]);
  const step = { ...xgettext(options, wayFrom(folder, templatePathOf(set))), files };
  return [
    { sets: [set], folder, step, origin: undefined, needs: 'xgettext', sources, generated: [templatePathOf(set)] },
  ];
}

/** The recipe for po4a or for an R package. Both tools write the template and merge the catalogs in one go. */
function ownToolRecipes(set: SetFacts, sets: readonly SetFacts[]): Recipe[] {
  const { home, homeFolder: folder } = set;
  const together = sets.filter(({ homeFolder }) => homeFolder === folder);
  if (together[0] !== set) return [];
  const po4a = PO4A_FILES.find(home.has);
  if (po4a) {
    const sources = home.read(po4a)?.match(/(?<=^\[type:[^\]]*\]\s+)\S+/gm) ?? [];
    const step = stepOf('po4a', '--no-translations', po4a);
    return [{ sets: together, folder, step, origin: join(folder, po4a), needs: 'po4a', sources }];
  }
  if (home.marker !== 'DESCRIPTION') return [];
  const step = stepOf('Rscript', '-e', 'tools::update_pkg_po(".")');
  // R reads a profile in the folder as code.
  const runsProjectCode = home.has('.Rprofile');
  return [
    {
      sets: together,
      folder,
      step,
      origin: join(folder, home.marker),
      needs: 'Rscript',
      runsProjectCode,
      sources: ['R/*.R', 'src/*.{c,cpp}'],
    },
  ];
}

export const GNU_EXTRACTION: Extraction = {
  allowsPlainTools: true,
  recipes: (tree, sets) =>
    sets.flatMap((set) => [...ownToolRecipes(set, sets), ...listRecipes(tree, set), ...guessedXgettext(tree, set)]),
  advice: ({ home }) =>
    home.has('book.toml')
      ? 'po-sync knows no extractor for mdBook, so write one with mdbook-xgettext'
      : "write one with xgettext or the project's build, often `make -C po update-po`",
};
