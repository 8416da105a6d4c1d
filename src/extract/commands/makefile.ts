// The rules of a Makefile or a justfile, with their lines as shell text.
import { ROOT } from './shell';

export interface MakeRule {
  readonly target: string;
  readonly needs: readonly string[];
  /** The lines of its recipe. Each runs in a shell of its own. */
  readonly lines: readonly string[];
}

/** Variables refer to others no deeper than this, and one that refers to itself stays unknown. */
const MAX_EXPANSIONS = 5;
/** A line that make repeats for each word of a list. The group is its command. */
const LOOP = /^\$\(foreach [^,]*,(?:[^,()]|\([^()]*\))*,(.*)\)\s*$/;
const MAX_LINE = 1 << 16;

function variablesIn(text: string, folder: string): Map<string, string> {
  const values = new Map([
    ['CURDIR', `${ROOT}/${folder}`],
    ['PWD', `${ROOT}/${folder}`],
    ['MAKE', 'make'],
    ['RM', 'rm -f'],
  ]);
  for (const [, name = '', kind, given = ''] of text.matchAll(
    /^(?:export +)?([\w-]+)[ \t]*([:?+]{0,2})=[ \t]*(.*)/gm,
  )) {
    const value = given.replace(/[ \t]#.*/, '').trim();
    if (kind !== '?' || !values.has(name))
      values.set(name, kind === '+' ? `${values.get(name) ?? ''} ${value}` : value);
  }
  return values;
}

/** Puts in the values of the variables that are known. Any other `$(…)` stays, and shell.ts reads it as unknown. */
function expand(line: string, values: ReadonlyMap<string, string>, isJust: boolean): string {
  const lookUp = (name: string): string | undefined =>
    isJust ? values.get(name)?.replace(/^(["'])(.*)\1$/, '$2') : values.get(name);
  let text = line;
  for (let round = 0; round < MAX_EXPANSIONS && text.length < MAX_LINE; round++)
    text = isJust
      ? text.replace(/\{\{ *(.*?) *\}\}/g, (_, name) => lookUp(name) ?? '$(unknown)')
      : text.replace(/\$\$|\$[({]([\w-]+)[)}]|\$([@<^])/g, (whole, name, sign) => lookUp(name ?? sign) ?? whole);
  return text;
}

export function rulesIn(source: string, folder: string, isJust: boolean): MakeRule[] {
  const text = source.replaceAll('\r\n', '\n').replaceAll('\\\n', ' ');
  const values = variablesIn(text, folder);
  const rules = text.matchAll(/^([^\s:=#][^:=\n]*):(?![:]?=)(.*)\n((?:(?:[ \t].*|#.*)?\n|[ \t].*$)*)/gm);
  return [...rules].flatMap(([, head = '', tail = '', body = '']) => {
    const wordsOf = (part: string): string[] => expand(part, values, isJust).match(/\S+/g) ?? [];
    const needs = wordsOf(tail.replace(/#.*|^:/g, ''));
    const targets = isJust ? wordsOf(head.replace(/^@/, '')).slice(0, 1) : wordsOf(head);
    return targets.map((target) => {
      const own = new Map([...values, ['@', target], ['<', needs[0] ?? ''], ['^', needs.join(' ')]]);
      const lines = (body.match(/^[ \t]+\S.*/gm) ?? []).map((line) => {
        const expanded = expand(line, own, isJust)
          .replace(/^[\s@+-]+/, '')
          .replace(LOOP, '$1');
        return isJust ? expanded : expanded.replaceAll('$$', '$');
      });
      const isOneShell = lines[0]?.startsWith('#!') || /^\.ONESHELL/m.test(text);
      return { target, needs, lines: isOneShell ? [lines.join('\n')] : lines };
    });
  });
}
