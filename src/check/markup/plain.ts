import { NONE, sameList } from '../../common/collections';
import type { MarkupLanguage, Piece } from './language';

const LETTER = '[\\p{sc=Latin}\\d]';
const OPTION = new RegExp(`(?<![\\w-])--[a-z]${LETTER}{1,40}(?:[-_]${LETTER}{1,40}){0,9}(?!${LETTER}|--)`, 'gu');

/** What stands before the option that a line of help describes: blanks or short options, or both. */
const LINE_START = /(?:^|\n)(?=[ \t-])[ \t]*((?:-\S?,[ \t]*)*)$/;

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
      const definedWith = LINE_START.exec(text.slice(Math.max(0, piece.at - 40), piece.at))?.[1]?.replace(/\s/g, '');
      // Many languages join a word of their own to it.
      const stem = piece.key.replace(/-\p{L}+$/u, '');
      const isJoined = !known.has(piece.key) && known.has(stem) && definedWith === undefined;
      return { ...piece, key: isJoined ? stem : piece.key, definedWith };
    });
    return { errors: [], pieces };
  },
  repairs: [],
};

/** A message of several lines may be a whole template or settings file, whose comment lines no user sees. */
function withoutComments(text: string): string {
  return text.includes('\n') ? text.replace(/^#.*/gm, (line) => ' '.repeat(line.length)) : text;
}

export const ADDRESSES: MarkupLanguage = {
  name: 'addresses',
  read: (text) => ({
    errors: [],
    pieces: piecesAt(withoutComments(text), /https?:\/\/(?!-)[\w~#?&=%+@:./-]{0,2000}[\w=]/g, 'address'),
  }),
  repairs: [],
};
