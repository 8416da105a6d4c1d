import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog, check, diff, merge, PoSyncError, update } from '../../src';
import { parsePluralForms } from '../../src/catalog/plurals/plural-forms';
import { parsePo } from '../../src/catalog/syntax/parse';
import { attempt } from '../../src/common/errors';
import { canonicalView } from '../../src/diff/view';
import { formatAsMsgcat } from '../../src/gnu/msgcat';
import { readMarked } from '../../src/merge/marked-file';
import { parseJson, validateSettings } from '../../src/project/settings';
import { messages, render, savedForm } from '../support/catalogs';
import { entry, po } from '../support/po';
import { holds, textOf } from '../support/seeded';

const SYNTAX = [
  '"',
  '\\',
  '\n',
  '\r',
  ' ',
  '#',
  '#~ ',
  '#| ',
  '#~| ',
  '#, ',
  '#: ',
  '#= ',
  'msgid ',
  'msgstr ',
  'msgstr[1] ',
  'msgctxt ',
  'msgid_plural ',
  'domain "x"\n',
  '""',
  '\\x',
  '\\377',
  '\0',
  '\xff',
  '\xe2\x81\xa8',
  '\n<<<<<<< a\n',
  '\n=======\n',
  '\n>>>>>>> b\n',
  '\n||||||| c\n',
];

/** Valid bytes with a few cuts and insertions. */
function damaged(valid, pieces) {
  const splice = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 4, 30), textOf(pieces, 2));
  return fc.tuple(valid, fc.array(splice, { minLength: 1, maxLength: 3 })).map(([bytes, splices]) =>
    splices.reduce((old, [at, cut, text]) => {
      const start = at % (old.length + 1);
      return Buffer.concat([old.subarray(0, start), Buffer.from(text, 'latin1'), old.subarray(start + cut)]);
    }, Buffer.from(bytes)),
  );
}

const catalogs = fc.tuple(messages, savedForm).map(([list, save]) => save(render(list)));
const gistOf = (input) =>
  Catalog.parse(input)
    .list()
    .map(({ context, id, translations, domain }) => JSON.stringify([context, id, translations, domain]))
    .sort();

// `attempt` lets every error through that is not our own.
it('a damaged catalog is refused with its line, or survives every operation', () => {
  holds(2500, damaged(catalogs, SYNTAX), catalogs, (bytes, other) => {
    check(bytes);
    attempt(() => readMarked(bytes, undefined));
    const lenient = attempt(() => Catalog.parse(bytes, { lenient: true }));
    if (!(lenient instanceof PoSyncError))
      expect(Buffer.from(lenient.toBytes()).toString('latin1')).toBe(bytes.toString('latin1'));
    const file = attempt(() => parsePo(bytes));
    if (file instanceof PoSyncError) return void expect(file.line).toBeGreaterThan(0);

    parsePo(canonicalView(file));
    diff(bytes, other);
    expect(gistOf(Catalog.parse(bytes).toBytes({ width: 30 }))).toEqual(gistOf(bytes));
    const results = [
      () => merge(po(), bytes, other).catalog.toBytes(),
      () => merge(other, po(), bytes).catalog.toBytes(),
      () => update(bytes, other).catalog.toBytes(),
      () => formatAsMsgcat(file, {}),
    ];
    for (const result of results.map(attempt)) if (!(result instanceof PoSyncError)) parsePo(result);
  });
});

it('a damaged MO file is refused, or gives a readable catalog', () => {
  const compiled = messages.map((list) =>
    Catalog.parse(`${render(list)}\n${entry('%<PRIu64>', '%<PRIu64>', '#, c-format')}`).toMo(),
  );
  const overwritten = fc
    .tuple(compiled, fc.nat(), fc.constantFrom(0, 1, 4, 0x7f, 0xff))
    .map(([bytes, at, byte]) => Buffer.from(bytes).fill(byte, at % bytes.length, (at % bytes.length) + 1));
  holds(1500, fc.oneof(overwritten, damaged(compiled, ['\0', '\xff'])), (bytes) => {
    const catalog = attempt(() => Catalog.parseMo(bytes));
    if (!(catalog instanceof PoSyncError)) expect(Catalog.parse(catalog.toBytes()).size).toBe(catalog.size);
  });
});

it('a plural formula is refused, or gives numbers', () => {
  holds(3000, textOf([...'n0129()?:!<>=+-*/% ', '&&', '||', '==', 'n?1:0', 'valueOf'], 9), (formula) => {
    const forms = attempt(() => parsePluralForms(`nplurals=2; plural=${formula}`));
    expect(forms instanceof PoSyncError || typeof forms.formOf(3) === 'number').toBe(true);
  });
});

it('any text in any format is judged without a fault, and fits itself', () => {
  const formats = fc.constantFrom(
    ...'c objc python python-brace javascript php java java-printf csharp ruby qt sh elixir icu'.split(' '),
  );
  const text = textOf([..."%{}<>()$*.,:#|'!01sdl@ ", 'plural', 'other', 'choice', 'PRIu64', '__proto__'], 12, 1);
  holds(3000, formats, text, text, (format, source, translation) => {
    const found = (given) => check(po(entry(` ${source}`, ` ${given}`, `#, ${format}-format`)));
    found(translation);
    expect(found(source)).toEqual([]);
  });
});

it('settings are refused by name, or accepted', () => {
  const settings = fc.dictionary(
    fc.oneof(
      fc.constantFrom('catalogs', 'rules', 'width', 'ignore', '__proto__', '%', 'a/b~'),
      fc.string({ unit: 'binary' }),
    ),
    fc.jsonValue({ stringUnit: 'binary' }),
  );
  const texts = fc.oneof(settings, fc.jsonValue()).map((value) => Buffer.from(JSON.stringify(value)));
  holds(1000, fc.oneof(texts, damaged(texts, [...'{}[]",\n'])), (bytes) => {
    const result = attempt(() => validateSettings(parseJson(bytes, 'settings.json'), 'settings.json'));
    expect(result instanceof PoSyncError ? result.file : 'settings.json').toBe('settings.json');
  });
});
