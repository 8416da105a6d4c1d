// Compares the markup of a translation with that of its source. A language's reader turns each text into pieces, such
// as tags, roles and links, and this file finds the pieces that were lost, replaced or added.
//
//   Call :func:`pick` on ``pears``.  →  Rufe :func:`pflücken` auf.
//
// Here :func:`pflücken` stands in for :func:`pick`, and ``pears`` is missing.
import { groupBy } from '../../common/collections';
import { escapeRegExp } from '../../common/patterns';
import type { MarkupError, MarkupLanguage, Piece, Reading } from './language';
import { SINGLE_BACKTICKS } from './rst';

export interface Difference extends Omit<MarkupError, 'at'> {
  /** Undefined for what is missing. */
  readonly at?: number;
  /** It is often but not always wrong. */
  readonly isDoubt?: boolean;
}

/** Pieces that a good translation may well have more or fewer of. */
const FREE = new Set(['entity', 'emphasis', 'bold text', 'choice']);
/** A language's code as a part of an address, as in de.example.org or /pt-br/. */
const LOCALE_PART =
  /(?<=\/\/)[a-z]{2}(?=\.)|(?<=\/)[a-z]{2}(?:[-_][A-Za-z]{2,4})?(?=\/|$)|(?<=[?&](?:hl|lang|locale)=)[\w-]+/g;

/** Tags that only change how words look. A translation may join or split their stretches, or add some. */
const STYLE_TAG = /^(?:b|strong|i|em|u|code|tt|small|big)$/;

export const isCode = ({ kind }: Piece): boolean => kind === 'literal' || kind === 'code';
const isStyleTag = ({ kind, key }: Piece): boolean => kind === 'tag' && STYLE_TAG.test(key);

/**
 * The pieces that `others` lack. A piece with a key, such as a literal, may be used more or less often there. Tags and
 * pieces without a key are counted.
 */
export function lacking(pieces: readonly Piece[], others: readonly Piece[]): Piece[] {
  const nameOf = ({ kind, key }: Piece): string => `${kind} ${key}`;
  const left = groupBy(others, nameOf);
  return pieces.filter((piece) => {
    const same = left.get(nameOf(piece));
    const isCounted = piece.key === '' || (piece.kind === 'tag' && !isStyleTag(piece));
    const isBlock = piece.spelling.includes('\n');
    return (
      !FREE.has(piece.kind) &&
      !isBlock &&
      !(piece.kind === 'tag' && piece.key === 'br') &&
      !(isCounted ? same?.pop() : same)
    );
  });
}

/** The domain of an address, without what stands before its last two names. */
export const siteOf = ({ key }: Piece): string | undefined => /^https?:\/\/(?:[^/]*\.)?([^/.]+\.[^/.]+)/.exec(key)?.[1];

/** Whether an address is the source's own in another language, as de.example.org is for en.example.org. */
function isLocalised(old: Piece, now: Piece): boolean {
  const [before, after] = [old, now].map(({ key }) => key.match(LOCALE_PART)?.join() ?? '');
  return after !== '' && after !== before && siteOf(old) === siteOf(now);
}

/**
 * Whether code differs only as many teams want it to. They translate its prose and comments, and the made-up names in
 * an example such as `(key, value)` or `<file>.po`. They give a term in both languages, or change the quotes.
 */
function isTranslatedExample(old: Piece, now: Piece): boolean {
  if (!isCode(old) && old.kind !== 'role :file:') return false;
  const loosely = ({ key }: Piece): string =>
    key
      .replace(/['"]|(?<=,) /g, '')
      .replaceAll('…', '...')
      .replace(/(?<!\w)<[\p{L} _-]+>/gu, '<>');
  const shape = (piece: Piece): string => loosely(piece).replace(/[\p{L}_][\p{L}_ ]*/gu, 'w');
  const isExample = /[(,]\s?[^\s)]|\w \S+ \w/.test(old.key);
  const isProse = /(?:\p{L}{2,}[,.]? ){3}|^(?:\/\/|#|\/\*)\S* \p{L}/u.test(old.key);
  const isGloss = now.key.replace(/（/, '(').includes(`(${old.key}`) && /^\p{L}/u.test(now.key);
  return isProse || isGloss || loosely(old) === loosely(now) || (isExample && shape(old) === shape(now));
}

/** A piece of the source that a translation lacks, with the piece of its kind that stands there in its place. */
export interface LostPiece {
  readonly lost: Piece;
  readonly standIn: Piece | undefined;
}

/** Two keys are spellings of one name if they share this much of their characters, in order. */
export const ALIKE = 0.6;
const LONGEST_COMPARED = 200;
/** The start of an address, which makes any two pages of a site look alike. */
const SITE = /^https?:\/\/[^/]*/;

/** The share of their keys that two pieces have in common, from 0 to 1. */
export function sharedPart(old: Piece, now: Piece): number {
  const { diffChars }: typeof import('diff') = require('diff');
  const [before = '', after = ''] = [old, now].map(({ key }) =>
    key.replace(SITE, '').slice(-LONGEST_COMPARED).toLowerCase(),
  );
  const kept = diffChars(before, after).filter(({ added, removed }) => !added && !removed);
  return (2 * kept.reduce((sum, { value }) => sum + value.length, 0)) / (before.length + after.length || 1);
}

/** With more pieces of a kind than this, they are paired by their order alone. */
const MOST_COMPARED = 8;

/** Pairs each lost piece with an added one: first those whose keys are alike, then the rest in their order. */
function pairUp(lost: readonly Piece[], added: readonly Piece[]): Map<Piece, Piece> {
  const pairs = new Map<Piece, Piece>();
  const free = new Set(added);
  const candidates = (Math.max(lost.length, added.length) > MOST_COMPARED ? [] : lost)
    .flatMap((old) => added.map((now) => ({ old, now, score: sharedPart(old, now) })))
    .filter(({ score }) => score >= ALIKE);
  for (const { old, now } of candidates.sort((a, b) => b.score - a.score))
    if (!pairs.has(old) && free.delete(now)) pairs.set(old, now);
  const rest = [...free].reverse();
  for (const old of lost) {
    const now = pairs.has(old) ? undefined : rest.pop();
    if (now) pairs.set(old, now);
  }
  return pairs;
}

/** What a translation lacks of its source's markup and what it adds, leaving out what a good translator may do. */
export function comparePieces(source: Reading, translation: Reading): { losses: LostPiece[]; added: Piece[] } {
  const [lost, added] = [lacking(source.pieces, translation.pieces), lacking(translation.pieces, source.pieces)];
  const addedByKind = groupBy(added, ({ kind }) => kind);
  const standIns = new Map(
    [...groupBy(lost, ({ kind }) => kind)].flatMap(([kind, some]) => [...pairUp(some, addedByKind.get(kind) ?? [])]),
  );
  const emphasised = new Set(translation.pieces.flatMap((piece) => (piece.kind === 'emphasis' ? piece.spelling : [])));
  const isHarmless = ({ lost: old, standIn }: LostPiece): boolean =>
    standIn
      ? isLocalised(old, standIn) ||
        standIn.key === old.key.replace(/^http:/, 'https:') ||
        isTranslatedExample(old, standIn)
      : isCode(old) && emphasised.has(`*${old.key}*`);
  const paired = new Set(standIns.values());
  return {
    losses: lost.map((old) => ({ lost: old, standIn: standIns.get(old) })).filter((loss) => !isHarmless(loss)),
    added: added.filter((piece) => !paired.has(piece) && !isCode(piece) && !isStyleTag(piece)),
  };
}

/** A piece as the translation should have it: with the source's key, and with any title of the translator's own. */
export function corrected(standIn: Piece, lost: Piece): string {
  const { copied, spelling, at } = standIn;
  if (!copied || !lost.copied) return lost.spelling;
  const start = copied.at - at;
  return spelling.slice(0, start) + lost.copied.spelling + spelling.slice(start + copied.spelling.length);
}

/** Whether a piece only set off some words, so that the translation reads right without it. */
function isDispensable({ lost, standIn }: LostPiece, sourceText: string, text: string): boolean {
  if (isCode(lost)) {
    // One plain word in code is there to be translated if it is all of a link's title, or of a cell in a table.
    const isTitle = sourceText.startsWith(`[${lost.spelling}]`, lost.at - 1);
    if (/^[a-z]+$/.test(lost.key) && (isTitle || lost.spelling === sourceText)) return true;
    // Without its backticks, a name still reads right. In quotation marks it is more often a slip of the keyboard.
    const bare = new RegExp(`(?<![\\w"'“„«「‘\`]|« )${escapeRegExp(lost.key)}(?![\\w\`])`);
    return !standIn && bare.test(text);
  }
  const content = isStyleTag(lost) ? /^<\w+>([^<]+)</.exec(sourceText.slice(lost.at))?.[1] : undefined;
  if (content === undefined) return false;
  const isQuotedInstead = new RegExp(`["'“„«「‘] ?${escapeRegExp(content)} ?["'”“»」’]`).test(text);
  const isNumberInWords = /^\d+$/.test(content) && !/\p{N}/u.test(text);
  return isQuotedInstead || isNumberInWords;
}

function differencesOf(source: Reading, sourceText: string, translation: Reading, text: string): Difference[] {
  const { losses: all, added } = comparePieces(source, translation);
  const losses = all.filter((loss, index) => index >= MOST_COMPARED || !isDispensable(loss, sourceText, text));
  const lacksTag = losses.some(({ lost }) => lost.kind === 'tag');
  const found = losses.map(({ lost, standIn }): Difference => {
    if (standIn) {
      const { at, spelling } = standIn;
      const remedy = `write ${corrected(standIn, lost)}`;
      return { at, spelling, problem: 'is not what the source has', remedy, isDoubt: !lost.isTarget };
    }
    // A link that is still there has lost its way.
    const isDoubt = lost.kind !== 'href' || lacksTag;
    return { spelling: lost.spelling, problem: 'is missing', remedy: 'keep it as the source has it', isDoubt };
  });
  // To link a word that the source has plain is a matter of style.
  const plain = sourceText.toLowerCase();
  const isStyle = ({ kind, key }: Piece): boolean =>
    kind !== 'tag' &&
    kind !== SINGLE_BACKTICKS &&
    (key.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).slice(0, 20).every((word) => plain.includes(word));
  const extra = added
    .slice(0, 50)
    .filter(
      (piece) =>
        !isStyle(piece) &&
        !(
          piece.kind === 'tag' &&
          sourceText.includes(piece.spelling) &&
          !source.pieces.some(({ key }) => key === piece.key)
        ),
    )
    .map(({ kind, at, spelling }) => ({
      at,
      spelling,
      problem: 'is not in the source',
      remedy:
        kind === SINGLE_BACKTICKS ? 'write *text* for italics, or ``text`` for code' : 'remove it, if it is not meant',
      isDoubt: true,
    }));
  return [...found, ...extra];
}

/** The worst way in which a translation falls short of its source. What is not sound in the source is not judged. */
export function worstDifference(
  language: MarkupLanguage,
  sourceText: string,
  translation: string,
): Difference | undefined {
  if (language.isEvidentlyAlike?.(sourceText, translation)) return undefined;
  const source = language.read(sourceText);
  if (source.errors.length > 0) return undefined;
  const reading = language.read(translation, source);
  const [error] = source.pieces.length > 0 || language.isAlwaysRead ? reading.errors : [];
  if (error) return error;
  const differences = differencesOf(source, sourceText, reading, translation);
  return differences.find(({ isDoubt }) => !isDoubt) ?? differences[0];
}
