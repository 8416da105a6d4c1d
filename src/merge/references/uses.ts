import type { Entry } from '../../catalog/entry';
import { hasLineNumber, referenceFile } from '../../catalog/references';
import { append, NONE, sameList } from '../../common/collections';

/** One line of a source file at which a message is used. */
export interface Use {
  readonly message: Entry;
  readonly line: number;
}

export const byLine = (a: Use, b: Use): number => a.line - b.line;
export const keyOfUse = ({ message }: Use): string => message.key;

/** The reference's line; 0 if it has none. */
export function lineOf(reference: string, file = referenceFile(reference)): number {
  return Number(reference.slice(file.length + 1));
}

/** By source file, the uses of the messages in the wanted files, from the top down. */
export function usesByFile(entries: readonly Entry[], isWanted: (file: string) => boolean): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const message of entries) {
    for (const reference of message.references) {
      const file = referenceFile(reference);
      const line = isWanted(file) ? lineOf(reference, file) : 0;
      if (line > 0) append(uses, file, { message, line });
    }
  }
  for (const list of uses.values()) list.sort((a, b) => byLine(a, b) || (keyOfUse(a) < keyOfUse(b) ? -1 : 1));
  return uses;
}

export function sameUses(a: readonly Use[], b: readonly Use[]): boolean {
  return a.length === b.length && a.every((use, at) => use.line === b[at]?.line && keyOfUse(use) === keyOfUse(b[at]));
}

/** Compares two entries' references, without decoding them if their comment lines are the same. */
export function hasSameReferences(a: Entry, b: Entry): boolean {
  return (
    a === b || (a.source !== undefined && a.source.head === b.source?.head) || sameList(a.references, b.references)
  );
}

/** Whether a side has other messages, another order or other references than the base. */
export function changedReferences(base: readonly Entry[], side: readonly Entry[]): boolean {
  const isSame = (entry: Entry, at: number): boolean =>
    entry.key === base[at]?.key && hasSameReferences(entry, base[at]);
  return base.length !== side.length || !side.every(isSame);
}

/** The source files in which a side may have other lines than the base. */
export function filesTouchedBy(side: ReadonlyMap<string, Entry>, base: ReadonlyMap<string, Entry>): Set<string> {
  const files = new Set<string>();
  const add = (entry: Entry | undefined): void => {
    for (const reference of entry?.references ?? NONE)
      if (hasLineNumber(reference)) files.add(referenceFile(reference));
  };
  side.forEach((entry, key) => {
    const before = base.get(key);
    if (before && hasSameReferences(entry, before)) return;
    add(entry);
    add(before);
  });
  base.forEach((entry, key) => {
    if (!side.has(key)) add(entry);
  });
  return files;
}
