/** `literal` is a word that no one translates: a number, a URL, an identifier, a part of some code. */
export type TokenKind = 'word' | 'literal' | 'placeholder' | 'space' | 'mark';

export interface Token {
  readonly text: string;
  readonly kind: TokenKind;
  /** Equal for tokens that stand for each other in a source and its translation. */
  readonly key: string;
  /** For a placeholder that takes its argument in turn or by position, which argument, from 1. */
  readonly argument?: number;
}

export const UNSPACED_SCRIPTS = String.raw`\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff\uac00-\ud7af`;
const PRINTF = String.raw`%(?:\d+\$|\([^()\s]{1,60}\))?[-#0+']*[\d*]*(?:\.[\d*]+)?(?:hh|ll|[hlzjtL])?(?:[a-zA-Z@]|<PRI\w+>)`;
const PLACEHOLDER = String.raw`${PRINTF}|%L?\d|[%$]?\{[\w.]*(?:[:!][^{}\s]{0,20})?\}`;
const URL = String.raw`[a-z]{3,5}://[^\s<>"'\x60${UNSPACED_SCRIPTS}]*[\w/=#]`;
const LETTER = String.raw`\da-zA-Z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02af\u0300-\u060b\u0620-\u06d3\u06d5-\u0963\u0966-\u0dff\u10a0-\u135f\u1e00-\u1fff`;
const TOKEN = new RegExp(
  String.raw`(${PLACEHOLDER})|(${URL}|\d+(?:\.\d+)+|(?<![${LETTER}%)>-])--?[a-zA-Z][a-zA-Z\d]*(?:[-_][a-zA-Z\d]+)*(?![${LETTER}]))|([${LETTER}]+(?:_+[${LETTER}]+)*|(?![\u3000-\u303f])[${UNSPACED_SCRIPTS}])|([ \t\u00a0\u202f]+)|%%|\.\.\.|[\ud800-\udbff]?[\s\S]`,
  'g',
);
/** Stretches in which words are code: spans, roles, tags, options, paths, calls and dotted names. */
const CODE =
  /(?::[\w:]+:)?``?[^`\s]+``?|``[^`]{1,200}``|<\/?\w+(?: [^<>]{0,200}=[^<>]{0,200})?\/?>|\b[A-Z]<(?:[^<>\s]*>)?|\b[A-Z\d]+(?:-[A-Z\d]+)+\b|(?<!\w)[/$\\.][\w/.-]*\w|\b\w+(?:\.\w{2,})+|\b\w+\(\d?\)|&\w+;|\*\w+\*|\b_\w+_\b/g;
const LOOKS_LITERAL = /\d|._.|^.+[A-Z]/;
const POSITION = /^%(\d+)\$/;
const SAME_MARKS: Record<string, string> = {
  '。': '.',
  '：': ':',
  '，': ',',
  '、': ',',
  '；': ';',
  '！': '!',
  '？': '?',
  '（': '(',
  '）': ')',
  '…': '...',
  '–': '-',
  '—': '-',
};
export const QUOTE = /["'‘’‚“”„«»‹›「」『』]/;

/** Whether a placeholder names no argument, so that its place in the text decides. */
function goesInTurn(placeholder: string): boolean {
  return /^%(?!\(|\d+\$|L?\d$|\{|m$)|^\{[:!}]/.test(placeholder);
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let turn = 0;
  CODE.lastIndex = TOKEN.lastIndex = 0;
  let code = CODE.exec(text);
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: found, 1: placeholder, 2: literal, 3: word, 4: space, index } = match;
    while (code && CODE.lastIndex <= index) code = CODE.exec(text);
    if (placeholder) {
      const argument = goesInTurn(found) ? ++turn : Number(POSITION.exec(found)?.[1]) || undefined;
      tokens.push({ text: found, kind: 'placeholder', key: found.replace(POSITION, '%'), argument });
    } else if (word || literal) {
      tokens.push({
        text: found,
        kind: literal || (code && code.index <= index) || LOOKS_LITERAL.test(found) ? 'literal' : 'word',
        key: found,
      });
    } else if (space) tokens.push({ text: found, kind: 'space', key: ' ' });
    else tokens.push({ text: found, kind: 'mark', key: QUOTE.test(found) ? '"' : (SAME_MARKS[found] ?? found) });
  }
  return tokens;
}

const TERM = new RegExp(`[${LETTER}]+|[${UNSPACED_SCRIPTS}]`, 'g');
const ANY_PLACEHOLDER = new RegExp(PLACEHOLDER, 'g');

const STEM_LENGTH = 4;

/** What a text is looked up by: the starts of its words, in lower case. */
export function termsOf(text: string): Set<string> {
  const terms = new Set<string>();
  for (const word of text.replace(ANY_PLACEHOLDER, ' ').replace(/[_&]/g, '').toLowerCase().match(TERM) ?? [])
    terms.add(word.length === STEM_LENGTH ? word.replace(/s$/, '') : word.slice(0, STEM_LENGTH));
  return terms;
}

export const isPlaceholder = ({ kind }: Token): boolean => kind === 'placeholder';
