import { errorsAt, type MarkupLanguage, without } from './language';
import { nestingError, type Tag } from './nesting';

const TAG = /\[(\/?)([A-Za-z]\w{0,30})([= ][^[\]]{0,500})?\]/g;
const IN_BRACKETS = (name: string): string => `[${name}]`;

/** Whether a text has an end tag. Without one, words in square brackets are prose or keys. */
export const hasBbcode = (text: string): boolean => /\[\/[a-z]\w{0,30}\]/.test(text);

/** `[b]text[/b]` and `[color=red]text[/color]`, as Godot and many forums read them. */
export const BBCODE: MarkupLanguage = {
  name: 'BBCode',
  read(text, source) {
    const found = Array.from(text.matchAll(TAG), ({ 0: spelling, 1: slash, 2: name = '', index }): Tag => {
      return { name, role: slash ? 'closes' : 'opens', spelling, at: index };
    });
    // Only a name that is closed somewhere is a tag.
    const names = new Set([
      ...(source?.pieces.map(({ key }) => key) ?? []),
      ...found.flatMap(({ role, name }) => (role === 'closes' ? name : [])),
    ]);
    const tags = found.filter(({ name }) => names.has(name));
    const name = `(?:${[...names].slice(0, 50).join('|')})`;
    const remnant = new RegExp(`\\[ ?[/\\\\] ?${name}\\b ?\\]?|\\[ ${name} ?\\]|/${name}\\]`, 'g');
    const remnants = errorsAt(
      without(text, tags),
      remnant,
      'is no valid tag',
      'write it with both brackets and no space',
    );
    return {
      errors: [...remnants.slice(0, 1), nestingError(tags, IN_BRACKETS) ?? []].flat(),
      pieces: tags.flatMap(({ name: key, role, spelling, at }) =>
        role === 'opens' ? { kind: 'tag', key, spelling, at } : [],
      ),
    };
  },
  repairs: [
    [/\[ ?[/\\] ?([A-Za-z]\w{0,30}) ?\]/g, '[/$1]'],
    [/\[ ([A-Za-z]\w{0,30}) ?\]/g, '[$1]'],
  ],
};
