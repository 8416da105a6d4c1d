import { type Carried, settled } from '../../carry/changes';
import { PoSyncError } from '../../common/errors';
import { commandLine } from '../../common/shell';
import { limitWarning } from '../../match/budget';
import type { ProjectFile } from '../../project/project';
import { type CarryJobOptions, carryProject } from '../../tasks/carry/job';
import { typedTextCheck } from '../../tasks/source-texts';
import { defineCommand, Failures } from '../command';
import { ConflictDialog } from '../conflict-dialog';
import { flag, format, mentionSubmodules, openProject, refuseTogether, SELECTION, text, UPDATING } from '../options';
import { printJson, printLines, warn } from '../output';
import { carryJson, carryLines, carryMarkdown } from '../render/carry';

async function askAbout(carried: Carried, catalog: ProjectFile, dialog: ConflictDialog): Promise<Carried> {
  const changedOnBothSides = carried.changes.filter(({ kind }) => kind === 'kept');
  const conflicts = changedOnBothSides.map(({ base, before, after }) => ({ base, ours: before, theirs: after }));
  const answers = await dialog.ask(catalog.name, conflicts, typedTextCheck(catalog, carried.file));
  const decisions = new Map([...answers].map(([{ ours }, entry]) => [ours, entry]));
  return settled(carried, ({ before }) => decisions.get(before));
}

export const carry = defineCommand({
  name: 'carry',
  operands: '[REV] [PATH...]',
  summary: "Bring another branch's translations into this one's catalogs",
  example: 'main --locale de --dry-run',
  options: {
    from: text('Take the translations from this catalog or folder of catalogs, and not from REV'),
    theirs: flag('Where both sides changed a translation, take the other one'),
    interactive: { ...flag('Where both sides changed a translation, ask'), alias: 'i' },
    'new-locales': flag("Start the locales that only the other side has, from this branch's templates"),
    ...SELECTION,
    'fuzzy-matching': UPDATING['fuzzy-matching'],
    threshold: UPDATING.threshold,
    'dry-run': flag('Write nothing'),
    verbose: flag('List every change'),
    format: format('json', 'markdown'),
  },
  async run(flags, { words }) {
    refuseTogether(flags, ['theirs', 'interactive']);
    refuseTogether(flags, ['dry-run', 'interactive']);
    if (flags.interactive && (flags.format ?? 'text') !== 'text')
      throw new PoSyncError('usage', '--interactive and --format cannot be used together');
    const [source, ...paths] = flags.from === undefined ? words : [flags.from, ...words];
    if (source === undefined)
      throw new PoSyncError('usage', 'name the branch to carry from, or a file or folder with --from');
    const project = openProject(paths, flags);
    mentionSubmodules(project);
    const dialog = flags.interactive
      ? new ConflictDialog({ ours: 'ours (this branch)', theirs: `theirs (${source})` })
      : undefined;
    try {
      const failures = new Failures();
      const options: CarryJobOptions = {
        ...flags,
        source: flags.from === undefined ? { revision: source } : { path: source },
        dryRun: flags.dryRun === true,
        ask: dialog && ((carried, catalog) => askAbout(carried, catalog, dialog)),
      };
      const report = await carryProject(project, options, failures);
      for (const file of report.started) warn(`${file}: created`);
      for (const { file, unsearched } of report.catalogs)
        if (unsearched > 0) warn(`${file}: ${limitWarning(unsearched)}`);
      if (flags.format === 'json') printJson({ ...carryJson(report), errors: failures.messages });
      else printLines(flags.format === 'markdown' ? carryMarkdown(report) : carryLines(report, flags.verbose === true));
      if (report.isFromAncestor)
        warn(
          `po-sync: ${source} is part of this branch; to get back what was lost since, run \`${commandLine('po-sync', 'restore', source, ...paths)}\``,
        );
      return failures.status();
    } finally {
      dialog?.close();
    }
  },
});
