import fc from 'fast-check';

const seed = Number(process.env.FUZZ_SEED ?? 20261221);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

export function holds(numRuns, ...property) {
  fc.assert(fc.property(...property), { seed, numRuns: Math.ceil(numRuns * scale) });
}

export function samples(arbitrary, count) {
  return fc.sample(arbitrary, { seed, numRuns: Math.ceil(count * scale), unbiased: true });
}

/** Texts made of these pieces. */
export function textOf(pieces, maxLength, minLength = 0) {
  return fc.array(fc.constantFrom(...pieces), { minLength, maxLength, size: 'max' }).map((list) => list.join(''));
}
