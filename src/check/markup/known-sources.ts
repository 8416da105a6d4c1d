import type { Entry } from '../../catalog/entry';
import { cached, once } from '../../common/collections';
import type { MarkupLanguage, Piece } from './language';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];

/** The names and words in a catalog's sources. They tell a real name from one that a translator made up. */
export class KnownSources {
  private readonly texts = once(() => this.entries.flatMap(({ id, plural }) => (plural ? [id, plural] : id)));
  private readonly words = once(() => new Set(this.texts().flatMap(wordsOf)));
  private readonly keysIn = cached(
    (language: MarkupLanguage) =>
      new Set(this.texts().flatMap((text) => language.read(text).pieces.map(({ key }) => key))),
  );

  /** The entries are read on first use, as most catalogs need no repair. */
  constructor(private readonly entries: readonly Entry[]) {}

  /** Whether some source has a piece of markup with this one's key. The words are asked first, as that is cheaper. */
  hasPiece(language: MarkupLanguage, piece: Piece): boolean {
    return this.hasEveryWordOf(piece) && this.keysIn(language).has(piece.key);
  }

  /** Whether the sources have each word of a piece, so that it is in their language. */
  hasEveryWordOf({ key }: Piece): boolean {
    return wordsOf(key).every((word) => this.words().has(word));
  }
}
