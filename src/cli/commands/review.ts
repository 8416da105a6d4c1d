import { acceptCosmetic, catalogsToReview } from '../../tasks/history/review';
import { defineCommand, Failures } from '../command';
import { HistoryNotes } from '../notes';
import { choice, flag, format, mentionSubmodules, openProject, refuseTogether, SELECTION } from '../options';
import { printJson, printLines } from '../output';
import { acceptedLines, fuzzyJson, fuzzyLines, rowsOf } from '../render/fuzzy';
import { counted } from '../render/terminal';
import { askAboutFuzzy } from '../review-dialog';

export const review = defineCommand({
  name: 'review',
  operands: '[PATH...]',
  summary: 'List the fuzzy messages with the change of their source, and finish them',
  example: '--accept cosmetic',
  options: {
    interactive: { ...flag('Accept, edit or skip each message'), alias: 'i' },
    accept: choice('Finish the guesses whose source changed only in form', ['cosmetic']),
    'dry-run': { ...flag('With --accept, write nothing'), implies: 'accept' },
    ...SELECTION,
    format: format('json'),
  },
  async run(flags, { words }) {
    refuseTogether({ ...flags, format: flags.format === 'json' }, ['interactive', 'format']);
    refuseTogether(flags, ['accept', 'interactive']);
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const [failures, notes] = [new Failures(), new HistoryNotes()];
    const catalogs = await catalogsToReview(project, failures, notes.add);
    const rows = rowsOf(catalogs);
    const accepted = flags.accept && (await acceptCosmetic(catalogs, !flags.dryRun, failures));
    if (flags.interactive && rows.length > 0)
      printLines([`Finished ${await askAboutFuzzy(catalogs)} of ${counted(rows.length, 'fuzzy message')}.`]);
    else if (flags.format === 'json')
      printJson({ messages: fuzzyJson(rows, accepted), notes: notes.all, errors: failures.messages });
    // After a failure, "No message is fuzzy" would say more than is known.
    else if (rows.length > 0 || failures.messages.length === 0)
      printLines(accepted ? acceptedLines(rows, accepted, flags.dryRun === true) : fuzzyLines(rows));
    return failures.status();
  },
});
