import { groupBy } from '../../common/collections';
import { errorsAt, type MarkupError, type MarkupLanguage, type Piece, type Reading, without } from './language';

const ESCAPED = /\\[\\[\]()*]/g;
const DESTINATION =
  /\(\s{0,9}(<[^<>\n]{0,2000}>|(?:[^\s()]|\([^\s()]{0,200}\)){0,2000})(?:\s{1,9}(?:"[^"]{0,500}"|'[^']{0,500}'))?\s{0,9}\)/y;
/** The address in `[label]: address`, a line that defines a link. */
const DEFINITION = /:[ \t\n]{1,9}((?:https?:\/\/|\.{0,2}\/|[\w-]{1,99}[./])\S{1,2000})(?=[ \t]*(?:\n|$))/y;
const LABEL = /\[([^[\]]{0,200})\]/y;

/** Finds the code spans of a text. A run of backticks ends at the next run of the same length. */
export function codeSpansOf(text: string): Reading {
  const runs = Array.from(text.matchAll(/`+/g), ({ 0: spelling, index }) => ({ at: index, spelling }));
  const later = groupBy(runs.toReversed(), ({ spelling }) => spelling);
  const [errors, pieces]: [MarkupError[], Piece[]] = [[], []];
  let done = 0;
  for (const { at, spelling } of runs) {
    later.get(spelling)?.pop();
    if (at < done || (spelling === '`' && text[at - 1] === '\\')) continue;
    const end = later.get(spelling)?.at(-1);
    if (!end)
      errors.push({
        at,
        spelling,
        problem: 'opens code that is never closed',
        remedy: `put ${spelling} on both sides of the code`,
      });
    else {
      done = end.at + spelling.length;
      const key = text
        .slice(at + spelling.length, end.at)
        .replace(/\s+/g, ' ')
        .trim();
      pieces.push({ kind: 'code', key, spelling: text.slice(at, done), at });
    }
  }
  return { errors, pieces };
}

function linksOf(text: string): Reading {
  const [errors, pieces]: [MarkupError[], Piece[]] = [[], []];
  const after = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at + 1;
    return pattern.exec(text);
  };
  let [depth, done] = [0, 0];
  for (const { 0: bracket, index: at } of text.matchAll(/[[\]]/g)) {
    if (at < done) continue;
    if (bracket === '[') {
      depth++;
      continue;
    }
    const isOpen = depth > 0;
    depth = Math.max(0, depth - 1);
    const [target, key] = after(DESTINATION, at) ?? (isOpen ? after(LABEL, at) : null) ?? [];
    const defined = isOpen ? after(DEFINITION, at) : null;
    if (defined) {
      pieces.push({ kind: 'link', key: defined[1] ?? '', spelling: `]${defined[0]}`, at });
      done = at + 1 + defined[0].length;
    } else if (target && isOpen) {
      pieces.push({ kind: target[0] === '(' ? 'link' : 'link label', key: key ?? '', spelling: `]${target}`, at });
      done = at + 1 + target.length;
    } else if (target)
      errors.push({ at, spelling: '](', problem: 'ends a link that has no [', remedy: 'write [text](address)' });
    else if (text[at + 1] === '(')
      errors.push({
        at,
        spelling: '](',
        problem: 'starts an address with a space in it, or with no )',
        remedy: "write the source's address",
      });
  }
  return { errors, pieces };
}

/** Finds the source's links that have fallen apart in a translation, by the address that they left in its text. */
function brokenLinks(rest: string, pieces: readonly Piece[], source: Reading): MarkupError[] {
  const kept = new Set(pieces.map(({ key }) => key));
  const lost = source.pieces.filter(({ kind, key }) => kind === 'link' && !kept.has(key)).slice(0, 20);
  if (lost.length === 0) return [];
  const cut = pieces.filter(
    ({ kind, key, at, spelling }) =>
      kind === 'link' &&
      lost.some((each) => each.key.startsWith(key) && rest.includes(each.key.slice(key.length), at + spelling.length)),
  );
  const left = lost.flatMap(({ key }) =>
    key.length > 3 && rest.includes(key) ? { at: rest.indexOf(key), spelling: key } : [],
  );
  return [
    ...errorsAt(
      rest,
      /\][\s\u200b-\u200f]{1,9}[(（]|\]（|】\s{0,9}[(（]/g,
      'is no link',
      'write ]( with nothing between',
    ),
    ...[...cut, ...left].map(({ at, spelling }) => ({
      at,
      spelling,
      problem: 'is no link to that address',
      remedy: 'write [text](address)',
    })),
  ];
}

/** Finds the source's code between apostrophes. On some keyboards they are the nearest thing to a backtick. */
function quotedCode(rest: string, pieces: readonly Piece[], source: Reading): MarkupError[] {
  const codeIn = (some: readonly Piece[]): Set<string> =>
    new Set(some.flatMap(({ kind, key }) => (kind === 'code' ? key : [])));
  const [wanted, kept] = [codeIn(source.pieces), codeIn(pieces)];
  return errorsAt(rest, /['´][^'´\s][^'´]{0,80}['´]/g, 'is code in quotation marks', 'put backticks around it').filter(
    ({ spelling }) => wanted.has(spelling.slice(1, -1)) && !kept.has(spelling.slice(1, -1)),
  );
}

function readMarkdown(text: string, source: Reading | undefined, hasCode: boolean): Reading {
  const code = codeSpansOf(text);
  const prose = without(text, code.pieces).replace(ESCAPED, '\0\0');
  const links = linksOf(prose);
  const rest = without(prose, links.pieces);
  const stars = errorsAt(rest, /(?<!\*)\*{2,3}(?!\*)/g, 'has no partner', 'put ** on both sides of the bold text');
  const bold = stars
    .filter((_, index) => index % 2 === 1)
    .map(({ at }) => ({ kind: 'bold text', key: '', spelling: '**', at }));
  const ofDocument = hasCode
    ? {
        errors: [
          ...code.errors,
          ...(source ? quotedCode(rest, code.pieces, source) : []),
          ...(stars.length % 2 ? stars.slice(-1) : []),
        ],
        pieces: [...code.pieces, ...bold],
      }
    : undefined;
  return {
    errors: [
      ...(ofDocument?.errors ?? []),
      ...links.errors,
      ...(source ? brokenLinks(rest, links.pieces, source) : []),
    ],
    pieces: [...(ofDocument?.pieces ?? []), ...links.pieces],
  };
}

const repairs = [
  [/\][ \u200b-\u200f]{1,9}\(/g, ']('],
  [/\] ?（([^\s（）]{1,2000})）/g, ']($1)'],
] as const;

export const MARKDOWN: MarkupLanguage = {
  name: 'Markdown',
  isAlwaysRead: true,
  read: (text, source) => readMarkdown(text, source, true),
  repairs,
};

/** Markdown's links alone, for a program's texts, where a backtick may be a quotation mark. */
export const MARKDOWN_LINKS: MarkupLanguage = {
  name: 'Markdown',
  read: (text, source) => readMarkdown(text, source, false),
  repairs,
};
