import { groupBy, unique } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { callsOf, knownWordsOf, type ToolCall, valuesOf } from '../commands/calls';
import { evidenceOf } from './evidence';
import { withLauncher } from './launcher';
import type { Extraction, Recipe, SetFacts, Tree } from './recipe';
import {
  anyOf,
  basename,
  clutterIn,
  dirname,
  foldersUp,
  isBelow,
  join,
  stepOf,
  templatePathOf,
  wayFrom,
} from './recipe';

const USUAL_ENDINGS: Readonly<Record<string, readonly string[]>> = { django: ['html', 'py', 'txt'], djangojs: ['js'] };
/** The call that writes only the template. It asks for one locale and excludes it, so no catalog is touched. */
const TEMPLATE_ONLY = ['makemessages', '--keep-pot', '-l', 'en', '-x', 'en'];
const MARKS_TEXT = /gettext|\b_\(|\{%\s*(?:block)?trans/;

/** The folder whose messages go into a folder of catalogs. */
const appOf = ({ root }: SetFacts): string =>
  basename(dirname(root)) === 'conf' ? dirname(dirname(root)) : dirname(root);

/** The project's own calls that may serve a set, those nearest to it first. */
function callsFor(tree: Tree, set: SetFacts): ToolCall[] {
  const depthOf = ({ command }: ToolCall): number =>
    command.folder === undefined ? -1 : foldersUp(command.folder).length;
  return callsOf(tree, 'makemessages')
    .filter((call) => (valuesOf(call, 'domain').at(-1) ?? 'django') === set.domain)
    .filter(({ command: { folder } }) => folder === undefined || isBelow(folder, set.root))
    .sort((a, b) => depthOf(b) - depthOf(a));
}

/**
 * The folder in which makemessages runs: the app's or the project's. The references tell, or else the project's call.
 */
function folderOf(tree: Tree, set: SetFacts): string {
  const base = evidenceOf(tree, set).base();
  if (base !== undefined && base !== set.root) return base;
  return callsFor(tree, set)[0]?.command.folder ?? appOf(set);
}

/** The files and folders that have texts but belong to no app with catalogs. Django fails unless they are ignored. */
function straysOf(tree: Tree, folder: string, apps: readonly string[], endings: readonly string[]): readonly string[] {
  const isStray = (path: string): boolean =>
    isBelow(folder, path) &&
    !apps.some((app) => isBelow(app, path)) &&
    endings.some((ending) => path.endsWith(`.${ending}`)) &&
    MARKS_TEXT.test(tree.read(path) ?? '');
  const outermost = (path: string): string =>
    foldersUp(path).findLast((each) => !apps.some((app) => isBelow(each, app))) ?? path;
  return unique(tree.files.filter(isStray).map(outermost));
}

/**
 * The folders to pass over, the same for all apps, so that one step can serve them.
 * @param isOnlyIgnored Tests and other people's code are read, as the project's own command reads them.
 */
function foreignNames(tree: Tree, all: readonly SetFacts[], isOnlyIgnored: boolean): string[] {
  const folders = unique(all.map((set) => folderOf(tree, set)));
  const outermost = folders.filter((folder) => !folders.some((other) => other !== folder && isBelow(other, folder)));
  const sources = all.flatMap((set) => evidenceOf(tree, set).sources());
  const paths = outermost.flatMap((folder) => [
    ...(isOnlyIgnored ? [] : tree.files).flatMap(
      (path) => (isBelow(folder, path) && foreignPartOf(wayFrom(folder, dirname(path)))) || [],
    ),
    ...(isOnlyIgnored ? clutterIn(tree, folder) : tree.ignoredFolders(folder)),
  ]);
  return unique(paths.map((path) => basename(path))).filter(
    (name) => !/^\.|^__pycache__$/.test(name) && !sources.some((path) => `/${path}`.includes(`/${name}/`)),
  );
}

/** The options of a call that decide what its template holds. */
const TAKEN_OVER = /^(?:extension|ignore|no-default-ignore|symlinks|no-location|add-location|no-wrap)$/;

/**
 * Patterns for `--ignore` that name just these paths. Django would take `app` or `app/*` for any folder of that name.
 */
function patternsFor(tree: Tree, folder: string, paths: readonly string[]): string[] {
  return unique(paths)
    .filter((path) => !paths.some((other) => other !== path && isBelow(other, path)))
    .map((path) => `${wayFrom(folder, path)}${tree.files.includes(path) ? '' : '/?*'}`);
}

function endingsOf(tree: Tree, sets: readonly SetFacts[], call: ToolCall | undefined): readonly string[] {
  const usual = USUAL_ENDINGS[sets[0]?.domain ?? ''] ?? [];
  const given = call ? valuesOf(call, 'extension').flatMap((list) => list.match(/\w+/g) ?? []) : [];
  if (call) return given.length > 0 ? given : usual;
  const sources = sets.flatMap((set) => evidenceOf(tree, set).sources());
  return unique([...usual, ...sources.flatMap((path) => /\.(\w+)$/.exec(path)?.[1] ?? [])]);
}

function recipesOf(
  tree: Tree,
  folder: string,
  sets: readonly SetFacts[],
  all: readonly SetFacts[],
  call?: ToolCall,
): Recipe[] {
  const domain = sets[0]?.domain ?? '';
  const endings = endingsOf(tree, sets, call);
  const others = all
    .filter((set) => folderOf(tree, set) !== folder)
    .map(appOf)
    .filter((app) => app !== folder && isBelow(folder, app));
  const own = call
    ? knownWordsOf(call, (name) => TAKEN_OVER.test(name))
    : endings.length > (USUAL_ENDINGS[domain] ?? []).length
      ? ['-e', endings.join()]
      : [];
  const stepWithout = (paths: readonly string[], ...more: readonly string[]): Recipe['step'] => {
    const given = call ? valuesOf(call, 'ignore') : [];
    const patterns = [...foreignNames(tree, all, !!call), ...patternsFor(tree, folder, paths)].sort();
    const ignored = patterns.flatMap((pattern) => (given.includes(pattern) ? [] : ['-i', pattern]));
    return stepOf(
      'django-admin',
      ...TEMPLATE_ONLY,
      ...(domain === 'django' ? [] : ['-d', domain]),
      ...own,
      ...ignored,
      ...more,
    );
  };
  const plain: Recipe = {
    sets,
    sources: [`**/*.${anyOf(endings)}`],
    generated: sets.map(templatePathOf),
    folder,
    step: stepWithout([...others, ...straysOf(tree, folder, sets.map(appOf), endings)]),
    origin: call?.job.origin ?? "Django's layout",
    needs: 'django-admin',
    ...(call && { standing: 'exact' }),
  };
  const manage = join(folder, 'manage.py');
  const module =
    (call && valuesOf(call, 'settings').at(-1)) ??
    /DJANGO_SETTINGS_MODULE["']\s*[,\]]\s*=?\s*["']([\w.]+)/.exec(tree.read(manage) ?? '')?.[1];
  const withSettings = module
    ? [
        {
          ...plain,
          step: stepWithout(others, `--settings=${module}`, '--pythonpath=.'),
          origin: call?.job.origin ?? manage,
          runsProjectCode: true,
        },
      ]
    : [];
  // Without its settings, Django finds only folders that are named locale, and needs no secrets or database.
  const isPlain = sets.every(({ root }) => basename(root) === 'locale');
  const hasOwnCommand = tree.files.some((path) => path.endsWith('management/commands/makemessages.py'));
  const plains = isPlain ? [plain] : [];
  // A command of the project's own may pass anything to xgettext, so it is called and not imitated.
  const recipes = hasOwnCommand ? [...withSettings, ...plains] : [...plains, ...(call || !isPlain ? withSettings : [])];
  return call ? recipes.flatMap((recipe) => withLauncher(recipe, call)) : recipes;
}

export const DJANGO_EXTRACTION: Extraction = {
  recipes(tree, sets) {
    const place = (set: SetFacts): string => (basename(set.root) === 'locale' ? folderOf(tree, set) : set.homeFolder);
    return [...groupBy(sets, (set) => `${set.domain} ${place(set)}`).values()].flatMap((group) => {
      const first = group[0] as SetFacts;
      const calls = callsFor(tree, first).filter(({ command: { folder = place(first) } }) => folder === place(first));
      return [...calls, undefined].flatMap((call) => recipesOf(tree, place(first), group, sets, call));
    });
  },
  advice: () => 'write one with `manage.py makemessages --keep-pot`',
};
