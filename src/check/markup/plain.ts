import { NONE, sameList } from '../../common/collections';
import type { MarkupLanguage, Piece } from './language';

const LETTER = '[a-z\\dß-öø-ž]';
const OPTION = new RegExp(`(?<![\\w-])--[a-z]${LETTER}{1,40}(?:[-_]${LETTER}{1,40}){0,9}(?!${LETTER}|--)`, 'g');

function piecesAt(text: string, pattern: RegExp, kind: string, more: Partial<Piece> = {}): Piece[] {
  return Array.from(text.matchAll(pattern), ({ 0: spelling, index }) => ({
    kind,
    key: spelling,
    spelling,
    at: index,
    ...more,
  }));
}

/** The long options of a command line, which users type as they read them. */
export const OPTIONS: MarkupLanguage = {
  name: 'options',
  isEvidentlyAlike: (source, translation) => sameList(source.match(OPTION) ?? NONE, translation.match(OPTION) ?? NONE),
  read(text, source) {
    const known = new Set(source?.pieces.map(({ key }) => key));
    const pieces = piecesAt(text, OPTION, 'option', {
      isTarget: true,
    }).map((piece) => {
      // Many languages join a word of their own to it.
      const stem = piece.key.replace(/-\p{L}+$/u, '');
      const isJoined =
        !known.has(piece.key) &&
        known.has(stem) &&
        !/^\s*(?:-\w, *)?$/.test(text.slice(Math.max(0, piece.at - 9), piece.at));
      return isJoined ? { ...piece, key: stem } : piece;
    });
    return { flaws: [], pieces };
  },
  repairs: [],
};

export const ADDRESSES: MarkupLanguage = {
  name: 'addresses',
  read: (text) => ({ flaws: [], pieces: piecesAt(text, /https?:\/\/(?!-)[\w~#?&=%+@:./-]{0,2000}[\w=]/g, 'address') }),
  repairs: [],
};
