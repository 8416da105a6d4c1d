import { inert } from '../../common/inert';
import { isRepository } from '../../git/repository';
import { install as installInto, type Outcome } from '../../tasks/install/install';
import { applyPlan } from '../../tasks/setup/apply';
import { planSetup } from '../../tasks/setup/plan';
import { defineCommand } from '../command';
import { flag, openProject, VERBOSE } from '../options';
import { EXIT, printLines } from '../output';
import { planLines } from '../render/setup';

function installLines({ changes, advice }: Outcome, verbose: boolean): string[] {
  const summary = changes.length > 0 ? ['Git now merges, diffs and checks catalogs with po-sync.'] : [];
  return [...(verbose ? changes : summary), ...advice];
}

export const setup = defineCommand({
  name: 'setup',
  summary: 'Recognise the project, prove its extraction, write its settings, and run `install`',
  example: '--dry-run',
  options: {
    'dry-run': flag('Write nothing, and show what would be done'),
    'run-scripts': flag("Also prove an extraction that runs the project's own code, in a copy"),
    ...VERBOSE,
  },
  async run({ dryRun, runScripts = false, verbose = false }) {
    const cwd = process.cwd();
    const inGit = isRepository(cwd);
    const project = openProject([], {});
    const plan = await planSetup(project, runScripts);
    if (!dryRun) applyPlan(project, plan);
    printLines(planLines(project, plan, dryRun ? 'would add' : 'added', verbose).map(inert));
    const outcome = dryRun
      ? undefined
      : installInto({ cwd, global: false, hook: true, diff: undefined, infoAttributes: false });
    const installing = inGit
      ? 'Would run `po-sync install`.'
      : 'This is no git repository; run `po-sync install` once it is one.';
    const next =
      'Read the "extract" command. Then run `po-sync update --extract`, and `po-sync diff` to see what it did.';
    printLines(
      [
        ...(outcome ? installLines(outcome, verbose) : [installing]),
        ...(plan.settings.extract && !dryRun ? [next] : []),
      ].map(inert),
    );
    return EXIT.fine;
  },
});
