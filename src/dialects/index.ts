// Tells which dialect a catalog is in. The first of these decides: the setting `dialect`; a mark that a tool left in
// the catalog, such as "X-Generator: @lingui/cli"; the files around it, such as mix.exs; a weak mark. Otherwise it is
// plain gettext. Each dialect has a file in this folder, and a place in `ECOSYSTEMS`.
import type { Dialect } from '../catalog/dialect';
import type { Entry } from '../catalog/entry';
import { findHeader } from '../catalog/header';
import { detectStyle } from '../catalog/layout/style';
import type { PoFile } from '../catalog/po-file';
import { isNoCatalog, noCatalogError } from '../catalog/syntax/no-catalog';
import type { ScanOptions } from '../catalog/syntax/parse';
import { parsePo } from '../catalog/syntax/parse';
import { once } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { BABEL } from './babel';
import { DJANGO } from './django';
import type { DialectName, Ecosystem, MessageSyntax } from './ecosystem';
import { ELIXIR } from './elixir';
import { GNU } from './gnu';
import { hasMostlyKeys, KEYS } from './keys';
import { LINGUI } from './lingui';
import { ODOO } from './odoo';
import { SPHINX } from './sphinx';
import { UNREAL } from './unreal';
import { WORDPRESS } from './wordpress';

/** All dialects. Where several fit a catalog, the first is taken. */
export const ECOSYSTEMS: readonly Ecosystem[] = [
  LINGUI,
  ELIXIR,
  ODOO,
  WORDPRESS,
  UNREAL,
  KEYS,
  GNU,
  SPHINX,
  DJANGO,
  BABEL,
];
const ENTRIES_THAT_TELL = 80;

/** What the project says of a catalog's dialect. */
export interface DialectHint {
  /** The setting, which outranks all else. */
  readonly chosen?: DialectName;
  /** What the files around it suggest. Marks in the catalog itself outrank that. */
  readonly likely?: () => Ecosystem | undefined;
}

const ecosystemNamed = (name: string): Ecosystem => ECOSYSTEMS.find((each) => each.name === name) ?? GNU;

function recognise(entries: readonly Entry[], { chosen, likely }: DialectHint = {}): Dialect {
  if (chosen) return ecosystemNamed(chosen);
  const sample = entries.slice(0, ENTRIES_THAT_TELL);
  const header = findHeader({ entries: sample })?.translations[0] ?? '';
  const notes = sample.map(({ source }) => source?.head ?? '').join('');
  const marked = ECOSYSTEMS.find(({ marks }) => marks?.header?.test(header) || marks?.notes?.test(notes));
  const found = (marked?.marks?.areWeak ? undefined : marked) ?? likely?.() ?? marked ?? GNU;
  // Sphinx's catalogs are wrapped by Babel or by GNU's tools.
  const dialect = marked?.marks?.areWeak ? { ...found, wrapping: marked.wrapping } : found;
  if (found.isKey || !hasMostlyKeys(sample.filter(({ isHeader }) => !isHeader))) return dialect;
  return found === GNU ? KEYS : { ...dialect, isKey: KEYS.isKey, goesByContext: KEYS.goesByContext };
}

/** Parses a catalog, which from then on knows the dialect that it shows by itself. */
export function parseCatalog(input: Uint8Array | string, name?: string, options: ScanOptions = {}): PoFile {
  try {
    return parsePo(input, name, { recognise, ...options });
  } catch (error) {
    const isUnreadable = error instanceof PoSyncError && (error.code === 'syntax' || error.code === 'encoding');
    throw isUnreadable && isNoCatalog(input) ? noCatalogError(error) : error;
  }
}

/** The catalog in the dialect that its project suggests or sets. */
export function inDialect(file: PoFile, hint: DialectHint): PoFile {
  const dialect = once(() => recognise(file.entries, hint));
  return { ...file, dialect, style: detectStyle(file.entries, dialect) };
}

export const ecosystemOf = (file: PoFile): Ecosystem => ecosystemNamed(file.dialect().name);

const WITH_SYNTAX = ECOSYSTEMS.filter(({ syntax }) => syntax);

/** The message syntax, such as ICU, that an entry is in. A flag or a telling source can show that in any dialect. */
export function syntaxOf(entry: Entry, dialect: Dialect): MessageSyntax | undefined {
  return WITH_SYNTAX.find((each) => each.syntax?.appliesTo(entry, each.name === dialect.name))?.syntax;
}
