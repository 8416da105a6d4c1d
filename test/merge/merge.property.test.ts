import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog, check, escapeString, merge } from '../../src';
import { readVersions, splitMarked } from '../../src/merge/marked-file';
import { DEFAULT_MARKERS, writeMerged } from '../../src/merge/markers';
import { mergeCatalogs } from '../../src/merge/merge';
import { histories, render, savedForm } from '../support/catalogs';
import { holds } from '../support/seeded';

const texts = histories.map((versions) => versions.map((list) => render(list)));
const saved = fc
  .tuple(texts, savedForm, savedForm, savedForm)
  .map(([versions, ...forms]) => versions.map((text, index) => forms[index](text)));
const finishedIn = (catalog) => catalog.list('translated').map(({ id, translations }) => `${id}=${translations}`);
const errorsIn = (input) => check(input, { rules: { newlines: 'off' } }).filter(({ severity }) => severity === 'error');

/** As the driver does it, sharing entries between the versions. */
function drive(base, ours, theirs) {
  return writeMerged(mergeCatalogs(readVersions({ base, ours, theirs }, undefined, () => {})), () => DEFAULT_MARKERS);
}

it('a merge with an unchanged side is the other side, byte for byte', () => {
  holds(300, saved, ([base, changed]) => {
    expect(drive(base, changed, base)).toEqual(changed);
    expect(drive(base, base, changed)).toEqual(changed);
  });
});

it('the driver and the library give the same bytes', () => {
  holds(400, fc.oneof(saved, texts), (versions) => {
    expect(drive(...versions).toString('latin1')).toBe(Buffer.from(merge(...versions).bytes).toString('latin1'));
  });
});

it('swapping the sides gives the same finished translations and conflicts', () => {
  holds(1000, texts, ([base, ours, theirs]) => {
    const [one, other] = [merge(base, ours, theirs), merge(base, theirs, ours)].map(({ catalog, conflicts }) => {
      const clashes = conflicts.map((conflict) => conflict.ours.id).sort();
      return {
        clashes,
        finished: finishedIn(catalog)
          .filter((line) => !clashes.includes(line.split('=')[0]))
          .sort(),
      };
    });
    expect(one).toEqual(other);
  });
});

it('no new finished translation is lost', () => {
  holds(1500, texts, ([base, ours, theirs]) => {
    const result = Buffer.from(merge(base, ours, theirs).bytes)
      .toString()
      .replace(/"\n(#~ )?"/g, '');
    const before = Catalog.parse(base);
    for (const { id, translations } of [ours, theirs].flatMap((side) => Catalog.parse(side).list('translated'))) {
      const old = before.get(id)?.translations ?? [];
      const newSentences = translations.flatMap((text, form) =>
        text.split(/(?<=\. )/).filter((sentence) => !old[form]?.includes(sentence)),
      );
      for (const sentence of newSentences) expect(result).toContain(escapeString(sentence));
    }
  });
});

it('a result is valid and the same in any saved form, as is either side of its conflicts', () => {
  holds(500, texts, savedForm, savedForm, (versions, saveOurs, saveTheirs) => {
    const [base, ours, theirs] = versions;
    const { catalog, bytes } = merge(...versions);
    const text = Buffer.from(bytes).toString();
    const sides = splitMarked(text, undefined) ?? { ours: text, theirs: text };
    expect([...errorsIn(sides.ours), ...errorsIn(sides.theirs)]).toEqual([]);
    const restyled = Catalog.parse(merge(base, saveOurs(ours), saveTheirs(theirs)).catalog.toBytes());
    expect(finishedIn(restyled).sort()).toEqual(finishedIn(catalog).sort());
  });
});
