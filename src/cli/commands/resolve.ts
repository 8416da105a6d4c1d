import { describeEntry } from '../../catalog/entry';
import { inert } from '../../common/inert';
import { gitFolderOf, operationInProgress } from '../../git/repository';
import { withDecisions } from '../../merge/decide';
import { FAILED_EXPORT_REMEDIES, FailedExportError } from '../../merge/failed-export';
import type { ConflictedFile } from '../../tasks/resolve/conflicted-file';
import { Resolver } from '../../tasks/resolve/resolver';
import { defineCommand, Failures } from '../command';
import { ConflictDialog, sideNames } from '../conflict-dialog';
import { choice, flag, openProject, refuseTogether } from '../options';
import { printLines, warn, warnOf } from '../output';
import { counted } from '../render/terminal';

export const resolve = defineCommand({
  name: 'resolve',
  operands: '[PATH...]',
  summary: 'Merge conflicted catalogs again, and settle real clashes',
  example: '--interactive',
  options: {
    ours: flag('Settle each clash with our translation; in a rebase, that is upstream'),
    theirs: flag('Settle each clash with their translation; in a rebase, that is your commit'),
    interactive: { ...flag('Walk through the clashes'), alias: 'i' },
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
    const resolver = new Resolver(project, words);
    const gitFolder = gitFolderOf(project.cwd);
    const names = sideNames(gitFolder ? operationInProgress(gitFolder) : undefined);
    const side = flags.ours ? 'ours' : flags.theirs ? 'theirs' : undefined;
    const dialog = flags.interactive ? new ConflictDialog(names) : undefined;
    const failures = new Failures();
    let found = false;
    let open = 0;
    let hasFailedExport = false;
    const merge = (file: ConflictedFile) => {
      try {
        return file.merge(flags, warnOf);
      } catch (error) {
        hasFailedExport ||= error instanceof FailedExportError;
        throw error;
      }
    };

    for (const path of resolver.catalogPaths()) {
      const [file] = failures.each([path], () => resolver.open(path));
      const [merged] = file ? failures.each([file], merge) : [];
      if (!file || !merged) continue;
      const { name } = file;
      found = true;
      if (name !== project.nameOf(path))
        warn(`${project.nameOf(path)}: one side renamed it; the other's edits go to ${name}`);
      for (const note of merged.notes) warn(`${name}: ${note}`);
      const decisions = dialog
        ? await dialog.ask(name, merged.conflicts)
        : new Map(side && merged.conflicts.map((conflict) => [conflict, conflict[side]]));
      const result = withDecisions(merged, decisions);
      failures.each([file], () => {
        const staged = file.save(result);
        const took =
          side && decisions.size > 0 ? `; took ${names[side]} in ${counted(decisions.size, 'conflict')}` : '';
        printLines([
          inert(
            `${name}: ${result.conflicts.length > 0 ? `${counted(result.conflicts.length, 'conflict')} left` : `merged${staged ? ' and staged' : ''}${took}`}`,
          ),
        ]);
      });
      for (const { ours } of result.conflicts) warn(`${name}: conflict in ${describeEntry(ours)}`);
      open += result.conflicts.length;
    }
    dialog?.close();
    if (hasFailedExport) warn(`po-sync: ${FAILED_EXPORT_REMEDIES}`);
    const compiled = failures.each(resolver.compiledFiles(), (compile) => compile());
    printLines(
      compiled.map(({ name, catalog, staged }) =>
        inert(
          `${name}: ${staged ? `compiled from ${catalog} and staged` : `waits for ${catalog}; run \`po-sync resolve\` again then`}`,
        ),
      ),
    );
    if (!found && compiled.length === 0 && failures.messages.length === 0) printLines(['No catalog has a conflict.']);
    if (open > 0)
      warn(
        `Edit the marked lines, or use --interactive; to settle them all, choose --${names.ours} or --${names.theirs}.`,
      );
    return failures.status(open > 0 || compiled.some(({ staged }) => !staged));
  },
});
