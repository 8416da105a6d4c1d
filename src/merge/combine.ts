import { samePrevious } from '../catalog/content';
import { type Entry, sourceAsPrevious, withFuzzy } from '../catalog/entry';
import { reshapeForms } from '../catalog/plurals/reshape';
import { mergeAnnotations, type Triple, withSpareText } from './annotations';
import type { MergeContext } from './context';
import { otherSide, pick } from './three-way';
import { judgeTranslations } from './translation';

/** Returns a side's own entry if it equals the combined one, so that its bytes are kept. */
export function ownOrCombined(combined: Entry, { ours, theirs }: Triple): Entry {
  return combined.equals(ours) ? ours : combined.equals(theirs) ? theirs : combined;
}

/** Gives an entry the translation of `from`. It turns fuzzy if that was written for another plural source. */
export function withTranslationOf(entry: Entry, from: Entry, donors: readonly Entry[] = [from]): Entry {
  const stale = from.plural !== entry.plural && from.hasText;
  const translations = reshapeForms(from, entry, entry.translations.length);
  const previous = stale && !from.fuzzy ? sourceAsPrevious(from) : from.previous;
  const next = entry.with({ translations, previous, flags: withFuzzy(entry.flags, from.fuzzy || stale) }, donors);
  return stale ? withSpareText(next, from.translations) : next;
}

/** The side whose msgid_plural stands, or undefined if both changed it in different ways. */
function pluralSide({ base, ours, theirs }: Triple): Entry | undefined {
  if (ours.plural === theirs.plural || (base && theirs.plural === base.plural)) return ours;
  return base && ours.plural === base.plural ? theirs : undefined;
}

/** Merges an entry that both sides have, both live or both obsolete. */
export function combineEntries(triple: Triple, context: MergeContext): Entry {
  const { report } = context;
  const { ours, theirs } = triple;
  const base = triple.base?.obsolete && !ours.obsolete ? undefined : triple.base;
  const verdict = judgeTranslations({ base, ours, theirs }, context);
  const sourceSide = pluralSide(triple);
  const variant = (from: Entry): Entry => {
    const { plural, translations } = sourceSide ?? from;
    const frame = ours.with({ ...mergeAnnotations(triple, from.fuzzy), plural, translations }, [theirs]);
    return ownOrCombined(withTranslationOf(frame, from), triple);
  };

  if (verdict.kind === 'agreed') {
    const marked = pick(
      { base: base ?? ours, ours, theirs },
      (a, b) => a.fuzzy === b.fuzzy && samePrevious(a.previous, b.previous),
    );
    const shaped =
      ours.plural === theirs.plural
        ? pick({ base: base ?? ours, ours, theirs }, (a, b) => a.translations.length === b.translations.length)
        : (sourceSide ?? ours);
    return variant(shaped.with({ previous: marked.previous, flags: withFuzzy(shaped.flags, marked.fuzzy) }));
  }
  if (verdict.kind === 'blend') {
    report.note(ours, "combined both sides' edits, which are to different sentences or forms; read the result");
    return variant(ours.with({ translations: verdict.translations }));
  }
  if (verdict.kind === 'side') {
    const { side, overrules, keepsOther } = verdict;
    if (overrules) report.note(ours, `took ${side} over the other side's ${overrules}`);
    return withSpareText(variant(triple[side]), keepsOther ? triple[otherSide(side)].translations : []);
  }
  // An obsolete entry never conflicts, as the program no longer shows it. Their text goes into a comment.
  if (ours.obsolete) return withSpareText(variant(ours), theirs.translations);
  const conflict = { base: base && variant(base), ours: variant(ours), theirs: variant(theirs) };
  report.conflicts.set(ours.key, conflict);
  return conflict.ours;
}
