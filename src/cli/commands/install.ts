import { type InstallOutcome, install as installInto, uninstall as uninstallFrom } from '../../tasks/install/install';
import { defineCommand } from '../command';
import { flag, noFlag, refuseTogether } from '../options';
import { EXIT, printLines, warn } from '../output';

function tell(outcome: InstallOutcome | undefined, unchanged: string): number {
  // A prepare script also runs where there is no repository, and must not fail there.
  if (!outcome) warn('po-sync: not in a git repository, so nothing was changed; --global works anywhere');
  else printLines([...(outcome.changes.length > 0 ? outcome.changes : [unchanged]), ...outcome.advice]);
  return EXIT.fine;
}

export const install = defineCommand({
  name: 'install',
  summary: 'Set git up to merge, diff and check catalogs with po-sync',
  example: '--no-hook',
  options: {
    global: flag('Set up all your repositories'),
    hook: noFlag('Add no pre-commit hook'),
    diff: noFlag('Leave `git diff` as it is'),
    'info-attributes': flag("Write the attributes to git's info/attributes and not to .gitattributes"),
  },
  run(flags) {
    refuseTogether(flags, ['global', 'info-attributes']);
    const { global = false, hook = true, diff, infoAttributes = false } = flags;
    return tell(
      installInto({ cwd: process.cwd(), global, hook, diff, infoAttributes }),
      'Already set up; nothing changed.',
    );
  },
});

export const uninstall = defineCommand({
  name: 'uninstall',
  summary: 'Take out what `install` put in',
  example: '--global',
  options: { global: flag('Undo a global install') },
  run: ({ global = false }) => tell(uninstallFrom(process.cwd(), global), 'Not installed; nothing changed.'),
});
