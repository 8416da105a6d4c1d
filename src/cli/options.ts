import { PoSyncError } from '../common/errors';
import { Project, type ProjectOptions } from '../project/project';
import type { Settings } from '../project/settings';
import type { Flags } from './command';
import { warn } from './output';

const last = <T>(value: T | T[]): T => (Array.isArray(value) ? (value.at(-1) as T) : value);

export const flag = (describe: string) => ({ type: 'boolean', describe }) as const;
/** A flag that is on by default. Help shows it, and this description, as `--no-NAME`. */
export const noFlag = (describe: string) => ({ ...flag(describe), isNegated: true }) as const;
export const text = (describe: string) =>
  ({ type: 'string', describe, requiresArg: true, coerce: last<string> }) as const;
export const texts = (describe: string) => ({ type: 'string', array: true, describe, requiresArg: true }) as const;
export const choice = <const C extends string>(describe: string, choices: readonly C[]) =>
  ({ describe, choices, requiresArg: true, coerce: last<C> }) as const;

export function number(name: string, describe: string, max: number, whole = false) {
  const coerce = (given: string | string[]): number => {
    const value = last(given) === '' ? Number.NaN : Number(last(given));
    if (value >= 0 && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new PoSyncError('usage', `--${name} takes a ${whole ? 'whole ' : ''}number from 0 to ${max}`);
  };
  return { describe, requiresArg: true, coerce } as const;
}

export const format = <const C extends string>(...choices: C[]) =>
  choice('The form of the report', ['text', ...choices]);

export const VERBOSE = { verbose: flag('Report on each catalog, in place of a summary') };
export const SELECTION = { locale: texts('Work on this locale only; repeat it or separate by commas') };
export const TEMPLATE = { template: texts('Use this template for every catalog; repeat it for several') };

export const LAYOUT = {
  references: choice('How much of each reference to write', ['full', 'file', 'none']),
  width: number('width', 'Wrap strings at this column; 0 for no wrapping', 1_000_000, true),
  wrap: noFlag('Wrap no strings, as --width 0 does'),
  sort: choice('Sort the entries', ['message', 'file']),
  obsolete: choice('What becomes of obsolete entries', ['keep', 'drop']),
};

export const UPDATING = {
  ...TEMPLATE,
  ...SELECTION,
  'fuzzy-matching': noFlag('Make no guesses'),
  guesses: choice("Apply the source's edit, or make exactly msgmerge's choices", ['adapted', 'msgmerge']),
  previous: noFlag('Write no #| lines'),
  threshold: number('threshold', 'The similarity that a guess must pass (0.6)', 1),
  'match-placeholders': flag('Accept only guesses whose placeholders agree'),
  compendium: texts('Take translations from these catalogs too, a path or a glob; {locale} stands for the locale'),
  ...LAYOUT,
  'ignore-references': flag('Leave the references of existing entries alone'),
  force: flag(
    'Accept a template that may be stale, is empty or retires most translations, or the readable part of a broken one',
  ),
};

/** The settings that flags override. */
export function overridesOf(flags: Partial<Flags<typeof UPDATING>>): Settings {
  const { fuzzyMatching, threshold, matchPlaceholders, compendium, references, sort, obsolete } = flags;
  const locales = flags.locale?.flatMap((list) => list.split(','));
  return {
    fuzzyMatching,
    guesses: flags.guesses,
    previous: flags.previous,
    threshold,
    matchPlaceholders,
    compendia: compendium,
    references,
    ignoreReferences: flags.ignoreReferences,
    sort,
    obsolete,
    locales,
    width: flags.wrap === false ? 0 : flags.width,
  };
}

/** The project that operands and flags describe. */
export function projectOptions(
  files: readonly string[],
  flags: Partial<Flags<typeof UPDATING>>,
  more: Settings = {},
): ProjectOptions {
  return { cwd: process.cwd(), files, templates: flags.template, overrides: { ...overridesOf(flags), ...more } };
}

export function openProject(files: readonly string[], flags: Partial<Flags<typeof UPDATING>>): Project {
  return new Project(projectOptions(files, flags));
}

export function refuseTogether(flags: Record<string, unknown>, names: readonly string[]): void {
  const given = names.filter((name) => flags[name]);
  if (given.length > 1) throw new PoSyncError('usage', `--${given[0]} and --${given[1]} cannot be used together`);
}

export function mentionSubmodules(project: Project): void {
  for (const folder of project.skippedSubmodules())
    warn(`${project.nameOf(folder)}/: skipped, as it is a submodule; run po-sync inside it`);
}
