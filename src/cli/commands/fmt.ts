import { formatProject } from '../../tasks/format';
import { defineCommand, Failures } from '../command';
import { flag, LAYOUT, mentionSubmodules, noFlag, openProject, SELECTION, text } from '../options';
import { printLines } from '../output';

export const fmt = defineCommand({
  name: 'fmt',
  operands: '[FILE...]',
  summary: "Rewrite catalogs in msgcat's layout",
  example: '--references file --sort message',
  options: {
    check: flag('Write nothing, and exit with 1 if a file would change'),
    ...LAYOUT,
    previous: noFlag('Drop the #| lines'),
    header: noFlag('Drop the header'),
    charset: text('Convert to this charset'),
    'remove-duplicates': flag('Make one entry of the copies of a message'),
    ...SELECTION,
  },
  async run(flags, { words }) {
    const failures = new Failures();
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const changed = await formatProject(project, flags, failures);
    const state = flags.check ? 'not formatted; run `po-sync fmt`' : 'formatted';
    printLines(changed.map((name) => `${name}: ${state}`));
    return failures.status(flags.check && changed.length > 0);
  },
});
