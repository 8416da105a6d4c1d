import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog } from '../../../src';
import { messages, render, savedForm } from '../../support/catalogs';
import { holds } from '../../support/seeded';

const messagesIn = (input) => Catalog.parse(input).toJSON().messages;

it('every saved form gives the same messages, and is written back byte for byte', () => {
  holds(400, messages, savedForm, (list, save) => {
    const bytes = save(render(list));
    expect(messagesIn(bytes)).toEqual(messagesIn(render(list)));
    expect(Buffer.from(Catalog.parse(bytes).toBytes())).toEqual(bytes);
  });
});

it('an edit in any saved form reads back as it was made', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a ö€"\\\n\t\r#%😀'), maxLength: 120, size: 'max' });
  const word = fc.constantFrom('a', 'b c', 'ö');
  const changes = fc.record(
    {
      translation: text,
      fuzzy: fc.boolean(),
      obsolete: fc.boolean(),
      context: text,
      comments: fc.array(word),
      previous: fc.record({ id: text }),
      references: fc.array(fc.record({ file: word, line: fc.nat(99) })),
    },
    { requiredKeys: [] },
  );
  holds(500, messages, savedForm, fc.nat(), changes, fc.boolean(), (list, save, pick, change, deleteNext) => {
    const catalog = Catalog.parse(save(render(list)));
    catalog.list()[pick % catalog.size]?.change(change);
    if (deleteNext) catalog.delete(catalog.list()[(pick + 1) % catalog.size]);
    expect(messagesIn(catalog.toBytes())).toEqual(catalog.toJSON().messages);
  });
});
