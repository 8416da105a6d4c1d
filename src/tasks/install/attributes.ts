import { rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { splitLines } from '../../common/collections';
import { configValue } from '../../git/plumbing';
import { readIfExists } from '../../system/files';
import { writeAtomically, writeCreatingFolders } from '../../system/writing';
import { COMPILED_DRIVER } from './compiled-files';

const PATTERNS = ['*.po', '*.pot'];
const OUR_LINE = /^(?:\*\.pot? merge=po(?: diff=po)?|(?:"[^\n]*"|[^#\s]\S*) merge=po-compiled)\s*$/;
/** A user's rule for some catalogs only, which must stay below ours to keep its force. */
const EXCEPTION = /^(?!#|\*\.pot?\s)\S*\.pot?\s.*(?:merge|diff|binary)/;

export function globalAttributesFile(cwd: string): string {
  const configured = configValue(['--global', '--includes', '--type=path', 'core.attributesFile'], cwd);
  return configured || join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', 'attributes');
}

// Reads the lines as Latin-1, which carries any bytes through unchanged.
function readLines(path: string): string[] {
  return splitLines(readIfExists(path)?.toString('latin1') ?? '');
}

/**
 * Joins lines into a file. It leaves out the last line end if the old file had none, so that `uninstall` restores its
 * bytes.
 */
function withEndOf(old: readonly string[], lines: readonly string[]): Buffer {
  const text = lines.join('');
  return Buffer.from(old.at(-1)?.endsWith('\n') === false ? text.replace(/\r?\n$/, '') : text, 'latin1');
}

const lineEndOf = (lines: readonly string[]): string => (lines[0]?.endsWith('\r\n') ? '\r\n' : '\n');
const ended = (lines: readonly string[]): string[] =>
  lines.map((line) => (line.endsWith('\n') ? line : line + lineEndOf(lines)));

/** Whether the last of these lines to set the attribute `name` for this pattern sets it to `po`. */
function gives(lines: readonly string[], pattern: string, name: string): boolean {
  const words = lines.map((line) => line.trim().split(/\s+/)).filter(([first]) => first === pattern || first === '*');
  const setting = new RegExp(`^(?:[-!]?${name}(?:=|$)|binary$)`);
  return words.flat().findLast((word) => setting.test(word)) === `${name}=po`;
}

/**
 * Sets the attributes `names` to `po` for all catalogs and templates in an attributes file. Returns the added lines.
 */
export function addAttributes(path: string, names: readonly string[]): string[] {
  const before = readLines(path);
  const eol = lineEndOf(before);
  let lines = ended(before);
  const added: string[] = [];
  for (const pattern of PATTERNS) {
    if (names.every((name) => gives(lines, pattern, name))) continue;
    const line = `${pattern} ${names.map((name) => `${name}=po`).join(' ')}`;
    lines = lines.filter((old) => !(old.startsWith(`${pattern} `) && OUR_LINE.test(old)));
    const early = lines.toSpliced(
      Math.max(
        0,
        lines.findIndex((old) => EXCEPTION.test(old)),
      ),
      0,
      line + eol,
    );
    const fitsEarly = lines.some((old) => EXCEPTION.test(old)) && names.every((name) => gives(early, pattern, name));
    lines = fitsEarly ? early : [...lines, line + eol];
    added.push(line);
  }
  if (added.length > 0) writeCreatingFolders(path, withEndOf(before, lines));
  return added;
}

/** Names the driver for the compiled files that match these patterns, below all other lines. Returns what it added. */
export function addCompiledAttributes(path: string, patterns: readonly string[]): string[] {
  const before = readLines(path);
  const lines = before.map((line) => line.trim());
  const added = patterns
    .map((pattern) => `${pattern} merge=${COMPILED_DRIVER}`)
    .filter((line) => !lines.includes(Buffer.from(line).toString('latin1')));
  const written = added.map((line) => Buffer.from(line).toString('latin1') + lineEndOf(before));
  if (added.length > 0) writeCreatingFolders(path, withEndOf(before, [...ended(before), ...written]));
  return added;
}

/** Removes po-sync's lines from an attributes file, and the file if nothing is left. Returns the removed lines. */
export function removeAttributes(path: string): string[] {
  const lines = readLines(path);
  const kept = lines.filter((line) => !OUR_LINE.test(line));
  if (kept.length === lines.length) return [];
  if (kept.length === 0) rmSync(path);
  else writeAtomically(path, withEndOf(lines, kept));
  return lines.filter((line) => OUR_LINE.test(line)).map((line) => line.trim());
}
