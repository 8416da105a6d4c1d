import { PoSyncError } from '../../common/errors';
import { type RestoreOptions, restoreProject } from '../../tasks/history/restore';
import { typedTextCheck } from '../../tasks/source-texts';
import { defineCommand, Failures } from '../command';
import { ConflictDialog } from '../conflict-dialog';
import { flag, format, mentionSubmodules, openProject, refuseTogether, SELECTION } from '../options';
import { printJson, printLines, warn } from '../output';
import { restoreJson, restoreLines } from '../render/restore';
import { counted } from '../render/terminal';

function askingIn(dialog: ConflictDialog): RestoreOptions['ask'] {
  return async (restorations, catalog, file) => {
    const conflicts = restorations.map(({ before, after }) => ({ base: undefined, ours: before, theirs: after }));
    const answers = await dialog.ask(catalog.name, conflicts, typedTextCheck(catalog, file));
    return new Map([...answers].map(([{ ours }, entry]) => [ours, entry]));
  };
}

export const restore = defineCommand({
  name: 'restore',
  operands: 'REV [PATH...]',
  summary: 'Put back the translations that were lost since a commit',
  example: 'HEAD^ --dry-run',
  options: {
    changed: flag('Also take back the texts that were changed or made fuzzy'),
    interactive: { ...flag('Ask about each text'), alias: 'i' },
    ...SELECTION,
    'dry-run': flag('Write nothing'),
    format: format('json'),
  },
  async run(flags, { words: [revision, ...paths] }) {
    const { changed, dryRun, interactive } = flags;
    refuseTogether({ ...flags, format: flags.format === 'json' }, ['interactive', 'format']);
    refuseTogether(flags, ['dry-run', 'interactive']);
    if (revision === undefined)
      throw new PoSyncError('usage', 'name the commit that had the translations; `po-sync log` shows where they went');
    const project = openProject(paths, flags);
    mentionSubmodules(project);
    const names = { ours: 'ours (now)', theirs: `theirs (as in ${revision})` };
    const dialog = interactive ? new ConflictDialog(names, 'message') : undefined;
    const failures = new Failures();
    const options = { revision, changed, dryRun, ask: dialog && askingIn(dialog) };
    const report = await restoreProject(project, options, failures).finally(() => dialog?.close());
    for (const name of report.absent) warn(`${name}: ${revision} does not have this catalog`);
    if (report.awaitingUpdate > 0)
      warn(
        `the catalogs lack ${counted(report.awaitingUpdate, 'message')} that ${revision} had translated; run \`po-sync update --no-fuzzy-matching\`, then restore again`,
      );
    if (flags.format === 'json') printJson({ ...restoreJson(report), errors: failures.messages });
    else printLines(restoreLines(report, dryRun === true));
    return failures.status();
  },
});
