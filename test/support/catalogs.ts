import fc from 'fast-check';
import iconv from 'iconv-lite';
import { entry, header, obsolete } from './po';

const SOURCES = [
  'Open the gate',
  'Open the gates',
  'Close the gate',
  'Apple',
  'Pear',
  '__proto__',
  'Two.\nLines.',
  'Plum',
  'Fig',
  'Quince',
];
const TEXTS = [
  '',
  'Eins. Zwei.',
  'Erstens. Zwei.',
  'Eins. Zweitens.',
  'Größe',
  'Tor "auf"\\',
  'Zeile\nZeile\n',
  'ein recht langer Satz, '.repeat(5),
];

const FIELDS = {
  text: fc.constantFrom(...TEXTS),
  fuzzy: fc.constantFrom(false, false, true),
  state: fc.constantFrom('live', 'live', 'live', 'obsolete', 'absent'),
  plural: fc.constantFrom(undefined, undefined, undefined, 'many', 'several'),
  comment: fc.constantFrom(undefined, '# one', '# two', '#. hint'),
  reference: fc.constantFrom(undefined, '#: a.c:1', '#: a.c:2 b.c:1', '#: b.c:7'),
  flag: fc.constantFrom(undefined, 'no-wrap', 'checked'),
};

/** A catalog as a list of plain messages, one for each source. */
export const messages = fc.tuple(...SOURCES.map((id) => fc.record({ id: fc.constant(id), ...FIELDS })));

const position = fc.nat(SOURCES.length - 1);
const edit = fc.oneof(
  ...Object.entries(FIELDS).map(([name, value]) =>
    fc.tuple(position, value).map(
      ([at, given]) =>
        (list) =>
          list.with(at, { ...list[at], [name]: given }),
    ),
  ),
  fc.tuple(position, FIELDS.text).map(
    ([at, text]) =>
      (list) =>
        list.with(at, { ...list[at], text, fuzzy: false }),
  ),
  fc.tuple(position, position).map(
    ([from, to]) =>
      (list) =>
        list.toSpliced(from, 1).toSpliced(to, 0, list[from]),
  ),
);

/** A base and two descendants. */
export const histories = fc
  .tuple(messages, fc.array(edit, { maxLength: 12, size: 'max' }), fc.array(edit, { maxLength: 12, size: 'max' }))
  .map(([base, ...sides]) => [base, ...sides.map((edits) => edits.reduce((list, apply) => apply(list), base))]);

export function render(list, fields = {}) {
  const lines = ({ id, text, fuzzy, plural, comment, reference, flag }) => {
    const flags = [fuzzy && 'fuzzy', flag].filter(Boolean).join(', ');
    const notes = [comment, reference, flags && `#, ${flags}`].filter(Boolean);
    return plural ? entry([id, plural], [text, text && `${text}n`], ...notes) : entry(id, text, ...notes);
  };
  const inState = (wanted) => list.filter(({ state }) => state === wanted).map(lines);
  return [header(fields), ...inState('live'), ...inState('obsolete').map(obsolete)].join('\n');
}

const inCharset = (label) => (text) => iconv.encode(text.replace('charset=UTF-8', `charset=${label}`), label);

/** Ways in which people and editors save one and the same catalog. */
export const SAVED_FORMS = {
  plain: (text) => text,
  BOM: (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'mixed ends': (text) => text.replace(/\n(?=msg|\n)/g, '\r\n'),
  'no final newline': (text) => text.trimEnd(),
  'no blank lines': (text) => text.replaceAll('\n\n', '\n'),
  indented: (text) => text.replace(/^(?=.)/gm, '  ').replace(/(msg\S+) /g, '$1\t'),
  'trailing blanks': (text) => text.replace(/"$/gm, '" '),
  'one line a message': (text) => text.replace(/^(msgid ".+")\n(?=msgstr)/gm, '$1 '),
  rewrapped: (text) => text.replace(/^(msgstr \S+ )(?=.+"$)/gm, '$1"\n"'),
  'escaped bytes': (text) => text.replaceAll('ö', '\\303\\266').replaceAll('ß', '\\xc3\\x9f""'),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'ISO-8859-1': inCharset('iso-8859-1'),
  'Windows-1252': inCharset('Windows-1252'),
  'charset=CHARSET': (text) => text.replace('charset=UTF-8', 'charset=CHARSET'),
  'charset=utf8': (text) => text.replace('charset=UTF-8', 'charset=utf8'),
};

export const savedForm = fc
  .constantFrom(...Object.values(SAVED_FORMS))
  .map((save) => (text) => Buffer.from(save(text)));
