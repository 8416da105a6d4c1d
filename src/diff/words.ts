export interface WordRun {
  readonly text: string;
  readonly changed: boolean;
}

/** The scripts that have no spaces between words, and so are compared by character. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const WORD = String.raw`[${UNSPACED}]\p{M}{0,8}|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}_]){1,200}| {1,200}|[\s\S]\p{M}{0,8}`;
/** The limit on the work of a word diff, which grows with the texts' length times the number of edits. */
const MAX_STEPS = 2e7;
const MAX_EDITS = 1000;
const MAX_LENGTH = 200_000;

let word: RegExp | undefined;

/** Joins changed words that only a blank separates, which reads as one edit. */
function joined(pieces: readonly WordRun[]): WordRun[] {
  const result: WordRun[] = [];
  pieces.forEach(({ text, changed }, index) => {
    const isChange =
      changed || (text === ' ' && pieces[index - 1]?.changed === true && pieces[index + 1]?.changed === true);
    const last = result.at(-1);
    if (last?.changed === isChange) result[result.length - 1] = { text: last.text + text, changed: isChange };
    else if (text !== '') result.push({ text, changed: isChange });
  });
  return result;
}

/** Both texts in pieces, with the words that the other lacks marked. Texts too far apart are marked whole. */
export function changedWords(before: string, after: string): [WordRun[], WordRun[]] {
  const whole: [WordRun[], WordRun[]] = [
    [{ text: before, changed: before !== after }],
    [{ text: after, changed: before !== after }],
  ];
  if (before === after || before.length + after.length > MAX_LENGTH) return whole;
  const { diffArrays }: typeof import('diff') = require('diff');
  word ??= new RegExp(WORD, 'gu');
  const [old, now] = [before.match(word) ?? [], after.match(word) ?? []];
  const maxEditLength = Math.min(MAX_EDITS, Math.ceil(MAX_STEPS / (old.length + now.length)));
  const parts = diffArrays<string>(old, now, { maxEditLength });
  if (!parts) return whole;
  const side = (other: 'added' | 'removed'): WordRun[] =>
    joined(
      parts
        .filter((part) => !part[other])
        .map((part) => ({ text: part.value.join(''), changed: part.added || part.removed })),
    );
  return [side('added'), side('removed')];
}
