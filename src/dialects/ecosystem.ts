import type { Dialect } from '../catalog/dialect';
import type { Entry } from '../catalog/entry';
import type { Format } from '../catalog/formats/format';

/** A message syntax whose arguments go by name, and that gettext does not know. */
export interface MessageSyntax {
  /** What findings call it. */
  readonly name: string;
  readonly format: Format;
  /** @param isAtHome Whether the catalog is of the ecosystem that declares this syntax. */
  appliesTo(entry: Entry, isAtHome: boolean): boolean;
  /** The text whose placeholders a translation may use; undefined if the id is only a key. */
  sourceOf(entry: Entry): string | undefined;
  /** A source without placeholders may be a key, with bound names that only the translations show. */
  readonly hidesBindings?: boolean;
}

export type DialectName = 'gnu' | 'django' | 'babel' | 'sphinx' | 'lingui' | 'elixir' | 'wordpress' | 'odoo' | 'keys';

/** `po/de.po`, `de/LC_MESSAGES/app.po`, `de/app.po`, `app-de.po`, and one language's `guide/intro.po`. */
export type LayoutKind = 'flat' | 'tree' | 'folder' | 'suffix' | 'pages';

/** A project as seen from its home, the folder in which its tool runs. All paths start there. */
export interface Home {
  readonly folderName: string;
  /** The file by which the home was found. */
  readonly marker: string | undefined;
  read(path: string): string | undefined;
  has(path: string): boolean;
}

/** The catalogs of one domain, or all pages, as seen from their home. */
export interface SetFacts {
  readonly root: string;
  readonly domain: string;
  /** The template that was found; for pages, the folder of templates. */
  readonly template: string | undefined;
  /** Those of one of its catalogs. */
  entries(): readonly Entry[];
}

/** How a project gets its templates. */
export interface Recipe {
  /** Shell commands that write the templates. Empty where po-sync cannot know one that works. */
  readonly commands: readonly string[];
  readonly sources?: readonly string[];
  /** What the commands write that need not be committed. A folder ends in a slash. */
  readonly generated?: readonly string[];
  /** The commands, or people, keep the source language's catalog current, and it serves as the template. */
  readonly sourceCatalogIsTemplate?: boolean;
  /** What to tell a person where there is no command. */
  readonly advice?: string;
}

/** A dialect, with how it is recognised and how its projects are laid out. */
export interface Ecosystem extends Dialect {
  readonly name: DialectName;
  /** What its tool leaves in the header's text, and in the comment lines of entries. */
  readonly marks?: { readonly header?: RegExp; readonly notes?: RegExp; readonly areWeak?: boolean };
  /** The names of files that mark a project's home, at or above its catalogs. */
  readonly markers?: RegExp;
  /** For markers whose names other projects use too. */
  confirms?(home: Home): boolean;
  /** Domains that no other ecosystem uses. */
  readonly domains?: readonly string[];
  /** The layouts that its tools can read, the usual one first. */
  readonly layouts: readonly LayoutKind[];
  /** Each page has a catalog, and a new template means a new page. */
  readonly hasPages?: boolean;
  /** What stands between language and region in a locale's name; by default an underscore. */
  readonly localeJoint?: '-';
  readonly syntax?: MessageSyntax;
  /** The settings under which `update` does as its tool does. */
  readonly settings?: { readonly previous?: false; readonly obsolete?: 'drop' };
  /** The domain of catalogs whose paths name none, or only a part of it. */
  domainIn?(home: Home, root: string, named: string | undefined): string | undefined;
  sourceLocaleIn?(home: Home): string | undefined;
  recipe(home: Home, sets: readonly SetFacts[]): Recipe;
}

/** The set's template, or else where one is found although git ignores it: beside the catalogs. */
export function templatePathOf({ template, root, domain }: SetFacts): string {
  return template ?? `${root}/${domain}.pot`;
}
