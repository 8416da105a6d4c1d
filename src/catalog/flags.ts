import { NONE } from '../common/collections';
import type { Entry } from './entry';

/** The formats that gettext knows, in the order in which it writes their flags. */
export const GNU_FORMATS: readonly string[] = (
  'c objc c++ python python-brace java java-printf csharp javascript scheme lisp elisp librep rust go ruby sh ' +
  'sh-printf awk lua object-pascal modula2 d ocaml smalltalk qt qt-plural kde kde-kuit boost tcl perl perl-brace ' +
  'php gcc-internal gfc-internal ycp'
).split(' ');

const FORMAT_FLAG = /^(no-|possible-|impossible-)?(.+)-format$/;
const RANGE_FLAG = /^range:\s*(\d+)\.\.(\d+)$/;

const ONLY_C = ['c'];

export interface Range {
  readonly min: number;
  readonly max: number;
}

function isRangeFlag(flag: string): boolean {
  return flag.startsWith('range:');
}

export function rangeOf(flags: readonly string[]): Range | undefined {
  const flag = flags.findLast(isRangeFlag);
  const match = flag && RANGE_FLAG.exec(flag);
  return match && Number(match[1]) <= Number(match[2]) ? { min: Number(match[1]), max: Number(match[2]) } : undefined;
}

/** For each format that the flags speak of, whether the message is in it. The last flag counts. */
function formatVerdicts(flags: readonly string[]): Map<string, boolean | undefined> {
  const verdicts = new Map<string, boolean | undefined>();
  for (const flag of flags) {
    const [, mood, name] = FORMAT_FLAG.exec(flag) ?? [];
    if (name) verdicts.set(name, mood === 'impossible-' ? undefined : mood !== 'no-');
  }
  return verdicts;
}

/** The formats that a message is in, gettext's own first and in its order. */
export function formatsOf(flags: readonly string[]): readonly string[] {
  if (flags.length === 0) return NONE;
  if (flags.length === 1 && flags[0] === 'c-format') return ONLY_C;
  const rank = (name: string): number => (GNU_FORMATS.includes(name) ? GNU_FORMATS.indexOf(name) : GNU_FORMATS.length);
  const names = [...formatVerdicts(flags)].filter(([, verdict]) => verdict).map(([name]) => name);
  return names.sort((a, b) => rank(a) - rank(b));
}

/** Whether a flag describes the source text, as `c-format` does. An update takes such flags from the template. */
export function isSourceFlag(flag: string): boolean {
  return FORMAT_FLAG.test(flag) || flag === 'no-wrap' || flag === 'wrap' || isRangeFlag(flag);
}

/** The flags as GNU writes them, followed by those that it does not know and would drop. */
export function canonicalFlags(entry: Entry): readonly string[] {
  const { flags } = entry;
  if (flags.length === 0 || (flags.length === 1 && flags[0] === 'c-format')) return flags;
  const verdicts = formatVerdicts(flags);
  const range = entry.obsolete ? undefined : rangeOf(flags);
  const known = (flag: string): boolean =>
    flag === 'fuzzy' || (isSourceFlag(flag) && GNU_FORMATS.includes(FORMAT_FLAG.exec(flag)?.[2] ?? 'c'));
  return [
    ...(entry.fuzzy && entry.startsTranslated ? ['fuzzy'] : []),
    ...GNU_FORMATS.filter((name) => verdicts.get(name) !== undefined).map(
      (name) => `${verdicts.get(name) ? '' : 'no-'}${name}-format`,
    ),
    ...(range ? [`range: ${range.min}..${range.max}`] : []),
    ...(flags.lastIndexOf('no-wrap') > flags.lastIndexOf('wrap') ? ['no-wrap'] : []),
    ...flags.filter((flag) => !known(flag)),
  ];
}
