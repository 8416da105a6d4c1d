// Chooses the recipe, the command that writes a template, for each set of catalogs in `po-sync setup`.
//
// recipes/ proposes them, from the project's own call of an extractor down to a guess. trial.ts runs each in a copy of
// the project, and counts what it "misses": the catalogs' messages that are still in the sources but not in its
// template. steps/ writes the winners down as the setting "extract", and runs that later.
import { join } from 'node:path';
import { findProgram } from '../system/programs';
import { packageOf } from './packages';
import type { Recipe, SetFacts, Tree } from './recipes/recipe';
import { pythonFor } from './steps/python';
import { workOf } from './steps/spelling';
import type { Trial, TrialVerdict } from './trial';

/** What is known of one recipe for one set. */
export interface Attempt {
  readonly recipe: Recipe;
  /** Undefined if it was not run. */
  readonly verdict?: TrialVerdict;
  /** What must be installed before it can run. */
  readonly missing?: string;
}

export interface Choice {
  readonly chosen: Attempt | undefined;
  /** Those that were looked at, the best first. */
  readonly attempts: readonly Attempt[];
}

const UNPROVEN: TrialVerdict = {
  passes: false,
  shortcoming: 'cannot be read in full',
  missed: Number.POSITIVE_INFINITY,
};

/** The attempt for a recipe that has not run yet, with what must be installed first, if anything. */
function withNeeds(recipe: Recipe, tree: Tree): Attempt {
  const { needs, script, folder } = recipe;
  if (needs === 'python3') {
    const python = pythonFor(script?.text ?? '');
    return 'missing' in python ? { recipe, missing: packageOf(python.missing) } : { recipe };
  }
  if (needs.includes('/') ? !tree.has(needs) : !findProgram(needs)) return { recipe, missing: packageOf(needs) };
  const lacking = /^(?:npm|node)$/.test(needs) ? undefined : script?.programs?.find((program) => !findProgram(program));
  if (lacking) return { recipe, missing: packageOf(lacking) };
  const usesPackages =
    /^(?:npm|node)$/.test(needs) &&
    /"(?:devD|d)ependencies"/.test(tree.read(join(folder, 'package.json')) ?? tree.read('package.json') ?? '');
  const hasPackages = tree.has('node_modules') || tree.has(join(folder, 'node_modules'));
  return usesPackages && !hasPackages ? { recipe, missing: packageOf('node_modules') } : { recipe };
}

/**
 * Whether an attempt ends the search: it missed nothing, was not tried, or is the project's exact call and passed. That
 * call retires what it misses, so a recipe that found more would add those messages back each time.
 */
const isGood = ({ recipe, verdict, missing }: Attempt): boolean =>
  !missing && (!verdict || verdict.missed === 0 || (verdict.passes && recipe.standing === 'exact'));

/** Whether a recipe is only another way to start a call that was tried and missed too much. */
const repeats = (recipe: Recipe, { recipe: tried, verdict }: Attempt): boolean =>
  tried.standing === 'exact' &&
  Number.isFinite(verdict?.missed) &&
  tried.origin === recipe.origin &&
  tried.needs !== recipe.needs &&
  recipe.standing !== 'unread script';

/**
 * The attempt to take: the first good one, or else the passing one that misses least. A guess beats a declared recipe
 * that passes only if it misses next to nothing.
 */
function best(attempts: readonly Attempt[]): Attempt | undefined {
  const passing = attempts
    .filter(({ verdict }) => verdict?.passes)
    .sort((a, b) => (a.verdict?.missed ?? 0) - (b.verdict?.missed ?? 0));
  return (
    attempts.find(isGood) ??
    passing.find(({ recipe, verdict }) => recipe.origin !== undefined || verdict?.isClose) ??
    passing[0]
  );
}

/**
 * Goes through the recipes until each set has one that misses nothing or that cannot be tried.
 * @param prove Runs a recipe's trial, or gives undefined if it may not be run.
 */
export async function chooseRecipes(
  sets: readonly SetFacts[],
  recipes: readonly Recipe[],
  tree: Tree,
  prove: (recipe: Recipe) => ReturnType<Trial['run']> | undefined,
): Promise<Map<SetFacts, Choice>> {
  const attempts = new Map(sets.map((set): [SetFacts, Attempt[]] => [set, []]));
  const isOpen = (set: SetFacts, recipe: Recipe): boolean =>
    (attempts.get(set) ?? []).every(
      (each) =>
        !isGood(each) &&
        !repeats(recipe, each) &&
        workOf(each.recipe) !== workOf(recipe) &&
        !(each.verdict?.isClose && recipe.origin === undefined) &&
        !(each.verdict?.passes && recipe.runsProjectCode),
    );
  // Fails a stand-in for a command of the project's that we could not read, if it misses anything. That command finds
  // those messages, so one would retire what the other adds.
  const judged = (set: SetFacts, { standing }: Recipe, verdict: TrialVerdict | undefined): TrialVerdict | undefined => {
    const hasUnreadCall = recipes.some(
      (each) => each.sets.includes(set) && (each.needsProof || each.standing === 'unread script'),
    );
    const isStandIn = hasUnreadCall && standing !== 'exact' && standing !== 'unread script';
    return verdict && isStandIn && verdict.missed > 0 ? { ...verdict, passes: false, isClose: false } : verdict;
  };
  for (const recipe of recipes) {
    const open = recipe.sets.filter((set) => isOpen(set, recipe));
    if (open.length === 0) continue;
    const attempt = withNeeds(recipe, tree);
    const verdicts = attempt.missing ? undefined : await prove(attempt.recipe);
    const isUnproven = recipe.needsProof && !verdicts;
    for (const set of open)
      attempts
        .get(set)
        ?.push(
          isUnproven ? { recipe, verdict: UNPROVEN } : { ...attempt, verdict: judged(set, recipe, verdicts?.get(set)) },
        );
  }

  // A recipe whose tool is missing is chosen only if no set has a working one, as its failure would stop all steps.
  const isAnyServed = [...attempts.values()].some(best);
  const lastResort = (all: readonly Attempt[]): Attempt | undefined =>
    isAnyServed ? undefined : all.find(({ missing }) => missing);
  return new Map([...attempts].map(([set, all]) => [set, { chosen: best(all) ?? lastResort(all), attempts: all }]));
}
