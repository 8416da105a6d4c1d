import { describeEntry } from '../../catalog/entry';
import { inert } from '../../common/inert';
import { runExtractor } from '../../tasks/extract';
import { idleCompendia } from '../../tasks/other-catalogs';
import { type CatalogUpdate, newPagesOf, ProjectUpdater, summarize } from '../../tasks/update';
import type { UpdateResult } from '../../update/update';
import { defineCommand, Failures } from '../command';
import { flag, format, mentionSubmodules, openProject, refuseTogether, UPDATING } from '../options';
import { printJson, printLines, warn } from '../output';
import { tableLines } from '../render/terminal';

function previewLines(name: string, { changed, added, fuzzied, obsoleted }: UpdateResult): string[] {
  const lines = Object.entries({ new: added, fuzzy: fuzzied, obsolete: obsoleted }).flatMap(([label, entries]) =>
    entries.map(
      (entry) =>
        `  ${label.padEnd(8)} ${describeEntry(entry)}${label === 'fuzzy' && entry.previous?.id ? ` from ${describeEntry({ id: entry.previous.id })}` : ''}`,
    ),
  );
  return changed
    ? [name, ...(lines.length > 0 ? lines : ['  only references, comments, flags or order']), ''].map(inert)
    : [];
}

function summaryLines(updates: readonly CatalogUpdate[], whenChanged: string): string[] {
  const rows = updates.map(({ file, locale, changed, added, fuzzied, obsoleted, statistics }) => [
    locale,
    file,
    changed ? whenChanged : 'up to date',
    ...[added, fuzzied, obsoleted].map(String),
    `${statistics.percent}%`,
  ]);
  return rows.length > 0
    ? tableLines({ rows: [['locale', 'catalog', 'state', 'new', 'fuzzy', 'obsolete', 'complete'], ...rows], names: 3 })
    : [];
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
    format: format('json'),
  },
  async run(flags, { words }) {
    refuseTogether(flags, ['dry-run', 'extract']);
    if (flags.extract) await runExtractor(openProject(words, flags));
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const existing = project.require(project.catalogs());
    const catalogs = [...existing, ...newPagesOf(project, existing)];
    for (const pattern of idleCompendia(existing)) warn(`${project.nameOf(pattern)}: no compendium has such a name`);
    const updater = new ProjectUpdater(project, flags);
    const write = !flags.check && !flags.dryRun;
    const failures = new Failures();
    const updates = failures.eachFile(catalogs, (catalog, index) => {
      const result = updater.update(catalog, write, index >= existing.length);
      if (result.unsearched > 0)
        warn(`${catalog.name}: fuzzy matching reached its limit; ${result.unsearched} new messages got no guess`);
      if (flags.dryRun && flags.format !== 'json') printLines(previewLines(catalog.name, result));
      return summarize(catalog, result);
    });
    if (flags.format === 'json') printJson({ catalogs: updates, errors: failures.messages });
    else printLines(summaryLines(updates, write ? 'updated' : 'out of date'));
    return failures.status(flags.check && updates.some(({ changed }) => changed));
  },
});
