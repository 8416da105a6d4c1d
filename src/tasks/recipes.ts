import { groupBy } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { commandLine } from '../common/shell';
import type { Recipe } from '../dialects/ecosystem';
import type { Project } from '../project/project';
import type { CatalogSet } from '../project/sets';
import { portablePath } from '../system/paths';

/** The sets that one tool serves from one folder, and how it writes their templates. */
export interface Workshop {
  readonly folder: string;
  readonly sets: readonly CatalogSet[];
  readonly recipe: Recipe;
}

export function workshopsOf(sets: readonly CatalogSet[]): Workshop[] {
  return [...groupBy(sets, (set) => `${set.ecosystem.name} ${set.homeFolder()}`).values()].map((group) => {
    const { ecosystem, home, homeFolder } = group[0] as CatalogSet;
    return {
      folder: homeFolder(),
      sets: group,
      recipe: ecosystem.recipe(
        home,
        group.map(({ facts }) => facts),
      ),
    };
  });
}

/** The recipe as one shell command that starts in the given folder; undefined if it has none. */
export function commandFrom(start: string, { folder, recipe }: Workshop): string | undefined {
  if (recipe.commands.length === 0) return undefined;
  const [way, command] = [portablePath(start, folder), recipe.commands.join(' && ')];
  return way === '' ? command : `(${commandLine('cd', way.replace(/^-/, './-'))} && ${command})`;
}

/** One and the same error for all catalogs of a set, with the remedy of its ecosystem. */
export function missingTemplate(project: Project, set: CatalogSet): PoSyncError {
  const workshop = workshopsOf([set])[0] as Workshop;
  const { sourceCatalogIsTemplate, advice } = workshop.recipe;
  const command = commandFrom(project.cwd, workshop);
  const source = sourceCatalogIsTemplate ? set.sourceCatalog : undefined;
  const remedy = set.first.settings.extract
    ? 'run `po-sync update --extract`'
    : source
      ? `run \`po-sync setup\`, which makes ${source.name} the template`
      : command
        ? `run \`po-sync setup\` once and then \`po-sync update --extract\`, or write one with \`${command}\``
        : `${advice}, or name one with --template`;
  const some = set.templates.length > 0 ? ' for some of these' : '';
  return new PoSyncError('settings', `no template found${some}; ${remedy}`, { file: project.nameOf(set.pattern) });
}
