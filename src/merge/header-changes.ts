import type { Entry } from '../catalog/entry';
import { sameTranslation, textOf, withFuzzy } from '../catalog/entry';
import { findHeader, headerValue, withHeaderValue } from '../catalog/header';
import { areOtherLanguages } from '../catalog/locales';
import { pluralCountOf, pluralFormsOf } from '../catalog/plurals/plural-forms';
import { formMapper, withFormCount } from '../catalog/plurals/reshape';
import type { EntryIndex, PoFile } from '../catalog/po-file';
import { indexByKey } from '../catalog/po-file';
import { withSpareText } from './annotations';
import { withTranslationOf } from './combine';
import type { MergeContext } from './context';
import type { MergeReport } from './report';
import type { Side, Versions } from './three-way';
import { mapVersions, otherSide } from './three-way';

/**
 * Fits plural translations to the merged header, if one side changed the number or meaning of the forms. In a text that
 * was written for the old rule, each new form comes from the old one that served the same numbers, and the text turns
 * fuzzy.
 */
export function fitPluralForms(indexes: Versions<EntryIndex>, merged: Map<string, Entry>, context: MergeContext): void {
  const { report } = context;
  const count = pluralCountOf(merged.get(''));
  const headers = mapVersions(indexes, (index) => index.get(''));
  if (count === undefined || (pluralCountOf(headers.ours) === pluralCountOf(headers.theirs) && context.formsAgree()))
    return;
  const ruleOf = (header: Entry | undefined): string | undefined => headerValue(header, 'Plural-Forms');
  const changer = ruleOf(headers.ours) === ruleOf(merged.get('')) ? 'ours' : 'theirs';
  const toNewRule = formMapper(pluralFormsOf(headers[otherSide(changer)]), pluralFormsOf(merged.get('')), count);
  const fit = (entry: Entry): Entry => {
    const { translations, key } = entry;
    const isForOldRule = translations.length !== count || (entry.hasText && !context.formsAgree());
    const own = indexes[changer].get(key);
    const isChangers = own?.translations.length === translations.length && sameTranslation(entry, own);
    if (entry.plural === undefined || !isForOldRule || isChangers) return entry;
    const forms = own?.hasTranslationsOf(entry) ? withFormCount(translations, count) : toNewRule(translations);
    if (entry.finished) report.note(entry, 'its forms were written for another Plural-Forms rule, so it is fuzzy now');
    return withSpareText(
      entry.with({ translations: forms, flags: withFuzzy(entry.flags, entry.hasText) }),
      translations,
    );
  };
  if (report.conflicts.has('')) {
    report.notes.push("the sides' plural rules differ; after choosing one, review the plural forms of the other side");
    return;
  }
  for (const [key, entry] of merged) {
    const conflict = report.conflicts.get(key);
    merged.set(key, fit(entry));
    if (conflict)
      report.conflicts.set(key, { base: conflict.base, ours: merged.get(key) ?? entry, theirs: fit(conflict.theirs) });
  }
}

/**
 * Handles a side that changed the catalog's language, as when git takes a new catalog for a renamed one. The header and
 * each translation that the other side brings become conflicts, so that choosing one side throughout gives one
 * language.
 */
export function stopAtOtherLanguage(files: Versions<PoFile>, entries: readonly Entry[], report: MergeReport): Entry[] {
  const languages = mapVersions(files, (file) => headerValue(findHeader(file), 'Language'));
  if (!areOtherLanguages(languages.ours, languages.theirs)) return [...entries];
  const indexes = mapVersions(files, (file) => indexByKey(file.entries));
  const changer: Side = areOtherLanguages(languages.base, languages.ours) ? 'ours' : 'theirs';
  const addConflict = (entry: Entry, inNewLanguage: Entry, inOldLanguage: Entry): Entry => {
    const [ours, theirs] = changer === 'ours' ? [inNewLanguage, inOldLanguage] : [inOldLanguage, inNewLanguage];
    report.conflicts.set(entry.key, { base: undefined, ours, theirs });
    return ours;
  };
  let brings = false;
  const result = entries.map((entry) => {
    const [base, own] = [indexes.base.get(entry.key), indexes[changer].get(entry.key)];
    const isBrought =
      entry.hasText && !entry.isHeader && ![base, own].some((other) => other && textOf(other) === textOf(entry));
    if (!isBrought) return entry;
    brings = true;
    if (report.conflicts.has(entry.key)) return entry;
    const blank = entry.with({
      translations: entry.translations.map(() => ''),
      previous: undefined,
      flags: withFuzzy(entry.flags, false),
    });
    return addConflict(entry, own ? withTranslationOf(entry, own) : blank, entry);
  });
  if (!brings) return result;
  report.notes.push(
    `ours is a catalog for ${languages.ours} and theirs for ${languages.theirs}; git may have taken a new file for a renamed one`,
  );
  const inLanguageOf = (header: Entry, side: Side): Entry => withHeaderValue(header, 'Language', languages[side]);
  return result.map((entry) =>
    entry.isHeader && !report.conflicts.has(entry.key)
      ? addConflict(entry, inLanguageOf(entry, changer), inLanguageOf(entry, otherSide(changer)))
      : entry,
  );
}
