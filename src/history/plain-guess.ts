// Whether a guess is so plain that nobody need read it. `review --accept cosmetic` finishes only such guesses.
//
// Each language has its own punctuation and its own ways to mark a key. So these functions recognise the few cases
// that are right in every language, and name a doubt for all others.
import { KEY_HINT, kindOfEnding, mayEndInAbbreviation, unframe } from '../match/text/frame';

/** One form of a translation, with the source that it translates. */
export interface TranslatedText {
  readonly source: string;
  readonly text: string;
}

/**
 * What end punctuation can follow: a letter, a digit, or the end of a bracket, quote, tag or placeholder. The visarga
 * of Bengali and Devanagari does not count, as it is often typed in place of a colon.
 */
const LAST_OF_WORDING = /[\p{L}\p{M}\p{N}\p{Pe}\p{Pf}\p{Pi}"'`>%](?<![ঃः])$/u;
/** A marked letter that is a part of a word in its own script. `_A` before a Tamil word is none. */
const PLAIN_ACCELERATOR = /\p{sc=Latin}[_&]\p{sc=Latin}|[_&]\p{sc=Latin}{2}|[_&](?!\p{sc=Latin})\p{L}/u;

/** A wording without its capitals, its accelerator and an opening ¿, which a guess may change. */
function lettersOf(text: string): string {
  return unframe(text)
    .core.toLowerCase()
    .replace(/^[¿¡]|[_&]/g, '')
    .trim();
}

function doubtAboutAccelerator(old: TranslatedText, now: TranslatedText): string | undefined {
  const [had, has] = [unframe(old.source).accelerator, unframe(now.source).accelerator];
  const marker = (had ?? has)?.[0];
  if (!marker || (had && has) || !old.text.includes(marker)) return undefined;
  if (has) return now.text === old.text ? undefined : 'it had a keyboard hint already';
  const isHint = /[(（][_&]/.test(old.text);
  const comesOff = isHint
    ? KEY_HINT.test(old.text) && LAST_OF_WORDING.test(unframe(now.text).core)
    : PLAIN_ACCELERATOR.test(old.text);
  return comesOff && !now.text.includes(marker) ? undefined : 'a part of its keyboard hint may be left';
}

/** There is no doubt where the old text ended as its source did, and the guess ends as the new source does. */
function doubtAboutEnding(old: TranslatedText, now: TranslatedText): string | undefined {
  const [text, guess] = [unframe(old.text), unframe(now.text)];
  const [needed, needs] = [kindOfEnding(unframe(old.source).ending), kindOfEnding(unframe(now.source).ending)];
  const [had, has] = [kindOfEnding(text.ending), kindOfEnding(guess.ending)];
  if (needed !== needs && !LAST_OF_WORDING.test(guess.core)) return 'it ends in a mark that po-sync does not know';
  // Only a full stop may be missing: some scripts have none, and some teams write none.
  const endsAsSource = has === needs || (has === 'none' && needs === 'stop');
  if (text.ending === guess.ending && (endsAsSource || needed === needs)) return undefined;
  if (text.ending === '.' && mayEndInAbbreviation(old.text) && !guess.ending.startsWith('.'))
    return 'the full stop that it lost may belong to an abbreviation';
  if (had !== needed) return 'the old translation did not end as its source did';
  return endsAsSource ? undefined : "its new punctuation may not be the translator's";
}

/** Says why the guess for a source that changed only in form may not be what its translator would write. */
export function doubtAboutGuess(old: TranslatedText, now: TranslatedText): string | undefined {
  if (old.text === old.source && now.text !== now.source) return 'it was a copy of its source, and is none now';
  return (
    doubtAboutAccelerator(old, now) ??
    (lettersOf(old.text) === lettersOf(now.text) ? undefined : 'its punctuation has changed inside the text') ??
    doubtAboutEnding(old, now)
  );
}
