import type { Token } from '../text/tokens';

const NOWHERE = -1;

/**
 * For each token of a source, where it stands unchanged in the translation, or -1.
 * Tokens that can be told for sure come first, and their neighbours follow for as long as both texts agree.
 */
export function alignTokens(source: readonly Token[], translation: readonly Token[]): Int32Array {
  const places = new Int32Array(source.length).fill(NOWHERE);
  const taken = new Uint8Array(translation.length);
  const link = (from: number, to: number): boolean => {
    if (places[from] !== NOWHERE || taken[to] !== 0 || source[from]?.key !== translation[to]?.key) return false;
    places[from] = to;
    taken[to] = 1;
    return true;
  };
  const spread = (from: number, to: number): void => {
    for (let step = 1; link(from + step, to + step); step++);
    for (let step = 1; link(from - step, to - step); step++);
  };
  const seed = (keyOf: (token: Token) => string | undefined, most: number): void => {
    const groups = new Map<string, { here: number[]; others: number[] }>();
    source.forEach((token, at) => {
      const key = places[at] === NOWHERE ? keyOf(token) : undefined;
      if (key === undefined) return;
      const group = groups.get(key);
      if (group) group.here.push(at);
      else groups.set(key, { here: [at], others: [] });
    });
    if (groups.size === 0) return;
    translation.forEach((token, at) => {
      const key = taken[at] === 0 ? keyOf(token) : undefined;
      if (key !== undefined) groups.get(key)?.others.push(at);
    });
    const linked: [number, number][] = [];
    for (const { here, others } of groups.values()) {
      if (others.length !== here.length || here.length > most) continue;
      here.forEach((from, nth) => {
        if (link(from, others[nth] as number)) linked.push([from, others[nth] as number]);
      });
    }
    for (const [from, to] of linked) spread(from, to);
  };
  const isSolid = ({ kind, text }: Token): boolean =>
    kind === 'literal' || kind === 'placeholder' || (kind === 'word' && text.length > 2);

  seed(({ argument, key }) => (argument ? `${argument}${key}` : undefined), 1);
  seed((token) => (isSolid(token) ? token.key : undefined), 1);
  spread(-1, -1);
  spread(source.length, translation.length);
  seed((token) => (isSolid(token) ? token.key : undefined), Number.POSITIVE_INFINITY);
  seed(({ kind, key }) => (kind === 'mark' && !/[,"-]/.test(key) ? key : undefined), Number.POSITIVE_INFINITY);
  return places;
}
