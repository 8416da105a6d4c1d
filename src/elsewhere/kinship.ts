import { findHeader, headerValue } from '../catalog/header';
import { isKnownLocale, localeCalled, localeDifference, localeKey, refines, sameLocale } from '../catalog/locales';
import type { PoFile } from '../catalog/po-file';
import { PoSyncError } from '../common/errors';
import { languageOf } from '../dialects/source-locale';
import type { Donor } from './donor';

/** What a catalog's place and its header say of its locale. Either may say nothing, or be wrong. */
export interface LocaleClaims {
  readonly path: string | undefined;
  readonly header: string | undefined;
}

/**
 * How the locale of another catalog stands to ours. Only the `same` gives finished text. A `relative`, such as pt_BR to
 * pt_PT, gives guesses, and a `foreign` one, in another language or script, gives nothing.
 */
export type Kinship = 'same' | 'relative' | 'foreign' | 'unknown';

/** The name by which people know the catalog's locale. A program loads it by its path, whatever the header says. */
export const nameOfLocale = ({ path, header }: LocaleClaims): string => path || header || '';

/** One locale if the claims agree, as sr and sr@latin do, and both if they contradict each other. */
function localesOf({ path, header }: LocaleClaims): string[] {
  const [first, second] = [path, header].filter((name): name is string => !!name && isKnownLocale(name));
  if (!first || !second) return first ? [first] : [];
  return refines(first, second) ? [first] : refines(second, first) ? [second] : [first, second];
}

const agree = (a: string | undefined, b: string | undefined): boolean => localeKey(a ?? '') === localeKey(b ?? '');

/**
 * Compares the locales of two catalogs, by their paths and their headers.
 * @param groups Lists of locales that each stand side by side, such as the project's and the compendia's. Whoever has
 * both pt and pt_BR means two locales by them.
 */
export function kinshipOf(
  ours: LocaleClaims,
  theirs: LocaleClaims,
  groups: readonly (readonly string[])[] = [],
): Kinship {
  const names = [nameOfLocale(ours), nameOfLocale(theirs)] as const;
  const isNamedAlike = names[0] !== '' && sameLocale(...names);
  // With the same name and header, they are versions of one catalog, even if that header is wrong.
  if (isNamedAlike && agree(ours.header, theirs.header)) return 'same';
  const [[real, stray], others] = [localesOf(ours), localesOf(theirs)];
  if (!real || others.length === 0) return isNamedAlike ? 'same' : 'unknown';
  const differences = others.map((other) => localeDifference(real, other));
  if (differences.includes('language')) return 'foreign';
  const isKeptApart =
    !isNamedAlike && groups.some((group) => names.every((name) => group.some((each) => sameLocale(each, name))));
  // If our header contradicts our path, the other catalog must fit both, unless it is named like ours: its header may
  // have been corrected.
  const isInDoubt = stray !== undefined && !isNamedAlike && others.some((other) => localeDifference(stray, other));
  return isKeptApart || isInDoubt || differences.some(Boolean) ? 'relative' : 'same';
}

/** The locale of another catalog as a message should name it: by the claim that differs from ours. */
export function describeLocale(theirs: LocaleClaims, ours: LocaleClaims): string {
  const differs = (name: string): boolean => localesOf(ours).some((own) => localeDifference(own, name));
  return localesOf(theirs).find(differs) ?? nameOfLocale(theirs);
}

/** What a catalog in this place says of its locale. */
export const claimsOf = (file: PoFile, path?: string): LocaleClaims => ({
  path,
  header: languageOf(file) ?? localeCalled(headerValue(findHeader(file), 'Language') ?? ''),
});

/**
 * For a catalog that a person named as the one to take texts from: how its locale stands to ours.
 * Throws if it is in another language.
 */
export function localeStandingOf(
  theirs: LocaleClaims,
  ours: LocaleClaims,
  file: string | undefined,
  groups?: readonly (readonly string[])[],
): Pick<Donor, 'relativeLocale' | 'isLocaleUntold'> {
  const kinship = kinshipOf(ours, theirs, groups);
  if (kinship !== 'foreign')
    return {
      relativeLocale: kinship === 'relative' ? describeLocale(theirs, ours) : undefined,
      isLocaleUntold: kinship === 'unknown',
    };
  const reason = `it is in ${describeLocale(theirs, ours)}, and this side's catalog in ${nameOfLocale(ours)}`;
  throw new PoSyncError('usage', reason, { file });
}
