import { PoSyncError } from '../../common/errors';
import type { Forge, PullRequest } from '../../forges/forge';
import { GitHub, type GitHubPull, gitHubRefOf } from '../../forges/github';
import { GitLab } from '../../forges/gitlab';
import { parseJson } from '../../project/settings';
import { readIfExists } from '../../system/files';

/** What a CI job was started for. */
export interface CiJob {
  readonly forge: Forge;
  /** One pull request, or else all that are open against `base`. */
  readonly number: number | undefined;
  readonly base: string | undefined;
  /** The event's pull request, if the event shows that it has no comments, and so none of ours to update. */
  readonly uncommented: Pick<PullRequest, 'base' | 'ref'> | undefined;
  /** Whether the token may be one that only reads, as it is in a fork's or Dependabot's `pull_request` job. */
  readonly mayBeReadOnly: boolean;
  /** The Action's input `push`. */
  readonly push: boolean;
  /** Where npx can get the po-sync that the job runs. */
  readonly toolSource: string | undefined;
  /** Takes the token out of a text that is to be printed. */
  redact(text: string): string;
}

function required(name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new PoSyncError(
    'usage',
    `${name} is not set; this command runs in a CI job, which \`po-sync setup --ci\` writes`,
  );
}

function eventPull(): Partial<GitHubPull> | undefined {
  const path = process.env.GITHUB_EVENT_PATH;
  const bytes = path ? readIfExists(path) : undefined;
  return (bytes && (parseJson(bytes, path ?? '') as { pull_request?: Partial<GitHubPull> } | null))?.pull_request;
}

function pushInput(): boolean {
  const value = process.env.PO_SYNC_PUSH?.trim() ?? 'true';
  if (/^(?:true|yes|on|1)$/i.test(value)) return true;
  if (/^(?:false|no|off|0|)$/i.test(value)) return false;
  throw new PoSyncError('usage', `the input "push" takes true or false, not "${value}"`);
}

/**
 * Builds the address from which npx gets this po-sync, out of `REPOSITORY@TAG`. The repository is a URL, or a name on
 * the job's own host. The Action knows only its name, so a workflow that takes it from another host sets
 * PO_SYNC_SOURCE.
 */
function toolSource({ server }: Forge): string | undefined {
  const [, repository, tag] =
    /^(\S+)@([\w./-]+)$/.exec(process.env.PO_SYNC_SOURCE || process.env.PO_SYNC_ACTION || '') ?? [];
  if (!repository) return undefined;
  return `git+${repository.includes('://') ? repository : `${server.replace(/\/$/, '')}/${repository}`}#${tag}`;
}

/** Reads the host, the token and the event from the CI job's environment variables. */
export function jobFromEnvironment(): CiJob {
  const { env } = process;
  const token = required('PO_SYNC_TOKEN').trim();
  if (/[^!-~]/.test(token)) throw new PoSyncError('usage', 'PO_SYNC_TOKEN holds characters that no token has');
  const forge = env.GITLAB_CI
    ? new GitLab(required('CI_SERVER_URL'), required('CI_API_V4_URL'), required('CI_PROJECT_PATH'), token)
    : new GitHub(required('GITHUB_SERVER_URL'), required('GITHUB_API_URL'), required('GITHUB_REPOSITORY'), token);
  const secrets = [token, forge.gitAuthorization.replace('Basic ', '')];
  const pull = env.GITLAB_CI ? undefined : eventPull();
  const number = Number(env.GITLAB_CI ? env.CI_MERGE_REQUEST_IID : pull?.number) || undefined;
  return {
    forge,
    number,
    uncommented:
      number && pull?.comments === 0 && pull.base?.ref ? { base: pull.base.ref, ref: gitHubRefOf(number) } : undefined,
    mayBeReadOnly: env.GITHUB_EVENT_NAME === 'pull_request',
    push: pushInput(),
    toolSource: toolSource(forge),
    base: env.GITLAB_CI ? env.CI_COMMIT_BRANCH : /^refs\/heads\/(.+)/s.exec(env.GITHUB_REF ?? '')?.[1],
    redact: (text) => secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text),
  };
}
