import { join } from 'node:path';
import { readIfExists } from '../../system/files';

export const GITLAB_JOB = '.gitlab/po-sync.yml';
const PIPELINE = '.gitlab-ci.yml';

/**
 * Chooses a stage for our job from those that the pipeline has, as an unknown one would make the whole pipeline
 * invalid. `.post` always exists, but is the last choice, since GitLab starts no pipeline whose only jobs are there.
 */
function stageIn(pipeline: string): string {
  const text = pipeline.replace(/(?:^|[ \t])#.*/gm, '').replaceAll('\r', '');
  const list = /^stages:\s*(?:\[([^\]]*)\]|((?:-.*\s*)+))/m.exec(text);
  if (!list) return /^(?:include|["']?stages["']?):/m.test(text) ? '.post' : 'test';
  const stages = (list[1]?.split(',') ?? list[2]?.split(/^\s*-/m) ?? [])
    .map((item) => item.trim().replace(/^(["'])(.*)\1$/, '$2'))
    .filter((item) => /^\w[\w -]*$/.test(item));
  return stages.includes('test') ? 'test' : (stages[0] ?? '.post');
}

function jobText(source: string, stage: string): string {
  const [, repository = '', ref = ''] = /^(.*)@(.*)$/.exec(source) ?? [];
  return `# Keeps merge requests from conflicting over gettext catalogs. It needs the protected variable PO_SYNC_TOKEN.
# It does not run in a merge request's pipeline, whose author could rewrite the job to read that token.
po-sync:
  stage: ${JSON.stringify(stage)}
  # It waits for no other job, fails no pipeline, and takes only the runner's tags from the pipeline's defaults.
  needs: []
  allow_failure: true
  inherit:
    default: [tags]
    variables: false
  image: node:22
  variables:
    GIT_STRATEGY: none
    PO_SYNC_SOURCE: ${source}
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  resource_group: po-sync
  script:
    - git clone --depth 1 --branch ${ref} ${repository.includes('://') ? repository : `"$CI_SERVER_URL/${repository}.git"`} /tmp/po-sync
    - test -f /tmp/po-sync/dist/cli.js || env -u PO_SYNC_TOKEN npm ci --prefix /tmp/po-sync
    - node /tmp/po-sync/bin/po-sync.js ci
`;
}

/** The files for GitLab by their paths, and what is left for the user to do. A pipeline that is there is not edited. */
export function gitlabJob(top: string, source: string): { files: Record<string, string>; advice: string[] } {
  const pipeline = readIfExists(join(top, PIPELINE))?.toString();
  const isNew = pipeline === undefined;
  return {
    files: {
      [GITLAB_JOB]: jobText(source, stageIn(pipeline ?? '')),
      ...(isNew && { [PIPELINE]: `include:\n  - local: ${GITLAB_JOB}\n` }),
    },
    advice: [
      ...(isNew || pipeline.includes(GITLAB_JOB)
        ? []
        : [`Add "- local: ${GITLAB_JOB}" under "include:" in ${PIPELINE}.`]),
      'Set the protected, masked variable PO_SYNC_TOKEN to a project access token with the role Developer and the scopes api and write_repository.',
      'Add a pipeline schedule for the default branch, so that new merge requests need not wait for a push to it.',
    ],
  };
}
