import { once } from './collections';

const LOCALE =
  /^([a-z]{2,3})(?:[-_]([A-Z][a-z]{3}|hans|hant|latn|cyrl))?(?:[-_]([A-Za-z]{2}|\d{3}))?(?:[-_][A-Za-z\d]{2,8})?(?:\.[\w-]+)?(?:@[\w-]+)?$/;

export interface Locale {
  readonly language: string;
  readonly region: string | undefined;
}

export function parseLocale(name: string): Locale | undefined {
  const [, language, , region] = LOCALE.exec(name) ?? [];
  return language ? { language, region: region?.toUpperCase() } : undefined;
}

/** `pt-BR` and `pt_BR` name one locale. */
export function sameLocale(a: string, b: string): boolean {
  return a.replaceAll('-', '_').toLowerCase() === b.replaceAll('-', '_').toLowerCase();
}

const englishNames = once(() => new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }));

export function languageName(code: string): string | undefined {
  return englishNames().of(code);
}
