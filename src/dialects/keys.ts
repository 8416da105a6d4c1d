import type { Entry } from '../catalog/entry';
import { GNU_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

const KEY = /^[\w-]+(?:[.:_/][\w-]+)+$/;
/** Kodi numbers its messages in the context, and has the source text as the id. */
const NUMBERED = /^#\d+$/;
const FEWEST_KEYS = 2;
const SHARE_OF_KEYS = 0.6;

/** Whether an id has the form of a key, as "cart.title" and "MENU_START" have. */
export function looksLikeKey(id: string): boolean {
  return id.length < 200 && KEY.test(id);
}

/**
 * Whether an id looks like a key and its translation does not repeat it. A file name or a constant would be repeated.
 */
export function isEvidentKey(entry: Entry): boolean {
  const { id } = entry;
  return /[._]/.test(id) && looksLikeKey(id) && !entry.translations[0]?.includes(id);
}

export function hasMostlyKeys(messages: readonly Entry[]): boolean {
  const keys = messages.filter(({ id, context }) => looksLikeKey(id) || NUMBERED.test(context ?? '')).length;
  return keys >= FEWEST_KEYS && keys >= messages.length * SHARE_OF_KEYS;
}

/** Godot, Kodi, and any other project whose messages go by key. */
export const KEYS: Ecosystem = {
  name: 'keys',
  marks: { header: /Project-Id-Version: (?:KODI|XBMC)/i },
  markers: /^(?:project\.godot|addon\.xml)$/,
  layouts: ['flat', 'folder', 'suffix'],
  wrapping: GNU_WRAPPING,
  isKey: ({ id, context }) => !NUMBERED.test(context ?? '') && !/\s/.test(id),
  goesByContext: ({ context }) => NUMBERED.test(context ?? ''),
};
