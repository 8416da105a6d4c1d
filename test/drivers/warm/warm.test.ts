import { chmodSync, existsSync, mkdirSync, openSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderFor } from '../../../src/drivers/warm/folder';
import { unlessGone } from '../../../src/system/files';
import { identityOf } from '../../../src/system/processes';
import { gist } from '../../support/po';
import { Sandbox } from '../../support/sandbox';
import { LastingGit, manyCatalogs, NAMES, serverOf, until, version, watched } from '../../support/warm';

function bothWays(box, ...args) {
  const start = box.git('rev-parse', 'HEAD').trim();
  const [direct, warm] = ['0', '1'].map((PO_SYNC_WARM) => {
    const { result, directRuns } = watched(box, args, { PO_SYNC_WARM });
    const files = NAMES.map((name) => box.read(name));
    box.git('reset', '-q', '--hard', start);
    return { seen: { ...result, files }, directRuns };
  });
  expect(warm.seen).toEqual(direct.seen);
  expect(warm.directRuns).toBeLessThan(direct.directRuns);
  return warm.seen;
}

describe('the warm process', () => {
  it('gives what a direct run gives: views, files and merges', () => {
    const box = manyCatalogs();
    expect(bothWays(box, 'diff', 'main', 'side').stdout).toContain('+msgstr "A"');
    expect(bothWays(box, 'diff', '--binary', 'main', 'side').stdout).toBe(
      box.git('diff', '--binary', '--no-textconv', 'main', 'side'),
    );
    expect(bothWays(box, 'merge', '--no-commit', 'side').files.map(gist)).toEqual(NAMES.map(() => ['a=A', 'b=B']));
    expect(statSync(join(process.env.TMPDIR, `po-sync-warm-${process.env.USER ?? ''}`)).mode & 0o777).toBe(0o700);
  });

  it("follows its command's config and options, with conflicts and broken files", () => {
    const box = manyCatalogs().commit(Object.fromEntries(NAMES.map((name) => [name, version('mine', 'B')])));
    expect(bothWays(box, 'merge', '--no-commit', '-Xtheirs', 'side').files.map(gist)).toEqual(
      NAMES.map(() => ['a=A', 'b=B']),
    );
    box.commit({ 'fr.po': 'msgid "a\n' });
    const styled = bothWays(box, '-c', 'merge.conflictStyle=diff3', 'merge', 'side');
    expect(styled).toMatchObject({ status: 1, stderr: expect.stringContaining('de.po: conflict in "a"') });
    expect(styled.files.filter((text) => !text.includes('|||||||'))).toEqual([]);
    expect(bothWays(box, 'diff', 'main', 'side').stderr).toContain('showing the file as it is');
  });

  it.each([
    ['diff', 'main', 'side'],
    ['diff', '-U0', 'main', 'side', 'de.po'],
    ['merge', '--no-commit', 'side'],
  ])('is the only Node that git %s %s starts', (...args) => {
    const { result, starts } = watched(manyCatalogs(), args);
    expect(result.status).toBe(0);
    expect(starts).toEqual(['warm.js']);
  });

  it('is tried once for a git command, if it cannot start', () => {
    const box = manyCatalogs().write({ '.git/fail.cjs': `if (/warm/.test(process.argv[1])) process.exit(1)` });
    const { result, starts } = watched(box, ['merge', '--no-commit', 'side'], {}, box.path('.git/fail.cjs'));
    expect(result.status).toBe(0);
    expect(starts).toEqual(['warm.js', ...NAMES.map(() => 'po-sync.js')]);
  });

  it('serves one command, and ends with it', async () => {
    const box = manyCatalogs();
    const [git, other] = [LastingGit.viewer(box), LastingGit.viewer(box)];
    const pids = [await git.warmUp(), await other.warmUp()];
    await git.end();
    await until(() => !identityOf(pids[0]));
    expect(existsSync(folderFor(git.pid))).toBe(false);
    expect(serverOf(other)).toBe(pids[1]);
    await other.end();
  });

  it.skipIf(process.platform !== 'linux')('holds no inherited descriptor, and saves no environment', async () => {
    const box = manyCatalogs().write({ '.git/lock': '' });
    box.env.TOKEN = 'not-for-the-disk';
    const stdio = ['pipe', 'pipe', 'pipe', ...Array(27).fill('ignore'), openSync(box.path('.git/lock'), 'r')];
    const git = LastingGit.viewer(box, { stdio });
    const pid = await git.warmUp();
    const links = (id) =>
      readdirSync(`/proc/${id}/fd`).map((fd) => unlessGone(() => readlinkSync(`/proc/${id}/fd/${fd}`)));
    expect(links(git.pid)).toContain(box.path('.git/lock'));
    expect(links(pid).filter((link) => link !== '/dev/null' && links(git.pid).includes(link))).toEqual([]);
    process.kill(pid, 'SIGSTOP');
    const asked = git.ask();
    await until(() => readdirSync(folderFor(git.pid)).some((name) => name.endsWith('.ask')));
    expect(box.run('grep', ['-r', box.env.TOKEN, folderFor(git.pid)]).stdout).toBe('');
    process.kill(pid, 'SIGCONT');
    await asked;
    await git.end();
  });

  it('is turned off by a config key, shown by doctor and stopped by uninstall', async () => {
    const box = manyCatalogs();
    expect(box.poSync('doctor').stdout).not.toContain('running as process');
    const git = LastingGit.viewer(box);
    const pid = await git.warmUp();
    expect(box.poSync('doctor').stdout).toContain(`running as process ${pid}`);
    expect(watched(box, ['-c', 'po-sync.warm=false', 'diff', 'main', 'side']).directRuns).toBe(NAMES.length * 2);
    box.git('config', 'po-sync.warm', 'false');
    expect(box.poSync('doctor')).toMatchObject({ status: 0, stdout: expect.stringContaining('po-sync.warm turns') });
    expect(box.poSync('uninstall').stdout).toContain('stopped the warm process');
    await until(() => !identityOf(pid));
    await git.end();
  });

  it('does not use a folder that others can enter', () => {
    const box = manyCatalogs();
    Object.assign(box.env, { TMPDIR: new Sandbox().dir, USER: 'me' });
    const root = join(box.env.TMPDIR, 'po-sync-warm-me');
    mkdirSync(root);
    chmodSync(root, 0o777);
    expect(box.git('diff', 'main', 'side')).toContain('+msgstr "A"');
    expect(readdirSync(root)).toEqual([]);
  });
});
