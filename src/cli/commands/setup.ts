import { join } from 'node:path';
import { inert } from '../../common/inert';
import { isRepository } from '../../git/repository';
import type { Project } from '../../project/project';
import { settingsPathOf } from '../../project/settings';
import { install as installInto } from '../../tasks/install/install';
import type { Plan } from '../../tasks/setup';
import { applyPlan, describeSet, planSetup } from '../../tasks/setup';
import { defineCommand } from '../command';
import { flag, openProject } from '../options';
import { EXIT, printLines } from '../output';

function planLines(project: Project, { sets, settings, ignored }: Plan, verb: string): string[] {
  const found = sets.map((set) => `  ${describeSet(project, set)}`);
  const [settingsFile, ignoreFile] = [settingsPathOf(project.scope), join(project.scope.root, '.gitignore')].map(
    (path) => project.nameOf(path),
  );
  return [
    ...(found.length > 0
      ? ['Found', ...found]
      : ['Found no catalogs. Once you have a template, `po-sync init LOCALE` starts one.']),
    ...Object.entries(settings).map(([key, value]) => `${settingsFile}: ${verb} "${key}": ${JSON.stringify(value)}`),
    ...ignored.map((line) => `${ignoreFile}: ${verb} ${line}`),
  ];
}

export const setup = defineCommand({
  name: 'setup',
  summary: 'Recognise the project, write its settings, and run `install`',
  example: '--dry-run',
  options: { 'dry-run': flag('Write nothing, and show what would be done') },
  run({ dryRun }) {
    const cwd = process.cwd();
    const inGit = isRepository(cwd);
    const project = openProject([], {});
    const plan = planSetup(project);
    if (!dryRun) applyPlan(project, plan);
    printLines(planLines(project, plan, dryRun ? 'would add' : 'added').map(inert));
    const outcome = dryRun
      ? undefined
      : installInto({ cwd, global: false, hook: true, diff: undefined, infoAttributes: false });
    const installing = inGit
      ? 'Would run `po-sync install`.'
      : 'This is no git repository; run `po-sync install` once it is one.';
    const next = plan.settings.extract
      ? ['Read the "extract" command. Then run `po-sync update --extract`, and `po-sync diff` to see what it did.']
      : [];
    printLines(
      [
        ...(outcome ? [...outcome.changes, ...outcome.advice] : [installing]),
        ...plan.advice,
        ...(dryRun ? [] : next),
      ].map(inert),
    );
    return EXIT.fine;
  },
});
