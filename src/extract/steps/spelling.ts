// How recipes are written down: as steps for the settings, and as commands for people.
import { groupBy, unique } from '../../common/collections';
import { commandLine } from '../../common/shell';
import type { ExtractStep } from '../../project/settings';
import { join, type Recipe, wayFrom } from '../recipes/recipe';

/** The longest command that a message shows in full. */
const READABLE_LENGTH = 160;

const folderOf = ({ folder, runsIn = '.' }: Recipe): string => join(folder, runsIn);

/** A string that is equal for recipes that do the same, each in its own folder. */
export const workOf = ({ step }: Recipe): string => JSON.stringify(step);

/** The steps for the setting "extract". Recipes that differ only in their folders make one step. */
export function stepsOf(recipes: readonly Recipe[]): ExtractStep[] {
  return [...groupBy(recipes, workOf).values()].map((same) => {
    const folders = unique(same.map(folderOf));
    const folder = folders.length > 1 ? folders : folders.find((each) => each !== '.');
    return { ...(folder && { folder }), ...(same[0] as Recipe).step };
  });
}

/** A command to paste in the folder `start`. Undefined if it would be too long, or only po-sync can pick its files. */
export function pasteableCommand(recipe: Recipe, start = '.'): string | undefined {
  const { program, arguments: words = [], files, filesFrom, environment = {} } = recipe.step;
  const variables = Object.entries(environment).map(([name, value]) => `${name}=${commandLine(value)} `);
  const command = variables.join('') + commandLine(program, ...words, ...(filesFrom ? ['-f', filesFrom] : []));
  const way = wayFrom(start, folderOf(recipe)).replace(/^-/, './-');
  const whole = way === '.' ? command : `(${commandLine('cd', way)} && ${command})`;
  return files || whole.length > READABLE_LENGTH ? undefined : whole;
}

/** One short line on what a step runs, and where. */
export function describeStep({ folder, program, arguments: words = [], files = [], filesFrom }: ExtractStep): string {
  const command = commandLine(program, ...words);
  const shortened =
    command.length > READABLE_LENGTH ? `${command.slice(0, READABLE_LENGTH).replace(/ \S*$/, '')} …` : command;
  const few = (names: readonly string[]): string =>
    names.length > 3 ? `${names.slice(0, 2).join(', ')} and ${names.length - 2} more` : names.join(', ');
  const inputs = [
    ...(filesFrom ? [`the files in ${filesFrom}`] : []),
    ...files.filter((glob) => !glob.startsWith('!')),
  ];
  return `\`${shortened}\`${inputs.length > 0 ? ` on ${few(inputs)}` : ''}${folder ? `, in ${few([folder].flat())}` : ''}`;
}
