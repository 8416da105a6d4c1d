import type { Source } from '../edit/source-edit';
import { likeness } from '../text/similarity';
import type { Token } from '../text/tokens';
import { FAR_APART, LONGEST_SHORT_WORD, RESPELLING, SHARE_OF_CHARACTERS, TOKEN_WEIGHT } from '../weights';

/** Looking for respellings takes the product of both lengths. */
const MOST_COMPARISONS = 400;

function weightOf({ kind, text }: Token): number {
  if (kind === 'word') return text.length > LONGEST_SHORT_WORD ? 1 : TOKEN_WEIGHT.shortWord;
  return kind === 'space' ? 0 : kind === 'mark' ? TOKEN_WEIGHT.mark : TOKEN_WEIGHT.literal;
}

export function sumOfWeights(tokens: readonly Token[]): number {
  let sum = 0;
  for (const token of tokens) sum += weightOf(token);
  return sum;
}

/** What a translator would have to rewrite for these tokens. A word that only changed its spelling or ending counts less. */
export function costOf(removed: readonly Token[], added: readonly Token[]): number {
  let cost = sumOfWeights(removed) + sumOfWeights(added);
  const free =
    removed.length * added.length <= MOST_COMPARISONS
      ? removed.filter(({ kind }) => kind === 'word' || kind === 'literal')
      : [];
  for (const token of added) {
    const text = token.text.toLowerCase();
    const at = free.findIndex(
      (old) =>
        old.text.toLowerCase() === text ||
        (token.kind === 'word' &&
          old.text[0] === token.text[0] &&
          likeness(old.text, token.text) >= RESPELLING.likeness),
    );
    const [old] = at < 0 ? [] : free.splice(at, 1);
    if (old)
      cost -=
        (weightOf(old) + weightOf(token)) *
        (old.text.toLowerCase() === text && (old.kind === 'word' || token.kind === 'literal') ? 1 : RESPELLING.saving);
  }
  return cost;
}

/** The least that an edit can cost, without a diff: the words that only one of the texts has. */
export function leastCost(before: Source, after: Source): number {
  const unmatched = (source: Source, other: Source): Token[] => {
    const used = new Map<string, number>();
    return source.tokens.filter(({ kind, text }) => {
      if (kind !== 'word') return false;
      const word = text.toLowerCase();
      used.set(word, (used.get(word) ?? 0) + 1);
      return (used.get(word) as number) > (other.words.get(word) ?? 0);
    });
  };
  return costOf(unmatched(before, after), unmatched(after, before));
}

/** From 0 to 1, by the characters of both wordings, whatever their case. */
export function characterLikeness(before: Source, after: Source): number {
  return likeness(before.core.toLowerCase(), after.core.toLowerCase());
}

/** From 0 to 1: by the words that are left for a translator, and by the likeness of the characters. */
export function likenessOf(before: Source, after: Source, characters: number, cost: number, risk: number): number {
  // Texts of code can be far apart and still differ only in what is applied. Anything less gives a jumble.
  if (characters < FAR_APART && cost > 0) return characters;
  const weight = sumOfWeights(before.tokens) + sumOfWeights(after.tokens) || 1;
  return (1 - SHARE_OF_CHARACTERS) * Math.max(0, 1 - (cost + risk) / weight) + SHARE_OF_CHARACTERS * characters;
}
