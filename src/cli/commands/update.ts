import { groupBy } from '../../common/collections';
import { runExtractor } from '../../tasks/extract/run';
import { idleCompendia } from '../../tasks/other-catalogs';
import { type CatalogUpdate, newPagesOf, ProjectUpdater, summarize } from '../../tasks/update';
import { defineCommand, Failures } from '../command';
import { flag, format, mentionSubmodules, openProject, refuseTogether, UPDATING, VERBOSE } from '../options';
import { printJson, printLines, warn } from '../output';
import { counted } from '../render/terminal';
import { previewLines, summaryLines } from '../render/update';

/** One line for each cause, with the first catalog that it touches. */
function warnOnce(warnings: readonly { cause: string; text: string }[]): void {
  for (const [first, ...others] of groupBy(warnings, ({ cause }) => cause).values())
    warn(`${first?.text}${others.length > 0 ? ` (and ${counted(others.length, 'more catalog')})` : ''}`);
}

export const update = defineCommand({
  name: 'update',
  operands: '[CATALOG...]',
  summary: 'Bring catalogs in step with their templates',
  example: '--locale de,fr --dry-run',
  options: {
    ...UPDATING,
    check: flag('Write nothing, and exit with 1 if a catalog is out of date'),
    'dry-run': flag('Write nothing, and show what would change'),
    extract: flag('Run the extractor from the settings first'),
    ...VERBOSE,
    format: format('json'),
  },
  async run(flags, { words }) {
    refuseTogether(flags, ['dry-run', 'extract']);
    if (flags.extract) await runExtractor(openProject(words, flags), { force: flags.force, reach: 'catalogs too' });
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const skipped = project.require(project.catalogs()).filter((catalog) => project.isSkipped(catalog));
    if (skipped.length > 0) warn(`po-sync: left ${counted(skipped.length, 'catalog')} alone, as "skipUpdate" says`);
    const existing = project.catalogsToUpdate();
    const catalogs = [...existing, ...newPagesOf(project, existing)];
    for (const pattern of idleCompendia(existing)) warn(`${project.nameOf(pattern)}: no compendium has such a name`);
    const updater = new ProjectUpdater(project, { ...flags, hasExtracted: flags.extract });
    const write = !flags.check && !flags.dryRun;
    const failures = new Failures();
    const updates = failures.eachFile(catalogs, (catalog, index) => {
      const result = updater.update(catalog, write, index >= existing.length);
      if (flags.dryRun && flags.format !== 'json') printLines(previewLines(catalog.name, result));
      return summarize(catalog, result);
    });
    warnOnce(updater.warnings);
    const patterns = new Map(catalogs.map(({ name, layout }) => [name, project.nameOf(layout.pathFor('*'))]));
    const setOf = ({ file }: CatalogUpdate): string => patterns.get(file) ?? file;
    if (flags.format === 'json') printJson({ catalogs: updates, errors: failures.messages });
    else printLines(summaryLines(updates, write ? 'updated' : 'out of date', setOf, flags.verbose === true));
    return failures.status(flags.check && updates.some(({ changed }) => changed));
  },
});
