import { ProjectLog } from '../../tasks/history/log';
import { defineCommand } from '../command';
import { HistoryNotes } from '../notes';
import { flag, format, noFlag, openProject, overridesOf, SELECTION, text } from '../options';
import { EXIT, jsonText, type Printable, printJson, printLines, textOfLines } from '../output';
import { pagerCommand, printStream } from '../pager';
import { commitLines, creditLines, loggedJson } from '../render/log';

/**
 * The report as text, a piece for each commit.
 * @param notes Lines to show before the next commit. They are taken out of the list.
 */
function* textPieces(history: ProjectLog, notes: string[]): Generator<string> {
  const piece = (lines: readonly Printable[]): string => textOfLines([...notes.splice(0), ...lines]);
  for (const commit of history.commits()) yield piece(commitLines(commit));
  yield piece([]);
}

/** One JSON document, with each commit on a line of its own. */
function* jsonPieces(history: ProjectLog, notes: HistoryNotes): Generator<string> {
  yield '{"commits":[';
  let separator = '\n';
  for (const commit of history.commits()) {
    yield separator + jsonText(loggedJson(commit));
    separator = ',\n';
  }
  yield `\n],"notes":${jsonText(notes.all)}}\n`;
}

export const log = defineCommand({
  name: 'log',
  operands: '[RANGE] [-- PATH...]',
  summary: 'List the commits that changed something for translators',
  example: '--message "Save as" --locale de',
  options: {
    message: text('Tell the story of the message with this source text, under all its wordings'),
    authors: flag('Sum up who translated how much'),
    ...SELECTION,
    pager: noFlag("Do not use git's pager"),
    format: format('json'),
  },
  async run(flags, { before, after = [] }) {
    const pager = flags.pager === false || flags.authors || flags.format === 'json' ? undefined : pagerCommand();
    const [notes, paged]: [HistoryNotes, string[]] = [new HistoryNotes(), []];
    if (pager) notes.show = (line) => paged.push(line);
    const options = { revisions: before, paths: after, locales: overridesOf(flags).locales, message: flags.message };
    const history = new ProjectLog(openProject([], {}), options, notes.add);
    if (!flags.authors)
      await printStream(flags.format === 'json' ? jsonPieces(history, notes) : textPieces(history, paged), pager);
    else if (flags.format === 'json') printJson({ authors: history.authors(), notes: notes.all });
    else printLines(creditLines(history.authors()));
    return EXIT.fine;
  },
});
