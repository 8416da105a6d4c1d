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
  /** The program may pass names that a source without placeholders does not show, as that source may be a key. */
  readonly hidesBindings?: boolean;
}

export type DialectName =
  'gnu' | 'django' | 'babel' | 'sphinx' | 'lingui' | 'elixir' | 'wordpress' | 'odoo' | 'unreal' | 'keys';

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

/** A dialect, with how it is recognised and how its projects are laid out. */
export interface Ecosystem extends Dialect {
  readonly name: DialectName;
  /**
   * What its tool leaves in the header's text, and in the comment lines of entries. Weak marks count only where the
   * files around the catalog suggest no dialect.
   */
  readonly marks?: { readonly header?: RegExp; readonly notes?: RegExp; readonly areWeak?: boolean };
  /** The names of files that mark a project's home, at or above its catalogs. */
  readonly markers?: RegExp;
  /** Whether a folder with a marker really is such a project. It is for markers whose names other projects use too. */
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
}
