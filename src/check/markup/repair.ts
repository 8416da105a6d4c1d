// Corrects slips in the spelling of markup, such as `</ b>`, for `check --fix`. It serves where restore.ts, which also
// takes markup from the source, cannot make the text whole.
import { lacking } from './compare';
import type { MarkupError, MarkupLanguage } from './language';

/** A text that needs more repairs than this is left to a person. */
export const MOST_REPAIRS = 20;

/** The texts that one repair gives, each made at one place where an error was found. */
export function* singleRepairs(
  { repairs }: MarkupLanguage,
  text: string,
  errors: readonly MarkupError[],
): Generator<string> {
  for (const [slip, replacement] of repairs) {
    const here = new RegExp(slip.source, slip.flags.replace('g', 'y'));
    for (const { 0: found, index } of text.matchAll(slip)) {
      if (!errors.some(({ at, spelling }) => index <= at + spelling.length && at <= index + found.length)) continue;
      here.lastIndex = index;
      yield text.replace(here, replacement);
    }
  }
}

/**
 * The translation with its slips repaired; undefined unless that leaves it sound and with its source's markup alone.
 * Only the places of errors are touched, as prose or code beside them may look just like a slip.
 */
export function repaired(language: MarkupLanguage, sourceText: string, translation: string): string | undefined {
  const source = language.read(sourceText);
  const extraIn = (text: string): number => lacking(language.read(text, source).pieces, source.pieces).length;
  let text = translation;
  for (let count = 0; count <= MOST_REPAIRS; count++) {
    const { errors, pieces } = language.read(text, source);
    const extra = lacking(pieces, source.pieces).length;
    // A tag that is still missing may be there in a form that is too broken to read.
    const isWhole = extra === 0 && !lacking(source.pieces, pieces).some(({ kind }) => kind === 'tag');
    if (errors.length === 0) return count > 0 && isWhole ? text : undefined;
    const next = firstOf(singleRepairs(language, text, errors), (each) => each !== text && extraIn(each) <= extra);
    if (next === undefined) return undefined;
    text = next;
  }
  return undefined;
}

function firstOf(texts: Iterable<string>, fits: (text: string) => boolean): string | undefined {
  let tried = 0;
  for (const text of texts) {
    if (fits(text)) return text;
    if (++tried >= MOST_REPAIRS) break;
  }
  return undefined;
}
