import { realpathSync } from 'node:fs';
import { once } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { CHANGE_KINDS, type ChangeKind, diffsOf } from '../../diff/changes';
import { buildReport, type FileDiff } from '../../diff/report';
import { rewordingsWarning } from '../../diff/rewordings';
import { type Comparison, comparePaths, compareRevisions } from '../../tasks/diff';
import { inLocales, ofKinds } from '../../tasks/diff-choice';
import { defineCommand, Failures, type Operands } from '../command';
import { flag, format, noFlag, openProject, overridesOf, refuseTogether, SELECTION, texts } from '../options';
import { print, printJson, printLines, warn } from '../output';
import { countsOf, reportLines } from '../render/diff';
import { isTerminal } from '../render/styled';
import { counted } from '../render/terminal';

async function comparisonsFor(
  { words, before, after }: Operands,
  noIndex: boolean,
  staged: boolean,
): Promise<Comparison[]> {
  if (!noIndex)
    return compareRevisions(realpathSync('.'), [
      ...(staged ? ['--cached'] : []),
      ...before,
      ...(after ? ['--', ...after] : []),
    ]);
  const [oldPath, newPath] = words;
  if (oldPath === undefined || newPath === undefined || words.length > 2)
    throw new PoSyncError('usage', '--no-index takes two files');
  return [comparePaths(oldPath, newPath)];
}

function parseKinds(lists: readonly string[]): ChangeKind[] {
  return lists
    .flatMap((list) => list.split(','))
    .map((name) => {
      const kind = CHANGE_KINDS.find((each) => each === name.trim());
      if (kind) return kind;
      throw new PoSyncError('usage', `"${name}" is no kind of change; --only takes ${CHANGE_KINDS.join(', ')}`);
    });
}

export const diff = defineCommand({
  name: 'diff',
  operands: '[REV [REV]] [-- PATH...]',
  summary: 'Report what changed for translators',
  example: 'main...HEAD --format markdown',
  options: {
    staged: { ...flag('Compare the index, as `git diff --staged` does'), alias: 'cached' },
    index: noFlag('Compare two files, and not two revisions'),
    stat: flag('Print a table of counts'),
    'name-only': flag('List the catalogs with real changes'),
    'noise-only': flag('List the changed catalogs without real changes'),
    only: texts('Report only these kinds of change, such as added,reworded'),
    ...SELECTION,
    z: flag('End each listed name with NUL'),
    'exit-code': flag('Exit with 1 if there are real changes'),
    format: format('json', 'markdown'),
  },
  async run(flags, operands) {
    refuseTogether(flags, ['stat', 'name-only', 'noise-only']);
    refuseTogether(flags, ['only', 'noise-only']);
    const [kinds, { locales }] = [flags.only && parseKinds(flags.only), overridesOf(flags)];
    const project = once(() => openProject([], {}));
    const all = await comparisonsFor(operands, flags.index === false, flags.staged === true);
    const comparisons = locales ? inLocales(project(), all, locales) : all;
    const failures = new Failures();
    const real: FileDiff[] = [];
    const noise = new Set<string>();
    const readable = failures.eachFile(comparisons, (comparison) => ({ ...comparison, compared: comparison.run() }));
    diffsOf(readable.map(({ compared }) => compared)).forEach((result, index) => {
      const { name, changedAsFile, about } = readable[index] as Comparison;
      if (result.unsearched) warn(`${name}: ${rewordingsWarning(result.unsearched)}`);
      if (changedAsFile || result.changes.length > 0) real.push({ ...about, ...result });
      else noise.add(name);
    });
    const diffs = kinds ? ofKinds(project, real, kinds) : real;
    const unwanted = new Set(real.map(({ file }) => file));
    for (const { file } of diffs) unwanted.delete(file);

    if (flags.nameOnly || flags.noiseOnly) {
      // A file that cannot be read is never called noise, as noise gets thrown away.
      const names = comparisons
        .map(({ name }) => name)
        .filter((name) => !unwanted.has(name) && noise.has(name) === (flags.noiseOnly === true));
      if (flags.format === 'json') printJson({ files: names });
      else if (flags.z) print(names.map((name) => `${name}\0`).join(''));
      else printLines(names);
    } else if (flags.format === 'json') {
      const files = diffs.map(({ changes, ...rest }) => ({
        ...rest,
        counts: countsOf({ changes, ...rest }),
        changes: flags.stat ? undefined : changes,
      }));
      printJson({ files, noise: [...noise], errors: failures.messages });
    } else {
      printLines(reportLines(buildReport(diffs, flags.stat === true), flags.format ?? 'text', flags.stat === true));
      if (diffs.length === 0 && noise.size > 0 && isTerminal(1))
        warn(`${counted(noise.size, 'file')} changed only in references, dates, order, wrapping or obsolete entries`);
    }
    return failures.status(flags.exitCode && diffs.length > 0);
  },
});
