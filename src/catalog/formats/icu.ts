import type { Token } from '@messageformat/parser';
import { messageOf } from '../../common/errors';
import { MAX_NESTING } from '../../common/limits';
import { ANY, compareArguments, type Format, Placeholders } from './format';

const TAG = /<(\d+)\/?>/g;

function depthOf(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [brace] of text.matchAll(/[{}]/g)) {
    depth = Math.max(0, depth + (brace === '{' ? 1 : -1));
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

function collect(tokens: readonly Token[], found: Placeholders): void {
  for (const token of tokens) {
    if ('arg' in token) found.use(token.arg, ANY, `{${token.arg}}`);
    if (!('cases' in token)) continue;
    if (!token.cases.some(({ key }) => key === 'other'))
      found.fail(`the ${token.type} on {${token.arg}} has no "other" case`);
    for (const branch of token.cases) collect(branch.tokens, found);
  }
}

/** ICU MessageFormat as Lingui writes it, with `<0>` for markup. The parser is the one that Lingui compiles with. */
export const icu: Format = {
  parse(text) {
    const found = new Placeholders();
    // Each level of a message opens two braces: one for the choice and one for the case.
    if (depthOf(text) > MAX_NESTING * 2 + 1) found.fail(`the message nests deeper than ${MAX_NESTING} levels`);
    else if (text.includes('{')) {
      const { parse }: typeof import('@messageformat/parser') = require('@messageformat/parser');
      try {
        collect(parse(text), found);
      } catch (error) {
        found.fail(
          `invalid ICU message (${messageOf(error)
            .split('\n')[0]
            ?.replace(/ at line \d+ col \d+:?$/, '')
            .slice(0, 200)})`,
        );
      }
    }
    for (const [, number] of text.matchAll(TAG)) found.use(`<${number}>`, ANY, `<${number}>`);
    return found;
  },
  compare: compareArguments,
};
