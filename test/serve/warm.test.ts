import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderFor } from '../../src/serve/folder';
import { parseExports } from '../../src/serve/request';
import { identityOf } from '../../src/system/processes';
import { entry, gist, po } from '../support/po';
import { ROOT, Sandbox } from '../support/sandbox';
import { manyCatalogs, NAMES, serverOf, until, version, warmUp } from '../support/warm';

/** Runs git, and counts the direct runs of a driver by what they leave in Node's coverage folder. */
function watched(box, args, env = {}) {
  const coverage = new Sandbox().dir;
  const { status, stdout, stderr } = box.run('git', args, { env: { NODE_V8_COVERAGE: coverage, ...env } });
  return {
    result: { status, stdout, stderr: stderr.replace(/git-blob-\w+/g, 'blob') },
    directRuns: readdirSync(coverage).length,
  };
}

function bothWays(box, ...args) {
  const start = box.git('rev-parse', 'HEAD').trim();
  const [direct, warm] = ['0', '1'].map((PO_SYNC_WARM) => {
    const { result, directRuns } = watched(box, args, { PO_SYNC_WARM });
    const files = NAMES.map((name) => box.read(name));
    box.git('reset', '-q', '--hard', start);
    return { seen: { ...result, files }, directRuns };
  });
  expect(warm.seen).toEqual(direct.seen);
  expect([direct.directRuns > 0, warm.directRuns]).toEqual([true, 0]);
  return warm.seen;
}

describe('the warm process', () => {
  it('starts at the second catalog, and gives what a direct run gives', async () => {
    const box = manyCatalogs();
    box.git('diff', 'main', 'side', '--', 'de.po');
    expect(existsSync(folderFor(box.dir))).toBe(false);
    await warmUp(box);
    expect(bothWays(box, 'diff', 'main', 'side').stdout).toContain('+msgstr "A"');
    expect(bothWays(box, 'merge', '--no-commit', 'side').files.map(gist)).toEqual(NAMES.map(() => ['a=A', 'b=B']));
    expect(statSync(join(process.env.TMPDIR, `po-sync-warm-${process.env.USER ?? ''}`)).mode & 0o777).toBe(0o700);
  });

  it("follows each caller's config, with conflicts and broken files", async () => {
    const box = manyCatalogs().commit({ 'de.po': version('mine', 'B'), 'fr.po': 'msgid "a\n' });
    await warmUp(box);
    const styled = bothWays(box, '-c', 'merge.conflictStyle=diff3', 'merge', 'side');
    expect(styled).toMatchObject({ status: 1, stderr: expect.stringContaining('de.po: conflict in "a"') });
    expect(styled.files[0]).toContain('|||||||');
    expect(bothWays(box, 'merge', 'side').files[0]).not.toContain('|||||||');
    expect(bothWays(box, 'diff', 'main', 'side').stderr).toContain('showing the file as it is');
  });

  it('leaves a patch to a direct run', async () => {
    const box = manyCatalogs();
    await warmUp(box);
    box.write({ 'de.po': po(entry('b', 'x'), entry('a', 'y')) });
    expect(box.git('diff', '--binary')).toBe(box.git('diff', '--binary', '--no-textconv'));
  });

  it('never answers for another copy of po-sync', async () => {
    const box = manyCatalogs();
    await warmUp(box);
    const copy = new Sandbox({ 'bin/po-sync.js': 'console.log("another", process.argv[3]); process.exit(10)' });
    cpSync(join(ROOT, 'hooks'), copy.path('hooks'), { recursive: true });
    symlinkSync(join(ROOT, 'dist'), copy.path('dist'));
    const env = { PO_SYNC_NODE: process.execPath };
    expect(box.run('sh', [copy.path('hooks/launcher.sh'), 'textconv', 'de.po'], { env }).stdout).toBe(
      'another de.po\n',
    );
  });

  it('is turned off by a config key, shown by doctor and stopped by uninstall', async () => {
    const box = manyCatalogs();
    const pid = await warmUp(box);
    expect(box.poSync('doctor').stdout).toContain(`running as process ${pid}`);
    expect(watched(box, ['-c', 'po-sync.warm=false', 'diff', 'main', 'side']).directRuns).toBe(NAMES.length * 2);
    expect(box.poSync('uninstall').stdout).toContain('stopped the warm process');
    await until(() => !identityOf(pid));
    box.git('config', 'po-sync.warm', 'false');
    box.poSync('install', '--info-attributes');
    box.git('diff', 'main', 'side');
    expect(existsSync(folderFor(box.dir))).toBe(false);
    expect(box.poSync('doctor')).toMatchObject({ status: 0, stdout: expect.stringContaining('po-sync.warm turns') });
  });

  it('serves worktrees and commands side by side, and ends with its repository', async () => {
    const box = manyCatalogs();
    const linked = box.at(new Sandbox().dir);
    box.git('worktree', 'add', '-q', '--detach', linked.dir);
    const pids = [await warmUp(box), await warmUp(linked)];
    const diffs = [box, box, box, linked, linked].map(async ({ dir, env }) => {
      const git = spawn('git', ['diff', 'main', 'side'], { cwd: dir, env: { ...process.env, ...env } });
      const [chunks] = await Promise.all([git.stdout.toArray(), once(git, 'close')]);
      return chunks.join('');
    });
    const wanted = watched(box, ['diff', 'main', 'side'], { PO_SYNC_WARM: '0' }).result.stdout;
    expect(new Set(await Promise.all(diffs))).toEqual(new Set([wanted]));
    rmSync(box.path('.git'), { recursive: true });
    await until(() => !pids.some(identityOf));
    expect(existsSync(folderFor(box.dir))).toBe(false);
  });

  it('does not use a folder that others can enter', () => {
    const box = manyCatalogs();
    Object.assign(box.env, { TMPDIR: new Sandbox().dir, USER: 'me' });
    const root = join(box.env.TMPDIR, 'po-sync-warm-me');
    mkdirSync(root);
    chmodSync(root, 0o777);
    expect(box.git('diff', 'main', 'side')).toContain('+msgstr "A"');
    expect([readdirSync(root), serverOf(box)]).toEqual([[], undefined]);
  });

  it.each(['sh', 'bash'])('reads the environment as %s prints it', (shell) => {
    const env = { ODD: 'a \'b\' "c" $d `e` \\ ä', LINES_OF_TEXT: "a\nexport B='c'\n\x1b[1m\x01ä", EMPTY: '' };
    expect(parseExports(new Sandbox().run(shell, ['-c', 'export -p'], { env }).stdout)).toMatchObject(env);
  });
});
