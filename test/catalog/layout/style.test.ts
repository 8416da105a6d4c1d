import { expect, it } from 'vitest';
import { Catalog, update } from '../../../src';
import { entry, header, po } from '../../support/po';

const LONG = 'Every apple in this crate was picked by hand in the early hours of a cold day.';

function added(text, message) {
  const catalog = Catalog.parse(text);
  catalog.add(message);
  return catalog.toString().slice(text.length);
}

it('wraps at 79 columns where the file shows no other habit', () => {
  expect(added(po(), { id: LONG })).toBe(
    '\nmsgid ""\n"Every apple in this crate was picked by hand in the early hours of a cold "\n"day."\nmsgstr ""\n',
  );
});

it('does not wrap in a file that does not', () => {
  expect(added(po(entry(`${LONG} ${LONG}`)), { id: LONG })).toBe(`\n${entry(LONG)}`);
});

it('wraps as Babel does in its files', () => {
  const babel = header({ 'Generated-By': 'Babel 2.12.1' });
  expect(added(babel, { id: LONG })).toBe(
    '\nmsgid ""\n"Every apple in this crate was picked by hand in the early hours of a cold"\n" day."\nmsgstr ""\n',
  );
});

it('follows a width of the file’s own', () => {
  const narrow = Catalog.parse(po(entry(`${LONG} ${LONG}`))).toString({ width: 40 });
  expect(
    Math.max(
      ...added(narrow, { id: LONG })
        .split('\n')
        .map(({ length }) => length),
    ),
  ).toBeLessThanOrEqual(40);
});

it('puts references one to a line where the file does, and keeps a name with a space whole', () => {
  const template = entry('a', '', '#: src/my file.ts:3', '#: b.ts:4');
  expect(update(po(entry('a', 'x', '#: a.ts:1', '#: b.ts:2')), template).catalog.toString()).toBe(
    po(entry('a', 'x', '#: src/my file.ts:3', '#: b.ts:4')),
  );
});

it('leaves line numbers out where the file does', () => {
  expect(update(po(entry('a', 'x', '#: a.c')), entry('a', '', '#: a.c:1 a.c:2 b.c:3')).catalog.toString()).toBe(
    po(entry('a', 'x', '#: a.c b.c')),
  );
});

it('changes only the edited field', () => {
  const before = po('#,c-format\n#:a.c:1   b.c:2\n#comment\nmsgid  "a" "b"\nmsgstr "x"\n');
  const catalog = Catalog.parse(before);
  catalog.get('ab').change({ translation: 'y' });
  expect(catalog.toString()).toBe(before.replace('"x"', '"y"'));
});
