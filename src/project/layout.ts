import { join } from 'node:path';
import type { LayoutKind } from '../dialects/ecosystem';

/** What a catalog's path says about it. */
export interface Layout {
  readonly kind: LayoutKind;
  /** The folder that holds all locales of this catalog. */
  readonly root: string;
  /** Empty if nothing tells it. */
  readonly locale: string;
  /** Undefined where the file is named after its locale alone. */
  readonly domain: string | undefined;
  /** Where the same catalog lies for another locale, or another domain's catalog does. */
  pathFor(locale: string, domain?: string): string;
}

export const LAYOUTS = {
  flat: (root: string, locale: string): Layout => ({
    kind: 'flat',
    root,
    locale,
    domain: undefined,
    pathFor: (other) => join(root, `${other}.po`),
  }),
  tree: (root: string, locale: string, domain: string): Layout => ({
    kind: 'tree',
    root,
    locale,
    domain,
    pathFor: (other, name = domain) => join(root, other, 'LC_MESSAGES', `${name}.po`),
  }),
  /** @param prefix What stands before the locale in its folder's name. */
  folder: (root: string, locale: string, domain: string, prefix = ''): Layout => ({
    kind: 'folder',
    root,
    locale,
    domain,
    pathFor: (other, name = domain) => join(root, prefix + (prefix ? other.toLowerCase() : other), `${name}.po`),
  }),
  /** A folder for each locale, whose name stands in the file's name too: `de/app-de.po` or `de/de.po`. */
  doubled: (
    inFolder: Layout,
    domain: string | undefined,
    stemFor: (locale: string, domain?: string) => string,
  ): Layout => ({
    ...inFolder,
    domain,
    pathFor: (other, name = domain) => inFolder.pathFor(other, stemFor(other, name)),
  }),
  suffix: (root: string, locale: string, domain: string, joint = '-'): Layout => ({
    kind: 'suffix',
    root,
    locale,
    domain,
    pathFor: (other, name = domain) => join(root, `${name}${joint}${other}.po`),
  }),
  /** One language, with a catalog for each page. */
  pages: (root: string, locale: string, domain: string): Layout => ({
    kind: 'pages',
    root,
    locale,
    domain,
    pathFor: (_, name = domain) => join(root, `${name}.po`),
  }),
};
