import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PoSyncError } from '../../common/errors';
import { requireWorkTree } from '../../git/repository';
import { packageVersion } from '../../system/package';
import { createFile } from '../../system/writing';
import { GITLAB_JOB, gitlabJob } from './gitlab-job';
import { type Host, hostOf, mainBranchOf, type Remote, remoteOf } from './remote';

/**
 * Stands in for a missing `--action`. No account on GitHub can have an underscore, so nobody can put their code there.
 */
const PLACEHOLDER = 'YOUR_ORG/po-sync';
/** Stands in for an unknown host. No name that ends in .invalid can be registered. */
const PLACEHOLDER_SERVER = 'https://your-host.invalid';

/**
 * The folders in which each host looks for workflows. It reads only the first that exists, so creating an earlier one
 * would switch off the project's workflows.
 */
const WORKFLOW_FOLDERS = {
  github: ['.github/workflows'],
  gitea: ['.gitea/workflows', '.github/workflows'],
  forgejo: ['.forgejo/workflows', '.gitea/workflows', '.github/workflows'],
} as const;

export interface Workflow {
  /** The contents of the new files, by their paths from the top. */
  readonly files: Readonly<Record<string, string>>;
  readonly advice: readonly string[];
}

export interface WorkflowOptions {
  readonly cwd: string;
  readonly host: Host | undefined;
  /** Where the job gets po-sync: a repository on the host or a URL, `@` and a tag or commit. */
  readonly action: string | undefined;
  /** Whether to use the event `pull_request_target` on GitHub. Gitea and Forgejo always use it. */
  readonly pullRequestTarget: boolean;
  readonly dryRun: boolean;
}

const ON_TARGET = `  # A pull request that conflicts starts no pull_request workflow.
  pull_request_target:
    types: [opened, reopened, synchronize]`;
const ON_SCHEDULE = `  # This only checks. A pull request that conflicts starts no such job, and waits for the next push or the schedule.
  pull_request:
  schedule:
    - cron: "23 * * * *"
  workflow_dispatch:`;

function actionsText(events: string, branch: string, runner: string, step: readonly string[]): string {
  return `# Keeps pull requests from conflicting over gettext catalogs. Do not add a checkout: the token can write.
name: po-sync
on:
  push:
    branches: [${JSON.stringify(branch)}]
${events}
permissions:
  contents: write
  pull-requests: write
  statuses: write
concurrency:
  group: po-sync-\${{ github.event.pull_request.number || github.ref }}
jobs:
  catalogs:
    runs-on: ${runner}
    steps:
      - ${step.join('\n        ')}
`;
}

function actionsWorkflow(
  top: string,
  host: Host,
  remote: Remote | undefined,
  source: string,
  onTarget: boolean,
): Workflow {
  const [path, branch] = [pathFor(top, host), mainBranchOf(top, remote)];
  const server = remote?.server ?? PLACEHOLDER_SERVER;
  // Give Gitea and Forgejo a full address. They would fetch a bare name from another host, where anyone may own it.
  const uses = host === 'github' || source.includes('://') ? source : `${server}/${source}`;
  const step = [
    `uses: ${uses}`,
    ...(host === 'github' || uses.startsWith(`${server}/`) ? [] : ['env:', `  PO_SYNC_SOURCE: ${uses}`]),
    ...(onTarget ? [] : ['with:', `  push: \${{ github.event_name != 'pull_request' }}`]),
  ];
  const runner = host === 'forgejo' ? 'docker' : 'ubuntu-latest';
  const advice = [
    branch.isGuess &&
      `The remote names no main branch, so the workflow waits for pushes to ${branch.value}. Change that in ${path} if it is wrong.`,
    uses.startsWith(PLACEHOLDER_SERVER) && `In ${path}, replace ${PLACEHOLDER_SERVER} by the address of your host.`,
    host === 'github' &&
      onTarget &&
      'In a public repository, an admin must allow pull_request_target in an Actions policy.',
    host !== 'github' &&
      `The job asks for a runner with the label "${runner}", which needs Node 20.19 and git 2.38 or later.`,
  ];
  return {
    files: { [path]: actionsText(onTarget ? ON_TARGET : ON_SCHEDULE, branch.value, runner, step) },
    advice: advice.filter((line) => line !== false),
  };
}

function pathFor(top: string, host: Host): string {
  if (host === 'gitlab') return GITLAB_JOB;
  const folders = WORKFLOW_FOLDERS[host];
  return `${folders.find((folder) => existsSync(join(top, folder))) ?? folders[0]}/po-sync.yml`;
}

/** Writes the files that run the job for pull requests. It replaces none that is there. */
export function setUpWorkflow({ cwd, host: chosen, action, pullRequestTarget, dryRun }: WorkflowOptions): Workflow {
  const top = requireWorkTree(cwd);
  const source = action ?? `${PLACEHOLDER}@v${packageVersion()}`;
  if (!/^(?:https?:\/\/[\w.:-]+\/)?[\w.-]+(?:\/[\w.-]+)+@\w[\w./-]*$/.test(source))
    throw new PoSyncError('usage', '--action takes OWNER/REPOSITORY@TAG');
  const remote = remoteOf(top);
  const { value: host, isGuess } = chosen ? { value: chosen, isGuess: false } : hostOf(top, remote);
  if (host === 'gitlab' && pullRequestTarget)
    throw new PoSyncError('usage', 'GitLab has no event like pull_request_target');
  const path = pathFor(top, host);
  if (existsSync(join(top, path))) return { files: {}, advice: [`${path} is there already, and stays as it is.`] };
  const { files, advice } =
    host === 'gitlab'
      ? gitlabJob(top, source)
      : actionsWorkflow(top, host, remote, source, pullRequestTarget || host !== 'github');
  if (!dryRun)
    for (const [name, content] of Object.entries(files)) createFile(join(top, name), Buffer.from(content), name);
  return {
    files,
    advice: [
      ...(isGuess ? [`The remote's name does not tell the host, so this is for ${host}. --host names another.`] : []),
      ...(action ? [] : [`In ${path}, replace ${PLACEHOLDER} by the repository that holds po-sync.`]),
      ...advice,
    ],
  };
}
