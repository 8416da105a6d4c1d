import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FuzzyMatcher } from '../../src/match/msgmerge/matcher';
import { TextPool } from '../../src/match/msgmerge/text-pool';
import { holds, textOf } from '../support/seeded';

function commonSubsequence(a, b) {
  let row = new Uint16Array(b.length + 1);
  for (const byte of a) {
    const next = new Uint16Array(b.length + 1);
    for (let at = 0; at < b.length; at++) next[at + 1] = byte === b[at] ? row[at] + 1 : Math.max(row[at + 1], next[at]);
    row = next;
  }
  return row[b.length];
}

/** msgmerge's rule, written for clarity alone. */
function plainChoice(source, candidates, threshold) {
  const characters = [...source.id];
  const windows = characters.slice(3).map((_, at) => characters.slice(at, at + 4).join(''));
  const rank = ({ id }) =>
    windows.length > 0 ? windows.filter((window) => id.includes(window)).length : -Buffer.byteLength(id);
  let best = { candidate: undefined, score: threshold };
  for (const candidate of candidates
    .filter((each) => windows.length === 0 || rank(each) > 0)
    .sort((a, b) => rank(b) - rank(a))) {
    const [a, b] = [source, candidate].map(({ id }) => Buffer.from(id));
    const score =
      (2 * commonSubsequence(a, b)) / (a.length + b.length) +
      (candidate.context === undefined || candidate.context === source.context ? 0.00001 : 0);
    if (score > best.score) best = { candidate, score };
  }
  return best.candidate && best;
}

it.each([
  ['short texts with many ties', textOf([...'abé😀'], 7, 1), 300],
  ['texts around the word sizes', textOf(['the ', 'file ', 'a', 'B', '%s', '漢', 'aaaaaaaaaaaaaaaa'], 24, 1), 60],
  ['long texts', textOf(['cannot open ', 'the file ', 'a'.repeat(70), 'x', 'для '], 30, 8), 8],
])('the fast matcher gives the plain answer for %s, with locales sharing their work', (_, id, runs) => {
  const source = fc.record({ id, context: fc.constantFrom(undefined, 'a', 'b') });
  const locales = fc
    .array(source, { minLength: 25, maxLength: 25 })
    .chain((all) => fc.array(fc.subarray(all), { minLength: 3, maxLength: 3 }));
  holds(
    runs,
    locales,
    fc.array(source, { minLength: 4, maxLength: 4 }),
    fc.constantFrom(0.6, 0.6, 0.3, 0.8),
    (catalogs, queries, threshold) => {
      const pool = new TextPool();
      for (const candidates of catalogs) {
        const matcher = new FuzzyMatcher(candidates, pool);
        for (const query of queries) {
          const [fast, plain] = [matcher.find(query, { threshold }), plainChoice(query, candidates, threshold)];
          expect(fast?.candidate).toBe(plain?.candidate);
          expect(fast?.score).toBe(plain?.score);
        }
      }
    },
  );
});
