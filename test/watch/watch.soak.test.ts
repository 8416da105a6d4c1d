import { closeSync, openSync, renameSync, writeSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog } from '../../src';
import { entry, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { startWatcher } from '../support/watching';

const STEPS = Number(process.env.SOAK_STEPS ?? 120);
const SEED = Number(process.env.FUZZ_SEED ?? 20261221);
const PLACES = ['Apple orchard', 'Wheelbarrow', 'Quince jelly', 'Ladder rung', 'Fig syrup', 'Bumblebee hive'];
const WORDINGS = ['', ' now', 's', '!'];
const CATALOG = 'po/de.po';

const KINDS = [
  'edit',
  'edit',
  'edit',
  'edit',
  'saveInPlace',
  'saveInPlace',
  'saveByRename',
  'saveByRename',
  'saveSlowly',
  'commit',
  'stash',
  'checkout',
  'reset',
  'rebase',
  'kill',
];
// The watcher writes some 30 ms after a template changes, and some 250 ms after a source does.
const step = fc.record({
  kind: fc.constantFrom(...KINDS),
  place: fc.nat(PLACES.length - 1),
  choice: fc.nat(WORDINGS.length),
  wait: fc.oneof(fc.nat(70), fc.nat(350)),
});

/** A developer, a translator and git at work in one tree. A git command that fails throws. */
class Team {
  /** By place, the translation that was saved last. */
  saved = new Map(PLACES.map((id) => [id, `first ${id}`]));
  watcher = null;
  serial = 0;

  constructor(source, files) {
    this.source = source;
    this.box = Sandbox.repo({
      [CATALOG]: po(...PLACES.map((id) => entry(id, `first ${id}`))),
      [source]: pot(...PLACES),
      ...files,
    });
    this.box.commit().commit();
  }

  edit({ place, choice }) {
    const ids = Catalog.parse(this.box.read(this.source))
      .list()
      .map(({ id }) => id);
    const others = ids.filter((id) => !id.startsWith(PLACES[place]));
    const kept =
      choice === WORDINGS.length && others.length > 2 ? others : [...others, PLACES[place] + (WORDINGS[choice] ?? '')];
    this.box.write({ [this.source]: pot(...kept.sort()) });
  }

  translated({ place }) {
    const catalog = Catalog.parse(this.box.read(CATALOG));
    const live = catalog.list().filter(({ obsolete }) => !obsolete);
    const translation = `text ${++this.serial}.`;
    const { id } = live[place % live.length].change({ translation, fuzzy: false, previous: undefined });
    this.saved.set(
      PLACES.find((name) => id.startsWith(name)),
      translation,
    );
    return catalog.toString();
  }

  saveInPlace(options) {
    this.box.write({ [CATALOG]: this.translated(options) });
  }

  saveByRename(options) {
    renameSync(this.box.write({ 'po/.saving': this.translated(options) }).path('po/.saving'), this.box.path(CATALOG));
  }

  /** Stops after whole entries, while the sources change. */
  async saveSlowly(options) {
    const blocks = this.translated(options).split(/(?=\n\n)/);
    const descriptor = openSync(this.box.path(CATALOG), 'w');
    writeSync(descriptor, blocks.slice(0, 3).join(''));
    this.edit(options);
    await pause(options.wait + 100);
    writeSync(descriptor, blocks.slice(3).join(''));
    closeSync(descriptor);
  }

  commit() {
    this.box.commit();
  }

  async staysClean({ wait }) {
    await pause(wait);
    expect(this.box.git('status', '--porcelain')).toBe('');
  }

  async stash(options) {
    if (this.box.git('stash').startsWith('No local changes')) return;
    await this.staysClean(options);
    this.box.git('stash', 'pop');
  }

  async checkout(options) {
    this.box.commit().git('checkout', '-q', 'HEAD~2');
    await this.staysClean(options);
    this.box.git('checkout', '-q', 'main');
  }

  async reset(options) {
    this.commit();
    this.edit(options);
    await pause(options.wait);
    this.box.git('reset', '--hard');
    await this.staysClean(options);
  }

  rebase() {
    this.box.commit().git('checkout', '-qB', 'upstream', 'HEAD~2');
    this.box.commit({ notes: String(++this.serial) }).git('rebase', 'upstream', 'main');
  }

  async kill() {
    await this.watcher?.stop('SIGKILL');
    this.watcher = await startWatcher(this.box);
  }
}

it.each([
  ['a tracked template', 'po/app.pot', {}],
  [
    'an extractor and an ignored template',
    'texts',
    { '.gitignore': '*.pot\n', 'po-sync.config.json': '{"extract":"cp texts po/app.pot","sources":["texts"]}' },
  ],
])(
  'with %s, no saved translation is lost and no git command fails',
  { timeout: 60_000 + STEPS * 1000 },
  async (_, source, files) => {
    const team = new Team(source, files);
    await team.kill();
    const lost = () => [...team.saved.values()].filter((text) => !team.box.read(CATALOG).includes(`"${text}"`));
    for (const [number, each] of fc.sample(step, { seed: SEED, numRuns: STEPS / 2, unbiased: true }).entries()) {
      await team[each.kind](each);
      await pause(each.wait);
      expect(lost(), `after step ${number}, ${each.kind}`).toEqual([]);
    }

    team.box.write({ [source]: pot(...PLACES, 'The end') });
    await team.watcher.until(() => team.box.read(CATALOG).includes('The end'));
    await team.watcher.stop();
    expect(lost()).toEqual([]);
    expect(team.box.run('find', ['.', '-name', '*.po-sync-tmp']).stdout).toBe('');
  },
);
