import { groupBy } from '../../common/collections';
import { Entry, fieldsOf } from '../entry';
import type { PoFile } from '../po-file';
import { type ReferenceDetail, reduceReferences } from '../references';
import { type SortOrder, sortEntries } from '../sort';
import { withWidth } from './style';

/** How a catalog is written. Without any option, all that was not edited stays as it was read. */
export interface WriteOptions {
  /** Wrap every string anew at this column; 0 breaks after `\n` only. */
  readonly width?: number;
  /** How much of each reference to write: `full`, only the `file`, or `none`. */
  readonly references?: ReferenceDetail;
  /** Leave out the header. */
  readonly omitHeader?: boolean;
  /** Sort the entries by source text (`message`) or by their first reference (`file`). */
  readonly sort?: SortOrder;
  /** Leave out the obsolete entries. */
  readonly dropObsolete?: boolean;
  /** Leave out the `#|` lines. */
  readonly dropPrevious?: boolean;
}

function sorted(file: PoFile, entries: readonly Entry[], order: SortOrder): Entry[] {
  const block = (entry: Entry): number => (entry.isHeader ? 0 : entry.obsolete && file.style.obsoleteLast() ? 2 : 1);
  return [...groupBy(entries, ({ domain }) => domain).values()].flatMap((domain) =>
    sortEntries(domain, order).sort((a, b) => block(a) - block(b)),
  );
}

/** The catalog as the options want it written. Without options, it is unchanged. */
export function restyled(file: PoFile, options: WriteOptions): PoFile {
  const { width, references = 'full', sort } = options;
  let entries = file.entries.filter(
    (entry) => !(options.omitHeader && entry.isHeader) && !(options.dropObsolete && entry.obsolete),
  );
  if (references !== 'full')
    entries = entries.map((entry) => entry.with({ references: reduceReferences(entry.references, references) }));
  if (options.dropPrevious) entries = entries.map((entry) => entry.with({ previous: undefined }));
  if (sort) entries = sorted(file, entries, sort);
  if (width !== undefined) entries = entries.map((entry) => Entry.of(fieldsOf(entry)));
  return { ...file, entries, style: withWidth(file.style, width) };
}
