import { unique } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { type Declared, declarationsIn, type Mapping, mappingText, setupMappings, tomlMappings } from './babel-config';
import { evidenceOf } from './evidence';
import { guessedXgettext } from './gnu';
import { isBuiltIn, keywordsInUse } from './keywords';
import type { Extraction, Recipe, SetFacts, Tree } from './recipe';
import {
  basename,
  clutterIn,
  dirname,
  foldersUp,
  globsFor,
  isBelow,
  join,
  stepOf,
  templatePathOf,
  wayFrom,
} from './recipe';

/** Flask-Babel's lazy functions, which Babel does not know by itself. */
const LAZY = ['_l', 'lazy_gettext', 'lazy_ngettext:1,2', 'lazy_pgettext:1c,2'];
const MAPPING_FILE = /^(?:babel|babel[-_.]\w+|pybabel|message-extraction)\.(?:cfg|ini|conf)$/;
/** Where we put a mapping that pybabel cannot read in the form that the project has it in. */
const OWN_MAPPING = 'po-sync.babel.cfg';
const SWITCHES = [
  'no_default_keywords',
  'no_location',
  'sort_output',
  'sort_by_file',
  'strip_comments',
  'no_wrap',
  'omit_header',
];

function optionsOf(declared: Declared): string[] {
  const each = (flag: string, list = '', separator = /\s+/): string[] =>
    list.split(separator).flatMap((value) => (value ? [flag, value] : []));
  return [
    ...each('-k', declared.keywords),
    ...each('-c', declared.add_comments, /[\s,]+/),
    ...['msgid_bugs_address', 'copyright_holder', 'project', 'version', 'charset'].flatMap((name) =>
      declared[name] ? `--${name.replaceAll('_', '-')}=${declared[name]}` : [],
    ),
    ...each('--add-location', declared.add_location),
    ...each('-w', declared.no_wrap ? '' : declared.width),
    ...SWITCHES.filter((name) => /^(?:1|true|yes|on)$/i.test(declared[name] ?? '')).map(
      (name) => `--${name.replaceAll('_', '-')}`,
    ),
  ];
}

/**
 * The `--ignore-dirs` options that keep Babel out of ignored folders, tests and other people's code. By itself, it
 * passes only over folders whose names start with a dot or an underscore.
 * @param given The names that the project has it pass over.
 * @param keepsForeign Tests and other people's code are read, as the project's own command reads them.
 */
export function ignoreOptions(
  tree: Tree,
  set: SetFacts,
  folder: string,
  inputs: readonly string[],
  { given, keepsForeign }: { given: string | undefined; keepsForeign: boolean },
): string[] {
  const folders = inputs.map((input) => join(folder, input));
  const sources = evidenceOf(tree, set).sources();
  const foreign = (keepsForeign ? [] : folders).flatMap((input) =>
    tree.files.flatMap(
      (path) =>
        (isBelow(input, path) && /\.(?:py|html|js)$/.test(path) && foreignPartOf(wayFrom(input, dirname(path)))) || [],
    ),
  );
  const ignored = folders.flatMap((each) => (keepsForeign ? clutterIn(tree, each) : tree.ignoredFolders(each)));
  const names = unique([...foreign, ...ignored].map((path) => basename(path)))
    .filter((name) => !/^[._]|\s/.test(name) && !sources.some((path) => `/${path}`.includes(`/${name}/`)))
    .toSorted();
  const patterns = [...(given || '.* _*').split(/\s+/), ...names];
  // Each name gets its own option, as Babel 2.10 takes a list for one name.
  return names.length > 0 || given ? patterns.map((pattern) => `--ignore-dirs=${pattern}`) : [];
}

/** A mapping made from the endings of the sources, for a project that declares none. */
function guessedMappings(sources: readonly string[]): Mapping[] {
  const endings = unique(sources.flatMap((path) => /\.\w+$/.exec(path) ?? [])).filter((ending) => ending !== '.py');
  const methodOf = (ending: string): string =>
    /^\.[cm]?[jt]sx?$/.test(ending) ? 'javascript' : ending === '.mako' ? 'mako' : 'jinja2';
  return endings.length === 0
    ? []
    : [
        { method: 'python', pattern: '**.py' },
        ...endings.map((ending) => ({ method: methodOf(ending), pattern: `**${ending}` })),
      ];
}

/** One way to call Babel that the project's files suggest: a folder, the declared options, and a mapping. */
interface Variant {
  readonly folder: string;
  readonly origin: string | undefined;
  readonly declared: Declared;
  readonly mapping: string | readonly Mapping[];
  readonly packages?: readonly string[];
}

interface Invocation {
  readonly folder: string;
  readonly options: readonly string[];
  readonly inputs: readonly string[];
  readonly mappingText: string | undefined;
}

export function pybabelRecipe(
  tree: Tree,
  set: SetFacts,
  { folder, options, inputs, mappingText = '' }: Invocation,
): Recipe {
  const step = stepOf('pybabel', '-q', 'extract', ...options, '-o', wayFrom(folder, templatePathOf(set)), ...inputs);
  const globs = globsFor(['.py', '.html', ...evidenceOf(tree, set).sources()]);
  const starts = inputs.some((input) => input.startsWith('..')) ? inputs : ['.'];
  // A mapping may name a function of the project's that reads the files.
  const runsProjectCode = /^\[extractors\]|^\[[\w.]+:\w+:/m.test(mappingText);
  return {
    sets: [set],
    folder,
    step: runsProjectCode ? { ...step, environment: { PYTHONPATH: '.' } } : step,
    origin: undefined,
    needs: 'pybabel',
    runsProjectCode,
    sources: starts.flatMap((start) => globs.map((glob) => join(start, glob))),
    generated: [templatePathOf(set)],
  };
}

export const mappingFilesIn = (tree: Tree, set: SetFacts, folder: string): string[] =>
  tree.files.filter((path) => MAPPING_FILE.test(basename(path)) && [folder, set.root].includes(dirname(path)));

function recipeOf(tree: Tree, set: SetFacts, { folder, origin, declared, mapping, packages = [] }: Variant): Recipe {
  const isDeclared = Object.keys(declared).length > 0;
  const given = (declared.input_paths ?? declared.input_dirs)?.split(/[\s,]+/) ?? packages;
  const inputs = given.filter((path) => tree.has(join(folder, path)));
  if (inputs.length === 0) inputs.push('.');
  const keywords = declared.keywords
    ? []
    : [
        ...LAZY,
        ...keywordsInUse(
          tree,
          set,
          folder,
          (name) => isBuiltIn(name) || LAZY.some((each) => each.split(':')[0] === name),
        ),
      ];
  const own = typeof mapping === 'string' || mapping.length === 0 ? undefined : mappingText(mapping);
  const file = own ? OWN_MAPPING : typeof mapping === 'string' ? wayFrom(folder, mapping) : undefined;
  const options = [
    ...(file ? ['-F', file] : []),
    ...keywords.flatMap((keyword) => ['-k', keyword]),
    ...optionsOf(declared),
    ...ignoreOptions(tree, set, folder, inputs, { given: declared.ignore_dirs, keepsForeign: false }),
  ];
  return {
    ...pybabelRecipe(tree, set, { folder, options, inputs, mappingText: own ?? tree.read(join(folder, file ?? '.')) }),
    origin,
    ...(origin && !isDeclared && { standing: 'imitated' }),
    files: own ? { [join(folder, OWN_MAPPING)]: own } : undefined,
  };
}

/** The variants that the files in one folder call for. */
function variantsIn(tree: Tree, set: SetFacts, folder: string): Variant[] {
  const isOurs = ({ output_file: output }: Declared): boolean =>
    !output ||
    !tree.has(join(folder, output)) ||
    join(folder, output) === set.template ||
    basename(output) === `${set.domain}.pot`;
  const declarations = declarationsIn(tree, folder).filter(({ declared }) => isOurs(declared));
  const beside = mappingFilesIn(tree, set, folder);
  const [toml, setup] = [join(folder, 'pyproject.toml'), join(folder, 'setup.py')];
  const [inToml, { packages, mappings: inSetup }] = [tomlMappings(tree.read(toml)), setupMappings(tree.read(setup))];
  const mappings = [
    ...beside.map((path) => ({ origin: path, mapping: path })),
    ...(inToml.length > 0 ? [toml, inToml].map((mapping) => ({ origin: toml, mapping })) : []),
    ...(inSetup.length > 0 ? [{ origin: setup, mapping: inSetup, packages }] : []),
  ];
  if (declarations.length === 0) return mappings.map((each) => ({ ...each, folder, declared: {} }));
  return declarations.flatMap(({ origin, declared }): Variant[] => {
    const named = declared.mapping_file && join(folder, declared.mapping_file);
    if (named && named !== toml && tree.has(named)) return [{ folder, origin, declared, mapping: named }];
    const others = mappings.length > 0 ? mappings : [{ mapping: guessedMappings(evidenceOf(tree, set).sources()) }];
    return others.map((each) => ({ ...each, folder, origin, declared }));
  });
}

export function declaredBabelRecipes(tree: Tree, set: SetFacts): Recipe[] {
  const base = evidenceOf(tree, set).base();
  const folders = foldersUp(dirname(set.root)).sort((a, b) => Number(b === base) - Number(a === base));
  return folders.flatMap((folder) => variantsIn(tree, set, folder)).map((variant) => recipeOf(tree, set, variant));
}

/** The recipe that runs `setup.py extract_messages`, which knows the project's own extractors as pybabel does not. */
function setupPyRecipes(tree: Tree, set: SetFacts): Recipe[] {
  const { homeFolder: folder } = set;
  const text = tree.read(join(folder, 'setup.py'));
  const origin = join(folder, 'setup.py');
  const output = declarationsIn(tree, folder)[0]?.declared.output_file;
  if (!text?.includes('message_extractors') || !output || join(folder, output) !== templatePathOf(set)) return [];
  const script = { merges: false, text: 'import babel, setuptools' };
  const sources = globsFor(evidenceOf(tree, set).sources());
  return [
    {
      sets: [set],
      folder,
      step: stepOf('python3', 'setup.py', 'extract_messages'),
      origin,
      needs: 'python3',
      runsProjectCode: true,
      script,
      sources,
    },
  ];
}

function guessedRecipe(tree: Tree, set: SetFacts): Recipe {
  const evidence = evidenceOf(tree, set);
  const mapping = guessedMappings(evidence.sources());
  const folder = evidence.base() ?? set.homeFolder;
  const packages = unique(evidence.sources().map((path) => /^[^/]+(?=\/)/.exec(wayFrom(folder, path))?.[0] ?? '.'));
  const isPlain = packages.every((name) => name !== '.' && name !== '..');
  return recipeOf(tree, set, { folder, origin: undefined, declared: {}, mapping, packages: isPlain ? packages : [] });
}

export const BABEL_EXTRACTION: Extraction = {
  allowsPlainTools: true,
  recipes: (tree, sets) =>
    sets.flatMap((set) => [
      ...declaredBabelRecipes(tree, set),
      ...setupPyRecipes(tree, set),
      guessedRecipe(tree, set),
      ...guessedXgettext(tree, set),
    ]),
};
