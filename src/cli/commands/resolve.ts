import { describeEntry } from '../../catalog/entry';
import { gitFolderOf, operationInProgress } from '../../git/repository';
import { FAILED_EXPORT_REMEDIES } from '../../merge/failed-export';
import { STAYS_DELETED } from '../../tasks/noise';
import type { CompiledOutcome } from '../../tasks/resolve/compiled-file';
import { type ResolvedCatalog, resolveConflicts } from '../../tasks/resolve/resolve';
import { typedTextCheck } from '../../tasks/source-texts';
import { defineCommand, Failures } from '../command';
import { ConflictDialog, sideNames } from '../conflict-dialog';
import { choice, flag, openProject, refuseTogether } from '../options';
import { printLines, warn, warnOf } from '../output';
import { counted } from '../render/terminal';

function printCatalog({ name, decided, open, staged }: ResolvedCatalog, winner: string | undefined): void {
  const took = winner && decided > 0 ? `; took ${winner} in ${counted(decided, 'conflict')}` : '';
  const state =
    open.length > 0 ? `${counted(open.length, 'conflict')} left` : `merged${staged ? ' and staged' : ''}${took}`;
  if (staged !== undefined) printLines([`${name}: ${state}`]);
  for (const { ours } of open) warn(`${name}: conflict in ${describeEntry(ours)}`);
}

function compiledLine(outcome: CompiledOutcome): string {
  switch (outcome.state) {
    case 'merged':
      return 'merged and staged';
    case 'kept':
      return 'it was compiled since the conflict, and is staged as it is';
    case 'settled':
      return `merged, with its conflicts compiled from ${outcome.catalog}, and staged`;
    case 'realigned':
      return `it got the texts of the merged ${outcome.catalog}, and is staged`;
    case 'waiting':
      return `waits for ${outcome.catalog}; run \`po-sync resolve\` again then`;
  }
}

export const resolve = defineCommand({
  name: 'resolve',
  operands: '[PATH...]',
  summary: 'Merge conflicted catalogs again, and settle the conflicts that are left',
  example: '--interactive',
  options: {
    ours: flag('Settle each conflict with our translation; in a rebase, that is upstream'),
    theirs: flag('Settle each conflict with their translation; in a rebase, that is your commit'),
    interactive: { ...flag('Ask about each conflict'), alias: 'i' },
    'from-markers': flag('Work from the markers in the file, keeping edits made since the conflict'),
    emptied: choice('Merge a side that looks like a failed export as it is, or put its translations back', [
      'accept',
      'restore',
    ]),
    force: flag('Work from the index, dropping edits made since the conflict'),
  },
  async run(flags, { words }) {
    refuseTogether(flags, ['ours', 'theirs', 'interactive']);
    refuseTogether(flags, ['force', 'from-markers']);
    const project = openProject(words, {});
    const gitFolder = gitFolderOf(project.cwd);
    const names = sideNames(gitFolder ? operationInProgress(gitFolder) : undefined);
    const side = flags.ours ? 'ours' : flags.theirs ? 'theirs' : undefined;
    const dialog = flags.interactive ? new ConflictDialog(names) : undefined;
    const failures = new Failures();
    const resolution = await resolveConflicts(project, words, { ...flags, side }, failures, {
      decide: async (name, merged) =>
        dialog
          ? dialog.ask(name, merged.conflicts, typedTextCheck(project.describe(project.pathOf(name)), merged.file))
          : new Map(side && merged.conflicts.map((conflict) => [conflict, conflict[side]])),
      onNote: (name, note) => warn(`${name}: ${note}`),
      onWarning: warnOf,
      onCatalog: (catalog) => printCatalog(catalog, side && names[side]),
    }).finally(() => dialog?.close());
    const { catalogs, compiled, removed, others, hasFailedExport } = resolution;
    if (hasFailedExport) warn(`po-sync: ${FAILED_EXPORT_REMEDIES}`);
    printLines(removed.map((name) => `${name}: removed, as ${STAYS_DELETED}`));
    printLines(compiled.map((outcome) => `${outcome.name}: ${compiledLine(outcome)}`));
    if ([catalogs, compiled, removed, failures.messages].every(({ length }) => length === 0))
      printLines(['No catalog has a conflict.']);
    for (const name of others)
      warn(`${name}: it has a conflict that po-sync does not settle; edit it or make it anew, then \`git add\` it`);
    const hasOpen = catalogs.some(({ open }) => open.length > 0);
    if (hasOpen)
      warn(
        `Edit the marked lines, or use --interactive; to settle them all, choose --${names.ours} or --${names.theirs}.`,
      );
    return failures.status(hasOpen || compiled.some(({ state }) => state === 'waiting'));
  },
});
