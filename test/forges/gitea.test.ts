import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { clashingBranches, runAction } from '../support/action';
import { pictureOf } from '../support/picture';
import { gist } from '../support/po';
import { program, withCondaProgram } from '../support/programs';

const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function eventually(test) {
  while (!(await test().catch(() => false))) await setTimeout(200);
}

/** Gitea on loopback. It refuses to run as root, so it gets a folder and a copy that another user can reach. */
async function startGitea() {
  const [folder, port] = [mkdtempSync(join(process.env.TEST_TMPDIR, 'po-sync-gitea-')), await freePort()];
  chmodSync(folder, 0o777);
  copyFileSync(program('gitea'), join(folder, 'gitea'));
  const config = `[server]\nHTTP_ADDR=127.0.0.1\nHTTP_PORT=${port}\nROOT_URL=http://127.0.0.1:${port}/\nDISABLE_SSH=true\nOFFLINE_MODE=true
[database]\nDB_TYPE=sqlite3\n[security]\nINSTALL_LOCK=true\n[repository]\nENABLE_PUSH_CREATE_USER=true\nDEFAULT_PUSH_CREATE_PRIVATE=false
[cron.update_checker]\nENABLED=false\n[actions]\nENABLED=false\n[log]\nLEVEL=Error\n`;
  const options = {
    ...NOBODY,
    cwd: folder,
    env: { PATH: '/usr/local/bin:/usr/bin:/bin', HOME: folder, USER: 'nobody', GITEA_WORK_DIR: folder },
  };
  spawnSync('sh', ['-c', 'mkdir -p custom/conf && cat >custom/conf/app.ini'], { ...options, input: config });
  const gitea = (line) => spawnSync(join(folder, 'gitea'), line.split(' '), options).stdout.toString();
  gitea('migrate');
  const created = gitea(
    'admin user create --username orchard --email orchard@example.org --random-password --must-change-password=false --access-token --access-token-scopes all',
  );
  const token = /\b[\da-f]{40}\b/.exec(created)[0];
  const child = spawn(join(folder, 'gitea'), ['web'], { ...options, stdio: 'ignore' });
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await once(child, 'exit');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  const server = `http://127.0.0.1:${port}`;
  const api = async (path, data) => {
    const headers = { authorization: `token ${token}`, 'content-type': 'application/json' };
    const response = await fetch(`${server}/api/v1${path}`, {
      headers,
      ...(data && { method: 'POST', body: JSON.stringify(data) }),
    });
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    return JSON.parse((await response.text()) || 'true');
  };
  await eventually(() => api('/version'));
  return { server, token, api };
}

withCondaProgram('gitea')('on a real Gitea', () => {
  it('an unmergeable pull request is mended, gets one comment, and merges', async () => {
    const { server, token, api } = await startGitea();
    const [box, repository] = [clashingBranches(), '/repos/orchard/shop'];
    const url = `${server.replace('//', `//orchard:${token}@`)}/orchard/shop.git`;
    for (const branch of ['main', 'side']) box.git('push', '-q', url, branch);
    await eventually(() =>
      api(`${repository}/pulls`, { base: 'main', head: 'side', title: 'Finish German and French' }),
    );
    expect((await api(`${repository}/pulls/1`)).mergeable).toBe(false);

    const env = {
      PO_SYNC_TOKEN: token,
      GITHUB_SERVER_URL: server,
      GITHUB_API_URL: `${server}/api/v1`,
      GITHUB_REPOSITORY: 'orchard/shop',
    };
    const onPush = await runAction({ ...env, GITHUB_REF: 'refs/heads/main' });
    expect(onPush).toMatchObject({
      status: 0,
      output: '#1: Merged main into side, with 2 files merged by message, and pushed it.\n',
    });
    await eventually(async () => (await api(`${repository}/pulls/1`)).mergeable);
    // docs/pull-requests.md tells how its picture is made.
    if (process.env.PICTURE) writeFileSync(process.env.PICTURE, pictureOf(`${server}/orchard/shop/pulls/1`));
    expect((await runAction(env, { pull_request: { number: 1 } })).output).toContain('::warning file=po/fr.po');
    const comments = await api(`${repository}/issues/1/comments`);
    expect(comments.map(({ body }) => body)).toEqual([
      expect.stringMatching(/\*\*Mended:\*\*[\s\S]*\| <code>fr<\/code> \| 2 /),
    ]);

    await eventually(() => api(`${repository}/pulls/1/merge`, { Do: 'merge' }));
    box.git('pull', '-q', '--ff-only', url, 'main');
    expect(gist(box.read('po/de.po'))).toEqual([
      'Ripe pears=Reife Birnen',
      'Open the <b>crate</b>=Öffne die <b>Kiste</b>',
    ]);
    expect(box.read('po/de.po')).toContain('shelf.py:27');
  });
});
