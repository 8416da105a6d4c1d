import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

declare const VIEW_HASH: string | undefined;

/** Where po-sync is installed. The bundles lie one folder below it, this source file two. */
export function packageRoot(): string {
  return resolve(__dirname, existsSync(join(__dirname, '../package.json')) ? '..' : '../..');
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')).version;
}

/** Names the release and build that made a diff view. */
export function viewStamp(): string {
  return `${packageVersion()}-${typeof VIEW_HASH === 'string' ? VIEW_HASH : 'source'}`;
}
