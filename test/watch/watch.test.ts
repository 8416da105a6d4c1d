import { renameSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Catalog, watch } from '../../src';
import { withGnu } from '../support/gnu';
import { entry, gist, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { startWatcher } from '../support/watching';

const GATE = 'Open the gate';
const ORIGINAL = po(entry(GATE, 'Tor auf'), entry('Pear', 'Birne'));
const project = (files = {}) => Sandbox.repo({ 'po/de.po': ORIGINAL, 'po/app.pot': pot(GATE, 'Pear'), ...files });
const german = (box) => gist(box.read('po/de.po'));

async function extract(box, watcher, ...ids) {
  box.write({ 'po/app.pot': pot(...ids) });
  return watcher.next('update');
}

describe('no decay', () => {
  it.each([[[]], [['--poll']]])(
    'half-typed texts leave nothing, and a round trip restores the bytes %j',
    async (flags) => {
      const box = project();
      const watcher = await startWatcher(box, ...flags);
      for (const id of ['O', 'Open the do', 'Open the door']) await extract(box, watcher, id, 'Pear');
      expect(german(box)).toEqual(['Open the door=Tor auf?', 'Pear=Birne']);
      await extract(box, watcher, GATE, 'Pear');
      expect([box.read('po/de.po'), watcher.count('update'), box.git('status', '--porcelain')]).toEqual([
        ORIGINAL,
        4,
        '',
      ]);
    },
  );

  it('a translator’s save wins, and what they did not touch still returns', async () => {
    const box = project();
    const watcher = await startWatcher(box);
    await extract(box, watcher, 'Open the door', 'Pear');
    box.write({ 'po/saving': box.read('po/de.po').replace('Birne', 'Birnchen') });
    renameSync(box.path('po/saving'), box.path('po/de.po'));
    await extract(box, watcher, GATE, 'Pear');
    expect(box.read('po/de.po')).toBe(ORIGINAL.replace('Birne', 'Birnchen'));
  });

  it('a restart does not make its own output the starting point', async () => {
    const box = project().write({ 'po/app.pot': pot('Open the door', 'Pear') });
    const first = await startWatcher(box);
    expect([first.count('update'), await first.stop('SIGINT')]).toEqual([1, 0]);
    await extract(box, await startWatcher(box), GATE, 'Pear');
    expect(box.read('po/de.po')).toBe(ORIGINAL);
  });
});

describe('files that come and go', () => {
  it('picks up new catalogs, templates and settings', async () => {
    const box = project();
    const watcher = await startWatcher(box);
    box.write({ 'web/po/web.pot': pot('Apple'), 'web/po/fr.po': po(entry('Old', 'Vieux')) });
    await watcher.until(() => box.read('web/po/fr.po').includes('Apple'));
    box.write({ 'po-sync.config.json': '{"obsolete":"drop"}' });
    await watcher.next('update');
    expect(gist(box.read('web/po/fr.po'))).toEqual(['Apple=']);
  });

  it('tells a half-written or deleted template once, and goes on', async () => {
    const box = project({ 'po/fr.po': ORIGINAL });
    const watcher = await startWatcher(box);
    box.write({ 'po/app.pot': `${pot(GATE)}\nmsgid "Pe` });
    expect((await watcher.next('error')).message).toContain('po/app.pot:8:7');
    await extract(box, watcher, GATE, 'Pear', 'Fig');
    expect(watcher.count('error')).toBe(1);
    rmSync(box.path('po/app.pot'));
    await watcher.next('error');
    await extract(box, watcher, GATE, 'Pear');
    expect(box.read('po/de.po')).toBe(ORIGINAL);
  });

  it('outlives a folder that vanishes', async () => {
    const box = project();
    const watcher = await startWatcher(box);
    rmSync(box.path('po'), { recursive: true });
    expect((await watcher.next('ready')).catalogs).toEqual([]);
    await extract(box.write({ 'po/de.po': ORIGINAL }), watcher, 'Pear');
    expect(german(box)).toEqual(['Pear=Birne', `~${GATE}=Tor auf`]);
  });

  it('keeps MO files current under --compile', async () => {
    const box = project();
    const watcher = await startWatcher(box, '--compile');
    box.write({ 'po/de.po': ORIGINAL.replace('Birne', 'Birnchen') });
    await watcher.next('compile');
    expect(Catalog.readFile(box.path('po/de.mo')).get('Pear').translation).toBe('Birnchen');
  });
});

describe('git', () => {
  it.each([
    ['merge', 'side'],
    ['rebase', 'side'],
    ['cherry-pick', 'side'],
    ['bisect', 'start'],
  ])('writes nothing during a %s, and catches up', async (operation, argument) => {
    const box = project({ notes: '' }).diverge({ notes: 'ours' }, { notes: 'theirs' });
    const watcher = await startWatcher(box);
    box.tryGit(operation, argument);
    box.write({ 'po/app.pot': pot('Pear') });
    while (!(await watcher.next('waiting')).reason.includes(operation));
    expect(box.read('po/de.po')).toBe(ORIGINAL);
    box.git(operation, operation === 'bisect' ? 'reset' : '--quit');
    await watcher.next('update');
    expect(german(box)[0]).toBe('Pear=Birne');
  });

  it('writes nothing while git holds the index, or to a file with conflict markers', async () => {
    const marked = `${ORIGINAL}<<<<<<< ours\n=======\n>>>>>>> theirs\n`;
    const box = project();
    const watcher = await startWatcher(box);
    box.write({ '.git/index.lock': '', 'po/de.po': marked, 'po/app.pot': pot('Pear') });
    expect((await watcher.next('waiting')).reason).toContain('checkout');
    rmSync(box.path('.git/index.lock'));
    expect([(await watcher.next('waiting')).reason, box.read('po/de.po')]).toEqual([
      expect.stringContaining('conflict markers'),
      marked,
    ]);
  });

  it('lets nothing leak across branches, in a linked worktree', async () => {
    const other = po(entry('Open the door', 'Tür auf'), entry('Pear', 'Birne'));
    const main = project().diverge({}, { 'po/de.po': other, 'po/app.pot': pot('Open the door', 'Pear') });
    const box = new Sandbox();
    main.git('worktree', 'add', '-q', '-b', 'work', box.dir);
    const watcher = await startWatcher(box);
    await extract(box, watcher, 'Open the door', 'Pear');
    box.git('switch', '-qf', 'side');
    await extract(box, watcher, GATE, 'Pear');
    expect([german(box), main.poSync('watch', '--status').status]).toEqual([[`${GATE}=Tür auf?`, 'Pear=Birne'], 1]);
  });
});

withGnu('sources', () => {
  const xgettext = 'xgettext -k_ --no-location -o po/app.pot src/main.c';
  const source = (...ids) => ids.map((id) => `_("${id}");\n`).join('');

  it('a burst of saves makes one run of the extractor', async () => {
    const box = project({
      'src/main.c': '',
      'po-sync.config.json': JSON.stringify({ extract: `echo run >> runs; ${xgettext}`, sources: ['src/**/*.c'] }),
    });
    const watcher = await startWatcher(box);
    for (const id of ['F', 'Fi', 'Fig']) box.write({ 'src/main.c': source(GATE, 'Pear', id) });
    await watcher.next('update');
    expect([german(box).at(-1), box.read('runs')]).toEqual(['Fig=', 'run\n']);
  });

  it('a failing extractor is shown and changes no catalog, whatever it wrote', async () => {
    const box = project({ 'src/main.c': '' });
    const watcher = await startWatcher(
      box,
      '--extract',
      `${xgettext} && grep -q Pear src/main.c || { echo no pear; exit 1; }`,
      '--sources',
      'src',
    );
    box.write({ 'src/main.c': source(GATE) });
    expect((await watcher.next('error')).output).toBe('no pear\n');
    box.write({ 'src/main.c': source(GATE, 'Pear', 'Fig') });
    await watcher.next('extract');
    expect(watcher.count('update')).toBe(0);
    await watcher.next('update');
    expect(german(box)).toEqual([`${GATE}=Tor auf`, 'Pear=Birne', 'Fig=']);
  });
});

describe('as a daemon', () => {
  it('detaches, tells its status, stays the only one, and stops', () => {
    const box = project().write({ 'po/app.pot': pot('Pear') });
    onTestFinished(() => box.poSync('watch', '--stop'));
    expect(box.poSync('watch', '--detach').status).toBe(0);
    expect(box.at('po').json('watch', '--status')).toMatchObject({
      running: true,
      catalogs: ['po/de.po'],
      templates: ['po/app.pot'],
      last: { type: 'update' },
    });
    expect([box.poSync('watch').status, box.poSync('watch', '--detach').status]).toEqual([2, 2]);
    expect(box.poSync('watch', '--stop').stdout).toContain('Stopped');
    expect([box.poSync('watch', '--status').status, box.read('.git/po-sync/watch.log')]).toEqual([
      1,
      expect.stringContaining('updated po/de.po'),
    ]);
  });

  it('says why it could not detach', () => {
    expect(project({ 'po-sync.config.json': '{"x":1}' }).poSync('watch', '--detach')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"x" is not a setting'),
    });
  });

  it('recovers from kill -9, and never signals a process that took over the id', async () => {
    const box = project();
    await (await startWatcher(box)).stop('SIGKILL');
    const stale = { ...JSON.parse(box.read('.git/po-sync/watch.json')), pid: process.pid };
    expect(box.write({ '.git/po-sync/watch.json': JSON.stringify(stale) }).poSync('watch', '--stop').stdout).toBe(
      'No watcher is running.\n',
    );
    expect(await (await startWatcher(box)).stop()).toBe(0);
  });

  it('runs as a function too', async () => {
    const box = project().write({ 'po/app.pot': pot('Pear') });
    const events = [];
    await (
      await watch({ cwd: box.dir, settings: { obsolete: 'drop' }, onEvent: ({ type }) => events.push(type) })
    ).close();
    expect([events, german(box), box.has('.git/po-sync/watch.json')]).toEqual([
      ['update', 'ready'],
      ['Pear=Birne'],
      false,
    ]);
  });
});
