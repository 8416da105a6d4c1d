// Step 2 of a guess: how the old source became the new one. It depends on no translation, so all locales share it.
//
//   Keep the last 10 reports.  →  Keep the last 20 old reports:
//
// The frame is set aside (the ending "." became ":"), and the rest is compared by tokens. That gives one change,
// from "10" to "20 old"; every other token is kept.
import type { Framed } from '../text/frame';
import { unframe } from '../text/frame';
import type { Token } from '../text/tokens';
import { tokenize } from '../text/tokens';

/** The old source's tokens from `start` up to `end` became `added`. */
export interface TokenChange {
  readonly start: number;
  readonly end: number;
  readonly added: readonly Token[];
}

export interface Source extends Framed {
  readonly tokens: readonly Token[];
  /** Its words in lower case, with how often each occurs. */
  readonly words: ReadonlyMap<string, number>;
}

/** How one source text became another. */
export interface SourceEdit {
  readonly before: Source;
  readonly after: Source;
  readonly changes: readonly TokenChange[];
  /** For each token of `before` that stayed, its counterpart. */
  readonly kept: readonly (Token | undefined)[];
}

/** Texts that differ in more tokens are too far apart for an edit. */
export const MAX_EDITS = 300;

export function readSource(text: string): Source {
  const { lead, trail, ending, core, accelerator } = unframe(text);
  const tokens = tokenize(core);
  const words = new Map<string, number>();
  for (const { kind, text } of tokens)
    if (kind === 'word' || kind === 'literal') words.set(text.toLowerCase(), (words.get(text.toLowerCase()) ?? 0) + 1);
  return { lead, trail, ending, core, accelerator, tokens, words };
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
  const changes: TokenChange[] = [];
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
