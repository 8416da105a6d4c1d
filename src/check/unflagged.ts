import { groupBy } from '../common/collections';

/** Only what is hardly ever prose: not "100%sure", a percent-escape in a URL, or "{ a }". */
const LIKELY =
  /%\{\w+\}|\{\w*(?::[^{}\s]{1,20})?\}|%(?:\(\w+\)|[1-9]\$)?(?:[-+]?\d{1,2})?(?:\.\d+)?l{0,2}[sdifu@]|%[1-9](?![\w$.])/g;
const NOT_FORMATTED =
  /%%|`[^`%{]{0,200}[%{][^`]{0,200}`|\{\{|\}\}|%[2-9A-F][\dA-F](?<=:\/\/\S{1,200})|(?<=\d)%(?=[a-z]{2})/g;
/** Each language picks its own parts of a date. */
const DATE = /%-?[YyHMBbAap]\b/;

function likelyPlaceholders(text: string): string[] {
  return text.replace(NOT_FORMATTED, ' ').match(LIKELY) ?? [];
}

/** A translation may reorder arguments, and give them another width. */
function essenceOf(spelling: string): string {
  if (spelling.startsWith('{')) return spelling.replace(/:.*\}/, '}').replace(/^\{\d+\}$/, '{}');
  return /^%[({]/.test(spelling) ? spelling.replace(/\).*/, ')') : spelling.replace(/^%.+(?=[a-z@]$)/, '%');
}

const isInTurn = (spelling: string): boolean => /^%[^({$]*[a-z@]$/.test(spelling);
const numberOf = (spelling: string): string | undefined => /^\{(\d+)|^%(\d)\$/.exec(spelling)?.slice(1).find(Boolean);

/** The same placeholders may still reach the wrong arguments. */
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
  const [wanted, used] = [likelyPlaceholders(source), likelyPlaceholders(translation)];
  if (wanted.length === 0) return undefined;
  const lacking = (these: readonly string[], those: readonly string[]): string | undefined => {
    const counts = groupBy(those, essenceOf);
    // What goes by name or number may be used any number of times.
    const isRepeatable = (spelling: string): boolean => /^%[({]|^\{\w|^%\d(?:\$|$)/.test(spelling);
    return these.find((spelling) => {
      const left = counts.get(essenceOf(spelling));
      return !left || (!isRepeatable(spelling) && left.pop() === undefined);
    });
  };
  const [unknown, missing] = [lacking(used, wanted), mayLeaveOut ? undefined : lacking(wanted, used)];
  if (unknown) return `${unknown} is not in the source`;
  return missing ? `${missing} is missing` : misplaced(wanted, used, mayLeaveOut);
}
