import { realpathSync } from 'node:fs';
import { PoSyncError } from '../../common/errors';
import { type Mending, mend as mendBranch } from '../../tasks/mend/mend';
import { defineCommand } from '../command';
import { flag, format, text } from '../options';
import { EXIT, printJson, printLines, warn } from '../output';
import { code, foldedDocument } from '../render/markdown';
import { mendFolds, mendHeadline, mendLines } from '../render/mend';

function show(mending: Mending, form: string | undefined): void {
  if (form === 'json') printJson(mending);
  else if (form === 'markdown')
    printLines(foldedDocument([mendHeadline(mending, code)], mendFolds(mending), '`po-sync mend --format json`'));
  else {
    for (const { file, notes } of mending.mended) for (const note of notes) warn(`${file}: ${note}`);
    printLines(mendLines(mending));
  }
  if (mending.notMoved) warn(`po-sync: the merge was pushed, but the local ${mending.notMoved}`);
}

export const mend = defineCommand({
  name: 'mend',
  operands: 'BRANCH --base BASE',
  summary: 'Merge BASE into BRANCH by message, so that a host can merge BRANCH',
  example: 'feature --base origin/main --push',
  options: {
    base: { ...text('The branch that BRANCH is to be merged into'), demandOption: true },
    'dry-run': flag('Move nothing, and say what would be done'),
    push: flag("Mend the remote's BRANCH and push it, without ever dropping a commit"),
    remote: { ...text('The remote for --push (origin)'), implies: 'push' },
    format: format('json', 'markdown'),
  },
  async run(flags, { words: [branch, ...others] }) {
    if (branch === undefined || others.length > 0)
      throw new PoSyncError('usage', 'mend takes one branch; see `po-sync mend --help`');
    const remote = flags.push ? (flags.remote ?? 'origin') : undefined;
    const mending = await mendBranch({
      cwd: realpathSync('.'),
      branch,
      base: flags.base,
      dryRun: flags.dryRun === true,
      remote,
      onInterruptedPush: (pushed) => show(pushed, flags.format),
    });
    show(mending, flags.format);
    if (mending.notMoved) return EXIT.failed;
    return mending.state === 'blocked' ? EXIT.findings : EXIT.fine;
  },
});
