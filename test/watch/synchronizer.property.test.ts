import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog, update } from '../../src';
import { Project } from '../../src/project/project';
import { Synchronizer } from '../../src/watch/synchronizer';
import { entry, po, pot } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { holds } from '../support/seeded';

const FIRST = ['Open the gate', 'Close the shed', 'Pear', 'Plum'];
const ALL = [...FIRST, 'Open the door', 'Open the ga', 'Close the sheds', 'Fig'];
const ORIGINAL = po(...FIRST.map((id) => entry(id, `${id} (original)`)));
const templates = fc.shuffledSubarray(ALL, { minLength: 1 });

const CALM = { isGitIdle: () => true, isQuiet: () => false, stillnessOf: () => Number.POSITIVE_INFINITY };

/** The watcher's work on real files, with the test deciding when it runs. */
function watched({ rests = false } = {}) {
  const box = new Sandbox({ 'de.po': ORIGINAL, 'app.pot': pot(...FIRST) });
  const project = new Project({ cwd: box.dir });
  const synchronizer = new Synchronizer({}, box.path('state'), (event) => expect(event.type).toBe('update'));
  const change = (files = {}) => {
    box.write(files);
    synchronizer.run(project, project.catalogs(), CALM);
    synchronizer.finishWrites();
    if (rests) synchronizer.rest();
    return box.read('de.po');
  };
  change();
  return { box, change };
}

it.each([false, true])('any series of templates gives what one update to the last gives, with rests=%s', (rests) => {
  holds(40, fc.array(templates, { minLength: 2, maxLength: 6 }), (series) => {
    const { change } = watched({ rests });
    for (const ids of series)
      expect(change({ 'app.pot': pot(...ids) })).toBe(update(ORIGINAL, pot(...ids)).catalog.toString());
    expect(change({ 'app.pot': pot(...FIRST) })).toBe(ORIGINAL);
  });
});

it.each([false, true])(
  'interleaved templates and saves lose no edit, and nothing else decays, with rests=%s',
  (rests) => {
    const save = fc.record({
      pick: fc.nat(),
      stale: fc.boolean(),
      width: fc.constantFrom(undefined, 20),
      seenAtOnce: fc.boolean(),
    });
    holds(120, fc.array(fc.oneof(templates, save), { minLength: 4, maxLength: 14, size: 'max' }), (steps) => {
      const { box, change } = watched({ rests });
      const wanted = new Map(FIRST.map((id) => [id, `${id} (original)`]));
      // An editor's buffer stays as it was last saved, whatever the watcher does meanwhile.
      let buffer = ORIGINAL;
      for (const [number, step] of steps.entries()) {
        if (Array.isArray(step)) {
          change({ 'app.pot': pot(...step) });
          continue;
        }
        const catalog = Catalog.parse(step.stale ? buffer : box.read('de.po'));
        const live = catalog.list().filter(({ obsolete }) => !obsolete);
        const { id } = live[step.pick % live.length].change({
          translation: `edit ${number}`,
          fuzzy: false,
          previous: undefined,
        });
        wanted.set(id, `edit ${number}`);
        buffer = catalog.toString({ width: step.width });
        box.write({ 'de.po': buffer });
        if (step.seenAtOnce) change();
      }
      const result = Catalog.parse(change({ 'app.pot': `${pot(...ALL)}\n` }));
      expect(new Map(result.list('translated').map(({ id, translation }) => [id, translation]))).toEqual(wanted);
    });
  },
);

it('a save in step with the template is left as it is', () => {
  holds(40, templates, fc.nat(), (ids, pick) => {
    const { change } = watched();
    const catalog = Catalog.parse(change({ 'app.pot': pot(...ids) }));
    catalog.get(ids[pick % ids.length]).change({ translation: 'edit', fuzzy: false, previous: undefined });
    const saved = catalog.toString({ width: 20 });
    expect(change({ 'de.po': saved })).toBe(saved);
  });
});
