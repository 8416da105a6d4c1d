import { ALIKE, sharedPart, siteOf } from './compare';
import type { Piece } from './language';

const hasTitle = ({ copied, spelling }: Piece): boolean => !!copied && spelling.includes(`<${copied.spelling}>`);

/** A key without what a keyboard or an editor changes by itself. */
function plainly({ key }: Piece): string {
  return key.toLowerCase().replace(/\s/g, '').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll('…', '...');
}

/** In a shorter key, one other letter often makes another word. */
const SHORTEST_MISSPELT = 7;

/** Whether two keys differ in so little that one is a slip for the other. */
function isMisspelling(lost: Piece, standIn: Piece): boolean {
  const { diffChars }: typeof import('diff') = require('diff');
  // In a command with short flags, every letter and its case counts.
  if (/(?:^|\s)-[a-z]/i.test(lost.key)) return false;
  if (lost.key.length < SHORTEST_MISSPELT) return plainly(lost) === plainly(standIn);
  if (lost.kind === 'option') return diffChars(plainly(lost), plainly(standIn), { maxEditLength: 2 }) !== undefined;
  // Elsewhere only a missing letter counts. Another letter may make another name or a translation, as in getgid or
  // texto, and another mark may belong to the sentence.
  const [right, slip] = [plainly(lost), plainly(standIn)];
  const at = right.split('').findIndex((character, index) => character !== slip[index]);
  if (at < 0) return right === slip;
  const isOtherWord = right === `${slip}s` || /^[a-z]+$/.test(right);
  return !isOtherWord && /[a-z]/.test(right[at] ?? '') && right.slice(at + 1) === slip.slice(at);
}

/** Whether the translator has the likelier spelling, and the source the slip: straight quotes, or `-` in an option. */
function correctsSource({ key, kind }: Piece, standIn: Piece): boolean {
  return (
    (/[‘’“”…]/.test(key) && !/[‘’“”…]/.test(standIn.key)) ||
    (kind === 'option' && key.replaceAll('_', '-') === standIn.key)
  );
}

/**
 * Whether a piece is a target that was translated, and so leads nowhere. Only a letter beyond ASCII proves that: any
 * other word may be the real name of something else. Words in code are no target, and many teams translate them.
 */
function isTranslatedTarget(lost: Piece, standIn: Piece): boolean {
  // Words of the sentence may have slipped into the markup, and would be lost with it.
  const holdsMore = /\s/.test(standIn.key) || standIn.key.includes(lost.key);
  return !!lost.isTarget && !holdsMore && /(?![a-z])\p{L}/iu.test(standIn.key);
}

/**
 * Whether the piece in the place of a lost one is a misspelling or a translation of it. Any other name hints at a text
 * that was written for another message, and a repair of its markup would only hide that.
 */
export function isSureStandIn(lost: Piece, standIn: Piece, isOnlyCandidate: boolean): boolean {
  // A tag has an end as well, and an address on another site may be the translator's choice.
  if (lost.kind === 'tag' || lost.key === '' || siteOf(lost) !== siteOf(standIn)) return false;
  if ((hasTitle(lost) && !hasTitle(standIn)) || (lost.definedWith ?? '') !== (standIn.definedWith ?? '')) return false;
  // The rest of an address that seems cut short may follow after a space.
  if (correctsSource(lost, standIn) || (siteOf(lost) && lost.key.startsWith(standIn.key))) return false;
  if (isMisspelling(lost, standIn)) return true;
  return (isOnlyCandidate || sharedPart(lost, standIn) >= ALIKE) && isTranslatedTarget(lost, standIn);
}
