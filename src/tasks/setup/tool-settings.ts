// Finds how the project's own tools write catalogs, such as without obsolete entries, so that `update` can do the same.

import { HABITS, habitsOfJobs, type ToolSettings } from '../../extract/commands/habits';
import type { SetFacts, Tree } from '../../extract/recipes/recipe';
import type { CatalogSet } from '../../project/sets';
import { readIfExists } from '../../system/files';

/** For a setting that removes lines from catalogs, how those lines start. */
const TRACES: Partial<Record<keyof ToolSettings, string>> = { previous: '\n#| ', obsolete: '\n#~ ' };

function habitsOfSet(tree: Tree, facts: SetFacts, { ecosystem, catalogs }: CatalogSet): ToolSettings {
  const usual: ToolSettings = { previous: ecosystem.settings?.previous, obsolete: ecosystem.settings?.obsolete };
  const jobs = habitsOfJobs(tree, facts, ecosystem.name);
  const habitOf = (name: keyof ToolSettings): ToolSettings[keyof ToolSettings] => {
    const values = jobs.map((job) => job[name]);
    if (values[0] !== undefined && values.every((value) => value === values[0])) return values[0];
    // The project's commands disagree or say nothing, so go by the catalogs: remove such lines only if none has any.
    const trace = TRACES[name];
    const value = values.find((each) => each !== undefined) ?? usual[name];
    return trace && value !== undefined && !catalogs.some(({ path }) => readIfExists(path)?.includes(trace))
      ? value
      : undefined;
  };
  return Object.fromEntries(HABITS.map((name) => [name, habitOf(name)]));
}

/**
 * The settings under which `update` leaves the catalogs as the project's own tools do. A setting holds for all
 * catalogs, so it is given only if it suits them all.
 */
export function settingsOfTools(tree: Tree, sets: readonly { facts: SetFacts; set: CatalogSet }[]): ToolSettings {
  const [first = {}, ...others] = sets.map(({ facts, set }) => habitsOfSet(tree, facts, set));
  const isShared = (name: keyof ToolSettings): boolean => others.every((other) => other[name] === first[name]);
  const names = HABITS.filter((name) => first[name] !== undefined && first[name] !== 'keep' && isShared(name));
  return Object.fromEntries(names.map((name) => [name, first[name]]));
}
