import { leaveHookEnvironment } from '../git/environment';
import { removeAbandonedFolders } from '../system/cleanup';
import { inTrueCase } from '../system/true-path';
import { ExtractorError } from '../tasks/extract/run';
import { licenses, schema } from './commands/about';
import { blame } from './commands/blame';
import { carry } from './commands/carry';
import { check } from './commands/check';
import { ci } from './commands/ci';
import { compile, decompile } from './commands/compile';
import { diff } from './commands/diff';
import { doctor } from './commands/doctor';
import { mergeDriver, msgmerge, textconv } from './commands/drivers';
import { fmt } from './commands/fmt';
import { init } from './commands/init';
import { install, uninstall } from './commands/install';
import { log } from './commands/log';
import { mend } from './commands/mend';
import { resolve } from './commands/resolve';
import { restore } from './commands/restore';
import { review } from './commands/review';
import { setup } from './commands/setup';
import { stats } from './commands/stats';
import { update } from './commands/update';
import { watch } from './commands/watch';
import { dispatch } from './dispatch';
import { beginCommand, EXIT, setExitCode, warn, warnOf } from './output';

/** How many of a failed extractor's last lines are shown. They say why it failed. */
const SHOWN_LINES = 10;

const COMMANDS = {
  'Set up a repository': [setup, install, doctor, uninstall],
  'Merge branches': [resolve, carry, mend, ci],
  'Keep catalogs in step with the sources': [update, watch, init, review],
  'See what changed, and undo a loss': [diff, log, blame, restore, stats],
  'Check and build': [check, fmt, compile, decompile],
  'For git and other programs': [mergeDriver, textconv, msgmerge, schema, licenses],
};

export async function main(args: readonly string[]): Promise<void> {
  try {
    // VS Code starts us with a drive letter in lower case, and git prints it in upper case.
    if (process.platform === 'win32') process.chdir(inTrueCase(process.cwd()));
    beginCommand();
    removeAbandonedFolders();
    leaveHookEnvironment();
    await dispatch(COMMANDS, args);
  } catch (error) {
    if (error instanceof ExtractorError)
      for (const line of error.output.split(/\r?\n/).filter(Boolean).slice(-SHOWN_LINES)) warn(line);
    warnOf(error);
    setExitCode(EXIT.failed);
  }
}
