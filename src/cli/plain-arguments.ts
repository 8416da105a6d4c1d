import type { Options } from 'yargs';

const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/**
 * Reads the plainest command lines as yargs does: long options, each given once, with values as separate words.
 * Gives undefined for anything else. Loading yargs takes longer than most commands do.
 */
export function readPlainly(
  args: readonly string[],
  options: Record<string, Options>,
): { flags: Record<string, unknown>; words: string[] } | undefined {
  const flags: Record<string, unknown> = {};
  const words: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const word = args[at] as string;
    if (!word.startsWith('-')) {
      words.push(word);
      continue;
    }
    const name = /^--(?:no-)?(.+)/.exec(word)?.[1] ?? '';
    const option = Object.hasOwn(options, name) ? options[name] : undefined;
    if (!option || name in flags || option.array) return undefined;
    const isNegated = word !== `--${name}`;
    let value: unknown = !isNegated;
    if (option.type !== 'boolean') {
      const given = args[++at];
      if (isNegated || !given || given.startsWith('-') || option.choices?.includes(given) === false) return undefined;
      value = option.coerce ? option.coerce(given) : given;
    }
    flags[name] = flags[camelCase(name)] = value;
  }
  return { flags, words };
}
