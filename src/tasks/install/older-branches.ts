// A branch from before `install` has no `merge=po` in its .gitattributes, so git would merge its catalogs by line.
// `install` therefore also names the driver in a marked block of git's info/attributes, which holds on every branch.

import { rmSync } from 'node:fs';
import { attributeOf } from '../../git/attributes';
import { gitBytes } from '../../git/plumbing';
import { gitPath, listFiles } from '../../git/repository';
import { withTemporaryFolder } from '../../system/cleanup';
import { readIfExists } from '../../system/files';
import { portablePath } from '../../system/paths';
import { writeCreatingFolders } from '../../system/writing';
import { COMPILED_DRIVER, patternFor } from './compiled-files';

const START = '# po-sync install: for branches from before .gitattributes named the driver\n';
const END = '# end of po-sync\n';
const BLOCK = /^# po-sync install: .*\n(?:.*\n)*?# end of po-sync\n/m;
/** A rule that gives catalogs, perhaps ones that are yet to come, another driver or none. */
const EXCEPTION = /^(?!\*\.pot?\s)[^#\s]\S*\.pot?\s(?:.*\s)?(?:[-!]merge|merge(?!=po\b)|binary)/m;

const catalogsIn = (top: string): string[] => listFiles(top, ['*.po', '*.pot']).map((path) => portablePath(top, path));

/**
 * Reads each file's merge attribute as the work tree declares it. Asking through a scratch repository leaves out this
 * clone's info/attributes.
 */
export function declaredDrivers(top: string, paths: readonly string[]): Map<string, string> {
  return withTemporaryFolder('attributes', (scratch) => {
    const options = [`--git-dir=${scratch}`, `--work-tree=${top}`];
    gitBytes([...options, 'init', '--quiet', '--template='], top);
    return attributeOf('merge', paths, top, options);
  });
}

/**
 * Builds our block. If the project exempts some catalogs from the driver, the block names the others one by one,
 * because a `*.po` in info/attributes would outrank those exceptions.
 */
function wantedBlock(top: string, compiledPatterns: readonly string[]): string {
  const drivers = [...declaredDrivers(top, catalogsIn(top))];
  const ours = drivers.filter(([, driver]) => driver === 'po').map(([path]) => patternFor(path));
  const makesExceptions = listFiles(top, [':(glob)**/.gitattributes']).some((path) => EXCEPTION.test(readText(path)));
  const patterns = ours.length === drivers.length && !makesExceptions ? ['*.po', '*.pot'] : ours.sort();
  const lines = [
    ...patterns.map((pattern) => `${pattern} merge=po\n`),
    ...compiledPatterns.map((pattern) => `${pattern} merge=${COMPILED_DRIVER}\n`),
  ];
  return START + lines.join('') + END;
}

/** Reads a file as Latin-1, which carries the user's lines through unchanged. */
const readText = (path: string): string => readIfExists(path)?.toString('latin1') ?? '';
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

/** Writes our block at the top of info/attributes, so that the user's own lines there still win. Says what it did. */
export function coverOlderBranches(path: string, top: string, compiledPatterns: readonly string[]): string | undefined {
  const old = readText(path);
  const text = asBytes(wantedBlock(top, compiledPatterns)) + old.replace(BLOCK, '');
  if (text === old) return undefined;
  writeCreatingFolders(path, Buffer.from(text, 'latin1'));
  return 'named the driver, for branches without .gitattributes';
}

/** Removes our block from info/attributes, and says what it did. */
export function uncoverOlderBranches(path: string): string | undefined {
  const old = readText(path);
  const text = old.replace(BLOCK, '');
  if (text === old) return undefined;
  if (text === '') rmSync(path);
  else writeCreatingFolders(path, Buffer.from(text, 'latin1'));
  return "removed po-sync's lines";
}

/** Finds the catalogs that the project gives another driver, or none, but for which our block outranks that. */
export function overruledCatalogs(top: string): Map<string, string> {
  const block = BLOCK.exec(readText(gitPath(top, 'info/attributes')))?.[0];
  const isCovered = (path: string): boolean =>
    [`\n*.po `, `\n${asBytes(patternFor(path))} `].some((line) => block?.includes(line));
  return new Map(
    [...(block ? declaredDrivers(top, catalogsIn(top)) : [])].filter(
      ([path, driver]) => driver !== 'po' && isCovered(path),
    ),
  );
}
