import type { Previous } from '../catalog/content';
import type { Entry } from '../catalog/entry';
import { sameList } from '../common/collections';
import { unframe } from '../match/text/frame';
import { MAX_FUZZY_BYTES } from '../match/text/similarity';

/** The endings that only close a text. A question mark or an exclamation mark changes its meaning. */
const NEUTRAL_ENDINGS = ['', '.', ':', '...', '…'];
/** Code, tags, placeholders, names such as file_name and abbreviations such as R&D, in which every character counts. */
const VERBATIM = /`+[^`]*`+|<[^<>]*>|\{[^{}]*\}|%\([^()]*\)|[A-Z]&[A-Z]|\b[a-z]+_[a-z]+/g;
/** A capitalised word, but no unit after a number and no part of a name such as File.open. */
const CAPITALISED = /(?<=^|\D )\p{Lu}\p{Ll}+(?=$|[ ,'-]|[.:;!?] )/gu;

/**
 * Whether a lone word may have become another word, as "Polish" does in "polish", or "No" in "No.". No sentence around
 * it tells which is meant.
 */
function mayBeAnotherWord(before: string, after: string): boolean {
  const [old, now] = [unframe(before), unframe(after)];
  if (!/^\p{L}+$/u.test(old.core)) return false;
  return old.core !== now.core || (old.core.length <= 3 && (old.ending === '.') !== (now.ending === '.'));
}

/** A source with its form made uniform, so that two sources which differ only in form compare equal. */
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
