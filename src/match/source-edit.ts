import type { Framed } from './frame';
import { unframe } from './frame';
import { likeness } from './similarity';
import type { Token } from './tokens';
import { tokenize } from './tokens';

/** The old source's tokens from `start` up to `end` became `added`. */
export interface Change {
  readonly start: number;
  readonly end: number;
  readonly added: readonly Token[];
}

export interface Source extends Framed {
  readonly tokens: readonly Token[];
  readonly weight: number;
  /** Its words in lower case, with how often each occurs. */
  readonly words: ReadonlyMap<string, number>;
}

/** How one source text became another. */
export interface SourceEdit {
  readonly before: Source;
  readonly after: Source;
  readonly changes: readonly Change[];
  /** For each token of `before` that stayed, its counterpart. */
  readonly kept: readonly (Token | undefined)[];
}

const MAX_EDITS = 300;
/** How much of a text's meaning a token carries, against a word's 1. */
const WEIGHTS = { shortWord: 0.6, literal: 0.7, mark: 0.2 };
/** Words this alike are one word in two spellings or forms, and that saves this share of the work. */
const RESPELLING = { likeness: 0.75, saving: 0.6 };
const SHARE_OF_CHARACTERS = 0.25;
const FAR_APART = 0.4;

function weightOf({ kind, text }: Token): number {
  if (kind === 'word') return text.length > 3 ? 1 : WEIGHTS.shortWord;
  return kind === 'space' ? 0 : kind === 'mark' ? WEIGHTS.mark : WEIGHTS.literal;
}

export function sumOfWeights(tokens: readonly Token[]): number {
  let sum = 0;
  for (const token of tokens) sum += weightOf(token);
  return sum;
}

export function readSource(text: string): Source {
  const framed = unframe(text);
  const tokens = tokenize(framed.core);
  const words = new Map<string, number>();
  for (const { kind, text } of tokens)
    if (kind === 'word' || kind === 'literal') words.set(text.toLowerCase(), (words.get(text.toLowerCase()) ?? 0) + 1);
  return { ...framed, tokens, weight: sumOfWeights(tokens), words };
}

/** A word's case is no change for a translator, but its turning into code is. */
const comparable = ({ text, kind }: Token): string => (kind === 'word' ? text.toLowerCase() : `\0${text}`);

/** Most edits are in one spot, and need no search once the equal ends are set aside. */
function differences(
  old: readonly string[],
  now: readonly string[],
): { added?: boolean; removed?: boolean; count: number }[] | undefined {
  const most = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === now[start]) start++;
  while (end < most - start && old.at(-1 - end) === now.at(-1 - end)) end++;
  const [gone, added] = [old.slice(start, old.length - end), now.slice(start, now.length - end)];
  const { diffArrays }: typeof import('diff') = require('diff');
  const middle =
    Math.min(gone.length, added.length) <= 1
      ? [
          { removed: true, count: gone.length },
          { added: true, count: added.length },
        ]
      : diffArrays(gone, added, { maxEditLength: MAX_EDITS });
  return middle && [{ count: start }, ...middle, { count: end }].filter(({ count }) => count > 0);
}

/** Undefined for texts that are too far apart. */
export function editBetween(before: Source, after: Source): SourceEdit | undefined {
  const parts = differences(before.tokens.map(comparable), after.tokens.map(comparable));
  if (!parts) return undefined;
  const changes: Change[] = [];
  const kept: (Token | undefined)[] = [];
  let [old, now] = [0, 0];
  let open: { start: number; from: number } | undefined;
  const close = (): void => {
    if (open) changes.push({ start: open.start, end: old, added: after.tokens.slice(open.from, now) });
    open = undefined;
  };
  parts.forEach(({ added, removed, count }, index) => {
    // A blank between two changes is a chance likeness.
    const isBridge = open && count === 1 && index < parts.length - 1 && before.tokens[old]?.kind === 'space';
    if (added || removed) open ??= { start: old, from: now };
    else if (!isBridge) {
      close();
      for (let at = 0; at < count; at++) kept[old + at] = after.tokens[now + at];
    }
    if (!added) old += count;
    if (!removed) now += count;
  });
  close();
  return { before, after, changes, kept };
}

/** What a translator would have to rewrite for these tokens. A word that only changed its spelling or ending counts less. */
export function costOf(removed: readonly Token[], added: readonly Token[]): number {
  let cost = sumOfWeights(removed) + sumOfWeights(added);
  const free =
    removed.length * added.length <= 400 ? removed.filter(({ kind }) => kind === 'word' || kind === 'literal') : [];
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

/** From 0 to 1: by the words that are left for a translator, and by characters. */
export function likenessOf(before: Source, after: Source): (cost: number, risk?: number) => number {
  const characters = likeness(before.core.toLowerCase(), after.core.toLowerCase());
  // Texts of code can be far apart and still differ only in what is carried over. Anything less gives a jumble.
  return (cost, risk = 0) =>
    characters < FAR_APART && cost > 0
      ? characters
      : (1 - SHARE_OF_CHARACTERS) * Math.max(0, 1 - (cost + risk) / (before.weight + after.weight || 1)) +
        SHARE_OF_CHARACTERS * characters;
}
