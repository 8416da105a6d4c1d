import type { Token } from '../text/tokens';
import type { SourceEdit, TokenChange } from './source-edit';

const CLOSERS: Record<string, string> = { '>': '<', ')': '(', ']': '[', '}': '{' };
const BRACKETS = Object.values(CLOSERS);
/** These open and close alike. */
const TOGGLES = ['`', '*', '_', '"'];

/** What a stretch of tokens leaves open, in a form that is equal for stretches that can replace each other. */
function openIn(tokens: readonly Token[]): string {
  const depths = new Map<string, number>();
  tokens.forEach(({ kind, key }, at) => {
    const opener = CLOSERS[key] ?? key;
    const isApostrophe = key === '"' && tokens[at - 1]?.kind === 'word' && tokens[at + 1]?.kind === 'word';
    // A run such as `` or ** is one mark.
    const goesOn = tokens[at - 1]?.key === key && key !== '"';
    const endsLink = key === '_' && tokens[at - 1]?.key === '`';
    if (kind !== 'mark' || isApostrophe || endsLink) return;
    if (BRACKETS.includes(opener)) depths.set(opener, (depths.get(opener) ?? 0) + (opener === key ? 1 : -1));
    else if (TOGGLES.includes(key) && !goesOn)
      depths.set(key + runLength(tokens, at), 1 - (depths.get(key + runLength(tokens, at)) ?? 0));
  });
  return [...depths]
    .filter(([, depth]) => depth !== 0)
    .sort()
    .join();
}

function runLength(tokens: readonly Token[], start: number): number {
  let end = start + 1;
  while (tokens[end]?.key === tokens[start]?.key && tokens[start]?.key !== '"') end++;
  return end - start;
}

const LONGEST_GROUP = 4;
/** One edit serves all locales. */
const known = new WeakMap<SourceEdit, readonly (readonly TokenChange[])[]>();

/** The changes in groups that belong together, as the two ends of some markup do. Half of one must not be applied. */
export function groupsOf(edit: SourceEdit): readonly (readonly TokenChange[])[] {
  const groups = edit.changes.length < 2 ? [edit.changes] : (known.get(edit) ?? findGroups(edit));
  known.set(edit, groups);
  return groups;
}

function findGroups({ before, changes }: SourceEdit): (readonly TokenChange[])[] {
  const isWhole = (group: readonly TokenChange[]): boolean => {
    let [start, end] = [group[0]?.start ?? 0, group.at(-1)?.end ?? 0];
    const isMark = (at: number): boolean => before.tokens[at]?.kind === 'mark';
    while (isMark(start - 1)) start--;
    while (isMark(end)) end++;
    const edited: Token[] = [];
    let at = start;
    for (const change of group) {
      edited.push(...before.tokens.slice(at, change.start), ...change.added);
      at = change.end;
    }
    const around = (tokens: readonly Token[]): Token[] =>
      [before.tokens[start - 1] ?? [], tokens, before.tokens[end] ?? []].flat();
    return (
      openIn(around([...edited, ...before.tokens.slice(at, end)])) === openIn(around(before.tokens.slice(start, end)))
    );
  };
  const groups: (readonly TokenChange[])[] = [];
  for (let first = 0; first < changes.length; ) {
    let size = 1;
    while (size <= LONGEST_GROUP && !isWhole(changes.slice(first, first + size))) size++;
    groups.push(changes.slice(first, first + (size > LONGEST_GROUP ? 1 : size)));
    first += groups.at(-1)?.length ?? 1;
  }
  return groups;
}
