import type { Entry } from '../../catalog/entry';
import type { PoFile } from '../../catalog/po-file';
import { mapVersions, pick, type Side, type Versions } from '../three-way';

/** The merged catalog that a compiled file was made from. */
export interface OriginCatalog {
  readonly file: PoFile;
  /** Whether `check` finds no error in the entry's text. */
  isSound(entry: Entry): boolean;
  /** The catalog's messages by key, as a side had them; undefined if that is not known. */
  messagesOn(side: Side): ReadonlyMap<string, Entry> | undefined;
}

/** A compiled file, merged key by key. */
export interface CompiledMerge {
  /** The messages that are still in conflict, named for people. */
  conflicts(): string[];
  /** Settles every conflict for one side. */
  decideFor(side: Side): void;
  /**
   * Gives the catalog the last word on each key in which the sides differ. A key is in conflict afterwards if the
   * catalog's text for it may not be shipped.
   */
  settleFrom(catalog: OriginCatalog): void;
  /** The merged file, which is whole only once no conflict is left. */
  bytes(): Buffer;
}

/** Three versions of a table, merged by key. */
export class TableMerge<Row extends { readonly key: string }> {
  readonly merged = new Map<string, Row>();
  readonly open = new Set<string>();
  /** The keys in which the sides differ. Under any other key, the merge has what both sides shipped. */
  readonly differing = new Set<string>();
  readonly indexes: Versions<ReadonlyMap<string, Row>>;

  constructor(rows: Versions<readonly Row[]>, isSame: (a: Row, b: Row) => boolean, isIdentical = isSame) {
    this.indexes = mapVersions(rows, (list) => new Map(list.map((row) => [row.key, row])));
    const same = (a: Row | undefined, b: Row | undefined): boolean => (a && b ? isSame(a, b) : a === b);
    for (const key of new Set([...this.indexes.ours.keys(), ...this.indexes.theirs.keys()])) {
      const { base, ours, theirs } = this.versionsOf(key);
      if (!same(ours, theirs)) this.differing.add(key);
      // If the sides differ only in how they write the row, take it from the side that changed that.
      if (base && ours && theirs && isSame(ours, theirs)) this.settle(key, pick({ base, ours, theirs }, isIdentical));
      else if (same(ours, theirs) || same(theirs, base)) this.settle(key, ours);
      else if (same(ours, base)) this.settle(key, theirs);
      else this.open.add(key);
    }
  }

  versionsOf(key: string): Versions<Row | undefined> {
    return mapVersions(this.indexes, (index) => index.get(key));
  }

  /** Gives a key its row, or drops it. */
  settle(key: string, row: Row | undefined): void {
    this.open.delete(key);
    if (row) this.merged.set(key, row);
    else this.merged.delete(key);
  }

  decideFor(side: Side): void {
    for (const key of this.open) this.settle(key, this.indexes[side].get(key));
  }

  /** The merged rows in the order in which a side has them. */
  inOrderOf(side: Side): Row[] {
    return [...this.indexes[side].keys()].flatMap((key) => this.merged.get(key) ?? []);
  }
}
