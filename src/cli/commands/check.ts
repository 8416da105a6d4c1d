import type { RuleSettings } from '../../check/rules';
import { RULES } from '../../check/table';
import { PoSyncError } from '../../common/errors';
import { checkProject } from '../../tasks/check/job';
import { defineCommand, Failures } from '../command';
import {
  flag,
  format,
  mentionSubmodules,
  number,
  projectOptions,
  refuseTogether,
  SELECTION,
  TEMPLATE,
  text,
  texts,
  VERBOSE,
} from '../options';
import { EXIT, printJson, printLines, warn } from '../output';
import { findingLines, fixLines, githubLine } from '../render/check';
import { counted } from '../render/terminal';
import { warnOfStale } from '../warnings';

function parseRules(given: readonly string[]): RuleSettings {
  return Object.fromEntries(
    given.map((pair) => {
      const [, name = '', severity] = /^(.*)=(error|warning|off)$/.exec(pair) ?? [];
      if (Object.hasOwn(RULES, name)) return [name, severity];
      throw new PoSyncError(
        'usage',
        `--rule takes NAME=error, NAME=warning or NAME=off; the names are ${Object.keys(RULES).join(', ')}`,
      );
    }),
  );
}

export const check = defineCommand({
  name: 'check',
  operands: '[FILE...]',
  summary: 'Find what would break a build or crash an app',
  example: '--rule fuzzy=error --format github',
  options: {
    staged: flag('Check the staged catalogs, and report only what the commit brings in'),
    since: text("Report only what the branch brings in since this one, under that one's settings"),
    head: { ...text('With --since, check this commit and not the work tree'), implies: 'since' },
    strict: flag('Also apply the rules that are often but not always right'),
    fix: flag('First repair what has exactly one right answer'),
    'dry-run': { ...flag('With --fix, show the repairs and write nothing'), implies: 'fix' },
    rule: texts('Set a rule: NAME=error, NAME=warning or NAME=off'),
    'min-completion': number('min-completion', 'Report catalogs translated less than this, in percent', 100),
    ...TEMPLATE,
    ...SELECTION,
    ...VERBOSE,
    format: format('json', 'github'),
  },
  async run(flags, { words }) {
    refuseTogether(flags, ['staged', 'since', 'fix']);
    const more = { rules: parseRules(flags.rule ?? []), minCompletion: flags.minCompletion, strict: flags.strict };
    const { staged, since, head, fix, dryRun } = flags;
    const failures = new Failures();
    const { project, checked, fixed, findings, staleTemplates } = await checkProject(
      { ...projectOptions(words, flags, more), staged, since, head, fix, dryRun },
      failures,
    );
    if (!staged && since === undefined) mentionSubmodules(project);
    warnOfStale(staleTemplates);
    for (const line of fixed.flatMap((each) => fixLines(each, dryRun === true))) warn(line);
    const diagnostics = findings.map(({ diagnostic }) => diagnostic);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    if (flags.format === 'json') printJson({ diagnostics, fixed: fix ? fixed : undefined, errors: failures.messages });
    else {
      const isText = flags.format !== 'github';
      printLines(
        isText
          ? findingLines(findings, flags.verbose === true)
          : diagnostics.map((diagnostic) => githubLine(diagnostic, project)),
      );
      const warnings = findings.filter(({ unfinished }) => !isText || unfinished === undefined).length - errors;
      if (!flags.staged)
        warn(`${counted(checked, 'file')} checked: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`);
      else if (errors > 0)
        warn(
          `po-sync: this commit brings in ${counted(errors, 'error')}; repair and stage again, or use \`git commit --no-verify\``,
        );
    }
    // The hook lets a commit through if the check could not be done, but not past errors that it did find.
    return flags.staged && errors > 0 ? EXIT.findings : failures.status(errors > 0);
  },
});
