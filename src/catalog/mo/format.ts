/** The number that starts an MO file. "The Format of GNU MO Files" in the gettext manual describes the layout. */
export const MAGIC = 0x950412de;
export const HEADER_WORDS = 7;
/** Minor revision 1 adds strings with parts that differ by system, such as `<PRIu64>`. */
export const EXTENDED_HEADER_WORDS = 12;
export const END_OF_SEGMENTS = 0xffffffff;
export const WORD = 4;

/** The ways in which compilers differ for the same messages. */
export interface MoLayout {
  readonly byteOrder: 'little' | 'big';
  /** An `empty` table has a place in the file, and an `absent` one has the offset 0, as from Babel. */
  readonly hashTable: 'full' | 'empty' | 'absent';
  /** Whether the messages stand in the order of their bytes. Babel's do not where some have a context. */
  readonly isSorted: boolean;
}
