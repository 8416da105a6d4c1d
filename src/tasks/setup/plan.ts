import { basename, dirname, join, posix } from 'node:path';
import { unique } from '../../common/collections';
import { type Choice, chooseRecipes } from '../../extract/choice';
import { EXTRACTIONS, recipesFor } from '../../extract/recipes';
import { escapeGlob, type Recipe, type SetFacts, type Tree, templatePathOf } from '../../extract/recipes/recipe';
import { stepsOf, workOf } from '../../extract/steps/spelling';
import { factsOf, treeOf } from '../../extract/tree';
import { Trial } from '../../extract/trial';
import { isIgnoredByGit } from '../../git/repository';
import { isTracked } from '../../git/unmerged';
import type { Project } from '../../project/project';
import { type CatalogSet, catalogSetsOf } from '../../project/sets';
import type { Settings } from '../../project/settings';
import { portablePath } from '../../system/paths';
import { ciChecksCatalogs } from './ci-checks';
import { type Forecast, forecastUpdate } from './forecast';
import { settingsOfTools } from './tool-settings';

/** How `setup` decided to extract the messages of one set of catalogs. */
export interface Decision extends Choice {
  readonly set: CatalogSet;
  readonly facts: SetFacts;
  /** The template that the settings name for it, from the project's root. */
  readonly namedTemplate: string | undefined;
  readonly isSkipped: boolean;
}

/** What `setup` found, and what it would write. */
export interface Plan {
  readonly sets: readonly CatalogSet[];
  /** Empty where the settings have an `extract` command already. */
  readonly decisions: readonly Decision[];
  /** The settings that the project lacks. */
  readonly settings: Settings;
  /** Those that it has with another value, which stays. */
  readonly unwritten: Settings;
  /** What the first update would change in the sets whose extraction was tried. */
  readonly forecast: Forecast;
  /** Lines for the .gitignore beside the settings. */
  readonly ignored: readonly string[];
  /** Files that the commands need, by their paths from the project's root. */
  readonly files: Readonly<Record<string, string>>;
}

/** If more templates than this share a file name, one line in .gitignore covers them all by that name. */
const LISTED_TEMPLATES = 3;

function sourcesOf(recipes: readonly Recipe[]): readonly string[] {
  const isSpread = new Set(recipes.map(({ folder }) => folder)).size > LISTED_TEMPLATES;
  return unique(
    recipes.flatMap(({ folder, sources }) =>
      sources.map((glob) => {
        const [, negation = '', rest = ''] = /^(!?)(.*)$/s.exec(glob) ?? [];
        return negation + posix.join(isSpread && rest.startsWith('**/') ? '.' : escapeGlob(folder), rest);
      }),
    ),
  );
}

/**
 * Builds the .gitignore lines for generated templates. It leaves out those that git tracks, and those that po-sync
 * would no longer find once they are ignored.
 */
function ignoreLinesOf(recipes: readonly Recipe[], { top, scope }: Project): readonly string[] {
  const names = recipes.flatMap(({ generated = [], sets, script }) =>
    generated.filter((name) => name.endsWith('/') || script || sets.some(({ root }) => root === posix.dirname(name))),
  );
  const lacking = unique(names).filter((name) => {
    const path = join(scope.root, name);
    return (
      top &&
      !name.startsWith('..') &&
      !isTracked(top, path) &&
      !isIgnoredByGit(top, name.endsWith('/') ? join(path, 'page.pot') : path)
    );
  });
  const isCommon = (name: string): boolean =>
    lacking.filter((other) => basename(other) === basename(name)).length > LISTED_TEMPLATES;
  return unique(lacking.map((name) => (isCommon(name) ? basename(name) : `/${name}`).replace(/[*?[\\]/g, '\\$&')));
}

async function decide(
  project: Project,
  tree: Tree,
  sets: ReadonlyMap<SetFacts, CatalogSet>,
  runsScripts: boolean,
): Promise<Decision[]> {
  const { root, settings } = project.scope;
  const templateFor = (facts: SetFacts, recipe: Recipe | undefined): string | undefined => {
    const set = sets.get(facts) as CatalogSet;
    const usesSource = recipe?.sourceCatalogIsTemplate ?? EXTRACTIONS[set.ecosystem.name].sourceCatalogIsTemplate;
    const source = usesSource && set.sourceCatalog ? portablePath(root, set.sourceCatalog.path) : undefined;
    return set.templates.length > 0 ? undefined : (recipe?.template ?? source);
  };
  const trial = new Trial(root, tree);
  const outputOf = (recipe: Recipe) => (facts: SetFacts) =>
    templateFor(facts, recipe) ?? recipe.generated?.find((name) => name.endsWith('/')) ?? templatePathOf(facts);
  const prove = (recipe: Recipe) =>
    recipe.runsProjectCode && !runsScripts ? undefined : trial.run(recipe, outputOf(recipe));
  const recipes = settings.extract
    ? []
    : recipesFor(tree, new Map([...sets].map(([facts, { ecosystem }]) => [facts, ecosystem.name])));
  const choices = await chooseRecipes([...sets.keys()], recipes, tree, prove).finally(() => trial.finish());
  const running = new Set([...choices.values()].flatMap(({ chosen }) => (chosen ? workOf(chosen.recipe) : [])));
  return [...choices].map(([facts, choice]) => {
    const set = sets.get(facts) as CatalogSet;
    const namedTemplate = templateFor(facts, choice.chosen?.recipe);
    const isOverwritten = choice.attempts.some(({ recipe }) => recipe.sets.length > 1 && running.has(workOf(recipe)));
    const isStranded = set.templates.length === 0 && !namedTemplate && (running.size > 0 || choice.attempts.length > 0);
    return { ...choice, set, facts, namedTemplate, isSkipped: !choice.chosen && (isOverwritten || isStranded) };
  });
}

/**
 * Works out the settings for a project, and writes nothing there.
 * @param runsScripts Whether the project's own code may be run, in a copy, to prove a recipe.
 */
export async function planSetup(project: Project, runsScripts: boolean): Promise<Plan> {
  const { root, settings: existing } = project.scope;
  const sets = catalogSetsOf(project, project.catalogsToUpdate());
  // Leave out the folders that have settings of their own, as someone has set those up already.
  const own = sets.filter(({ first }) => project.scopeOf(dirname(first.path)).root === root);
  const [tree, facts] = [treeOf(project), new Map(own.map((set) => [factsOf(project, set), set]))];
  const decisions = await decide(project, tree, facts, runsScripts);
  const chosen = decisions.flatMap((decision) => decision.chosen?.recipe ?? []);
  const recipes = [...new Map(chosen.map((recipe) => [`${recipe.folder}\0${workOf(recipe)}`, recipe])).values()];
  const patternOf = ({ set }: Decision): string => portablePath(root, set.pattern);
  const wanted: Settings = {
    catalogs: decisions.flatMap((each) =>
      each.namedTemplate ? { template: each.namedTemplate, files: [patternOf(each)] } : [],
    ),
    extract: stepsOf(recipes),
    sources: sourcesOf(recipes),
    skipUpdate: unique(decisions.filter(({ isSkipped }) => isSkipped).map(patternOf)),
    freshReferences: (own.length > 0 && ciChecksCatalogs(tree)) || undefined,
    ...settingsOfTools(
      tree,
      decisions.filter(({ isSkipped }) => !isSkipped),
    ),
  };
  const entries = Object.entries(wanted).filter(
    ([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
  );
  const settings = Object.fromEntries(entries.filter(([key]) => !(key in existing)));
  const tried = decisions.flatMap(({ set, chosen: attempt }) => {
    const template = set.hasPages ? undefined : attempt?.verdict?.template;
    return template ? set.catalogs.map((catalog) => [catalog, template] as const) : [];
  });
  return {
    sets,
    forecast: forecastUpdate(new Map(tried), settings),
    decisions: existing.extract ? [] : decisions,
    settings,
    unwritten: Object.fromEntries(
      entries.filter(([key]) => key in existing && (key === 'catalogs' || key === 'skipUpdate')),
    ),
    ignored: ignoreLinesOf(recipes, project),
    files: Object.assign({}, ...recipes.map(({ files }) => files)),
  };
}
