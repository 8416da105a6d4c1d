import type { Previous } from '../catalog/content';
import type { Entry } from '../catalog/entry';
import { sameList } from '../common/collections';
import { kindOfEnding, mayEndInAbbreviation, unframe } from '../match/text/frame';
import { MAX_FUZZY_BYTES } from '../match/text/similarity';

/** Endings that close a text and say nothing more. A question mark or an exclamation mark does. */
const NEUTRAL_ENDINGS = ['', '.', ':', '...', '…'];
/** Code, tags, placeholders, names such as file_name and abbreviations such as R&D, in which every character counts. */
const VERBATIM = /`+[^`]*`+|<[^<>]*>|\{[^{}]*\}|%\([^()]*\)|[A-Z]&[A-Z]|\b[a-z]+_[a-z]+/g;
/** A capitalised word, but no unit after a number and no part of a name such as File.open. */
const CAPITALISED = /(?<=^|\D )\p{Lu}\p{Ll}+(?=$|[ ,'-]|[.:;!?] )/gu;
/** A letter, a digit, or the end of a bracket, quote, tag or placeholder: what end punctuation can follow. Bengali's and Devanagari's visarga is often typed as a colon. */
const LAST_OF_WORDING = /[\p{L}\p{M}\p{N}\p{Pe}\p{Pf}\p{Pi}"'`>%](?<![ঃः])$/u;

/** A wording without its capitals, its accelerator and an opening ¿, which a guess may change. */
const lettersOf = (core: string): string =>
  core
    .toLowerCase()
    .replace(/^[¿¡]|[_&]/g, '')
    .trim();

/**
 * Says why the guess for a source that changed only in form may have punctuation that its translator would not write.
 * It is beyond doubt only where the old text ended as its source did, and the guess ends as the new source does.
 */
export function doubtAboutPunctuation(
  old: { readonly source: string; readonly text: string },
  now: { readonly source: string; readonly text: string },
): string | undefined {
  const [oldSource, newSource] = [unframe(old.source), unframe(now.source)];
  const [text, guess] = [unframe(old.text), unframe(now.text)];
  const losesKey = oldSource.accelerator !== undefined && !newSource.accelerator;
  if (
    losesKey &&
    /[(（][_&]/.test(old.text) &&
    (/[(（][_&](?!\S[)）])/.test(old.text) || !LAST_OF_WORDING.test(guess.core))
  )
    return 'a part of its keyboard hint may be left';
  // Inside the text, each language has its own quotes, dashes and spaces.
  if (lettersOf(text.core) !== lettersOf(guess.core)) return 'its punctuation has changed inside the text';
  const sourceChangesEnding = kindOfEnding(oldSource.ending) !== kindOfEnding(newSource.ending);
  if (sourceChangesEnding && !LAST_OF_WORDING.test(guess.core)) return 'it ends in a mark that po-sync does not know';
  // Only a full stop may be missing: some scripts have none, and some teams write none.
  const [has, needs] = [kindOfEnding(guess.ending), kindOfEnding(newSource.ending)];
  const endsAsSource = has === needs || (has === 'none' && needs === 'stop');
  if (text.ending === guess.ending && (endsAsSource || !sourceChangesEnding)) return undefined;
  if (text.ending === '.' && mayEndInAbbreviation(old.text) && !guess.ending.startsWith('.'))
    return 'the full stop that it lost may belong to an abbreviation';
  if (kindOfEnding(text.ending) !== kindOfEnding(oldSource.ending))
    return 'the old translation did not end as its source did';
  return endsAsSource ? undefined : "its new punctuation may not be the translator's";
}

/** Whether a lone word may have become another, as Polish to polish or No to No. No sentence tells which is meant. */
function mayBeAnotherWord(before: string, after: string): boolean {
  const [old, now] = [unframe(before), unframe(after)];
  if (!/^\p{L}+$/u.test(old.core)) return false;
  return old.core !== now.core || (old.core.length <= 3 && (old.ending === '.') !== (now.ending === '.'));
}

/** A text without what is only its form. */
function substanceOf(text: string): string {
  const { core, ending } = unframe(text);
  const wording = core
    .replace(/\s+/g, (blanks) => blanks.replace(/[^\n\t]/g, '') || ' ')
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/ [–—] /g, ' - ')
    .replaceAll('…', '...')
    .replace(CAPITALISED, (word) => word.toLowerCase());
  return NEUTRAL_ENDINGS.includes(ending) ? wording : wording + ending.trim();
}

function saysTheSame(before: string | undefined, after: string | undefined): boolean {
  if (before === undefined || after === undefined) return before === after;
  if (Math.max(before.length, after.length) > MAX_FUZZY_BYTES || mayBeAnotherWord(before, after)) return false;
  return (
    sameList(before.match(VERBATIM) ?? [], after.match(VERBATIM) ?? []) && substanceOf(before) === substanceOf(after)
  );
}

/**
 * Whether a source changed only in form: in spaces, the shape of quotes and dashes, capital initials, its
 * accelerator, or a full stop, colon or ellipsis at its end.
 */
export function changedOnlyInForm(before: Previous, after: Previous): boolean {
  const differs = before.id !== after.id || before.plural !== after.plural;
  return (
    differs &&
    before.context === after.context &&
    saysTheSame(before.id, after.id) &&
    saysTheSame(before.plural, after.plural)
  );
}

/** The developer's comment, without what wrapping changes. */
export const developersNote = ({ extracted }: Pick<Entry, 'extracted'>): string =>
  extracted.join('').replace(/\s/g, '');
