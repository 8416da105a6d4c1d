import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { clashingBranches } from '../support/action';
import { GITHUB, GITLAB, MockHost, TOKEN } from '../support/mock-host';

const HOSTILE = 'x`id`$(id)@team<b>';

describe.each([
  ['GitHub', GITHUB],
  ['GitLab', GITLAB],
])('against a mock of %s', (_, kind) => {
  it('a push mends what it may, comments on each, and goes on after a failure', async () => {
    const host = await MockHost.start(clashingBranches({ 'po-sync.config.json': '{"extract": "touch ran"}' }), kind);
    host.open('gone');
    host.origin.git('branch', '-D', 'gone');
    host.open(HOSTILE);
    host.open('side', { source: 'fork/r' });
    host.refusePushes(host.fork, 'Permission to fork/r.git denied.');
    host.comments.push({ id: 1, number: 2, body: '<!-- po-sync -->\nmine', ...kind.author(false) });
    let posts = 0;
    host.intercept = (request) =>
      /^POST/.test(request) && posts++ === 0 ? [429, {}, { 'retry-after': '1' }] : undefined;
    host.pageSize = 1;

    const { status, output } = await host.run();
    expect(output).toMatch(/^#1: git: .*\n#2: Merged .* pushed it.\n#3: can be mended, but .*denied.*allow edits/);
    expect(output).not.toContain(TOKEN);
    expect(status).toBe(2);
    expect(host.tip(`${HOSTILE}^2`)).toBe(host.tip('main'));
    expect(host.statuses).toEqual({ [host.tip(HOSTILE)]: 'success' });
    await host.run();
    expect(host.comments).toMatchObject([
      { number: 2, body: '<!-- po-sync -->\nmine' },
      { number: 2, body: expect.stringMatching(/git pull --no-rebase.*but "rebase and merge" may still/) },
      { number: 3, body: expect.stringContaining('po-sync mend HEAD --base FETCH') },
    ]);
  });

  it('a fork that takes the push is mended there', async () => {
    const host = await MockHost.start(clashingBranches(), kind);
    host.open('side', { source: 'fork/r' });
    await host.run();
    expect(host.isMended('side', host.fork)).toBe(true);
    expect(host.isMended('side')).toBe(false);
  });
});

describe('a job for one pull request', () => {
  const EVENT = { pull_request: { number: 1 } };
  async function hostWithOne() {
    const host = await MockHost.start(clashingBranches());
    host.open('side');
    return host;
  }

  it('annotates it, also with a token that only reads', async () => {
    const host = await hostWithOne();
    host.intercept = (request) => (/^GET/.test(request) ? undefined : [403]);
    expect(await host.run({ GITHUB_EVENT_NAME: 'pull_request', PO_SYNC_PUSH: 'false' }, EVENT)).toMatchObject({
      status: 0,
      output: expect.stringMatching(/::warning file=po\/fr.po,line=12.*token only reads/s),
      summary: expect.stringContaining('1 new warning'),
    });
  });

  it("gives the host's words for a failure", async () => {
    const host = await hostWithOne();
    host.intercept = (request) => (/^POST.*comments/.test(request) ? [403, { message: 'Issue is locked' }] : undefined);
    expect(await host.run({}, EVENT)).toMatchObject({
      status: 2,
      output: expect.stringContaining('403 (Issue is locked)'),
    });
  });

  it.each([
    ['True', true, 0],
    ['FALSE', false, 0],
    ['maybe', false, 2],
  ])('reads push: %j', async (value, pushes, status) => {
    const host = await hostWithOne();
    expect((await host.run({ PO_SYNC_PUSH: value }, EVENT)).status).toBe(status);
    expect(host.isMended('side')).toBe(pushes);
  });

  it('follows no redirect with the token', async () => {
    const [host, seen] = [await hostWithOne(), []];
    const server = createServer(
      ({ url }, response) => seen.push(url) && response.writeHead(307, { location: '/elsewhere' }).end(),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { status } = await host.run({ GITHUB_API_URL: `http://127.0.0.1:${server.address().port}` }, EVENT);
    server.close();
    expect(status).toBe(2);
    expect(seen).toHaveLength(1);
  });

  it.each([
    ['Commits must have verified signatures.', 'only signed commits'],
    [
      'refusing to allow a GitHub App to update workflow `a.yml` without `workflows` permission',
      'permission for workflows',
    ],
    ['Permission to o/r.git denied.', 'needs "contents: write"'],
  ])('gives the refusal %j, and advice that fits', async (refusal, advice) => {
    const host = await hostWithOne();
    host.refusePushes(host.origin, refusal);
    const { output } = await host.run({}, EVENT);
    expect(output).toContain(refusal.slice(0, -1));
    expect(host.commentOn(1)).toContain(advice);
    expect(host.commentOn(1)).not.toMatch(/allow edits/i);
  });

  it('starts again from the new tip if the branch has moved', async () => {
    const host = await hostWithOne();
    const late = host.origin.git('commit-tree', '-m', 'late', '-p', 'side', 'side^{tree}').trim();
    host.intercept = (request) =>
      void (/reviews/.test(request) && host.origin.git('update-ref', 'refs/heads/side', late));
    await host.run({}, EVENT);
    expect(host.tip('side^')).toBe(late);
  });

  it('pushes nothing after SIGTERM', async () => {
    const host = await hostWithOne();
    const [bin, git] = [host.root.at('bin'), host.root.run('sh', ['-c', 'command -v git']).stdout.trim()];
    bin
      .write({ git: `#!/bin/sh\ncase "$*" in *--grep*) kill $PPID;; esac; exec '${git}' "$@"\n` })
      .run('chmod', ['+x', 'git']);
    expect((await host.run({ PATH: `${bin.dir}:${process.env.PATH}` }, EVENT)).status).not.toBe(0);
    expect(host.isMended('side')).toBe(false);
    expect(host.comments).toEqual([]);
  });
});
