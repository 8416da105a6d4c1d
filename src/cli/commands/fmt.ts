import { inert } from '../../common/inert';
import { withTwinsApart } from '../../dialects/twins';
import { formatAsMsgcat } from '../../gnu/msgcat';
import { readBytes } from '../../system/files';
import { replaceUnchanged } from '../../system/writing';
import { defineCommand, Failures } from '../command';
import { flag, LAYOUT, mentionSubmodules, openProject, SELECTION, text } from '../options';
import { printLines } from '../output';

export const fmt = defineCommand({
  name: 'fmt',
  operands: '[FILE...]',
  summary: "Rewrite catalogs in msgcat's layout",
  example: '--references file --sort message',
  options: {
    check: flag('Write nothing, and exit with 1 if a file would change'),
    ...LAYOUT,
    previous: flag('With --no-previous, drop the #| lines'),
    header: flag('With --no-header, drop the header'),
    charset: text('Convert to this charset'),
    'remove-duplicates': flag('Make one entry of the copies of a message'),
    ...SELECTION,
  },
  run(flags, { words }) {
    const { check, charset, removeDuplicates } = flags;
    const failures = new Failures();
    const project = openProject(words, flags);
    mentionSubmodules(project);
    const changed = failures.eachFile(project.require(project.files()), ({ path, name, settings, parse }) => {
      const { width, references, sort, obsolete } = settings;
      const dropped = {
        dropObsolete: obsolete === 'drop',
        dropPrevious: settings.previous === false,
        omitHeader: flags.header === false,
      };
      const before = readBytes(path, name);
      const after = formatAsMsgcat(withTwinsApart([parse(before)])[0], {
        width,
        references,
        sort,
        ...dropped,
        charset,
        removeDuplicates,
        acceptOtherReleases: check,
      });
      if (after.equals(before)) return false;
      if (!check) replaceUnchanged(path, before, after, name);
      printLines([inert(`${name}: ${check ? 'not formatted; run `po-sync fmt`' : 'formatted'}`)]);
      return true;
    });
    return failures.status(check && changed.includes(true));
  },
});
