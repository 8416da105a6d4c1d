import { PoSyncError } from '../../common/errors';
import type { Forge } from '../../forges/forge';
import { GitHub } from '../../forges/github';
import { GitLab } from '../../forges/gitlab';
import { parseJson } from '../../project/settings';
import { readIfExists } from '../../system/files';

/** What a CI job was started for. */
export interface Job {
  readonly forge: Forge;
  /** One pull request, or else all that are open against `base`. */
  readonly number: number | undefined;
  readonly base: string | undefined;
  /** Takes the token out of a text that is to be printed. */
  redact(text: string): string;
}

function required(name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new PoSyncError(
    'usage',
    `${name} is not set; this command runs in a CI job, as docs/pull-requests.md describes`,
  );
}

function eventNumber(): number | undefined {
  const path = process.env.GITHUB_EVENT_PATH;
  const bytes = path ? readIfExists(path) : undefined;
  const event = bytes && (parseJson(bytes, path ?? '') as { pull_request?: { number?: unknown } } | null);
  return Number(event?.pull_request?.number) || undefined;
}

export function jobFromEnvironment(): Job {
  const { env } = process;
  const token = required('PO_SYNC_TOKEN').trim();
  if (/[^!-~]/.test(token)) throw new PoSyncError('usage', 'PO_SYNC_TOKEN holds characters that no token has');
  const forge = env.GITLAB_CI
    ? new GitLab(required('CI_SERVER_URL'), required('CI_API_V4_URL'), required('CI_PROJECT_PATH'), token)
    : new GitHub(required('GITHUB_SERVER_URL'), required('GITHUB_API_URL'), required('GITHUB_REPOSITORY'), token);
  const secrets = [token, forge.gitAuthorization.replace('Basic ', '')];
  return {
    forge,
    number: env.GITLAB_CI ? Number(env.CI_MERGE_REQUEST_IID) || undefined : eventNumber(),
    base: env.GITLAB_CI ? env.CI_COMMIT_BRANCH : /^refs\/heads\/(.+)/s.exec(env.GITHUB_REF ?? '')?.[1],
    redact: (text) => secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text),
  };
}
