import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { version } from '../../package.json';

/** Set by packaging/executable.mjs, in the bundles that go into the single executable. */
declare const SINGLE_EXECUTABLE: true | undefined;

export const isSingleExecutable = typeof SINGLE_EXECUTABLE !== 'undefined';

/** Where the npm package is installed. The bundles lie one folder below it, this source file two. */
export function packageRoot(): string {
  return resolve(__dirname, existsSync(join(__dirname, '../package.json')) ? '..' : '../..');
}

export function packageVersion(): string {
  return version;
}

/** A file that ships with po-sync, by its path in the npm package. */
export function shippedFile(path: string): string {
  if (isSingleExecutable) return (require('node:sea') as typeof import('node:sea')).getAsset(path, 'utf8');
  return readFileSync(join(packageRoot(), path), 'utf8');
}

/** What `process.execPath` needs to be given to become po-sync again. */
export function ownArguments(args: readonly string[]): string[] {
  return isSingleExecutable ? [...args] : [join(packageRoot(), 'bin', 'po-sync.js'), ...args];
}
