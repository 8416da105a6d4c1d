import type { CatalogUpdate } from '../tasks/update/updater';

/**
 * An event that a watcher reports. An update's counts are measured from the catalog as a person or git last left it.
 */
export type WatchEvent =
  | { type: 'ready'; catalogs: string[]; templates: string[] }
  | { type: 'update'; catalogs: CatalogUpdate[] }
  | { type: 'extract' }
  | { type: 'compile'; files: string[] }
  | { type: 'waiting'; reason: string }
  | { type: 'error'; message: string; output?: string };
