import { isUtf8 } from 'node:buffer';
import { encodeText, UTF8 } from '../catalog/encoding/charset';
import { describeEntry, type Entry } from '../catalog/entry';
import { declaredCharsetOf, findHeader } from '../catalog/header';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { fileFinding, type RawFinding, textFinding } from './rules';

/** The bytes 0x80 to 0xBF, read as Latin-1 or Windows-1252. */
const TRAIL = '[\\x80-\\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]';
const SEQUENCE = `(?:[\\xc2-\\xdf]${TRAIL}|[\\xe0-\\xef]${TRAIL}{2})`;
/**
 * UTF-8 that was read as Latin-1 and encoded again. One such sequence can be real text, as French "à »" is, so this
 * matches only the combinations that cannot.
 */
const TWICE_ENCODED = new RegExp(
  `${SEQUENCE}{2,}|(?<![A-Z])Ã${TRAIL}|[ÃÄÅÈ]${TRAIL}(?=[a-z])|(?<=[a-z])[ÄÅÈ]${TRAIL}|(?<![A-Z])Â[\\xa0-\\xbf]|â€${TRAIL}`,
);
const GARBLED = new RegExp(`\\ufffd|${TWICE_ENCODED.source}`);

/** A cheap first test for garbled text, for a whole file. Only the characters near a match get the full test. */
const SUSPECT = /\ufffd|[Â-ï][\x80-\xbf\u0152-\u2122]/g;
const NEAR = 8;

function isUtf8UnderOtherName({ encoding, entries }: PoFile): boolean {
  const text = entries[0]?.source?.text.text ?? '';
  if (encoding.charset === UTF8 || encoding.charset.startsWith('utf16') || !/[^\0-\x7f]/.test(text)) return false;
  const bytes = encodeText(text, encoding.charset);
  return bytes !== undefined && isUtf8(bytes);
}

/** The rule `garbled`, for a whole catalog: reports a wrong charset in the header, or else each garbled text. */
export function checkGarbled(file: PoFile): RawFinding[] {
  const header = findHeader(file);
  if (isUtf8UnderOtherName(file))
    return [
      fileFinding(
        'garbled',
        header,
        `the text is UTF-8, but the header says ${declaredCharsetOf(header)}`,
        'write charset=UTF-8',
      ),
    ];
  const whole = file.entries[0]?.source?.text.text ?? '';
  const near = (at: number): string => whole.slice(Math.max(0, at - 1), at + NEAR);
  if (![...whole.matchAll(SUSPECT)].some(({ index }) => GARBLED.test(near(index)))) return [];
  return checkGarbledTexts(messagesOf(file));
}

export function checkGarbledTexts(entries: readonly Entry[]): RawFinding[] {
  return entries.flatMap((entry) =>
    entry.translations.flatMap((text, form) => {
      const found = GARBLED.exec(text);
      if (!found || entry.id.includes(found[0])) return [];
      const problem =
        found[0] === '\ufffd' ? 'stands for a character that was lost' : 'is UTF-8 that was encoded twice';
      return textFinding('garbled', entry, form, {
        about: describeEntry(entry),
        at: found.index,
        spelling: found[0],
        problem,
        remedy: 'restore the text from an earlier version, or type it again',
      });
    }),
  );
}

/** Whether a text is the old one, saved in a charset that lacks some of its letters. */
function lostLetters(old: string, now: string): boolean {
  const marks = (text: string): number => text.split('?').length;
  const outline = (text: string): string => text.replace(/(?:\?|[^\0-\x7f])+/g, '?');
  const letters = (text: string): number => text.match(/(?![\0-\x7f])\p{L}/gu)?.length ?? 0;
  return marks(now) > marks(old) && letters(now) < letters(old) && outline(now) === outline(old);
}

/** Reports the texts in which letters of an earlier version have become question marks. */
export function checkQuestionMarks(file: PoFile, earlier: PoFile): RawFinding[] {
  const before = indexByKey(messagesOf(earlier));
  return messagesOf(file).flatMap((entry) =>
    entry.translations.flatMap((text, form) => {
      const old = text.includes('?') ? before.get(entry.key)?.translations[form] : undefined;
      if (old === undefined || !lostLetters(old, text)) return [];
      return textFinding('garbled', entry, form, {
        about: describeEntry(entry),
        at: text.indexOf('?'),
        spelling: '?',
        problem: 'stands where the last version had a letter',
        remedy: 'restore the text, and save the file as UTF-8',
      });
    }),
  );
}
