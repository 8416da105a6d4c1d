import type { ProjectFile } from '../../project/project';
import { updateProject } from '../../tasks/update/job';
import type { UpdatedFile } from '../../update/update';
import { defineCommand, Failures } from '../command';
import { flag, format, mentionSubmodules, openProject, UPDATING, VERBOSE } from '../options';
import { printJson, printLines, warn } from '../output';
import { counted } from '../render/terminal';
import { borrowingLines, droppedLines, FirstChange, previewLines, summaryLines } from '../render/update';
import { warnOfStale, warnOnce } from '../warnings';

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
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const write = !flags.check && !flags.dryRun;
    const failures = new Failures();
    const example = new FirstChange(flags.extract === true);
    const onResult = ({ name }: ProjectFile, result: UpdatedFile): void => {
      example.note(name, result);
      if (flags.dryRun && flags.format !== 'json') printLines(previewLines(name, result));
    };
    const onInterrupted = (outcome: string): void => warn(`po-sync: the extractor was interrupted; ${outcome}`);
    const options = { ...flags, write, onResult, onInterrupted };
    const { updates, skipped, warnings, staleTemplates, templatesBehind, setOf } = await updateProject(
      project,
      options,
      failures,
    );
    if (skipped > 0) warn(`po-sync: left ${counted(skipped, 'catalog')} alone, as "skipUpdate" says`);
    warnOfStale(staleTemplates);
    warnOnce(warnings);
    for (const line of droppedLines(updates, write)) warn(line);
    if (flags.format === 'json') printJson({ catalogs: updates, templatesBehind, errors: failures.messages });
    else {
      const verbose = flags.verbose === true;
      printLines(summaryLines(updates, write ? 'updated' : 'out of date', setOf, verbose));
      printLines(borrowingLines(updates, verbose));
      printLines((templatesBehind ?? []).map((name) => `${name}: behind the sources`));
      if (flags.check && !flags.dryRun) printLines(example.lines());
    }
    const isBehind = !!templatesBehind?.length || updates.some(({ changed, withheld }) => changed || withheld);
    return failures.status(flags.check && isBehind);
  },
});
