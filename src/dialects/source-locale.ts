import type { Entry } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { parseLocale, sameLocale } from '../catalog/locales';
import type { PoFile } from '../catalog/po-file';
import { messagesOf } from '../catalog/po-file';

const ENTRIES_THAT_TELL = 200;
const SHARE_OF_COPIES = 0.9;

/** The locales that may hold the source texts where a project names none, the likeliest first. */
const ENGLISH = ['en', 'en_US', 'en-US', 'en_GB', 'en-GB'];

/** The locales to try in turn for the catalog with the source texts: the one that the project names, or else English. */
export function sourceLocalesFor(named: string | undefined): readonly string[] {
  return named ? [named] : ENGLISH;
}

/** Whether a locale holds the source texts unless the project says otherwise. British English is usually a translation. */
export function isUsualSourceLocale(locale: string): boolean {
  return ENGLISH.some((each) => !each.endsWith('GB') && sameLocale(each, locale));
}

export function languageOf(file: PoFile): string | undefined {
  const value = headerValue(findHeader(file), 'Language');
  return value && parseLocale(value) ? value : undefined;
}

/** Whether nearly all translations are copies of their sources, as some tools fill the source language's catalog. */
export function mirrorsSource(file: PoFile): boolean {
  const { isKey } = file.dialect();
  const translated = file.entries
    .slice(0, ENTRIES_THAT_TELL)
    .filter((entry) => !entry.isHeader && entry.finished && !isKey?.(entry));
  const copies = translated.filter(({ id, translations }) => translations[0] === id);
  return copies.length > 0 && copies.length >= translated.length * SHARE_OF_COPIES;
}

export interface LocaleFacts {
  /** By default, the header's Language. */
  readonly locale?: string;
  readonly sourceLocale?: string;
}

/** Whether a catalog is in the language of the source texts. Unless the project says, that is plain English. */
export function isSourceCatalog(file: PoFile, facts: LocaleFacts): boolean {
  const locale = facts.locale || languageOf(file) || '';
  if (facts.sourceLocale) return sameLocale(locale, facts.sourceLocale);
  return isUsualSourceLocale(locale) || (messagesOf(file).length >= FEWEST_TO_TELL && mirrorsSource(file));
}

/** With fewer messages, copies of the sources prove nothing: they may be names that are the same in any language. */
const FEWEST_TO_TELL = 10;

/**
 * Whether a catalog gets guesses. By default it does. Where the dialect shows fuzzy text to users, it gets them only if
 * the settings ask, and never in the source language.
 */
export function guessesIn(file: PoFile, settings: LocaleFacts & { readonly fuzzyMatching?: boolean }): boolean {
  if (!file.dialect().showsFuzzy) return settings.fuzzyMatching ?? true;
  return settings.fuzzyMatching === true && !isSourceCatalog(file, settings);
}

/** Whether the translation is only the source text, which some services export in place of a missing one. */
export function isCopyOfSource({ id, plural, translations }: Entry): boolean {
  return translations.every((form) => form === id || form === plural);
}

/** Whether the catalog is for the language of the source texts, as en_GB is for English ones. */
export function isInSourceLanguage(file: PoFile, { locale, sourceLocale = 'en' }: LocaleFacts): boolean {
  const source = parseLocale(sourceLocale)?.language;
  return [locale, languageOf(file)].some((name) => name && parseLocale(name)?.language === source);
}
