import fc from 'fast-check';
import { expect, it } from 'vitest';
import { update } from '../../src';
import { parsePo } from '../../src/catalog/syntax/parse';
import { withGnu021 } from '../support/gnu';
import { entry, header, obsolete } from '../support/po';
import { Sandbox } from '../support/sandbox';
import { samples, textOf } from '../support/seeded';

const some = (...choices) => fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, fc.constantFrom(...choices));
const message = (isTemplate) =>
  fc.record({
    id: textOf(['Open ', 'the ', 'file', 's', 'a', 'b', ' %d', 'é', '漢'], 5, 1),
    context: some('', 'menu', 'verb'),
    plural: some('files', '%d files'),
    text: isTemplate
      ? fc.oneof({ weight: 9, arbitrary: fc.constant('') }, fc.constant('Vorlage'))
      : fc.constantFrom('', 'Datei', '%d Dateien', 'Öffnen %s', 'ein sehr langer Text, '.repeat(4)),
    comment: some('# note', '#', '# two\n# lines'),
    extracted: some('#. hint'),
    references: some('#: b.c:2', '#: ./a.c:10 a.c:9 b.c', `#: ${'long/'.repeat(9)}z.c:1 ${'long/'.repeat(9)}y.c:1`),
    flags: fc.subarray(
      ['fuzzy', 'c-format', 'no-python-format', 'no-wrap', isTemplate ? 'range: 1..9' : 'range: 2..5'],
      { maxLength: 2 },
    ),
    previous: some('#| msgid "older"'),
    gone: isTemplate ? fc.constant(false) : fc.constantFrom(false, false, false, true),
  });

function catalog(isTemplate, fields) {
  const messages = fc.uniqueArray(message(isTemplate), {
    selector: ({ context, id }) => `${context}/${id}`,
    minLength: 30,
    maxLength: 60,
  });
  return fc.tuple(fields, messages).map(([given, list]) => {
    const entries = list.map(({ id, context, plural, text, comment, extracted, references, flags, previous, gone }) => {
      const notes = [
        comment,
        extracted,
        references,
        flags.length > 0 ? `#, ${flags.join(', ')}` : undefined,
        previous,
        context === undefined ? context : `msgctxt "${context}"`,
      ];
      const lines = entry(
        plural ? [id, plural] : id,
        plural ? [text, text] : text,
        ...notes.filter((note) => note !== undefined),
      );
      return gone ? obsolete(lines) : lines;
    });
    return [header(given), ...entries].join('\n');
  });
}

const definitions = catalog(
  false,
  fc.constantFrom(
    { 'POT-Creation-Date': '2020-01-01 00:00+0000', 'X-First': '1', 'project-id-version': 'x' },
    { Language: undefined, 'Language-Team': 'German <de@example.org>', 'Content-Type': 'text/plain; charset=utf-8' },
    { 'Plural-Forms': 'nplurals=3; plural=n==1 ? 0 : n==2 ? 1 : 2;' },
    { 'Plural-Forms': undefined },
  ),
);
const template = catalog(
  true,
  fc.constant({ 'POT-Creation-Date': '2026-01-01 00:00+0000', 'Report-Msgid-Bugs-To': '' }),
);

const FLAG_SETS = [
  '',
  '--previous',
  '-N --no-wrap -F',
  '-s -w 30 --add-location=file',
  '--previous -i',
  '--strict -E',
  '--for-msgfmt',
  '--previous -C c.po',
  '--lang=pt_BR --no-location',
];

function expectSameBlocks(ours, theirs) {
  const [a, b] = [ours, theirs].map((text) => text.split(/\n#?\n(?=.)/));
  const index = b.findIndex((block, at) => block !== a[at]);
  expect(a[index]).toBe(b[index]);
  expect(ours).toBe(theirs);
}

withGnu021('against GNU msgmerge, on random catalogs', () => {
  const cases = samples(fc.tuple(definitions, template, definitions), 3);
  const boxes = () =>
    cases.map(([def, ref, compendium]) => new Sandbox({ 'def.po': def, 'ref.pot': ref, 'c.po': compendium }));

  it.each(FLAG_SETS)('msgmerge %s writes the same bytes', (flags) => {
    for (const box of boxes()) {
      const args = ['-q', ...flags.split(' ').filter(Boolean), 'def.po', 'ref.pot'];
      const wanted = box.run('msgmerge', args);
      expect(wanted.status).toBe(0);
      expectSameBlocks(box.poSync('msgmerge', ...args).stdout, wanted.stdout);
    }
  });

  it('takes another catalog as the template, obsolete entries and all', () => {
    for (const box of boxes()) {
      const args = ['-q', '--previous', 'def.po', 'c.po'];
      expectSameBlocks(box.poSync('msgmerge', ...args).stdout, box.run('msgmerge', args).stdout);
    }
  });

  it('update makes the same choices on request', () => {
    const choices = (text) =>
      parsePo(text)
        .entries.filter((each) => !each.isHeader && (each.hasText || !each.obsolete))
        .map(({ key, plural, translations, fuzzy, previous, comments, obsolete: gone, hasText }) =>
          JSON.stringify([key, plural, translations, fuzzy && hasText, previous, comments, gone]),
        )
        .sort();
    for (const box of boxes()) {
      // Unlike msgmerge, update copies no text from a template.
      box.write({ 'ref.pot': box.read('ref.pot').replaceAll('Vorlage', '') });
      const { catalog: updated } = update(box.read('def.po'), box.read('ref.pot'), { guesses: 'msgmerge' });
      expect(choices(updated.toString())).toEqual(
        choices(box.run('msgmerge', ['-q', '--previous', 'def.po', 'ref.pot']).stdout),
      );
    }
  });

  it('-U leaves the same file and backup, run after run', () => {
    for (const box of boxes()) {
      for (let round = 0; round < 3; round++) {
        box.write({ 'gnu.po': box.read('def.po') }).run('msgmerge', ['-qU', '--backup=numbered', 'gnu.po', 'ref.pot']);
        box.poSync('msgmerge', '-qU', '--backup=numbered', 'def.po', 'ref.pot');
        expectSameBlocks(box.read('def.po'), box.read('gnu.po'));
      }
      expect(box.read('def.po.~1~')).toBe(box.read('gnu.po.~1~'));
    }
  });
});
