import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { clashingBranches, runAction } from '../support/action';
import { program, withCondaProgram } from '../support/programs';
import { ROOT, Sandbox } from '../support/sandbox';

const TOKEN = 'a-secret-token';
const HOSTILE = 'x`id`$(id)@team<b>';

/** The shapes are those of the hosts' REST documentation. */
const HOSTS = {
  GitHub: {
    env: (url) => ({
      GITHUB_SERVER_URL: url,
      GITHUB_API_URL: `${url}/api`,
      GITHUB_REPOSITORY: 'o/r',
      GITHUB_REF: 'refs/heads/main',
    }),
    ref: (number) => `refs/pull/${number}/head`,
    isAuthorized: (headers) => headers.authorization === `token ${TOKEN}`,
    pull: ({ number, branch, source }) => ({
      id: number + 90,
      number,
      base: { ref: 'main' },
      head: { ref: branch, repo: { full_name: source } },
    }),
    comment: (isOurs) => ({ user: isOurs ? { id: 41, login: 'github-actions[bot]' } : { id: 7, login: 'stranger' } }),
    routes: {
      pulls: /^\/repos\/o\/r\/pulls(?:\/(\d+))?$/,
      comments: /^\/repos\/o\/r\/issues\/(?:(\d+)\/comments|comments\/(\d+))$/,
    },
    other: { '/repos/o/r': { default_branch: 'main' } },
    edit: 'PATCH',
  },
  GitLab: {
    env: (url) => ({
      GITLAB_CI: 'true',
      CI_SERVER_URL: url,
      CI_API_V4_URL: `${url}/api`,
      CI_PROJECT_PATH: 'o/r',
      CI_COMMIT_BRANCH: 'main',
    }),
    ref: (number) => `refs/merge-requests/${number}/head`,
    isAuthorized: (headers) => headers['private-token'] === TOKEN,
    pull: ({ number, branch, source }) => ({
      id: number + 90,
      iid: number,
      target_branch: 'main',
      source_branch: branch,
      source_project_id: source === 'o/r' ? 1 : 2,
    }),
    comment: (isOurs) => ({ author: { id: isOurs ? 41 : 7 } }),
    routes: {
      pulls: /^\/projects\/o%2Fr\/merge_requests(?:\/(\d+))?$/,
      comments: /^\/projects\/o%2Fr\/merge_requests\/(\d+)\/notes(?:\/(\d+))?$/,
    },
    other: {
      '/user': { id: 41 },
      '/projects/o%2Fr': { default_branch: 'main' },
      '/projects/1': { path_with_namespace: 'o/r' },
      '/projects/2': { path_with_namespace: 'fork/r' },
    },
    edit: 'PUT',
  },
};

function serveGit(root, request, body, response) {
  const { pathname, search } = new URL(request.url, 'http://host');
  const env = {
    ...process.env,
    GIT_PROJECT_ROOT: root,
    GIT_HTTP_EXPORT_ALL: '1',
    REMOTE_USER: 'job',
    PATH_INFO: pathname,
    QUERY_STRING: search.slice(1),
    REQUEST_METHOD: request.method,
    CONTENT_TYPE: request.headers['content-type'],
    HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
  };
  const { stdout } = spawnSync('git', ['http-backend'], { env, input: body });
  const end = stdout.indexOf('\r\n\r\n');
  response
    .writeHead(200, {
      'content-type': /Content-Type: (.*)/.exec(stdout.toString('latin1', 0, end))?.[1] ?? 'text/plain',
    })
    .end(stdout.subarray(end + 4));
}

/** Three pull requests, a page each: one whose commits are gone, one of the repository's own, and one from a closed fork. */
async function startHost(host) {
  const [work, root] = [clashingBranches({ 'po-sync.config.json': '{"extract": "touch ran"}' }), new Sandbox()];
  const pulls = [
    ['gone', 'o/r'],
    [HOSTILE, 'o/r'],
    ['side', 'fork/r'],
  ].map(([branch, source], at) => ({ number: at + 1, branch, source }));
  for (const name of ['o/r', 'fork/r']) root.git('clone', '-q', '--bare', work.dir, `${name}.git`);
  chmodSync(
    root.write({ 'fork/r.git/hooks/pre-receive': '#!/bin/sh\nexit 1\n' }).path('fork/r.git/hooks/pre-receive'),
    0o755,
  );
  const origin = root.at('o/r.git');
  origin.git('branch', HOSTILE, 'side');
  origin.git('symbolic-ref', host.ref(2), `refs/heads/${HOSTILE}`);
  origin.git('update-ref', host.ref(3), 'side');
  const comments = [{ id: 1, number: 2, body: '<!-- po-sync -->\nmine', ...host.comment(false) }];
  const state = { origin, comments, limited: 0 };
  const answer = ({ method, headers }, url, body) => {
    const [path, page] = [url.pathname.slice('/api'.length), Number(url.searchParams.get('page'))];
    const [isPulls, one] = host.routes.pulls.exec(path) ?? [];
    const [isComments, number, id] = host.routes.comments.exec(path) ?? [];
    if (!host.isAuthorized(headers)) return [401];
    if (method === 'POST' && state.limited++ === 0) return [429, {}, { 'retry-after': '1' }];
    if (isPulls) return [200, one ? host.pull(pulls[one - 1]) : pulls.slice(page - 1, page).map(host.pull)];
    if (isComments && method === 'GET')
      return [200, comments.filter((each) => each.number === Number(number)).slice(page - 1, page)];
    if (isComments && method === 'POST')
      return [
        201,
        comments.push({ id: comments.length + 1, number: Number(number), ...JSON.parse(body), ...host.comment(true) }),
      ];
    if (isComments && method === host.edit) return [200, Object.assign(comments[id - 1], JSON.parse(body))];
    return host.other[path] ? [200, host.other[path]] : [403];
  };
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    if (!request.url.startsWith('/api'))
      return atob(request.headers.authorization?.slice(6) ?? '').endsWith(TOKEN)
        ? serveGit(root.dir, request, body, response)
        : response.writeHead(401).end();
    const [status, data = {}, headers] = answer(request, new URL(request.url, 'http://host'), body);
    response.writeHead(status, headers).end(JSON.stringify(data));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return Object.assign(state, {
    env: { PO_SYNC_TOKEN: TOKEN, ...host.env(`http://127.0.0.1:${server.address().port}`) },
  });
}

describe.each(Object.entries(HOSTS))('against a mock of %s', (_, host) => {
  it('a push mends what it may, comments on each, and goes on after a failure', async () => {
    const { origin, comments, env } = await startHost(host);
    const { status, output } = await runAction(env);
    expect([status, output.includes(TOKEN)]).toEqual([2, false]);
    expect(output).toMatch(/^#1: git: .*\n#2: Merged .* pushed it.\n#3: can be mended, but/);
    expect(origin.git('rev-parse', `${HOSTILE}^2`)).toBe(origin.git('rev-parse', 'main'));
    await runAction(env);
    expect(comments.map(({ number, body }) => [number, body])).toEqual([
      [2, '<!-- po-sync -->\nmine'],
      [2, expect.stringContaining('not "rebase and merge"')],
      [3, expect.stringContaining('po-sync mend HEAD --base FETCH')],
    ]);
  });
});

it('a job for one pull request annotates it, and follows no redirect with the token', async () => {
  const { env } = await startHost(HOSTS.GitHub);
  expect(await runAction(env, { pull_request: { number: 3 } })).toMatchObject({
    status: 0,
    output: expect.stringContaining('::warning file=po/fr.po,line=12'),
    summary: expect.stringContaining('1 new warning'),
  });
  const seen = [];
  const server = createServer(
    ({ url }, response) => seen.push(url) && response.writeHead(307, { location: '/elsewhere' }).end(),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { status } = await runAction({ ...env, GITHUB_API_URL: `http://127.0.0.1:${server.address().port}` });
  server.close();
  expect([status, seen.length]).toEqual([2, 1]);
});

it('setup --ci writes a job for GitLab, and leaves a pipeline that is there', () => {
  const box = Sandbox.repo({ '.gitlab-ci.yml': 'test: {}\n' });
  expect(box.poSync('setup', '--ci', '--action', 'tools/po-sync@v1').stdout).toContain('under "include:"');
  expect([box.read('.gitlab-ci.yml'), box.read('.gitlab/po-sync.yml')]).toEqual([
    'test: {}\n',
    expect.stringContaining('--branch v1 "$CI_SERVER_URL/tools/po-sync.git"'),
  ]);
});

withCondaProgram('actionlint')('actionlint', () => {
  it('accepts the workflow that setup --ci writes, its use of the Action, and our own workflows', () => {
    const box = Sandbox.repo();
    box.poSync('setup', '--ci');
    const workflow = box.read('.github/workflows/po-sync.yml');
    symlinkSync(`${ROOT}/action.yml`, box.path('action.yml'));
    box.write({
      '.github/workflows/local.yml': workflow.replace(/uses: .*/, 'uses: ./\n        with: { push: "false" }'),
    });
    const own = box
      .run('sh', ['-c', `ls ${ROOT}/.github/workflows/*`])
      .stdout.split('\n')
      .filter(Boolean);
    for (const files of [[], own])
      expect(box.run(program('actionlint'), files)).toMatchObject({ status: 0, stdout: '' });
  });
});
