import { basename, dirname, join, sep } from 'node:path';
import { languageName, parseLocale } from '../catalog/locales';

/** What a catalog's path says about it. */
export interface Layout {
  /** The folder that holds all locales of this catalog. */
  readonly root: string;
  readonly locale: string;
  /** Undefined where the file is named after its locale alone. */
  readonly domain: string | undefined;
  /** Where the same catalog lies for another locale. */
  pathFor(locale: string): string;
}

export const LAYOUTS = {
  /** GNU: po/de.po */
  flat: (root: string, locale: string): Layout => ({
    root,
    locale,
    domain: undefined,
    pathFor: (other) => join(root, `${other}.po`),
  }),
  /** Babel, Django, Sphinx, Elixir: de/LC_MESSAGES/domain.po */
  tree: (root: string, locale: string, domain: string): Layout => ({
    root,
    locale,
    domain,
    pathFor: (other) => join(root, other, 'LC_MESSAGES', `${domain}.po`),
  }),
  /** Lingui: de/messages.po */
  folder: (root: string, locale: string, domain: string): Layout => ({
    root,
    locale,
    domain,
    pathFor: (other) => join(root, other, `${domain}.po`),
  }),
  /** WordPress: domain-de_DE.po */
  suffix: (root: string, locale: string, domain: string, joint = '-'): Layout => ({
    root,
    locale,
    domain,
    pathFor: (other) => join(root, `${domain}${joint}${other}.po`),
  }),
};

/** Many short folder and file names are also three-letter language codes, so those count for less. */
function likelihood(name: string): number {
  const language = parseLocale(name)?.language;
  if (!language || !languageName(language)) return 0;
  return (language.length === 2 ? 2 : 1) * (/[-_.][a-z]{3,}$/.test(name) && !/[-_][A-Z]/.test(name) ? 0.4 : 1);
}

/** @param templateNames The project's template names without their ending, which settle doubtful paths. */
export function layoutOf(path: string, templateNames: ReadonlySet<string>): Layout {
  const folder = dirname(path);
  const stem = basename(path).replace(/\.[^.]*$/, '');
  const parts = folder.split(sep);
  const category = parts.lastIndexOf('LC_MESSAGES');
  if (category > 1) {
    return LAYOUTS.tree(
      parts.slice(0, category - 1).join(sep) || sep,
      parts[category - 1] ?? '',
      [...parts.slice(category + 1), stem].join('/'),
    );
  }
  const inFolder = LAYOUTS.folder(dirname(folder), basename(folder), stem);
  const suffixed = Array.from(stem.matchAll(/(?<=.)[-._](?=.)/g), ({ 0: joint, index }) =>
    LAYOUTS.suffix(folder, stem.slice(index + 1), stem.slice(0, index), joint),
  );
  const flat = LAYOUTS.flat(folder, stem);
  // The common case needs no language data, which is slow to load.
  if (/^[a-z]{2}(?:[-_][A-Z]{2})?$/.test(stem) && !templateNames.has(stem)) return flat;
  const score = (layout: Layout): number => {
    const named = layout.domain !== undefined && (templateNames.has(layout.domain) || layout.domain === 'messages');
    return likelihood(layout.locale) + (named ? 1.5 : 0);
  };
  return [inFolder, ...suffixed].reduce((best, layout) => (score(layout) > score(best) ? layout : best), flat);
}
