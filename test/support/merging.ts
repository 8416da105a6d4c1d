import { expect } from 'vitest';
import { merge } from '../../src';
import { entry, gist, po } from './po';

export const FUZZY = '#, fuzzy';
export const guess = (id, text, from) => entry(id, text, FUZZY, `#| msgid "${from}"`);
const KEEP = entry('Keep', 'Bleibt');

/** Merges both ways round, which must agree, and gives the messages other than "Keep". */
export function merged(base, ours, theirs, options = {}) {
  const [one, other] = [
    [ours, theirs],
    [theirs, ours],
  ].map((sides) => {
    const { catalog, conflicts, notes } = merge(
      ...[base, ...sides].map((entries) => po(KEEP, ...[entries].flat())),
      options,
    );
    const text = catalog.toString();
    return { gist: conflicts.length > 0 ? 'conflict' : gist(text).slice(1).sort(), notes: notes.join('\n'), text };
  });
  expect(other.gist).toEqual(one.gist);
  return one;
}
