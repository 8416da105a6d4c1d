import { type ConfigTable, iniSections, tomlTable } from '../commands/tables';
import { join, type Tree } from './recipe';

/** The options of Babel's `extract_messages`, by their names in setup.cfg. */
export type Declared = Readonly<Record<string, string>>;

/** A pattern for files, with the method that reads them and that method's options. */
export interface Mapping {
  readonly method: string;
  readonly pattern: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

function fromToml(text: string | undefined): Declared | undefined {
  const table =
    tomlTable(text, 'tool', 'distutils', 'extract_messages') ?? tomlTable(text, 'tool', 'babel', 'extract_messages');
  return (
    table &&
    Object.fromEntries(
      Object.entries(table).map(([key, value]) => [key.replaceAll('-', '_'), [value].flat().join(' ')]),
    )
  );
}

/** What the files in a folder declare, the most binding first. */
export function declarationsIn(tree: Tree, folder: string): { origin: string; declared: Declared }[] {
  const from = (name: string, read: (text: string | undefined) => Declared | undefined) => {
    const declared = read(tree.read(join(folder, name)));
    return declared ? { origin: join(folder, name), declared } : [];
  };
  return [
    ['setup.cfg', 'tox.ini'].flatMap((name) => from(name, (text) => iniSections(text).get('extract_messages'))),
    from('pyproject.toml', fromToml),
  ].flat();
}

/** `[[tool.babel.mappings]]`, which Babel reads by itself only from 2.16 on. */
export function tomlMappings(text: string | undefined): Mapping[] {
  const tables = tomlTable(text, 'tool', 'babel')?.mappings;
  return (Array.isArray(tables) ? (tables as ConfigTable[]) : []).flatMap(({ method, pattern, ...options }) =>
    [pattern].flat().map((each) => ({ method: String(method), pattern: String(each), options })),
  );
}

/** setup.py's `message_extractors`, whose patterns start in each package's folder. */
export function setupMappings(text: string | undefined): { packages: string[]; mappings: Mapping[] } {
  const body = /message_extractors["']?\s*[=:]\s*\{(.*?\])[\s,]*\}/s.exec(text ?? '')?.[1] ?? '';
  const packages: string[] = [];
  const mappings: Mapping[] = [];
  for (const [, folder, pattern, method = ''] of body.matchAll(
    /["']([^"']*)["']\s*:\s*\[|\(\s*["']([^"']+)["']\s*,\s*["']([^"']+)["']/g,
  )) {
    if (folder !== undefined) packages.push(folder || '.');
    else mappings.push({ method, pattern: pattern ?? '' });
  }
  return { packages, mappings };
}

export function mappingText(mappings: readonly Mapping[]): string {
  const sections = new Map(
    mappings.map(({ method, pattern, options = {} }) => [
      `[${method}: ${pattern}]\n`,
      Object.entries(options).map(([key, value]) => `${key} = ${[value].flat().join(',')}\n`),
    ]),
  );
  return [...sections].flat(2).join('');
}
