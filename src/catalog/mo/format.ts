/** The layout is that of "The Format of GNU MO Files" in the gettext manual. */
export const MAGIC = 0x950412de;
export const HEADER_WORDS = 7;
/** Minor revision 1 adds strings with parts that differ by system, such as `<PRIu64>`. */
export const EXTENDED_HEADER_WORDS = 12;
export const END_OF_SEGMENTS = 0xffffffff;
export const WORD = 4;
