import type { Token } from '@messageformat/parser';
import { messageOf } from '../../common/errors';
import { MAX_NESTING } from '../../common/limits';
import { ANY, compareArguments, type Format, Placeholders } from './format';

/** The types that need no formatter of the program's own, beside those with cases. */
const TYPES = ['number', 'date', 'time'];
const STYLES = [
  ...['integer', 'percent', 'currency'].map((style) => `number, ${style}`),
  ...['short', 'medium', 'long', 'full', 'default'].flatMap((style) => [`date, ${style}`, `time, ${style}`]),
];
const DATE_PATTERN = /^[yYMLdEHhmsaz]+$/;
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

/** A message's parts, or why it cannot be read. */
export function icuTokens(text: string): Token[] | string {
  // Each level of a message opens two braces: one for the choice and one for the case.
  if (depthOf(text) > MAX_NESTING * 2 + 1) return `the message nests deeper than ${MAX_NESTING} levels`;
  const { parse }: typeof import('@messageformat/parser') = require('@messageformat/parser');
  try {
    return parse(text);
  } catch (error) {
    const reason = messageOf(error)
      .split('\n')[0]
      ?.replace(/ at line \d+ col \d+:?$/, '');
    return `invalid ICU message (${reason?.slice(0, 200)})`;
  }
}

/**
 * The branch for a source's `{name}` that stands in quotes. Lingui's macro passes that argument, so a translation may
 * use it. No translation has this branch, so none must.
 */
const QUOTED = "'";

/**
 * Records the arguments and tags of a message's parts, each with its branch.
 * @param branch The innermost case that a language may lack, or '' for text that every translation has.
 */
function collect(tokens: readonly Token[], found: Placeholders, branch: string, isTranslation: boolean): void {
  found.branches ??= { all: new Set(), of: new Map() };
  const { all, of } = found.branches;
  const use = (key: string, spelling: string, where = branch): void => {
    found.use(key, ANY, spelling);
    of.set(key, (of.get(key) ?? new Set<string>()).add(where));
  };
  all.add(branch);
  for (const token of tokens) {
    if (token.type === 'content') {
      for (const [, number] of token.value.matchAll(TAG)) use(`<${number}>`, `<${number}>`);
      for (const [spelling, name = ''] of isTranslation ? [] : token.value.matchAll(/\{(\w+)\}/g))
        use(name, spelling, QUOTED);
    }
    if ('arg' in token) use(token.arg, `{${token.arg}}`);
    if (token.type === 'function') {
      const style =
        token.param
          ?.map((part) => (part.type === 'content' ? part.value : ''))
          .join('')
          .trim() ?? '';
      // A style of one word is a name. Any other is a pattern, which each language writes in its own way.
      const kinds = /^\p{L}+$/u.test(style) && !DATE_PATTERN.test(style) ? `${token.key}, ${style}` : token.key;
      found.demands.push({ key: token.arg, kinds, spelling: `{${token.arg}, ${kinds}}` });
    }
    if (!('cases' in token)) continue;
    if (!token.cases.some(({ key }) => key === 'other'))
      found.fail(`the ${token.type} on {${token.arg}} has no "other" case`);
    for (const { key, tokens: inner } of token.cases)
      collect(inner, found, key === 'other' ? branch : `${token.arg} ${key}`, isTranslation);
  }
}

/** ICU MessageFormat as Lingui writes it, with `<0>` for markup. The parser is the one that Lingui compiles with. */
export const icu: Format = {
  parse(text, isTranslation) {
    const found = new Placeholders();
    if (text.includes('{')) {
      const tokens = icuTokens(text);
      if (typeof tokens === 'string') found.fail(tokens);
      else collect(tokens, found, '', isTranslation);
    } else for (const [, number] of text.matchAll(TAG)) found.use(`<${number}>`, ANY, `<${number}>`);
    return found;
  },
  compare(source, translation, strict) {
    const isDue = (key: string): boolean =>
      [...(source.branches?.of.get(key) ?? [''])].some((branch) => !branch || translation.branches?.all.has(branch));
    const missing = strict && [...source.types.keys()].find((key) => !translation.types.has(key) && isDue(key));
    return (
      compareArguments(source, translation, false) ??
      (missing ? `${source.spellings.get(missing)} is missing` : undefined)
    );
  },
  doubt(source, translation) {
    const known = new Set([
      ...TYPES,
      ...STYLES,
      ...source.demands.flatMap(({ kinds }) => [kinds, kinds.split(',')[0]]),
    ]);
    const unknown = translation.demands.find(({ kinds }) => !known.has(kinds));
    return unknown && `${unknown.spelling} has a type or style that ICU does not know; such words stay in English`;
  },
};
