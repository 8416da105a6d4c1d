import { resolve } from 'node:path';
import type { Diagnostic } from '../../check/check';
import { RULES, type RuleSettings } from '../../check/rules';
import { PoSyncError, withPlace } from '../../common/errors';
import { inert } from '../../common/inert';
import type { Project } from '../../project/project';
import { portablePath } from '../../system/paths';
import { ProjectChecker, stagedChecks } from '../../tasks/check';
import { defineCommand, Failures } from '../command';
import { flag, format, number, openProject, SELECTION, TEMPLATE, texts } from '../options';
import { EXIT, printJson, printLines, warn } from '../output';
import { colors, counted } from '../render/terminal';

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

function textLine(diagnostic: Diagnostic): string {
  const { severity, message, remedy, rule } = diagnostic;
  const level = (severity === 'error' ? colors.red : colors.yellow)(severity);
  return withPlace(
    { ...diagnostic, file: inert(diagnostic.file ?? '') },
    `${level}: ${inert(`${message}; ${remedy}`)} ${colors.dim(`[${rule}]`)}`,
  );
}

/** A workflow command, whose paths start at the top of the repository. */
function githubLine(
  { severity, file = '', line, column, rule, message, remedy }: Diagnostic,
  { cwd, top }: Project,
): string {
  const data = (text: string): string => inert(text).replaceAll('%', '%25');
  const path = data(portablePath(top ?? cwd, resolve(cwd, file)))
    .replaceAll(':', '%3A')
    .replaceAll(',', '%2C');
  return `::${severity} file=${path},line=${line},col=${column},title=${rule}::${data(`${message}; ${remedy}`)}`;
}

function workTreeChecks(project: Project) {
  const checker = new ProjectChecker(project);
  return project.require(project.files()).map((file) => () => checker.check(file));
}

export const check = defineCommand({
  name: 'check',
  operands: '[FILE...]',
  summary: 'Find what would break a build or crash an app',
  example: '--rule fuzzy=error --format github',
  options: {
    staged: flag('Check the staged catalogs, and report only what the commit brings in'),
    rule: texts('Set a rule: NAME=error, NAME=warning or NAME=off'),
    'min-completion': number('min-completion', 'Report catalogs translated less than this, in percent', 100),
    ...TEMPLATE,
    ...SELECTION,
    format: format('json', 'github'),
  },
  async run(flags, { words }) {
    const project = openProject(flags.staged ? [] : words, flags, {
      rules: parseRules(flags.rule ?? []),
      minCompletion: flags.minCompletion,
    });
    const checks = flags.staged ? await stagedChecks(project, words) : workTreeChecks(project);
    const failures = new Failures();
    const diagnostics = failures
      .each(checks, (run) => run())
      .flat()
      .map(({ diagnostic }) => diagnostic);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    if (flags.format === 'json') printJson({ diagnostics, errors: failures.messages });
    else {
      printLines(
        diagnostics.map((diagnostic) =>
          flags.format === 'github' ? githubLine(diagnostic, project) : textLine(diagnostic),
        ),
      );
      if (!flags.staged)
        warn(
          `${counted(checks.length, 'file')} checked: ${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`,
        );
      else if (errors > 0)
        warn(
          `po-sync: this commit brings in ${counted(errors, 'error')}; mend and stage again, or use \`git commit --no-verify\``,
        );
    }
    // The hook lets a commit through if the check could not be done, but not past errors that it did find.
    return flags.staged && errors > 0 ? EXIT.findings : failures.status(errors > 0);
  },
});
