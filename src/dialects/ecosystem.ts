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

/** A dialect, with how it is recognised and how its projects are laid out. */
export interface Ecosystem extends Dialect {
  /** What its tool leaves in the header's text, and in the comment lines of entries. */
  readonly marks?: { readonly header?: RegExp; readonly notes?: RegExp };
  readonly syntax?: MessageSyntax;
  /** Each locale has a folder, without LC_MESSAGES. */
  readonly plainLocaleFolders?: boolean;
  /** What stands between language and region in a locale's name; by default an underscore. */
  readonly localeJoint?: '-';
}
