import { expect, it } from 'vitest';
import { Catalog, diff } from '../../src';
import { parsePo } from '../../src/catalog/syntax/parse';
import { canonicalView } from '../../src/diff/view';
import { histories, messages, render, savedForm } from '../support/catalogs';
import { holds } from '../support/seeded';

const view = (input) => canonicalView(parsePo(input));

/** What a translator would see, told from the plain messages and not through the parser. */
const substance = (list) =>
  JSON.stringify(
    list
      .filter(({ state }) => state === 'live')
      .map(({ reference, ...rest }) => rest)
      .sort((a, b) => (a.id < b.id ? -1 : 1)),
  );

it('no restyling changes the view, and the view is its own view', () => {
  holds(400, messages, savedForm, (list, save) => {
    const moved = list.toReversed().map((message) => ({
      ...message,
      reference: '#: moved.c:1',
      state: message.state === 'obsolete' ? 'absent' : message.state,
    }));
    const restyled = render(moved, {
      'PO-Revision-Date': '2026-01-01',
      'X-Generator': 'Poedit',
      'Last-Translator': 'A',
    }).replace(/fuzzy, (\S+)/g, '$1,fuzzy');
    const wanted = view(render(list));
    expect(view(save(restyled))).toBe(wanted);
    expect(view(Catalog.parse(restyled).toString({ width: 20 }))).toBe(wanted);
    expect(view(wanted)).toBe(wanted);
  });
});

it('every real edit changes the view and is in the report', () => {
  holds(1000, histories, ([before, after]) => {
    const isReal = substance(before) !== substance(after);
    expect(view(render(before)) !== view(render(after))).toBe(isReal);
    expect(diff(render(before), render(after)).changes.length > 0).toBe(isReal);
  });
});
