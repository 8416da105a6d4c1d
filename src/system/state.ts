import { readIfExists } from './files';

export function digest(content: Uint8Array | string): string {
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** A state file's contents; undefined if it is missing or damaged, which only means that nothing is remembered. */
export function readState<T>(path: string): Partial<T> | undefined {
  try {
    return JSON.parse(readIfExists(path)?.toString() ?? '') ?? undefined;
  } catch {
    return undefined;
  }
}
