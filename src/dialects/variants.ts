import type { Entry } from '../catalog/entry';
import type { PoFile } from '../catalog/po-file';
import { duplicatesIn } from '../catalog/po-file';

/** The copy that was made of each entry. It is reused, as merges and updates compare entries by identity. */
const copies = new WeakMap<Entry, Entry>();

/**
 * Gives keys of their own to the messages that share context and id but that the runtime tells apart. Only a key that
 * stands for two messages is split, so that a message that merely changed its kind keeps its translation.
 * @param together Further entries that will meet in one catalog.
 */
export function withVariantsApart<const Files extends readonly PoFile[]>(
  files: Files,
  together?: () => readonly Entry[],
): Files {
  const variantOf = files.map((file) => file.dialect().variantOf).find(Boolean);
  if (!variantOf) return files;
  const shared = [...files.map(({ entries }) => entries), together?.() ?? []]
    .flatMap(duplicatesIn)
    .filter(({ entry, first }) => variantOf(entry) !== variantOf(first));
  if (shared.length === 0) return files;
  const keys = new Set(shared.map(({ entry }) => entry.key));
  const apart = (entry: Entry): Entry => {
    const variant = keys.has(entry.key) ? variantOf(entry) : undefined;
    if (!variant) return entry;
    const copy = copies.get(entry) ?? entry.asVariant(variant);
    copies.set(entry, copy);
    return copy;
  };
  return files.map((file) => ({ ...file, entries: file.entries.map(apart) })) as readonly PoFile[] as Files;
}
