import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { parsePo } from '../../catalog/parse';
import { type PoFile, refuseDuplicates } from '../../catalog/po-file';
import { sortEntries } from '../../catalog/sort';
import { readBytes, writeAtomically } from '../../project/files';
import { packageVersion } from '../../project/package';
import { Compendium } from '../../update/fuzzy/compendium';
import { gnuMerge } from '../../update/gnu-merge';
import { gnuBytes, sameForUpdate } from '../../update/gnu-output';
import { print, runCommand, warn } from '../output';
import { splitArguments, usageError } from './arguments';
import { backUp } from './backup';
import { HELP } from './help';
import { type MsgmergeSettings, settingsOf } from './settings';

const GNU_FAILURE = 1;

/** GNU tries each -D folder, and each with the endings .po and .pot. */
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
  const file = parsePo(readBytes(fromStdin ? 0 : path, path), path);
  refuseDuplicates(file.entries);
  return file;
}

function merge(definitionsName: string, templateName: string, settings: MsgmergeSettings): void {
  const { directories, output, sort } = settings;
  if (settings.update && definitionsName === '-') throw usageError('--update cannot write back to standard input');
  const definitions = read(definitionsName, directories);
  const template = read(templateName, directories);
  const compendia = settings.compendia.map((name) => read(name, directories));
  const compendium = compendia.length > 0 ? new Compendium(compendia.flatMap(({ entries }) => entries)) : undefined;
  const { entries: merged, counts } = gnuMerge(definitions, template, { ...settings.merge, compendium });
  const entries = sort ? sortEntries(merged, sort) : merged;
  if (counts.unsearched > 0)
    warn(`${definitions.name}: fuzzy matching reached its limit; ${counts.unsearched} messages got no guess`);
  if (settings.verbose) {
    const { merged: exact, fuzzied, missing, obsolete } = counts;
    warn(`Read 1 old + 1 reference, merged ${exact}, fuzzied ${fuzzied}, missing ${missing}, obsolete ${obsolete}.`);
  }

  const bytes = (): Buffer => gnuBytes(entries, settings.layout, definitions, [template, ...compendia]);
  if (settings.update) {
    if (
      sameForUpdate(
        definitions.entries,
        entries.toSorted((a, b) => Number(a.obsolete) - Number(b.obsolete)),
      )
    )
      return;
    const path = locate(definitionsName, directories);
    backUp(path, settings.backup);
    writeAtomically(path, bytes());
  } else if (settings.forcePo || settings.merge.forMsgfmt || entries.some((entry) => !entry.isHeader)) {
    if (output === undefined || output === '-' || output === '/dev/stdout') print(bytes());
    else writeAtomically(output, bytes());
  }
}

export function main(args: readonly string[]): void {
  runCommand(() => {
    const { options, files } = splitArguments(args);
    if (options.some(({ name }) => name === 'version')) {
      // Autotools' Makefiles take the first number here to decide which options they may use.
      print(`msgmerge (po-sync, in place of GNU gettext-tools) 0.21\npo-sync ${packageVersion()}\n`);
    } else if (options.some(({ name }) => name === 'help')) {
      print(HELP);
    } else {
      const [definitions, template] = files;
      if (definitions === undefined || template === undefined || files.length > 2)
        throw usageError('exactly 2 input files required');
      merge(definitions, template, settingsOf(options));
    }
    return 0;
  }, GNU_FAILURE);
}
