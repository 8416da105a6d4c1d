import { once } from '../common/collections';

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

/** Equal for `pt-BR` and `pt_BR`, which name one locale. */
export const localeKey = (name: string): string => name.replaceAll('-', '_').toLowerCase();

export function sameLocale(a: string, b: string): boolean {
  return localeKey(a) === localeKey(b);
}

const englishNames = once(() => new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }));

export function languageName(code: string): string | undefined {
  return englishNames().of(code);
}

/** Undefined where the name is no known language's, as with "ua" for Ukrainian. */
function spokenAs(
  name: string,
): { language: string; script: string | undefined; region: string | undefined } | undefined {
  const [, code, written, region] = LOCALE.exec(name) ?? [];
  if (!code || !languageName(code)) return undefined;
  const script = written ?? { latin: 'Latn', cyrillic: 'Cyrl' }[name.split('@')[1] ?? ''];
  const likely = new Intl.Locale(code === 'no' ? 'nb' : code, { script, region }).maximize();
  return { language: likely.language, script: likely.script, region: region?.toUpperCase() };
}

/** Whether text for one locale is wrong in the other: de and fr, sr and sr@latin, pt_PT and pt_BR, but not de and de_DE. */
export function areOtherLanguages(first: string | undefined, second: string | undefined): boolean {
  if (!first || !second || first === second) return false;
  const [a, b] = [spokenAs(first), spokenAs(second)];
  return (
    !!a &&
    !!b &&
    (a.language !== b.language || a.script !== b.script || (!!a.region && !!b.region && a.region !== b.region))
  );
}
