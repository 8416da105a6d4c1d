import { isRepository } from '../../git/repository';
import { type InstallOutcome, install as installInto } from '../../tasks/install/install';
import { applyPlan } from '../../tasks/setup/apply';
import { planSetup } from '../../tasks/setup/plan';
import { HOSTS } from '../../tasks/setup/remote';
import { setUpWorkflow } from '../../tasks/setup/workflow';
import { defineCommand } from '../command';
import { choice, flag, openProject, text, VERBOSE } from '../options';
import { EXIT, printLines } from '../output';
import { planLines } from '../render/setup';

function installLines({ changes, advice }: InstallOutcome, verbose: boolean): string[] {
  const summary = changes.length > 0 ? ['Git now merges, diffs and checks catalogs with po-sync.'] : [];
  return [...(verbose ? changes : summary), ...advice];
}

export const setup = defineCommand({
  name: 'setup',
  summary: 'Find how the project extracts messages, write the settings, and run `install`',
  example: '--dry-run',
  options: {
    'dry-run': flag('Write nothing, and show what would be done'),
    'run-scripts': flag("Also prove an extraction that runs the project's own code, in a copy"),
    ci: flag('Write only a workflow that mends, checks and comments on pull requests'),
    host: { ...choice("The host for --ci; by default the remote's", HOSTS), implies: 'ci' },
    action: { ...text('Where the workflow gets po-sync: OWNER/REPOSITORY@TAG'), implies: 'ci' },
    'pull-request-target': { ...flag('On GitHub, mend on this event too, which a policy must allow'), implies: 'ci' },
    ...VERBOSE,
  },
  async run({ dryRun, runScripts = false, verbose = false, ci, host, action, pullRequestTarget = false }) {
    const cwd = process.cwd();
    if (ci) {
      const { files, advice } = setUpWorkflow({ cwd, host, action, pullRequestTarget, dryRun: dryRun === true });
      printLines([
        ...Object.keys(files).map((path) => `${path}: ${dryRun ? 'would be created' : 'created'}`),
        ...advice,
      ]);
      return EXIT.fine;
    }
    const inGit = isRepository(cwd);
    const project = openProject([], {});
    const plan = await planSetup(project, runScripts);
    if (!dryRun) applyPlan(project, plan);
    printLines(planLines(project, plan, dryRun ? 'would add' : 'added', verbose));
    const outcome = dryRun
      ? undefined
      : installInto({ cwd, global: false, hook: true, diff: undefined, infoAttributes: false });
    const installing = inGit
      ? 'Would run `po-sync install`.'
      : 'This is no git repository; run `po-sync install` once it is one.';
    const next =
      'Read the "extract" steps. Then run `po-sync update --extract`, and `po-sync diff` to see what it did.';
    printLines([
      ...(outcome ? installLines(outcome, verbose) : [installing]),
      ...(plan.settings.extract && !dryRun ? [next] : []),
    ]);
    return EXIT.fine;
  },
});
