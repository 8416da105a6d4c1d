import { existsSync, readdirSync } from 'node:fs';
import { resolve, win32 } from 'node:path';
import { unlessRefused } from './files';

const WILDCARD = /[*?]/;

function namesIn(folder: string, onlyFolders = false): string[] {
  const entries = unlessRefused(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => (onlyFolders && !entry.isDirectory() ? [] : entry.name)).sort();
}

function below(cwd: string, start: string, [part, ...rest]: readonly string[]): string[] {
  if (part === undefined) return existsSync(resolve(cwd, start)) ? [start.slice(0, -1)] : [];
  if (!WILDCARD.test(part)) return below(cwd, `${start}${part}/`, rest);
  const names = namesIn(resolve(cwd, start), part === '**').filter((name) => name[0] !== '.' || part[0] === '.');
  if (part === '**')
    return [...below(cwd, start, rest), ...names.flatMap((name) => below(cwd, `${start}${name}/`, [part, ...rest]))];
  const picomatch: typeof import('picomatch') = require('picomatch');
  // Brackets and braces are ordinary in Windows's names.
  const matches = picomatch(part.replace(/[^\p{L}\d*?. ]/gu, '\\$&'), { nocase: true, dot: true, windows: false });
  return names.filter((name) => matches(name)).flatMap((name) => below(cwd, `${start}${name}/`, rest));
}

/** Expands `*`, `?` and `**` in a Windows path, as a POSIX shell would. A word that matches nothing stays as it is. */
export function expandWildcards(word: string, cwd: string): string[] {
  if (!WILDCARD.test(word)) return [word];
  const { root } = win32.parse(word);
  const found = below(
    cwd,
    root.replaceAll('\\', '/'),
    word
      .slice(root.length)
      .split(/[\\/]+/)
      .filter(Boolean),
  );
  return found.length > 0 ? found : [word];
}
