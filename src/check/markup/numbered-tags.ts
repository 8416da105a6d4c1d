import { errorsAt, type MarkupLanguage, without } from './language';
import { nestingError, type Tag } from './nesting';

const TAG = /<(\/?)(\d{1,6})(\/?)>/g;

/** Lingui's `<0>text</0>` and `<1/>`, which stand for the program's elements. */
export const NUMBERED_TAGS: MarkupLanguage = {
  name: 'numbered tags',
  read(text) {
    const tags = Array.from(text.matchAll(TAG), ({ 0: spelling, 1: slash, 2: name = '', 3: end, index }): Tag => {
      return { name, role: end ? 'empty' : slash ? 'closes' : 'opens', spelling, at: index };
    });
    const remnants = errorsAt(
      without(text, tags),
      /< ?\/? ?\d{1,3} ?\/? ?>|<\/ ?\d{1,3}|\/\d{1,3}>/g,
      'is no valid tag',
      'write it with both brackets and no space',
    );
    return {
      errors: [...remnants, nestingError(tags) ?? []].flat(),
      pieces: tags.flatMap(({ name, role, spelling, at }) =>
        role === 'closes' ? [] : { kind: 'tag', key: name, spelling, at },
      ),
    };
  },
  repairs: [[/< ?(\/?) ?(\d{1,6}) ?(\/?) ?>/g, '<$1$2$3>']],
};
