// Catalogs in awkward shapes, on which a careless algorithm takes the square of their size in time or memory.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messages, randomFrom } from './generate.mjs';

const HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nLanguage: de\\n"\n';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const ordinary = (count, words = 7, seed = 1) =>
  messages(count, words, seed).map(({ id }, index) => ({
    id,
    text: `de ${id.replaceAll('a', 'ä')}`,
    references: [`src/part${index >> 6}.c:${10 + (index % 64) * 9}`],
  }));
const withIds = (list, idOf) => list.map((message, index) => ({ ...message, id: idOf(message.id, index) }));
const reworded = (list) => withIds(list, (id) => `now ${id}`);

function shuffled(list, seed) {
  const random = randomFrom(seed);
  return list
    .map((message) => ({ message, rank: random(2 ** 30) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ message }) => message);
}

const shifted = (list, by) =>
  list.map((message) => ({
    ...message,
    references: message.references.map((each) => each.replace(/\d+$/, (line) => Number(line) + by)),
  }));

/**
 * Each shape gives, for a size, a catalog's messages before and after an extraction. `other` is the side that
 * translates meanwhile, where it differs from `before` in more than its texts.
 */
export const SHAPES = {
  'near-identical'(size) {
    const quota = (who) =>
      times(size, (index) => ({
        id: `The quota of the storage volume number ${index} has been exceeded by the ${who}`,
        text: `Speicher ${index} ist voll`,
      }));
    return { before: quota('user'), after: quota('account') };
  },
  'all reworded'(size) {
    const before = ordinary(size);
    return { before, after: reworded(before) };
  },
  /** One message of about 20 KB for every 200 of the size, all with one translation. */
  'very long'(size) {
    const long = (seed) => {
      const words = messages(size * 2, 7, seed).map(({ id }) => id.replace(/\W+/g, ' '));
      return times(size / 200, (index) => ({
        id: words.slice(index * 400, index * 400 + 400).join(' '),
        text: 'TODO',
      }));
    };
    return { before: long(1), after: long(2) };
  },
  'one text in many contexts'(size) {
    const menu = (name) =>
      times(size, (index) => ({ context: `${name} ${index}`, id: 'Open the file', text: 'Öffnen' }));
    return { before: menu('menu'), after: menu('item') };
  },
  duplicated(size) {
    const copies = times(size, (index) => ({ id: 'Gone', text: `Weg ${index}`, obsolete: true }));
    const live = ordinary(10);
    return { before: [...live, ...copies], after: [...reworded(live), ...copies] };
  },
  shuffled(size) {
    const before = ordinary(size);
    return { before, after: shuffled(before, 1), other: shuffled(before, 2) };
  },
  'moved references'(size) {
    const before = ordinary(size);
    return { before, after: shifted(before, 3), other: shifted(before, 5) };
  },
  'many references'(size) {
    const before = ordinary(10).map((message, nth) => ({
      ...message,
      references: times(size / 2, (index) => `src/part${index % 3}.c:${index * 20 + nth + 1}`),
    }));
    return { before, after: shifted(before, 3), other: shifted(before, 5) };
  },
};

function save(path, list) {
  const entries = list.map(({ context, id, text, references = [], fuzzy, obsolete }) => {
    const field = (name, value) => `${obsolete ? '#~ ' : ''}${name} ${JSON.stringify(value)}\n`;
    const notes = references.map((each) => `#: ${each}\n`).join('') + (fuzzy ? '#, fuzzy\n' : '');
    return notes + (context ? field('msgctxt', context) : '') + field('msgid', id) + field('msgstr', text);
  });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, [HEADER, ...entries].join('\n'));
}

/** Writes what every command needs for one shape: three sides in merge/, and projects in update/ and carry/. */
export function generateShape(folder, shape, size) {
  const { before, after, other = before } = SHAPES[shape](size);
  const keyOf = ({ context, id }) => `${context}\0${id}`;
  const known = new Set(before.map(keyOf));
  const empty = after.filter(({ obsolete }) => !obsolete).map((message) => ({ ...message, text: '' }));
  // Half of the new messages have the old text as a guess, and the others have none.
  const extracted = after.map((message, index) =>
    known.has(keyOf(message)) ? message : { ...message, ...(index % 2 ? { fuzzy: true } : { text: '' }) },
  );
  save(join(folder, 'merge/base.po'), before);
  save(join(folder, 'merge/ours.po'), extracted);
  save(
    join(folder, 'merge/theirs.po'),
    other.map((message) => (message.obsolete ? message : { ...message, text: `neu ${message.text}` })),
  );
  save(join(folder, 'update/de.po'), before);
  save(join(folder, 'update/template.pot'), empty);
  save(join(folder, 'carry/de.po'), empty);
  return folder;
}
