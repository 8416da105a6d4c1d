// Compiles a catalog to an MO file. After a header of numbers, the file has:
//
//   a table of the sources' lengths and offsets, sorted by source
//   the same table for the translations
//   a hash table for GNU's runtime
//   tables for the strings with system-dependent parts, such as "%<PRIu64>", if there are any
//   the strings, each ended by NUL
//
// The catalog's header is first repaired where Python, the strictest reader, would refuse the file.
import { PoSyncError } from '../../common/errors';
import { charsetNamed, encodeText, UTF8 } from '../encoding/charset';
import { DEFAULT_DOMAIN, Entry, holdsSeparator, keyOf, textOf } from '../entry';
import { formatsOf } from '../flags';
import { objc } from '../formats/printf';
import {
  declaredCharsetOf,
  findHeader,
  type HeaderField,
  headerFields,
  headerValue,
  isNamed,
  withFields,
  withFieldsApart,
  withHeaderValue,
} from '../header';
import { blankFormFinder, pluralFormsOf } from '../plurals/plural-forms';
import { messagesOf, type PoFile, refuseDuplicates } from '../po-file';
import { END_OF_SEGMENTS, EXTENDED_HEADER_WORDS, HEADER_WORDS, MAGIC, type MoLayout, WORD } from './format';

/** How a catalog is compiled. */
export interface MoOptions {
  /** Compile fuzzy translations too. */
  readonly useFuzzy?: boolean;
  /** The byte order of the file's numbers; by default `little`. */
  readonly byteOrder?: 'little' | 'big';
}

/** Text and the names of system-dependent segments in turn, starting and ending with text. */
type Parts = string[];

function partsOf(text: string, isTranslation: boolean): Parts {
  const parts: Parts = [];
  let done = 0;
  const found = /<PRI|%[^a-z%]{0,40}I/.test(text) ? objc.parse(text, isTranslation) : undefined;
  for (const [start, end] of found && !found.fault ? found.spans : []) {
    for (const { 0: segment, index } of text.slice(start, end).matchAll(/<PRI\w+>|I/g)) {
      parts.push(text.slice(done, start + index), segment.replace(/[<>]/g, ''));
      done = start + index + segment.length;
    }
  }
  return [...parts, text.slice(done)];
}

function concatenated(list: readonly Parts[]): Parts {
  return list.reduce((all, parts) => [...all.slice(0, -1), `${all.at(-1)}\0${parts[0]}`, ...parts.slice(1)]);
}

function stringsOf(entry: Entry): [source: Parts, translation: Parts] {
  const isC = formatsOf(entry.flags).some((name) => name === 'c' || name === 'objc');
  const [first = '', ...rest] = isC ? partsOf(entry.id, false) : [entry.id];
  const source = concatenated([
    [keyOf(entry.context, first), ...rest],
    ...(entry.plural === undefined ? [] : [[entry.plural]]),
  ]);
  return [source, isC ? concatenated(entry.translations.map((form) => partsOf(form, true))) : [textOf(entry)]];
}

/** The hash by which GNU's runtime finds a message: P. J. Weinberger's, over the bytes before the first NUL. */
function hashOf(bytes: Buffer): number {
  let hash = 0;
  for (let at = 0; at < bytes.length && bytes[at] !== 0; at++) {
    hash = ((hash << 4) + (bytes[at] as number)) >>> 0;
    hash = (hash ^ ((hash >>> 28) << 4)) & 0x0fffffff;
  }
  return hash;
}

function hashTable(sources: readonly Buffer[], total: number): number[] {
  const isPrime = (number: number): boolean => {
    for (let divisor = 3; divisor * divisor <= number; divisor += 2) if (number % divisor === 0) return false;
    return true;
  };
  // A free slot must remain, or the search for a missing message would never end.
  let size = Math.max(3, total + 1, Math.floor((total * 4) / 3)) | 1;
  while (!isPrime(size)) size += 2;
  const table = Array<number>(size).fill(0);
  sources.forEach((source, index) => {
    const hash = hashOf(source);
    let slot = hash % size;
    while (table[slot] !== 0) slot = (slot + 1 + (hash % (size - 2))) % size;
    table[slot] = index + 1;
  });
  return table;
}

/**
 * Rewrites a plural rule into the one shape that Python reads, and removes a broken one, as Python would not load the
 * file. Without a rule, all runtimes take the English one.
 */
function withLoadableRule(header: Entry): Entry {
  const value = headerValue(header, 'Plural-Forms');
  const forms = pluralFormsOf(header);
  if (value === undefined || (forms && /^[^;]*;[^;]*\bplural=/.test(value))) return header;
  const formula = /\bplural\s*=([^;]*)/.exec(value)?.[1]?.trim();
  return withHeaderValue(header, 'Plural-Forms', forms && `nplurals=${forms.count}; plural=${formula};`);
}

/** Keeps only the first Content-Type and Plural-Forms. Python reads every copy, and fails on a broken second one. */
function withSingleFields(header: Entry): Entry {
  const fields = headerFields(header);
  const isRepeat = (field: HeaderField): boolean =>
    ['Content-Type', 'Plural-Forms'].some(
      (name) => isNamed(field, name) && field !== fields.find((each) => isNamed(each, name)),
    );
  return fields.some(isRepeat)
    ? withFields(
        header,
        fields.filter((field) => !isRepeat(field)),
      )
    : header;
}

/** The charsets that Python knows under the name that gettext has for them. */
const PORTABLE_CHARSET =
  /^(?:utf-?8|(?:us-)?ascii|iso[-_]?8859-\d+|latin-?1|(?:cp|windows-)125\d|cp(?:850|866|874|932|949|950)|koi8-[rut]|euc-(?:jp|kr)|gb(?:2312|k|18030)|big5(?:-hkscs)?|shift_jis|tis-620|johab)$/i;

/**
 * Whether Python can load a file with this header. It looks for the charset in Content-Type alone, spelt just so, and
 * reads the header itself as UTF-8.
 */
function isLoadableCharset(header: Entry, charset: string): boolean {
  const type = headerValue(header, 'Content-Type');
  if (type === undefined) return charset === 'ascii';
  return (
    PORTABLE_CHARSET.test(type.split('charset=')[1] ?? '') && (charset === UTF8 || !/[^\0-\x7f]/.test(textOf(header)))
  );
}

/** The entries to compile and their charset. Text beyond ASCII needs a declared charset, or Python cannot load the file. */
function compiledEntries(file: PoFile, useFuzzy: boolean): { entries: Entry[]; charset: string } {
  const blankFormOf = blankFormFinder(pluralFormsOf(findHeader(file)));
  const messages = messagesOf(file)
    .filter((entry) => entry.startsTranslated && (useFuzzy || !entry.fuzzy) && blankFormOf(entry) < 0)
    .map((entry) => (entry.domain === DEFAULT_DOMAIN ? entry : entry.with({ domain: DEFAULT_DOMAIN })));
  refuseDuplicates(messages);
  const unfit = [findHeader(file) ?? [], messages].flat().find(holdsSeparator);
  if (unfit) throw new PoSyncError('syntax', 'byte 0 or 4, which gettext uses as separators; remove it', unfit.place());
  // Without the date, extracting again does not change the compiled file.
  const header = withHeaderValue(
    withLoadableRule(withSingleFields(withFieldsApart(findHeader(file) ?? Entry.of({ id: '' })))),
    'POT-Creation-Date',
    undefined,
  );
  const declared = charsetNamed(declaredCharsetOf(header) ?? 'ascii') ?? 'ascii';
  const text = [header, ...messages].map((entry) => `${entry.key}${entry.plural}${textOf(entry)}`).join('');
  const fits = encodeText(text, declared) !== undefined && isLoadableCharset(header, declared);
  const written = fits ? header : withHeaderValue(header, 'Content-Type', 'text/plain; charset=UTF-8');
  return { entries: written.hasText ? [written, ...messages] : messages, charset: fits ? declared : UTF8 };
}

export function writeMo(file: PoFile, { useFuzzy = false, byteOrder = 'little' }: MoOptions = {}): Buffer {
  const { entries, charset } = compiledEntries(file, useFuzzy);
  return layOutMo(entries, charset, { byteOrder, hashTable: 'full', isSorted: true });
}

/** An MO file of just these entries, the header among them. */
export function layOutMo(entries: readonly Entry[], charset: string, layout: MoLayout): Buffer {
  const encode = (text = ''): Buffer => encodeText(text, charset) ?? Buffer.from(text);
  const all = entries.map(stringsOf);
  const isPlain = ([source, translation]: [Parts, Parts]): boolean => source.length === 1 && translation.length === 1;
  const plain = all
    .filter(isPlain)
    .map(([source, translation]) => [encode(`${source[0]}\0`), encode(`${translation[0]}\0`)] as const);
  if (layout.isSorted) plain.sort(([a], [b]) => Buffer.compare(a, b));
  const dependent = all.filter((strings) => !isPlain(strings));
  const segmented = [...dependent.map(([source]) => source), ...dependent.map(([, translation]) => translation)];
  const segments = [...new Set(segmented.flatMap((parts) => parts.filter((_, index) => index % 2 === 1)))];
  const sources = plain.map(([source]) => source);
  const hash = layout.hashTable === 'full' || dependent.length > 0 ? hashTable(sources, all.length) : [];

  const sourcesAt = (dependent.length > 0 ? EXTENDED_HEADER_WORDS : HEADER_WORDS) * WORD;
  const hashAt = sourcesAt + plain.length * 4 * WORD;
  const segmentsAt = hashAt + hash.length * WORD;
  const dependentAt = segmentsAt + segments.length * 2 * WORD;
  let descriptorAt = dependentAt + segmented.length * WORD;
  let textAt = segmented.reduce((at, parts) => at + (parts.length + 2) * WORD, descriptorAt);
  const texts: Buffer[] = [];
  const place = (bytes: Buffer): number => {
    texts.push(bytes);
    textAt += bytes.length;
    return textAt - bytes.length;
  };

  const revision = segments.includes('I') ? 0x10001 : Number(dependent.length > 0);
  const words = [
    [MAGIC, revision, plain.length, sourcesAt, sourcesAt + plain.length * 2 * WORD, hash.length],
    [hash.length === 0 && layout.hashTable === 'absent' ? 0 : hashAt],
    dependent.length > 0
      ? [segments.length, segmentsAt, dependent.length, dependentAt, dependentAt + dependent.length * WORD]
      : [],
    plain.flatMap(([source]) => [source.length - 1, place(source)]),
    plain.flatMap(([, translation]) => [translation.length - 1, place(translation)]),
    hash,
    segments.flatMap((name) => [name.length + 1, place(encode(`${name}\0`))]),
    segmented.map((parts) => {
      descriptorAt += (parts.length + 2) * WORD;
      return descriptorAt - (parts.length + 2) * WORD;
    }),
    segmented.flatMap((parts) => {
      const start = textAt;
      const sizes = parts.map((part, index) => {
        if (index % 2 === 1) return segments.indexOf(part);
        const bytes = encode(index === parts.length - 1 ? `${part}\0` : part);
        place(bytes);
        return bytes.length;
      });
      return [start, ...sizes, END_OF_SEGMENTS];
    }),
  ].flat();
  const tables = Buffer.alloc(words.length * WORD);
  words.forEach((word, index) => {
    tables.writeUInt32LE(word, index * WORD);
  });
  return Buffer.concat([layout.byteOrder === 'big' ? tables.swap32() : tables, ...texts]);
}
