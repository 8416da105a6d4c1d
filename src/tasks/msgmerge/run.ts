import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { PoFile } from '../../catalog/po-file';
import { refuseDuplicates } from '../../catalog/po-file';
import { sortEntries } from '../../catalog/sort';
import { parseCatalog } from '../../dialects';
import { usageError } from '../../gnu/arguments';
import { gnuMerge } from '../../gnu/msgmerge';
import { gnuBytes, sameForUpdate } from '../../gnu/output';
import type { MsgmergeSettings } from '../../gnu/settings';
import { limitWarning } from '../../match/budget';
import { Compendium } from '../../match/msgmerge/compendium';
import { readBytes } from '../../system/files';
import { writeAtomically } from '../../system/writing';
import { backUp } from './backup';

/** Finds an input file as GNU's program does: in each -D folder, and also with the endings .po and .pot. */
function locate(name: string, directories: readonly string[]): string {
  const places =
    isAbsolute(name) || directories.length === 0 ? [name] : directories.map((directory) => join(directory, name));
  return (
    places.flatMap((path) => [path, `${path}.po`, `${path}.pot`]).find((path) => existsSync(path)) ?? places[0] ?? name
  );
}

function read(name: string, directories: readonly string[]): PoFile {
  const fromStdin = name === '-' || name === '/dev/stdin';
  const path = fromStdin ? '<stdin>' : locate(name, directories);
  const file = parseCatalog(readBytes(fromStdin ? 0 : path, path), path);
  refuseDuplicates(file.entries);
  return file;
}

/** Does what msgmerge does with these files. Returns what belongs on standard output, if anything. */
export function runMsgmerge(
  definitionsName: string,
  templateName: string,
  settings: MsgmergeSettings,
  warn: (message: string) => void,
): Buffer | undefined {
  const { directories, output, sort } = settings;
  if (settings.update && definitionsName === '-') throw usageError('--update cannot write back to standard input');
  const definitions = read(definitionsName, directories);
  const template = read(templateName, directories);
  const compendia = settings.compendia.map((name) => read(name, directories));
  const compendium = compendia.length > 0 ? new Compendium(compendia.flatMap(({ entries }) => entries)) : undefined;
  const { entries: merged, counts } = gnuMerge(definitions, template, { ...settings.merge, compendium });
  const entries = sort ? sortEntries(merged, sort) : merged;
  if (counts.unsearched > 0) warn(`${definitions.name}: ${limitWarning(counts.unsearched)}`);
  if (settings.verbose) {
    const { merged: exact, fuzzied, missing, obsolete } = counts;
    warn(`Read 1 old + 1 reference, merged ${exact}, fuzzied ${fuzzied}, missing ${missing}, obsolete ${obsolete}.`);
  }

  const bytes = (): Buffer => gnuBytes(entries, settings.layout, [definitions, template, ...compendia]);
  if (settings.update) {
    const obsoleteLast = entries.toSorted((a, b) => Number(a.obsolete) - Number(b.obsolete));
    if (sameForUpdate(definitions.entries, obsoleteLast)) return undefined;
    const path = locate(definitionsName, directories);
    backUp(path, settings.backup);
    writeAtomically(path, bytes());
  } else if (settings.forcePo || settings.merge.forMsgfmt || entries.some((entry) => !entry.isHeader)) {
    if (output === undefined || output === '-' || output === '/dev/stdout') return bytes();
    writeAtomically(output, bytes());
  }
  return undefined;
}
