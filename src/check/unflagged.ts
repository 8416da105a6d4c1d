import type { Entry } from '../catalog/entry';
import { referenceFile } from '../catalog/references';
import { groupBy, sameList } from '../common/collections';

/** What is almost surely a placeholder. It does not match "100%sure", a percent-escape in a URL, or "{ a }". */
const LIKELY =
  /\{\{ ?[\w$.]{1,60}(?: ?\|[^{}]{1,100})? ?\}\}|%\{ ?\w+ ?\}|\{[\w\u00c0-\u1fff]*(?::[^{}\s]{1,20})?\}|%(?:\(\w+\)|[1-9]\$)?(?:[-+]?\d{1,2})?(?:\.\d+)?l{0,2}[sdifu@]|%[1-9](?![\w$]|\.\d)/g;
const NOT_FORMATTED =
  /%%|`[^`%{]{0,200}[%{][^`]{0,200}`|\{\{(?! ?[\w$.]{1,60}(?: ?\|[^{}]{1,100})? ?\}\})|(?<!\{\{ ?[\w$.]{1,60}(?: ?\|[^{}]{1,100})? ?)\}\}|%[2-9A-F][\dA-F](?<=:\/\/\S{1,200})|(?<=\d)%(?=[a-z]{2})/g;
/** A part of a date format. Such a message is not judged, because each language picks its own parts. */
const DATE = /%-?[YyHMBbAap]\b/;

function likelyPlaceholders(text: string): string[] {
  return text.replace(NOT_FORMATTED, ' ').match(LIKELY) ?? [];
}

/** Whether two texts have the same likely placeholders, in any order. */
export function hasSamePlaceholders(source: string, translation: string): boolean {
  return sameList(likelyPlaceholders(source).sort(), likelyPlaceholders(translation).sort());
}

/** Whether a text has a `%` that printf would refuse, so that its program must fill it in some other way. */
function hasStrayPercent(text: string): boolean {
  return text.replace(NOT_FORMATTED, ' ').replace(LIKELY, '').includes('%');
}

/** A placeholder without its position and width, both of which a translation may change. */
function essenceOf(spelling: string): string {
  if (/^[{%]\{/.test(spelling)) return spelling.replace(/\|.*(?=\}\})| /g, '');
  if (spelling.startsWith('{')) return spelling.replace(/:.*\}/, '}').replace(/^\{\d+\}$/, '{}');
  return /^%[({]/.test(spelling) ? spelling.replace(/\).*/, ')') : spelling.replace(/^%.+(?=[a-z@]$)/, '%');
}

const isInTurn = (spelling: string): boolean => /^%[^({$]*[a-z@]$/.test(spelling);
const numberOf = (spelling: string): string | undefined => /^\{(\d+)|^%(\d)\$/.exec(spelling)?.slice(1).find(Boolean);

/** Says which placeholder would get the wrong argument, in a translation that has the right placeholders. */
function misplaced(wanted: readonly string[], used: readonly string[], mayLeaveOut: boolean): string | undefined {
  const [before, after] = [wanted.filter(isInTurn), used.filter(isInTurn)];
  const swapped =
    before.length === after.length
      ? after.findIndex((spelling, at) => essenceOf(spelling) !== essenceOf(before[at] ?? ''))
      : -1;
  if (swapped >= 0)
    return `${after[swapped]} stands where the source has ${before[swapped]}, and has no position such as %2$s`;
  const numbers = new Set(used.map(numberOf));
  if (numbers.has(undefined) || numbers.size === 0) return undefined;
  const sources = new Map(
    wanted.map((spelling, at) => [numberOf(spelling) ?? String(spelling.startsWith('{') ? at : at + 1), spelling]),
  );
  const unknown = used.find(
    (spelling) => essenceOf(sources.get(numberOf(spelling) ?? '') ?? '') !== essenceOf(spelling),
  );
  const missing = mayLeaveOut ? undefined : [...sources].find(([number]) => !numbers.has(number))?.[1];
  return unknown ? `${unknown} is not in the source` : missing && `${missing} is missing`;
}

/** What seems wrong with the placeholders of a message that names no format. */
export function unflaggedDoubt(source: string, translation: string, mayLeaveOut: boolean): string | undefined {
  if (!/[%{]/.test(source) || DATE.test(source)) return undefined;
  const wanted = likelyPlaceholders(source);
  if (wanted.length === 0) return undefined;
  const parted = translation.match(/\$ \{\w+\}/g)?.find((each) => source.includes(each.replace(' ', '')));
  if (parted) return `${parted} has a space that the source's ${parted.replace(' ', '')} has not`;
  // Some languages write the percent sign before its number.
  const used = likelyPlaceholders(translation).map((each) =>
    each.startsWith('%{') && !wanted.includes(each) && wanted.includes(each.slice(1)) ? each.slice(1) : each,
  );
  // A translator may use backticks as quotation marks.
  const inCode = source.includes('`')
    ? []
    : (translation.match(/`[^`]{1,200}`/g) ?? []).flatMap((code) => likelyPlaceholders(code.slice(1, -1)));
  const lacking = (these: readonly string[], those: readonly string[]): string | undefined => {
    const counts = groupBy(those, essenceOf);
    // What goes by name or number may be used any number of times.
    const isRepeatable = (spelling: string): boolean => /^%[({]|^\{[\w{]|^%\d(?:\$|$)/.test(spelling);
    return these.find((spelling) => {
      const left = counts.get(essenceOf(spelling));
      return !left || (!isRepeatable(spelling) && left.pop() === undefined);
    });
  };
  const [unknown, missing] = [lacking(used, wanted), mayLeaveOut ? undefined : lacking(wanted, [...used, ...inCode])];
  if (unknown) return `${unknown} ${wanted.includes(unknown) ? 'stands more often than' : 'is not'} in the source`;
  if (missing) return `${missing} is missing`;
  return hasStrayPercent(source) ? undefined : misplaced(wanted, used, mayLeaveOut);
}

/** The languages whose printf throws at a stray `%`, by the endings of their files. */
const STRICT_FORMATS: Readonly<Record<string, string>> = { '.php': 'php', '.py': 'python' };

/** The format that a message without a flag is in, if its files and its own placeholders leave little doubt. */
export function likelyFormatOf({ id, plural = id, references }: Entry): string | undefined {
  if (!plural.includes('%') || DATE.test(plural) || hasStrayPercent(plural)) return undefined;
  const [ending = '', ...others] = references.map((reference) => /\.\w+$/.exec(referenceFile(reference))?.[0]);
  const hasDirective = likelyPlaceholders(plural).some((each) => /^%[^{].*[a-z]$|^%[a-z]$/.test(each));
  return hasDirective && others.every((other) => other === ending) ? STRICT_FORMATS[ending] : undefined;
}
