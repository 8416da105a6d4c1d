// Follows messages back through the versions of a catalog, for `blame` and `review`.
//
// The caller puts items, such as messages, into the newest version. At each step it says which of them go on in a
// parent version. An item ends in the version where no parent takes it: for `blame`, that version wrote its text.
import type { Entry } from '../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { once } from '../common/collections';
import { withVariantsApart } from '../dialects/variants';

/** One version of a catalog in its history. `Label` is whatever tells the caller where it is from. */
export interface CatalogVersion<Label> {
  readonly label: Label;
  /** Larger than that of any version that came from this one. */
  readonly age: number;
  /** Undefined if it cannot be read. */
  read(): PoFile | undefined;
  /** The versions that it was made from: several for a merge. */
  parents(): readonly CatalogVersion<Label>[];
}

/** A version that could be read. */
export interface OpenVersion<Label> {
  readonly label: Label;
  readonly file: PoFile;
  /** Its entries by key, the obsolete ones too. */
  index(): ReadonlyMap<string, Entry>;
}

export interface Walker<Item, Label> {
  /** Splits the items into those that go on in a parent, and those that are left for the next parent. */
  follow(
    items: readonly Item[],
    child: OpenVersion<Label>,
    parent: OpenVersion<Label>,
  ): { passed: Item[]; left: Item[] };
  /** Hears of the items that no parent took. */
  end?(items: readonly Item[], version: OpenVersion<Label>): void;
}

function open<Label>({ label, read }: CatalogVersion<Label>): OpenVersion<Label> | undefined {
  const stored = read();
  if (!stored) return undefined;
  const [file] = withVariantsApart([stored]);
  return { label, file, index: once(() => indexByKey(file.entries)) };
}

/** The nearest earlier versions that can be read, the first parent's first. */
function* readableParents<Label>(
  version: CatalogVersion<Label>,
): Generator<[CatalogVersion<Label>, OpenVersion<Label>]> {
  const seen = new Set<CatalogVersion<Label>>();
  const stack = version.parents().toReversed();
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    if (seen.has(parent)) continue;
    seen.add(parent);
    const opened = open(parent);
    if (opened) yield [parent, opened];
    else stack.push(...parent.parents().toReversed());
  }
}

/**
 * Follows items back through a catalog's versions for as long as some go on. Only the versions in which items wait are
 * held, which is one for each branch that is being followed.
 */
export function walkBack<Item, Label>(
  start: CatalogVersion<Label>,
  items: readonly Item[],
  { follow, end }: Walker<Item, Label>,
): void {
  const first = items.length > 0 && open(start);
  const waiting = new Map(first ? [[start, { opened: first, items }]] : []);
  while (waiting.size > 0) {
    const [version, here] = [...waiting].reduce((a, b) => (b[0].age < a[0].age ? b : a));
    waiting.delete(version);
    let rest = here.items;
    for (const [parent, opened] of readableParents(version)) {
      const { passed, left } = follow(rest, here.opened, opened);
      if (passed.length > 0)
        waiting.set(parent, { opened, items: waiting.get(parent)?.items.concat(passed) ?? passed });
      rest = left;
      if (rest.length === 0) break;
    }
    end?.(rest, here.opened);
  }
}

/** The messages that a parent version has and its child lacks. */
export function departedFrom<Label>(parent: OpenVersion<Label>, child: OpenVersion<Label>): Entry[] {
  return messagesOf(parent.file).filter(({ key }) => child.index().get(key)?.obsolete !== false);
}
