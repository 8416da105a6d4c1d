import { PoSyncError } from '../common/errors';
import { EXTRACTIONS, recipesFor } from '../extract/recipes';
import { pasteableCommand } from '../extract/steps/spelling';
import { factsOf, treeOf } from '../extract/tree';
import type { Project } from '../project/project';
import type { CatalogSet } from '../project/sets';
import { portablePath } from '../system/paths';

/** Advice on how to get a template. */
export interface Remedy {
  readonly text: string;
  /** The po-sync command that the text recommends, if any. */
  readonly command?: string;
}

/**
 * Tells the user how to get a template for catalogs that have none.
 * @param hasExtracted Whether the `extract` command has just run, and so does not write this template.
 */
export function templateRemedy(project: Project, set: CatalogSet, hasExtracted = false): Remedy {
  const { extract } = set.first.settings;
  if (extract && !hasExtracted) return { text: 'run `po-sync update --extract`', command: 'po-sync update --extract' };
  const facts = factsOf(project, set);
  const { advice, sourceCatalogIsTemplate } = EXTRACTIONS[set.ecosystem.name];
  const [recipe] = recipesFor(treeOf(project), new Map([[facts, set.ecosystem.name]]));
  const source = sourceCatalogIsTemplate || recipe?.sourceCatalogIsTemplate ? set.sourceCatalog : undefined;
  if (extract) {
    const command = recipe && pasteableCommand(recipe);
    const addition = command ? `add \`${command}\` to it` : 'add a step that does';
    return { text: `the "extract" command writes none, so ${addition}, or list these catalogs under "skipUpdate"` };
  }
  if (source)
    return { text: `run \`po-sync setup\`, which makes ${source.name} the template`, command: 'po-sync setup' };
  if (!recipe)
    return { text: `${advice?.(facts) ?? "write one with the project's extractor"}, or name one with --template` };
  const command = pasteableCommand(recipe, portablePath(project.scope.root, project.cwd) || '.');
  return {
    text: `run \`po-sync setup\` once and then \`po-sync update --extract\`${command ? `, or write one with \`${command}\`` : ''}`,
    command: 'po-sync setup',
  };
}

/** Builds the error for catalogs without a template. It is the same for a whole set, so a batch reports it once. */
export function missingTemplate(project: Project, set: CatalogSet, hasExtracted = false): PoSyncError {
  const some = set.templates.length > 0 ? ' for some of these' : '';
  const { text } = templateRemedy(project, set, hasExtracted);
  return new PoSyncError('settings', `no template found${some}; ${text}`, { file: project.nameOf(set.pattern) });
}
