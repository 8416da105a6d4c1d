/** A piece of inline markup, found by the recognition rules of the reStructuredText specification. */
export interface Inline {
  readonly mark: '``' | '`' | '**' | '*' | '|';
  readonly role: string | undefined;
  /** `_` or `__` for a reference, and `target` for one that defines it. */
  readonly suffix: string;
  /** Undefined if it is never closed. */
  readonly content: string | undefined;
  readonly spelling: string;
  readonly at: number;
}

const BEFORE_START = String.raw`(?<=^|[\s\-:/'"<([{]|(?![\0-\x7f])[\p{Ps}\p{Pi}\p{Pf}\p{Pd}\p{Po}])`;
const AFTER_END = String.raw`(?=$|[\s\x01\-.,:;!?\\/'")\]}>]|(?![\0-\x7f])[\p{Pe}\p{Pi}\p{Pf}\p{Pd}\p{Po}])`;
const ROLE = String.raw`:[\p{L}\d]{1,40}(?:[-._+:][\p{L}\d]{1,40}){0,5}:`;
const START = new RegExp(
  `${BEFORE_START}(?:(?<mark>\\*\\*|\\*(?!\\*)|\`\`|_\`|\\|(?!\\|))|(?<role>${ROLE})?\`(?!\`))(?=\\S)`,
  'gu',
);
/** A backslash, marked as \x01, takes the force from the next character, except in a literal. */
const ENDS = {
  '``': new RegExp(`(?<=\\S)\`\`${AFTER_END}`, 'gu'),
  '`': new RegExp(`(?<=[^\\s\\x01]|\\x01\\s)\`(?<role>${ROLE})?(?<suffix>__?)?${AFTER_END}`, 'gu'),
  '**': new RegExp(`(?<=[^\\s\\x01])\\*\\*${AFTER_END}`, 'gu'),
  '*': new RegExp(`(?<=[^\\s\\x01])\\*${AFTER_END}`, 'gu'),
  '|': new RegExp(`(?<=[^\\s\\x01])\\|_{0,2}${AFTER_END}`, 'gu'),
};
const QUOTE_PAIRS = /^(?:""|''|<>|\(\)|\[\]|\{\}|[«»]{2}|[“”„]{2}|[‘’‚]{2}|（）|「」)$/;

/** Marks the backslashes that escape, and leaves each character in its place. */
export const withEscapesMarked = (text: string): string => text.replace(/\\(.?)/gs, '\x01$1');

export function inlinesOf(given: string): Inline[] {
  const text = withEscapesMarked(given);
  const found: Inline[] = [];
  // Once a mark has no end, none further on has one.
  const endless = new Set<string>();
  START.lastIndex = 0;
  for (let start = START.exec(text); start; start = START.exec(text)) {
    const [at, from] = [start.index, START.lastIndex];
    const { mark: opener = '`', role } = start.groups ?? {};
    if (!role && QUOTE_PAIRS.test(`${text[at - 1]}${text[from]}`)) continue;
    const mark = opener.replace('_', '') as Inline['mark'];
    ENDS[mark].lastIndex = from + 1;
    const end = endless.has(mark) ? null : ENDS[mark].exec(text);
    if (end) START.lastIndex = ENDS[mark].lastIndex;
    else endless.add(mark);
    found.push({
      mark,
      role: (role ?? end?.groups?.role)?.slice(1, -1),
      suffix: opener === '_`' ? 'target' : (end?.groups?.suffix ?? ''),
      content: end ? given.slice(from, end.index) : undefined,
      spelling: given.slice(at, START.lastIndex),
      at,
    });
  }
  return found;
}
