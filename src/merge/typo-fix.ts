// Tells a typo fix in a source text from a rewording, since a translation stays finished only across the first.
// "Recieve mail" to "Receive mail." is a typo fix. "Enable" to "Disable" and "5 files" to "6 files" are not.

import type { Entry } from '../catalog/entry';

/** What a program or a reader takes literally: placeholders, markup, code, options, numbers and symbols. */
const LITERAL = new RegExp(
  [
    /%(?:\([^()]{0,100}\))?[-+#\d$.*]{0,20}[hlLqjzt]{0,2}[A-Za-z]/,
    /\{[^{}]{0,100}\}|<[^<>]{0,200}>|`[^`]{1,200}`|\$\w+/,
    /(?<![\p{L}\p{N}])--?\p{L}[\w-]*/u,
    /[-−]?\.?\p{N}+(?:[.,:]\p{N}+)*/u,
    /[\p{S}%#&@*/\\_]/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const WORD = /[\p{L}\p{M}]+/gu;
/**
 * Matches a word whose spelling may be fixed. Scripts without case are left out, as one sign there may be a whole word.
 */
const SPELT = /^[\p{Ll}\p{M}]+$/u;
const NEGATION = /^(?:no|not|non|none|nor|never|neither|nothing|without|cannot)$/;
const NEGATING_START = /^(?:un|non|dis|de|in|im|ir|il)/;
const INNER_PLURAL = /^(?:(.*)man \1men|(.*)is \2es)$/;
/**
 * The shortest word in which one wrong letter counts as a typo. A shorter one is a letter away from too many others.
 */
const SHORTEST_MISSPELT = 4;

const literalsOf = (text: string): string => text.match(LITERAL)?.join('\0') ?? '';
const withoutDoubles = (word: string): string => word.replace(/(.)\1+/gu, '$1');

/** Lists a text's words in lower case, without placeholders, markup and other literal parts. */
export function wordsOf(text: string): string[] {
  return text.replace(LITERAL, ' ').toLowerCase().match(WORD) ?? [];
}

/**
 * Finds where two words differ: what is left of each without their common start (`at` letters) and end (`rest`
 * letters).
 */
function difference(first: string, second: string): { at: number; before: string; after: string; rest: number } {
  const shortest = Math.min(first.length, second.length);
  let [at, rest] = [0, 0];
  while (at < shortest && first[at] === second[at]) at++;
  while (at + rest < shortest && first.at(-1 - rest) === second.at(-1 - rest)) rest++;
  return { at, rest, before: first.slice(at, first.length - rest), after: second.slice(at, second.length - rest) };
}

function isSwap(first: string, second: string): boolean {
  const { before, after } = difference(first, second);
  return first.length > 2 && before.length === 2 && after === `${before[1]}${before[0]}`;
}

/**
 * Whether two words differ only in doubled letters, and in one wrong, lost or added letter. That must not be the first
 * or last, since those carry negations and endings.
 */
function isSlip(first: string, second: string): boolean {
  if (Math.min(first.length, second.length) < SHORTEST_MISSPELT) return false;
  if ([first, second].some((word) => NEGATION.test(word))) return false;
  if (NEGATING_START.test(first) !== NEGATING_START.test(second) && first[1] !== second[1]) return false;
  if (INNER_PLURAL.test(`${first} ${second}`) || INNER_PLURAL.test(`${second} ${first}`)) return false;
  const { at, before, after, rest } = difference(withoutDoubles(first), withoutDoubles(second));
  return before + after === '' || (at > 0 && rest > 0 && before.length <= 1 && after.length <= 1);
}

/**
 * Tells whether the project uses both words elsewhere, as it may "line" and "lane". Neither is then a typo of the
 * other.
 */
type BothInUse = (before: string, after: string) => boolean;

function keepsMeaning(before: string, after: string, bothInUse: BothInUse): boolean {
  if (literalsOf(before) !== literalsOf(after)) return false;
  const [old, fixed] = [wordsOf(before), wordsOf(after)];
  if (old.join('') === fixed.join('')) return true;
  const isRespelt = (word: string, other = ''): boolean =>
    SPELT.test(word + other) && (isSwap(word, other) || (isSlip(word, other) && !bothInUse(word, other)));
  return old.length === fixed.length && old.every((word, at) => word === fixed[at] || isRespelt(word, fixed[at]));
}

/**
 * Whether a change of the source cannot have changed its meaning: letter case, spacing, punctuation, or letters that
 * are wrong or swapped inside a word. In doubt it is no typo fix, which costs a review and never a wrong text.
 */
export function isTypoFix(before: Entry, after: Entry, bothInUse: BothInUse): boolean {
  return (
    keepsMeaning(before.id, after.id, bothInUse) && keepsMeaning(before.plural ?? '', after.plural ?? '', bothInUse)
  );
}
