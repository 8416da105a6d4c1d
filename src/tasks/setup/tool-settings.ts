import { HABITS, habitsOfJobs, type ToolSettings } from '../../extract/commands/habits';
import type { SetFacts, Tree } from '../../extract/recipes/recipe';
import type { CatalogSet } from '../../project/sets';
import { readIfExists } from '../../system/files';

/** What the catalogs would have, if nothing took it out of them. */
const TRACES: Partial<Record<keyof ToolSettings, string>> = { previous: '\n#| ', obsolete: '\n#~ ' };

function habitsOfSet(tree: Tree, facts: SetFacts, { ecosystem, catalogs }: CatalogSet): ToolSettings {
  const usual: ToolSettings = { previous: ecosystem.settings?.previous, obsolete: ecosystem.settings?.obsolete };
  const jobs = habitsOfJobs(tree, facts, ecosystem.name);
  const habitOf = (name: keyof ToolSettings): ToolSettings[keyof ToolSettings] => {
    const values = jobs.map((job) => job[name]);
    if (values[0] !== undefined && values.every((value) => value === values[0])) return values[0];
    // A project may have one command that tidies up and one that does not. Its catalogs show which it commits.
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
