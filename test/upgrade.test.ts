import { createHash } from 'node:crypto';
import { appendFileSync, chmodSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { entry, gist } from './support/po';
import { ROOT, Sandbox } from './support/sandbox';
import { watched } from './support/warm';
import { startWatcher } from './support/watching';

/** The files of a repository as a release wrote them, but for the paths of the work tree, the package and node. */
function release(version) {
  const stored = (name) => readFileSync(`${ROOT}/fixtures/releases/${version}/${name}`, 'utf8');
  function upgraded() {
    const box = Sandbox.repo({
      '.gitattributes': stored('gitattributes'),
      'po-sync.config.json': stored('settings.json'),
      'po/de.po': stored('origin.po'),
      'po/app.pot': stored('app.pot'),
    });
    chmodSync(box.write({ '.git/hooks/pre-commit': stored('pre-commit') }).path('.git/hooks/pre-commit'), 0o755);
    if (version >= 3) box.write({ '.git/info/attributes': stored('info-attributes') });
    appendFileSync(
      box.path('.git/config'),
      stored('git-config').replaceAll('@PACKAGE@', ROOT).replaceAll('@NODE@', process.execPath),
    );
    return box;
  }
  return { stored, upgraded, ORIGINAL: stored('origin.po') };
}

const stateOf = (box) =>
  `.git/po-sync/origins/${createHash('sha256').update(box.path('po/de.po')).digest('hex').slice(0, 32)}`;

it.each([1, 2, 3])('a repository that format version %i set up merges, checks commits and uninstalls', (version) => {
  const { upgraded, ORIGINAL } = release(version);
  const box = upgraded().diverge(...['a', 'b'].map((id) => ({ 'po/de.po': `${ORIGINAL}\n${entry(id, id)}` })));
  box.git('merge', 'side');
  expect(gist(box.read('po/de.po'))).toEqual(['Delete file=Datei löschen', 'a=a', 'b=b']);
  expect(box.write({ 'po/de.po': 'msgid "broken' }).tryGit('commit', '-am', 'x').status).toBe(1);
  box.poSync('uninstall');
  expect(box.read('.git/config')).not.toContain('po_sync');
  expect(box.has('.git/hooks/pre-commit')).toBe(false);
});

it.each([1, 2, 3])(
  'the git config of format version %i reaches the warm process, and `install` renews it',
  (version) => {
    const { upgraded, ORIGINAL } = release(version);
    const box = upgraded().write({ 'po/de.po': `${ORIGINAL}\n${entry('a', 'b')}` });
    const { result, directRuns } = watched(box, ['diff']);
    expect(result.stdout).toContain('+msgstr "b"');
    expect(directRuns).toBe(0);
    box.poSync('install');
    const fresh = Sandbox.repo({ 'de.po': ORIGINAL });
    fresh.poSync('install');
    for (const key of ['merge.po.driver', 'diff.po.textconv'])
      expect(box.git('config', key)).toBe(fresh.git('config', key));
    expect(box.git('diff', 'po')).toBe(result.stdout);
  },
);

describe.each([2, 3])('a repository that format version %i set up', (version) => {
  const { stored, upgraded, ORIGINAL } = release(version);

  it('shows the view to readers alone, with the config that it has', () => {
    const box = upgraded().write({ 'po/de.po': `${ORIGINAL}\n${entry('a', 'b', '#: a.c:1')}` });
    expect([box.git('diff'), box.git('diff', '--no-ext-diff')].map((text) => text.includes('a.c'))).toEqual([
      false,
      true,
    ]);
    expect(box.poSync('doctor').status).toBe(0);
  });

  it("keeps the watcher's memory", async () => {
    const box = upgraded();
    for (const name of readdirSync(`${ROOT}/fixtures/releases/${version}/origins`))
      box.write({ [name.replace('catalog', stateOf(box))]: stored(`origins/${name}`).replace('@TOP@', box.dir) });
    box.write({ 'po/de.po': stored('de.po'), 'po/app.pot': stored('app.pot').replace('Delete fi', 'Delete file') });
    await startWatcher(box);
    expect(box.read('po/de.po')).toBe(ORIGINAL);
  });
});

describe('a repository that format version 1 set up', () => {
  const { stored, upgraded, ORIGINAL } = release(1);

  it("drops git's cache of views with the first diff", () => {
    const box = upgraded().write({ 'po/de.po': stored('de.po') });
    for (const _ of [1, 2]) {
      expect(box.tryGit('diff')).toMatchObject({ stderr: '', stdout: expect.stringContaining('+msgid "Delete fi"') });
      expect(box.git('for-each-ref', 'refs/notes')).toBe('');
      expect(box.tryGit('config', 'diff.po.cachetextconv').status).toBe(1);
    }
    expect(box.has('.git/refs/notes/textconv/po')).toBe(false);
    expect(box.git('config', 'diff.po.textconv')).toBe(release(2).upgraded().git('config', 'diff.po.textconv'));
  });

  it('makes no patch from a view that is still cached', () => {
    const box = upgraded();
    const blob = box.git('rev-parse', ':po/de.po').trim();
    const note = box.run('git', ['hash-object', '-w', '--stdin'], { input: 'a cached view\n' }).stdout.trim();
    const tree = box.run('git', ['mktree'], { input: `100644 blob ${note}\t${blob}\n` }).stdout.trim();
    box.git(
      'update-ref',
      'refs/notes/textconv/po',
      box.git('commit-tree', tree, '-m', box.git('config', 'diff.po.textconv')).trim(),
    );
    box.write({ 'po/de.po': stored('de.po') });
    expect(box.tryGit('diff', '--binary')).toMatchObject({
      status: 128,
      stderr: expect.stringContaining('run the command again'),
    });
    expect(box.git('diff', '--binary')).toBe(box.git('diff', '--no-textconv'));
  });

  it("keeps the watcher's memory", async () => {
    const box = upgraded();
    const state = stateOf(box);
    box.write({
      'po/de.po': stored('de.po'),
      'po/app.pot': stored('app.pot').replace('Delete fi', 'Delete file'),
      [`${state}.json`]: stored('origin.json'),
      [`${state}.po`]: ORIGINAL,
    });
    await startWatcher(box);
    expect(box.read('po/de.po')).toBe(ORIGINAL);
  });
});
