// The lists that a GNU or Meson build keeps beside its catalogs: LINGUAS names the locales, and POTFILES the sources.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readStart } from '../system/files';

/** Only this much of a list or a build file is read. */
const MAX_BYTES = 1 << 20;

export const readList = (path: string): string => readStart(path, MAX_BYTES).toString();

export interface ListedName {
  readonly name: string;
  readonly line: number;
}

function namesIn(text: string, namesOfLine: (line: string) => string[]): ListedName[] {
  return text
    .replace(/^\uFEFF/, '')
    .split('\n')
    .flatMap((line, index) => namesOfLine(line).flatMap((name) => (name ? { name, line: index + 1 } : [])));
}

export const localesIn = (linguas: string): ListedName[] =>
  namesIn(linguas, (line) => line.replace(/#.*/, '').split(/\s+/));

/** The files that a POTFILES names, without the type or encoding that intltool puts in brackets before a name. */
export const sourcesIn = (potfiles: string): ListedName[] =>
  namesIn(potfiles, (line) => (/^\s*#/.test(line) ? [] : [line.replace(/^\s*\[[^\]]*\]/, '').trim()]));

/** The list with one more locale, in the list's own manner: on a line of its own or among others, and in order if it is sorted. */
export function withLocale(linguas: string, locale: string): string {
  const listed = localesIn(linguas);
  if (listed.some(({ name }) => name === locale)) return linguas;
  const eol = linguas.includes('\r\n') ? '\r\n' : '\n';
  const last = listed.at(-1);
  if (!last) return `${linguas.replace(/[^\n]$/, `$&${eol}`)}${locale}${eol}`;
  const isSorted = listed.every(({ name }, at) => at === 0 || (listed[at - 1] as ListedName).name <= name);
  const next = isSorted ? listed.find(({ name }) => name > locale) : undefined;
  const { name, line } = next ?? last;
  const lines = linguas.split('\n');
  const text = lines[line - 1] ?? '';
  if (new Set(listed.map((each) => each.line)).size < listed.length) {
    const words = text.split(/([\s#]+)/);
    const at = words.indexOf(name);
    return lines.with(line - 1, words.with(at, next ? `${locale} ${name}` : `${name} ${locale}`).join('')).join('\n');
  }
  if (next) return lines.toSpliced(line - 1, 0, locale + eol.slice(0, -1)).join('\n');
  const isUnended = line === lines.length;
  return isUnended ? linguas + eol + locale : lines.toSpliced(line, 0, locale + eol.slice(0, -1)).join('\n');
}

/** The file from which the build makes one that is not there: X.in, or the input of Meson's `configure_file`. */
export function buildInputOf(path: string): string | undefined {
  const calls = readList(join(dirname(path), 'meson.build'))
    .split('configure_file')
    .slice(1);
  const argument = (call: string, name: string): string | undefined =>
    new RegExp(`\\b${name}\\s*:\\s*(?:files\\(\\s*)?'([^']+)'`).exec(call)?.[1];
  const inputs = calls.flatMap(
    (call) => (argument(call, 'output') === basename(path) && argument(call, 'input')) || [],
  );
  return [`${path}.in`, ...inputs.map((input) => join(dirname(path), input))].find((each) => existsSync(each));
}
