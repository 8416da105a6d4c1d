import type { Token } from '@messageformat/parser';
import { icuTokens } from '../../catalog/formats/icu';
import { escapeRegExp } from '../../common/patterns';
import type { MarkupLanguage } from './language';

/** The cases by which a message can come out as nothing at all; undefined if it cannot. */
function wayToNothing(tokens: readonly Token[]): string[] | undefined {
  const way: string[] = [];
  for (const token of tokens) {
    if (token.type === 'content' && token.value.trim() === '') continue;
    if (!('cases' in token)) return undefined;
    const inner = token.cases.map(({ key, tokens: own }) => ({ key, way: wayToNothing(own) })).find((each) => each.way);
    if (!inner) return undefined;
    way.push(inner.way?.at(-1) ?? inner.key);
  }
  return way;
}

/** Finds an ICU message that can come out as no text at all. An empty branch is fine as the ending of a word. */
export const ICU_BRANCHES: MarkupLanguage = {
  name: 'ICU',
  read(text) {
    const tokens = /\{\s*\}/.test(text) ? icuTokens(text) : undefined;
    const key = Array.isArray(tokens) ? wayToNothing(tokens)?.at(-1) : undefined;
    const pieces = [{ kind: 'choice', key: '', spelling: '', at: 0 }];
    if (key === undefined) return { errors: [], pieces };
    const at = Math.max(0, text.search(new RegExp(`${escapeRegExp(key)}\\s{0,9}\\{\\s{0,9}\\}`)));
    return {
      errors: [{ at, spelling: `${key} {}`, problem: 'shows no text', remedy: 'fill that branch, or remove it' }],
      pieces,
    };
  },
  repairs: [],
};
