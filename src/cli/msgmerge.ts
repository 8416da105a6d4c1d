import { splitArguments, usageError } from '../gnu/arguments';
import { HELP } from '../gnu/help';
import { settingsOf } from '../gnu/settings';
import { packageVersion } from '../system/package';
import { runMsgmerge } from '../tasks/msgmerge/run';
import { print, runCommand, warn } from './output';

const GNU_FAILURE = 1;

export function main(args: readonly string[]): void {
  runCommand(() => {
    const { options, files } = splitArguments(args);
    if (options.some(({ name }) => name === 'version')) {
      // Autotools' Makefiles take the first number here to decide which options they may use.
      print(`msgmerge (po-sync, in place of GNU gettext-tools) 0.21\npo-sync ${packageVersion()}\n`);
    } else if (options.some(({ name }) => name === 'help')) {
      print(HELP);
    } else {
      const [definitions, template] = files;
      if (definitions === undefined || template === undefined || files.length > 2)
        throw usageError('exactly 2 input files required');
      print(runMsgmerge(definitions, template, settingsOf(options), warn) ?? '');
    }
    return 0;
  }, GNU_FAILURE);
}
