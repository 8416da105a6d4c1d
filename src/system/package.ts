import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Where po-sync is installed. The bundles lie one folder below it, this source file two. */
export function packageRoot(): string {
  return resolve(__dirname, existsSync(join(__dirname, '../package.json')) ? '..' : '../..');
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')).version;
}
