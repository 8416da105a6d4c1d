import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { carryInto } from '../../src/carry/carry';
import { messagesOf } from '../../src/catalog/po-file';
import { sortedLazily } from '../../src/common/collections';
import { parseCatalog } from '../../src/dialects';
import { findRewordings } from '../../src/diff/rewordings';
import { Compendia } from '../../src/elsewhere/compendia';
import { claimsOf } from '../../src/elsewhere/kinship';
import { Budget } from '../../src/match/budget';
import { SourcePool } from '../../src/match/find/source-pool';
import { Pools } from '../../src/match/pairing';
import { mergeCatalogs } from '../../src/merge/merge';
import { updateCatalog } from '../../src/update/update';
import { entry, header, po } from '../support/po';
import { holds } from '../support/seeded';

const COUNT = 200;
const quota = (n, who) => `The quota of the storage volume number ${n} has been exceeded by the ${who}`;
const entries = (make, count = COUNT) => Array.from({ length: count }, (_, n) => make(n));
const catalog = (make, count = COUNT) => parseCatalog(po(...entries(make, count)), 'de.po');
const old = () => catalog((n) => entry(quota(n, 'user'), `Speicher ${n} ist voll`));
const reworded = () => catalog((n) => entry(quota(n, 'account')));
const textsOf = ({ file }) => messagesOf(file).map(({ translations }) => translations[0]);

/** Runs a job without a limit, and again with half of the steps that it took. */
function wholeAndHalf(job) {
  const ample = new Budget(Number.POSITIVE_INFINITY);
  const whole = job(ample);
  const limit = ample.spent / 2;
  const budget = new Budget(limit);
  const half = job(budget);
  expect(ample.unsearched).toBe(0);
  expect(budget.spent, 'steps taken').toBeLessThan(limit * 1.05);
  return { whole, half, budget };
}

describe.each(['adapted', 'msgmerge'])('with guesses=%s', (guesses) => {
  it.each([
    ['update', (budget) => updateCatalog(old(), reworded(), { guesses, budget })],
    ['carry', (budget) => carryInto(reworded(), { same: { file: old() } }, { guesses }, budget)],
  ])('%s makes the same guesses up to the limit, and counts the messages after it', (_, job) => {
    const { whole, half } = wholeAndHalf(job);
    expect(textsOf(whole)).not.toContain('');
    expect(half.unsearched).toBeGreaterThan(0);
    expect(textsOf(half)).toEqual(textsOf(whole).fill('', COUNT - half.unsearched));
  });

  it('the domains of a catalog share one budget', () => {
    const inDomains = (make) =>
      parseCatalog([header(), ...entries((n) => `${n % 10 ? '' : `domain "d${n}"\n`}${make(n)}`)].join('\n'), 'de.po');
    const before = inDomains((n) => entry(quota(n, 'user'), `Speicher ${n} ist voll`));
    const after = inDomains((n) => entry(quota(n, 'account')));
    const { half } = wholeAndHalf((budget) => updateCatalog(before, after, { guesses, budget }));
    expect(half.unsearched).toBeGreaterThan(COUNT / 3);
  });

  it('the search in a compendium counts too', () => {
    const empty = catalog(() => '', 0);
    const compendia = new Compendia(claimsOf(empty), [{ file: old(), locale: claimsOf(empty) }], ['de']);
    const { half } = wholeAndHalf((budget) => updateCatalog(empty, reworded(), { guesses, compendia, budget }));
    expect(half.unsearched).toBeGreaterThan(COUNT / 3);
  });
});

it('a locale takes as many steps after another as it does alone', () => {
  const pools = new Pools();
  const [first, second] = [new Budget(), new Budget()];
  for (const budget of [first, second]) updateCatalog(old(), reworded(), { pools, budget });
  expect(second.spent).toBe(first.spent);
});

it('a diff finds fewer rewordings past the limit, and no other ones', () => {
  const turnover = { removed: messagesOf(old()), added: messagesOf(reworded()) };
  const { whole, half, budget } = wholeAndHalf((each) => findRewordings([turnover], [each])[0]);
  expect(whole.size).toBe(COUNT);
  expect(budget.unsearched).toBeGreaterThan(0);
  for (const after of turnover.added.slice(0, -budget.unsearched)) expect(half.get(after)).toBe(whole.get(after));
});

describe('a merge', () => {
  const merging = (base, ours, theirs) => (budget) => mergeCatalogs({ base, ours, theirs }, undefined, { budget });

  it.each([5, 40])('has one budget for all groups of %i messages with one text, and loses no translation', (size) => {
    const text = (n) => `Text ${Math.floor(n / size)}`;
    const { half } = wholeAndHalf(
      merging(
        catalog((n) => entry(quota(n, 'user'), text(n))),
        catalog((n) => entry(quota(n, 'account'), text(n), '#, fuzzy')),
        catalog((n) => entry(quota(n, 'user'), `Neu ${n}`)),
      ),
    );
    expect(half.notes.at(-1)).toMatch(/^warning: fuzzy matching reached its limit; \d+ new messages were not compared/);
    expect(messagesOf(half.file).filter(({ finished }) => finished)).toEqual([]);
    const kept = new Set(half.file.entries.map(({ translations }) => translations[0]));
    expect(entries((n) => `Neu ${n}`).filter((each) => !kept.has(each))).toEqual([]);
  });

  it.each(['ours', 'theirs'])('stops where a text that %s kept may be one that the other side corrected', (editor) => {
    const sides = (make) => catalog((n) => (n === 0 ? make('Small one', 'Klein') : make(quota(n, 'user'), 'Voll')), 30);
    const edited = sides((id, text) => entry(`${id}.`, text));
    const corrected = sides((id, text) => entry(id, `${text}!`));
    const job = merging(sides(entry), ...(editor === 'ours' ? [edited, corrected] : [corrected, edited]));
    const { whole, half } = wholeAndHalf(job);
    expect(whole.conflicts).toEqual([]);
    expect(new Set(textsOf(whole))).toEqual(new Set(['Klein!', 'Voll!']));
    expect(textsOf(half)[0]).toBe('Klein!');
    expect(half.conflicts).toHaveLength(29);
    expect(half.conflicts[0][editor].finished).toBe(true);
    expect(half.conflicts[0][editor === 'ours' ? 'theirs' : 'ours'].fuzzy).toBe(true);
  });
});

describe('the pool of sources', () => {
  it('gives the same hits after it has had to forget', () => {
    const pool = new SourcePool();
    for (let n = 0; n < 450; n++) pool.add(quota(n, 'user'));
    const search = (n) => [...pool.similarTo(quota(n, 'account'), new Budget())];
    const first = search(0);
    const sizes = entries((n) => search(n) && pool.rememberedBytes, 1000);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(16 << 20);
    expect(sizes.at(-1)).toBeLessThan(Math.max(...sizes));
    expect(search(0)).toEqual(first);
  });

  it('sorts a long list of hits as a full sort would', () => {
    const rising = (a, b) => a - b;
    holds(50, fc.uniqueArray(fc.nat(), { maxLength: 400, size: 'max' }), (numbers) => {
      expect([...sortedLazily(numbers, rising)]).toEqual(numbers.toSorted(rising));
    });
  });
});
