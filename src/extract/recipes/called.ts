// Recipes that repeat the project's own call of xgettext or pybabel, with its options.
import {
  callsIn,
  callsOf,
  hasOption,
  isReadFully,
  knownWordsOf,
  outputOf,
  type ToolCall,
  type ToolOption,
  valuesOf,
} from '../commands/calls';
import { ignoreOptions, mappingFilesIn, pybabelRecipe } from './babel';
import { guessedSources, xgettext } from './gnu';
import { withLauncher } from './launcher';
import type { Recipe, SetFacts, Tree } from './recipe';
import { basename, dirname, escapeGlob, globsFor, isBelow, join, templatePathOf, wayFrom } from './recipe';

const folderOf = ({ command, job }: ToolCall): string => command.folder ?? job.folder;

const wordsWithout = (call: ToolCall, ...names: readonly string[]): string[] =>
  // A long option may be cut short.
  knownWordsOf(call, (name) => !names.some((each) => each === name || (name.length > 2 && each.startsWith(name))));

/** Whether the call may be the one for this set. The trial finds out the rest. */
function serves(tree: Tree, call: ToolCall, output: string | undefined, set: SetFacts): boolean {
  const path = output && join(folderOf(call), output);
  const isNear = isBelow(folderOf(call), set.root) || isBelow(set.homeFolder, folderOf(call));
  const isAnothers = path && tree.has(path) && path !== set.template && basename(path) !== `${set.domain}.pot`;
  // A job that only looks at what an extractor finds writes no template.
  return isNear && !isAnothers && !/^(?:-|\/dev\/.*)$/.test(output ?? '');
}

function pybabelRecipes(tree: Tree, set: SetFacts, call: ToolCall): Recipe[] {
  const [folder, output] = [folderOf(call), outputOf(call)];
  if (!serves(tree, call, output, set)) return [];
  const given = valuesOf(call, '', 'input-dirs').flatMap((paths) => paths.split(','));
  const inputs = given.filter((path) => tree.has(join(folder, path)));
  const namesSources =
    inputs.length > 0 &&
    inputs.length === call.options.filter(({ name }) => name === '' || name === 'input-dirs').length;
  const isExact = inputs.length === given.length && isReadFully(call);
  if (inputs.length === 0) inputs.push('.');
  const named = valuesOf(call, 'mapping-file', 'mapping').at(-1);
  const [beside] = hasOption(call, 'mapping-file', 'mapping') && !named ? mappingFilesIn(tree, set, folder) : [];
  const mapping = named ?? (beside && wayFrom(folder, beside));
  const options = [
    ...(beside ? ['-F', mapping ?? ''] : []),
    ...wordsWithout(call, 'output-file', 'output', 'input-dirs', 'ignore-dirs'),
    ...ignoreOptions(tree, set, folder, inputs, { given: valuesOf(call, 'ignore-dirs').join(' '), keepsForeign: true }),
  ];
  const recipe = pybabelRecipe(tree, set, {
    folder,
    options,
    inputs,
    mappingText: tree.read(join(folder, mapping ?? '.')),
  });
  return withLauncher(
    {
      ...recipe,
      origin: call.job.origin,
      standing: isExact ? 'exact' : 'declared',
      needsProof: !isExact && !namesSources,
    },
    call,
  );
}

/** An argument as a glob of ours. `**` becomes `*`, as that is all that it means to the shell. */
const globOf = ({ value }: ToolOption): string =>
  value?.isGlob ? value.text.replace(/\*+/g, '*') : escapeGlob(value?.text ?? '');

function xgettextRecipes(tree: Tree, set: SetFacts, call: ToolCall): Recipe[] {
  const output = outputOf(call);
  // A call that adds to an earlier one's output has only a part of the options.
  const isFirst = callsIn(call.job).find(({ tool }) => tool === 'xgettext')?.command === call.command;
  if (!serves(tree, call, output, set) || (!isFirst && hasOption(call, 'join-existing'))) return [];
  const options = wordsWithout(
    call,
    'output',
    'output-dir',
    'default-domain',
    'files-from',
    'directory',
    'join-existing',
  );
  const [list, folders] = [valuesOf(call, 'files-from').at(-1), valuesOf(call, 'directory')];
  const folder = join(folderOf(call), folders[0] ?? '.');
  const filesFrom = list && wayFrom(folder, join(folderOf(call), list));
  const files = call.options.filter(({ name }) => name === '').map(globOf);
  const namesSources = filesFrom
    ? tree.files.includes(join(folder, filesFrom))
    : files.length > 0 && !files.includes('-');
  const isExact = namesSources && folders.length <= 1 && !hasOption(call, 'join-existing') && isReadFully(call);
  const shared = { sets: [set], origin: call.job.origin, needs: 'xgettext', generated: [templatePathOf(set)] };
  if (!isExact) {
    const guessed = guessedSources(tree, set);
    if (!guessed) return [];
    const step = { ...xgettext(options, wayFrom(guessed.folder, templatePathOf(set))), files: guessed.files };
    return [
      { ...shared, folder: guessed.folder, sources: guessed.sources, step, standing: 'imitated', needsProof: true },
    ];
  }
  const variables = Object.entries(call.command.environment).filter(
    ([name, { isKnown }]) => isKnown && /^GETTEXT/.test(name),
  );
  const step = {
    ...xgettext(options, wayFrom(folder, templatePathOf(set))),
    ...(files.length > 0 && { files }),
    ...(filesFrom && { filesFrom }),
    ...(variables.length > 0 && { environment: Object.fromEntries(variables.map(([name, { text }]) => [name, text])) }),
  };
  const listed = filesFrom ? (tree.read(join(folder, filesFrom))?.match(/\S+/g) ?? []) : [];
  return [{ ...shared, folder, step, sources: [...files, ...globsFor(listed)], standing: 'exact' }];
}

/**
 * Where the call writes a template beside the catalogs, if the set has none yet and we would name it otherwise. Ours
 * then goes there too, as with two templates neither could be chosen.
 */
function ownPlaceOf(call: ToolCall, set: SetFacts): string | undefined {
  const path = join(folderOf(call), outputOf(call) ?? '.');
  return !set.template && path.endsWith('.pot') && dirname(path) === set.root && path !== templatePathOf(set)
    ? path
    : undefined;
}

export function calledRecipes(tree: Tree, set: SetFacts): Recipe[] {
  return [...callsOf(tree, 'pybabel extract'), ...callsOf(tree, 'xgettext')].flatMap((call) => {
    const template = ownPlaceOf(call, set);
    const recipes = (call.tool === 'xgettext' ? xgettextRecipes : pybabelRecipes)(
      tree,
      template ? { ...set, template } : set,
      call,
    );
    return recipes.map((recipe) => ({ ...recipe, sets: [set], template }));
  });
}
