import { appendFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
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
      expect(box.read('po/de.po')).toBe(ORIGINAL);
      expect(watcher.count('update')).toBe(4);
      expect(box.git('status', '--porcelain')).toBe('');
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
    expect(first.count('update')).toBe(1);
    expect(await first.stop('SIGINT')).toBe(0);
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
    expect((await watcher.next('waiting')).reason).toContain('conflict markers');
    expect(box.read('po/de.po')).toBe(marked);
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
    expect(german(box)).toEqual([`${GATE}=Tür auf?`, 'Pear=Birne']);
    expect(main.poSync('watch', '--status').status).toBe(1);
  });
});

withGnu('sources', () => {
  const xgettext = 'xgettext -k_ --no-location -o po/app.pot src/main.c';
  const source = (...ids) => ids.map((id) => `_("${id}");\n`).join('');

  it('it extracts at the start, and once more for a burst of saves', async () => {
    const box = project({
      'src/main.c': source(GATE, 'Pear'),
      'po-sync.config.json': JSON.stringify({ extract: `echo run >> runs; ${xgettext}`, sources: ['src/**/*.c'] }),
    });
    const watcher = await startWatcher(box);
    for (const id of ['F', 'Fi', 'Fig']) box.write({ 'src/main.c': source(GATE, 'Pear', id) });
    await watcher.next('update');
    expect(german(box).at(-1)).toBe('Fig=');
    expect(box.read('runs')).toBe('run\nrun\n');
  });

  it('a failing extractor is shown and changes no catalog, whatever it wrote', async () => {
    const box = project({ 'src/main.c': source(GATE, 'Pear') });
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

describe('beside other writers', () => {
  /** Waits until the watcher has looked at all that came before, by way of a catalog of its own. */
  async function caughtUp(box, watcher) {
    const id = `probe ${watcher.events.length}`;
    box.write({ 'probe/app.pot': pot(id) });
    await watcher.until(() => box.read('probe/fr.po').includes(id));
  }
  const probed = (files = {}) => project({ 'probe/fr.po': po(), 'probe/app.pot': pot(), ...files });

  it('leaves a saved catalog alone while its template is unchanged', async () => {
    const box = probed();
    const watcher = await startWatcher(box);
    await caughtUp(box.write({ 'po/de.po': `${ORIGINAL}\n${entry('Own', 'Eigen')}` }), watcher);
    expect(german(box).at(-1)).toBe('Own=Eigen');
  });

  it('waits for a save that lacks messages, even if nobody holds the file open', async () => {
    const box = probed();
    const watcher = await startWatcher(box);
    const start = po(entry(GATE, 'Tor offen'));
    await caughtUp(box.write({ 'po/de.po': start, 'po/app.pot': pot(GATE, 'Pear', 'Fig') }), watcher);
    await caughtUp(box, watcher);
    expect(box.read('po/de.po')).toBe(start);
    appendFileSync(box.path('po/de.po'), `\n${entry('Pear', 'Birnchen')}`);
    await watcher.until(() => german(box).length === 3);
    expect(german(box)).toEqual([`${GATE}=Tor offen`, 'Pear=Birnchen', 'Fig=']);
  });

  it('leaves what git wrote, so that a stash can be popped', async () => {
    const box = probed({ 'po/app.pot': pot(GATE, 'Pear', 'Lagging') });
    const watcher = await startWatcher(box);
    box.git('stash');
    await caughtUp(box, watcher);
    expect(box.read('po/de.po')).toBe(ORIGINAL);
    box.git('stash', 'pop');
    expect(german(box).at(-1)).toBe('Lagging=');
  });

  it('does not update a checkout against the ignored template of another branch', async () => {
    const other = po(entry('Fig', 'Feige'));
    const box = probed({ '.gitignore': 'po/*.pot\n' }).diverge({}, { 'po/de.po': other });
    const watcher = await startWatcher(box);
    box.git('switch', '-q', 'side');
    await caughtUp(box, watcher);
    expect(box.read('po/de.po')).toBe(other);
  });

  it('sees into a folder that held only ignored files, and not behind an ignored link', async () => {
    const outside = new Sandbox({ 'a/b/c': '' });
    const box = project({ '.gitignore': '*.mo\nout\n', 'new/de.mo': '' });
    symlinkSync(outside.dir, box.path('out'));
    const watcher = await startWatcher(box);
    box.write({ 'new/de.po': po(), 'new/app.pot': pot('Fig') });
    await watcher.until(() => box.read('new/de.po').includes('Fig'));
    const watches = box.run('sh', ['-c', `cat /proc/${box.json('watch', '--status').pid}/fdinfo/*`]).stdout;
    expect(watches).not.toContain(` ino:${statSync(outside.path('a')).ino.toString(16)} `);
  });

  it('takes no file of the extractor for a source, but misses no save during its run', async () => {
    const extract =
      'echo run >> .git/runs; date +%N > src/made; touch src/brief; cp src/texts po/app.pot; cat .git/late >> src/texts; rm -f src/brief .git/late';
    const box = probed({ 'src/texts': pot(GATE, 'Pear') }).write({ '.git/late': `\n${entry('Fig')}` });
    const watcher = await startWatcher(box, '--extract', extract, '--sources', 'src');
    await watcher.until(() => german(box).includes('Fig='));
    for (const _ of [1, 2, 3]) await caughtUp(box, watcher);
    // If the event for the extractor's file comes late, the watcher needs one more run to know whose file it is.
    expect(box.read('.git/runs')).toMatch(/^(?:run\n){2,3}$/);
  });

  withGnu('an extractor that merges the catalogs itself', () => {
    it("makes nothing decay, and a translator's save during its run counts", async () => {
      const extract =
        'cp texts po/app.pot; msgmerge -qU --backup=none po/de.po po/app.pot; grep -q door texts && sed -i s/Birne/Obst/ po/de.po; true';
      const box = project({ texts: pot(GATE, 'Pear') });
      const watcher = await startWatcher(box, '--extract', extract, '--sources', 'texts');
      for (const id of ['Open the door', GATE]) {
        box.write({ texts: pot(id, 'Pear') });
        await watcher.next('update');
      }
      expect(box.read('po/de.po')).toBe(ORIGINAL.replace('Birne', 'Obst'));
    });
  });
});

describe('its memory', () => {
  it('lasts across an edit made while it was stopped, and across git mv', async () => {
    const box = project().write({ 'po/app.pot': pot('Open the door', 'Pear') });
    await (await startWatcher(box)).stop();
    box.write({ 'po/de.po': box.read('po/de.po').replace('Birne', 'Obst') });
    await (await startWatcher(box)).stop();
    box.git('mv', 'po', 'i18n');
    await startWatcher(box.write({ 'i18n/app.pot': pot(GATE, 'Pear') }));
    expect(box.read('i18n/de.po')).toBe(ORIGINAL.replace('Birne', 'Obst'));
  });

  it('is stored before a catalog is cut down', async () => {
    const box = project().write({ '.git/po-sync/origins': 'a file in the way', 'po/app.pot': pot('Pear') });
    const watcher = await startWatcher(box, '--obsolete', 'drop');
    expect(watcher.count('error')).toBe(1);
    expect(box.read('po/de.po')).toBe(ORIGINAL);
  });

  it('holds that a guess was turned down', async () => {
    const box = project();
    const watcher = await startWatcher(box);
    await extract(box, watcher, 'Open the door', 'Pear');
    await extract(
      box.write({ 'po/de.po': po(entry('Open the door'), entry('Pear', 'Birne')) }),
      watcher,
      'Open the door',
      'Pear',
      'Fig',
    );
    expect(german(box)).toEqual(['Open the door=', 'Pear=Birne', 'Fig=', `~${GATE}=Tor auf`]);
  });

  it("holds no temporary file of a killed run, but leaves a live one's", async () => {
    const [dead, live] = [2 ** 22 + 1, process.pid].map((pid) => `po/.de.po.${pid}.po-sync-tmp`);
    const box = project().write({ [dead]: '', [live]: '' });
    await startWatcher(box);
    expect(box.has(dead)).toBe(false);
    expect(box.has(live)).toBe(true);
    expect(box.git('status', '--porcelain')).toBe('');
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
    expect(box.poSync('watch').status).toBe(2);
    expect(box.poSync('watch', '--detach').status).toBe(2);
    expect(box.poSync('watch', '--stop').stdout).toContain('Stopped');
    expect(box.poSync('watch', '--status').status).toBe(1);
    expect(box.read('.git/po-sync/watch.log')).toContain('updated po/de.po');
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
    expect(events).toEqual(['update', 'ready']);
    expect(german(box)).toEqual(['Pear=Birne']);
    expect(box.has('.git/po-sync/watch.json')).toBe(false);
  });
});
