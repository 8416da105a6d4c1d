import type { Entry } from '../../catalog/entry';
import { once } from '../../common/collections';
import { escapeRegExp } from '../../common/patterns';

/** Each search reads all sources. After this many, every name counts as known, and waits for the next run of `--fix`. */
const MOST_SEARCHES = 1000;

/** The text of a catalog's sources. It tells a real name from one that a translator misspelt or made up. */
export class KnownSources {
  private readonly text = once(() => this.entries.map(({ id, plural = '' }) => `${id}\0${plural}`).join('\0'));
  private searches = 0;

  /** The entries are read on first use, as most catalogs need no repair. */
  constructor(private readonly entries: readonly Entry[]) {}

  /** Whether some source has this name, and not merely as a part of a longer one. */
  has(name: string): boolean {
    if (++this.searches > MOST_SEARCHES) return true;
    return this.text().includes(name) && new RegExp(`(?<![\\w-])${escapeRegExp(name)}(?![\\w-])`).test(this.text());
  }
}
