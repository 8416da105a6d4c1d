import { defineCommand } from '../command';
import { flag, text } from '../options';
import { EXIT } from '../output';

// bin/po-sync.js runs these three from bundles of their own; here they get their help and completion.
const helpOnly = (): number => EXIT.failed;

export const mergeDriver = defineCommand({
  name: 'merge-driver',
  operands: '[-o OUT] BASE OURS THEIRS [MARKER_SIZE [PATH [LABELS...]]]',
  summary: 'Merge three versions of a catalog into OURS, as git calls it',
  example: '-o merged.po base.po ours.po theirs.po',
  options: { output: { ...text('Write the result here and leave OURS alone; must come first'), alias: 'o' } },
  run: helpOnly,
});

export const textconv = defineCommand({
  name: 'textconv',
  operands: 'FILE',
  summary: 'Print the view of a catalog that `git diff` compares',
  example: '--references po/de.po',
  options: {
    references: flag('Show references'),
    obsolete: flag('Show obsolete entries'),
    header: flag('Show the whole header'),
  },
  run: helpOnly,
});

export const msgmerge = defineCommand({
  name: 'msgmerge',
  operands: '[OPTIONS] DEF.po REF.pot',
  summary: 'Stand in for GNU msgmerge',
  example: '--update --previous po/de.po po/app.pot',
  options: {},
  run: helpOnly,
});
