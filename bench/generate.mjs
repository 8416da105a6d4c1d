// Catalogs of made-up messages, shaped like a C project's: references, format flags, plurals and long texts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Catalog } from '../dist/index.mjs';

const LOCALES = ['cs', 'de', 'fi', 'fr', 'ja', 'ko', 'pl', 'uk', 'vi', 'zh_CN'];
const SYLLABLES =
  'a e i o u an ar be ca con de di en er ex fi ga in is la li ma mo ne on or pa pro re ri se st ta th ti un ve wi'.split(
    ' ',
  );

export function randomFrom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

function vocabulary(random) {
  const words = Array.from({ length: 4000 }, () =>
    Array.from({ length: 1 + random(4) }, () => SYLLABLES[random(SYLLABLES.length)]).join(''),
  );
  // Few words are common and most are rare, as in real text.
  return () => words[Math.floor(words.length ** (random(1000) / 1000)) - 1];
}

/** @param wordsPerMessage About 7 for a program, 35 for documentation. */
export function messages(count, wordsPerMessage, seed) {
  const random = randomFrom(seed);
  const word = vocabulary(random);
  const ids = new Set();
  while (ids.size < count)
    ids.add(
      Array.from({ length: 2 + random(wordsPerMessage * 2 - 3) }, word).join(' ') +
        ['', '', ' %s', ': %d\n'][random(4)],
    );
  return [...ids].map((id, index) => ({
    id,
    plural: index % 97 === 0 ? `many ${id}` : undefined,
    flags: id.includes('%') ? ['c-format'] : [],
    references: Array.from({ length: index % 5 === 0 ? 3 : 1 }, (_, nth) => ({
      file: `src/part${(index >> 6) + nth}.c`,
      line: 10 + (index % 64) * 9,
    })),
  }));
}

function save(path, list, locale) {
  const translate = (text) => (locale ? `${locale}ö ${text.replaceAll('a', 'ä')}` : '');
  const translated = list.map((message) => ({
    translations: (message.plural ? [message.id, message.plural] : [message.id]).map(translate),
    ...message,
  }));
  const header = {
    'POT-Creation-Date': '2026-01-01 00:00+0000',
    Language: locale ?? '',
    'Plural-Forms': 'nplurals=2; plural=(n != 1);',
  };
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, Catalog.create({ header, messages: translated }).toBytes());
}

function moved(message) {
  return { ...message, references: message.references.map(({ file, line }) => ({ file, line: line + 3 })) };
}

/** The next release: code has moved, and `changed` messages are reworded or new. */
function nextRelease(list, changed) {
  const step = Math.floor(list.length / changed);
  const reword = (id, index) =>
    index % (step * 3) === 0 ? `quite unlike ${index} ${[...id.replace(/\W/g, ' ')].reverse().join('')}` : `now ${id}`;
  return list.map((message, index) =>
    moved(
      index % step === 0 && index / step < changed && !message.plural
        ? { ...message, id: reword(message.id, index), ...(index % (step * 3) === 0 && { flags: [] }) }
        : message,
    ),
  );
}

export function generateUpdate(folder, { count, changed, words = 7, locales = LOCALES }) {
  const list = messages(count, words, 1);
  for (const locale of locales) save(join(folder, `${locale}.po`), list, locale);
  save(join(folder, 'template.pot'), nextRelease(list, changed));
  return folder;
}

/** A Sphinx project in one language, with 40 paragraphs a page, of which four are reworded. */
export function generatePages(folder, count) {
  for (let page = 0; page < count; page++) {
    const list = messages(40, 35, page + 1);
    save(join(folder, `locales/fr/LC_MESSAGES/page${page}.po`), list, 'fr');
    save(join(folder, `_build/gettext/page${page}.pot`), nextRelease(list, 4));
  }
  writeFileSync(join(folder, 'conf.py'), '');
  return folder;
}

/** One side extracts again while the other translates. */
export function generateMerge(folder, count) {
  const list = messages(count, 7, 2);
  save(join(folder, 'base.po'), list, 'de');
  save(
    join(folder, 'ours.po'),
    list.map((message, index) => (index % 10 === 0 ? moved(message) : message)),
    'de',
  );
  save(
    join(folder, 'theirs.po'),
    list.map((message, index) =>
      index % 45 === 1 && !message.plural ? { ...message, translations: [`neu ${message.id}`] } : message,
    ),
    'de',
  );
  return folder;
}

/** Translations that repeat the openings of each markup language and never close them, `size` bytes in all. */
export function generateHostile(folder, size) {
  const scraps = [
    '<',
    '<a ',
    '<a b="',
    '&',
    '<0>',
    '[',
    '](',
    '[a](',
    '`',
    '`` ',
    ':a:',
    ' *a',
    ' `a <',
    '|a ',
    '--a',
    'on',
    '{n, select, a {',
    '%(',
    "'a",
  ];
  const sources = {
    rst: ':a:`b` ``c`` *d*',
    md: '`a` [b](c.md) **d**',
    js: '<a href="b">&amp;</a> <0>c</0> --de https://f {n, plural, other {g}}',
  };
  const each = size / scraps.length / Object.keys(sources).length;
  const entries = Object.entries(sources).flatMap(([ending, source]) =>
    scraps.map(
      (scrap, index) =>
        `#: a.${ending}\nmsgid ${JSON.stringify(`${source} ${index}`)}\nmsgstr ${JSON.stringify(scrap.repeat(each / scrap.length))}\n`,
    ),
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'de.po'), entries.join('\n'));
  return folder;
}
