import { MAX_NESTING } from '../../common/limits';
import { ANY, compareArguments, type Format, Placeholders, scanDirectives } from './format';

const BRACE = /[{}]/g;
const OPEN_BRACE = /\{/g;
const IDENTIFIER = String.raw`[A-Za-z_]\w*`;
const FIELD = String.raw`(?:${IDENTIFIER}|\d+)(?:\.${IDENTIFIER}|\[(?:${IDENTIFIER}|\d+)\]){0,100}`;
const SPEC = String.raw`(?:\{${FIELD}\}|(?:[\s\S]?[<>=^])?[-+ ]?#?\d*(?:\.\d*)?[bcdoxXneEfFgG%]?)`;
const GNU_FIELD = new RegExp(String.raw`\{(?:\{|(?<name>${FIELD}(?::${SPEC})?)\})`, 'y');

/** The part of Python's syntax that gettext 0.21 knows. It counts the format spec as part of the name. */
export const gnuPythonBrace: Format = {
  parse(text) {
    const found = new Placeholders();
    return scanDirectives(text, OPEN_BRACE, GNU_FIELD, found, ({ name }, spelling) => {
      if (name !== undefined) found.use(name, ANY, spelling);
    });
  },
  compare: compareArguments,
};

const CSHARP = /\{\{|\}\}|\{(?<index>\d+)(?:,-?\d+)?(?::[^}]{0,1000})?\}/y;

export const csharp: Format = {
  parse(text) {
    const found = new Placeholders();
    return scanDirectives(text, BRACE, CSHARP, found, ({ index }, spelling) => {
      if (index !== undefined) found.use(Number(index), ANY, spelling);
    });
  },
  // Compares only the highest indexes, as String.Format needs no more than enough arguments.
  compare(source, translation, strict) {
    const highest = ({ types }: Placeholders): number =>
      [...types.keys()].reduce((most, key) => Math.max(most, Number(key)), -1);
    const [wanted, used] = [highest(source), highest(translation)];
    if (used > wanted) return `{${used}} is not in the source`;
    return strict && used < wanted ? `{${wanted}} is missing` : undefined;
  },
};

const JAVA_ELEMENT = /^(\d+)(?:,(time|date|number|choice)(?:,([\s\S]*))?)?$/;
const JAVA_TYPES: Record<string, string> = { time: 'date', date: 'date', number: 'number', choice: 'number' };

function closingBrace(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

function readJavaElement(element: string, found: Placeholders, depth: number): void {
  const [, index, kind, style] = JAVA_ELEMENT.exec(element) ?? [];
  if (
    index === undefined ||
    (kind === 'number' && style !== undefined && !/^(?:currency|percent|integer)$|[#0]/.test(style))
  ) {
    found.fail(`{${element.slice(0, 40)}} is not a valid placeholder`);
    return;
  }
  found.use(Number(index), JAVA_TYPES[kind ?? ''] ?? ANY, `{${index}${kind ? `,${kind}` : ''}}`);
  if (kind === 'choice' && style) {
    if (!/^[^<#|≤]+[<#≤]/.test(style)) found.fail('a choice lacks its limit');
    readJavaMessage(style, found, depth + 1);
  }
}

function readJavaMessage(text: string, found: Placeholders, depth: number): void {
  if (depth > MAX_NESTING) found.fail(`choices nest deeper than ${MAX_NESTING} levels`);
  let quoted = false;
  for (let at = 0; at < text.length && !found.error; at++) {
    if (text[at] === "'") quoted = !quoted;
    if (quoted) continue;
    if (text[at] === '}') found.fail('a } has no {');
    if (text[at] !== '{') continue;
    const close = closingBrace(text, at);
    if (close < 0) found.fail('a { is not closed');
    else readJavaElement(text.slice(at + 1, close), found, depth);
    if (depth === 0 && !found.error) found.spans.push([at, close + 1]);
    at = close;
  }
}

/** java.text.MessageFormat. */
export const java: Format = {
  parse(text) {
    const found = new Placeholders();
    readJavaMessage(text, found, 0);
    return found;
  },
  compare: (source, translation, strict) => compareArguments(source, translation, strict, false),
};
