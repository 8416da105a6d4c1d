import type { Dialect } from '../catalog/dialect';
import type { Entry } from '../catalog/entry';
import { findHeader } from '../catalog/header';
import type { PoFile } from '../catalog/po-file';
import type { ParseOptions } from '../catalog/syntax/parse';
import { parsePo } from '../catalog/syntax/parse';
import { BABEL } from './babel';
import type { Ecosystem, MessageSyntax } from './ecosystem';
import { ELIXIR } from './elixir';
import { GNU } from './gnu';
import { LINGUI } from './lingui';

/** The first that fits is taken. */
const ECOSYSTEMS: readonly Ecosystem[] = [LINGUI, ELIXIR, BABEL, GNU];
const ENTRIES_THAT_TELL = 80;

function recognise(entries: readonly Entry[]): Ecosystem {
  const header = findHeader({ entries })?.translations[0] ?? '';
  const notes = entries
    .slice(0, ENTRIES_THAT_TELL)
    .map(({ source }) => source?.head ?? '')
    .join('');
  return ECOSYSTEMS.find(({ marks }) => marks?.header?.test(header) || marks?.notes?.test(notes)) ?? GNU;
}

/** Parses a catalog, which from then on knows its dialect. */
export function parseCatalog(input: Uint8Array | string, name?: string, options: ParseOptions = {}): PoFile {
  return parsePo(input, name, { recognise, ...options });
}

export function ecosystemOf(file: PoFile): Ecosystem {
  return ECOSYSTEMS.find((each) => each === file.dialect()) ?? GNU;
}

const WITH_SYNTAX = ECOSYSTEMS.filter(({ syntax }) => syntax);

/** A flag or an unmistakable source can bring an ecosystem's syntax into any catalog. */
export function syntaxOf(entry: Entry, dialect: Dialect): MessageSyntax | undefined {
  return WITH_SYNTAX.find((each) => each.syntax?.appliesTo(entry, each === dialect))?.syntax;
}
