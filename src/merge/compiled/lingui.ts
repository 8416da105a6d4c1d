import { describeEntry, type Entry } from '../../catalog/entry';
import { type Member, memberOf } from '../../catalog/lingui/members';
import { compileMessage, generatedKeyOf } from '../../catalog/lingui/message';
import { type LinguiModule, readLinguiModule, writeLinguiModule } from '../../catalog/lingui/module';
import { compareWords } from '../../catalog/sort';
import { isSorted, mergeRuns } from '../../common/collections';
import { isExplicit } from '../../dialects/lingui';
import { SIDES, type Side, type Versions, weave } from '../three-way';
import { byKey, inOneForm } from './lingui-upgrade';
import { type CompiledMerge, type OriginCatalog, TableMerge } from './table';

type MemberOrder = (a: Member, b: Member) => number;

const isIndex = ({ key }: Member): boolean => /^(?:0|[1-9]\d{0,8})$/.test(key);
/** JavaScript lists the keys that are whole numbers first. */
const indexesFirst = (a: Member, b: Member): number =>
  isIndex(a) && isIndex(b) ? Number(a.key) - Number(b.key) : Number(isIndex(b)) - Number(isIndex(a));
const byKeyAsWords: MemberOrder = (a, b) => compareWords(a.key, b.key);
/** Orders members by text, where no other order is known. In the source language that is the order of the sources. */
const byText: MemberOrder = (a, b) => compareWords(a.value.replace(/^[["]+/, ''), b.value.replace(/^[["]+/, ''));

/**
 * Gives a member's value without the list that Lingui 5 puts around a plain text, so that releases compare as equal.
 */
const plainly = ({ value }: Member): string =>
  /^\["[^"\\]*(?:\\.[^"\\]*)*"\]$/.test(value) ? value.slice(1, -1) : value;
const isSame = (a: Member, b: Member): boolean => a.value === b.value || plainly(a) === plainly(b);

/** Merges three versions of a module from `lingui compile`, which is read as data and never run. */
export class LinguiMerge implements CompiledMerge {
  private readonly table: TableMerge<Member>;
  private readonly frame: LinguiModule;
  /** By key, the catalog's entries in their order, once the catalog is known. */
  private entries = new Map<string, Entry>();

  constructor(inputs: Versions<Buffer>, name: string) {
    const [ours, theirs] = [readLinguiModule(inputs.ours, name), readLinguiModule(inputs.theirs, name)];
    const base = inputs.base.length > 0 ? readLinguiModule(inputs.base, name) : { ...ours, members: [] };
    const { frame, members } = inOneForm({ base, ours, theirs }, name);
    this.frame = frame;
    this.table = new TableMerge(members, isSame, (a, b) => a.value === b.value);
  }

  conflicts(): string[] {
    return [...this.table.open].map((key) => describeEntry(this.entries.get(key) ?? { id: key }));
  }

  decideFor(side: Side): void {
    this.table.decideFor(side);
  }

  settleFrom(catalog: OriginCatalog): void {
    const { table } = this;
    const { ours, theirs } = table.indexes;
    const isKnown = (key: string): boolean => ours.has(key) || theirs.has(key);
    for (const entry of catalog.file.entries) {
      if (entry.isHeader) continue;
      const keys = [...(isExplicit(entry) ? [] : [generatedKeyOf(entry)]), ...(entry.context ? [] : [entry.id])];
      const key = keys.find(isKnown);
      if (key !== undefined && this.entries.get(key)?.obsolete !== false) this.entries.set(key, entry);
    }
    const listsPlainText = [ours, theirs].some(
      (side) => side.size > 0 && ![...side.values()].some(({ value }) => value.startsWith('"')),
    );
    for (const key of table.differing) {
      const entry = this.entries.get(key);
      const isOpen = table.open.has(key);
      if ((!entry || entry.obsolete) && (!isOpen || !ours.has(key) || !theirs.has(key))) {
        // A key without a message is dropped only if it is in conflict. Any other stays until the next compile.
        if (isOpen) table.settle(key, undefined);
      } else if (entry) this.settleKey(key, entry, catalog, listsPlainText);
    }
  }

  /** Gives a key the member that says what its entry does, or makes it a conflict. */
  private settleKey(key: string, entry: Entry, catalog: OriginCatalog, listsPlainText: boolean): void {
    const { table } = this;
    const value =
      entry.plural === undefined ? compileMessage(entry.translations[0] || entry.id, listsPlainText) : undefined;
    const compiled = value === undefined ? undefined : memberOf(key, value);
    // Trust a side's member if that side's catalog had the same text. This is for the texts that we cannot compile, and
    // for missing ones, whose stand-in depends on Lingui's settings.
    const isVouchedFor = (side: Side): boolean => {
      const messages = compiled && entry.hasText ? undefined : catalog.messagesOn(side);
      const own = messages?.get(entry.key);
      return !!messages && (own?.hasText ? entry.hasTranslationsOf(own) : !entry.hasText);
    };
    const fitting = SIDES.flatMap((side) => {
      const member = table.indexes[side].get(key);
      return member && ((compiled && isSame(member, compiled)) || isVouchedFor(side)) ? [member] : [];
    });
    const merged = table.merged.get(key);
    if (!table.open.has(key) && merged && fitting.includes(merged)) return;
    const shipped = fitting.length === 1 ? fitting[0] : fitting.find((member) => compiled && isSame(member, compiled));
    if (shipped) table.settle(key, shipped);
    else if (compiled && entry.hasText && catalog.isSound(entry)) table.settle(key, compiled);
    else table.open.add(key);
  }

  bytes(): Buffer {
    const [ours, theirs] = [this.table.inOrderOf('ours'), this.table.inOrderOf('theirs')];
    const places = new Map([...this.entries.keys()].map((key, place) => [key, place]));
    const asInCatalog: MemberOrder = (a, b) => (places.get(a.key) ?? Number.NaN) - (places.get(b.key) ?? Number.NaN);
    // Lingui 5 sorts by key, and earlier releases keep the order of the catalog. Where no order fits both sides, two
    // new keys in one gap may stand otherwise than after `lingui compile`.
    const order = [byKey, asInCatalog, byKeyAsWords].find((compare) => this.isInOrder(compare));
    const members = weave(ours, theirs, (a, b) =>
      mergeRuns(a, b, (x, y) => indexesFirst(x, y) || (order ?? byText)(x, y)),
    );
    return writeLinguiModule({ ...this.frame, members });
  }

  private isInOrder(compare: MemberOrder): boolean {
    const sides = [this.table.inOrderOf('ours'), this.table.inOrderOf('theirs')];
    return sides.every((side) => isSorted(side, (a, b) => indexesFirst(a, b) || compare(a, b)));
  }
}
