import { charsetNamed, encodeText, UTF8 } from '../../catalog/encoding/charset';
import { describeEntry, type Entry, keyOf, textOf } from '../../catalog/entry';
import { declaredCharsetOf, findHeader, headerValue, withDeclaredCharset, withHeaderValue } from '../../catalog/header';
import { areOtherLanguages } from '../../catalog/locales';
import type { MoLayout } from '../../catalog/mo/format';
import { readMoWithLayout } from '../../catalog/mo/read';
import { layOutMo } from '../../catalog/mo/write';
import { blankFormFinder, pluralFormsOf, samePluralRule } from '../../catalog/plurals/plural-forms';
import { duplicatesIn, messagesOf } from '../../catalog/po-file';
import { compareMessages } from '../../catalog/sort';
import { mergeRuns, once } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { mergeHeaders } from '../header';
import { type Conflict, MergeReport } from '../report';
import { pick, SIDES, type Side, type Versions, weave } from '../three-way';
import { type CompiledMerge, type OriginCatalog, TableMerge } from './table';

const HEADER_KEY = '';
/** The plural rule that programs assume for an MO file that names none. */
const DEFAULT_RULE = 'nplurals=2; plural=n != 1;';

const isSame = (a: Entry, b: Entry | undefined): boolean => a.plural === b?.plural && !!b && a.hasTranslationsOf(b);
const ruleOf = (header: Entry | undefined): string => headerValue(header, 'Plural-Forms') ?? DEFAULT_RULE;
const languageIn = (header: Entry | undefined): string | undefined => headerValue(header, 'Language');

/** Whether a compiled row says what the entry does. Some compilers fill a form that has no text with its source. */
function shows(row: Entry, entry: Entry, isInUse: boolean): boolean {
  if (row.plural !== entry.plural || (isInUse && row.translations.length !== entry.translations.length)) return false;
  return row.translations.every((form, index) => {
    const text = isInUse ? entry.translations[index] : '';
    return form === text || (!text && (form === entry.id || form === entry.plural));
  });
}

/** Gives a test for whether a text that was written under one header would be wrong under the other. */
function misfitBetween(a: Entry | undefined, b: Entry | undefined): (entry: Entry) => boolean {
  const isOtherLanguage = areOtherLanguages(languageIn(a), languageIn(b));
  const isOtherRule = !samePluralRule(ruleOf(a), ruleOf(b));
  return ({ plural }) => isOtherLanguage || (isOtherRule && plural !== undefined);
}

/**
 * Merges three versions of an MO file. Where the sides differ, a key gets the catalog's finished text, and is dropped
 * if there is none. It is a conflict if that text has an error and no side shipped it, or if a side's file holds the
 * only copy of a text.
 */
export class MoMerge implements CompiledMerge {
  private readonly table: TableMerge<Entry>;
  private readonly layout: MoLayout;
  private readonly headerConflict: Conflict | undefined;
  /** The keys that are in conflict because a side's text does not suit the other side's header. */
  private readonly misfits = new Set<string>();

  constructor(inputs: Versions<Buffer>, name: string) {
    const [ours, theirs] = [readMoWithLayout(inputs.ours, name), readMoWithLayout(inputs.theirs, name)];
    const base = inputs.base.length > 0 ? readMoWithLayout(inputs.base, name) : undefined;
    const entries = { base: base?.file.entries ?? [], ours: ours.file.entries, theirs: theirs.file.entries };
    this.table = new TableMerge(entries, isSame);
    if (Object.values(entries).some((list) => duplicatesIn(list).length > 0))
      throw new PoSyncError('syntax', 'it has a message twice', { file: name });
    const layouts = { base: (base ?? ours).layout(), ours: ours.layout(), theirs: theirs.layout() };
    const isSorted = layouts.ours.isSorted && layouts.theirs.isSorted;
    const layout = pick(layouts, (a, b) => a.byteOrder === b.byteOrder && a.hashTable === b.hashTable);
    this.layout = { ...layout, isSorted: isSorted || layout.hashTable !== 'absent' };
    this.headerConflict = this.mergeHeader();
    this.stopAtMisfits();
  }

  conflicts(): string[] {
    return [...this.table.open].map((key) => {
      const { ours, theirs } = this.table.versionsOf(key);
      return describeEntry((ours ?? theirs) as Entry);
    });
  }

  decideFor(side: Side): void {
    const { table } = this;
    if (this.headerConflict && table.open.has(HEADER_KEY)) table.settle(HEADER_KEY, this.headerConflict[side]);
    // Even the favoured side's text must not ship under a rule that it was not written for.
    const isMisfit = misfitBetween(table.indexes[side].get(HEADER_KEY), table.merged.get(HEADER_KEY));
    for (const key of this.misfits) {
      const own = table.indexes[side].get(key);
      if (table.open.has(key)) table.settle(key, own && isMisfit(own) ? undefined : own);
    }
    table.decideFor(side);
  }

  settleFrom(catalog: OriginCatalog): void {
    const { table } = this;
    const header = findHeader(catalog.file);
    if (table.open.has(HEADER_KEY)) this.settleHeader(header);
    const messages = new Map(messagesOf(catalog.file).map((entry) => [keyOf(entry.context, entry.id), entry]));
    const obsolete = new Set(catalog.file.entries.filter((entry) => entry.obsolete).map(({ key }) => key));
    const isShippedDraft = this.shippedDraftFinder(catalog, messages);
    const blankFormOf = blankFormFinder(pluralFormsOf(header));
    const isMisfit = misfitBetween(header, table.merged.get(HEADER_KEY));
    for (const key of new Set([...table.open, ...table.differing])) {
      if (key === HEADER_KEY) continue;
      const entry = messages.get(key);
      const row = table.merged.get(key);
      const isOpen = table.open.has(key);
      if (!entry) {
        // Drop a key that is obsolete or in conflict. Keep any other that the catalog lacks, as it may come from
        // another catalog.
        if (isOpen || obsolete.has(key)) table.settle(key, undefined);
        continue;
      }
      const isInUse = entry.hasText && (!entry.fuzzy || isShippedDraft(entry));
      if (!isOpen && row && shows(row, entry, isInUse)) continue;
      if (SIDES.some((side) => this.hasTextOfItsOwn(side, key, entry, catalog))) {
        table.open.add(key);
        continue;
      }
      if (!isInUse || !entry.startsTranslated || blankFormOf(entry) >= 0) {
        table.settle(key, undefined);
        continue;
      }
      const { ours, theirs } = table.versionsOf(key);
      const shipped = [ours, theirs].find((side) => isSame(entry, side));
      if (isMisfit(entry) || !(shipped || catalog.isSound(entry))) table.open.add(key);
      else table.settle(key, shipped ?? entry.with({ domain: (ours ?? theirs)?.domain }));
    }
  }

  bytes(): Buffer {
    const { table } = this;
    const entries = weave(table.inOrderOf('ours'), table.inOrderOf('theirs'), (a, b) =>
      mergeRuns(a, b, compareMessages),
    );
    const declared = charsetNamed(declaredCharsetOf(table.merged.get(HEADER_KEY)) ?? UTF8) ?? UTF8;
    if (encodeText(entries.map((entry) => `${entry.key}${entry.plural}${textOf(entry)}`).join(''), declared))
      return layOutMo(entries, declared, this.layout);
    const inUtf8 = entries.map((entry) => (entry.isHeader ? withDeclaredCharset(entry, 'UTF-8') : entry));
    return layOutMo(inUtf8, UTF8, this.layout);
  }

  /**
   * Whether a side compiled a text that is in no catalog, as when its edit of the catalog was never committed. The MO
   * file is then the only copy. A side that changed its catalog after compiling has no such text.
   */
  private hasTextOfItsOwn(side: Side, key: string, merged: Entry, catalog: OriginCatalog): boolean {
    const { base, [side]: row } = this.table.versionsOf(key);
    if (!row || isSame(row, base) || isSame(row, merged) || shows(row, merged, false)) return false;
    const own = catalog.messagesOn(side)?.get(merged.key);
    return !!own && !isSame(row, own) && (base ? isSame(base, own) && !own.fuzzy : !own.hasText);
  }

  /** Merges the header by field, and gives its conflict if it has one. */
  private mergeHeader(): Conflict | undefined {
    const { base, ours, theirs } = this.table.versionsOf(HEADER_KEY);
    if (!ours || !theirs || !this.table.open.has(HEADER_KEY)) return undefined;
    const report = new MergeReport();
    const merged = mergeHeaders({ base, ours, theirs }, report);
    if (report.conflicts.size === 0) this.table.settle(HEADER_KEY, merged);
    return report.conflicts.get(HEADER_KEY);
  }

  /**
   * Gives a test for whether a fuzzy text belongs in the file. It does only if the project compiles such texts, a side
   * shipped this very one, and no side held it back.
   */
  private shippedDraftFinder(catalog: OriginCatalog, messages: ReadonlyMap<string, Entry>): (draft: Entry) => boolean {
    const ships = (side: Side, entry: Entry): boolean =>
      isSame(entry, this.table.indexes[side].get(keyOf(entry.context, entry.id)));
    const compilesDrafts = once(() =>
      [...messages.values()].some((entry) => entry.fuzzy && SIDES.every((side) => ships(side, entry))),
    );
    const heldBack = (side: Side, draft: Entry): boolean => {
      const own = catalog.messagesOn(side)?.get(draft.key);
      return !!own?.fuzzy && isSame(draft, own) && !ships(side, draft);
    };
    return (draft) =>
      compilesDrafts() && SIDES.some((side) => ships(side, draft)) && !SIDES.some((side) => heldBack(side, draft));
  }

  /** Settles the header with the catalog's values for the two fields that can conflict. */
  private settleHeader(fromCatalog: Entry | undefined): void {
    const { ours, theirs } = this.table.versionsOf(HEADER_KEY);
    const header = ['Language', 'Plural-Forms'].reduce(
      (merged, field) => withHeaderValue(merged, field, headerValue(fromCatalog, field)),
      (this.headerConflict?.ours ?? ours ?? theirs) as Entry,
    );
    this.table.settle(HEADER_KEY, header);
  }

  /** Makes a conflict of each text that a side brings and that was written for another language or plural rule. */
  private stopAtMisfits(): void {
    const { table } = this;
    const headers = table.versionsOf(HEADER_KEY);
    for (const [side, other] of [
      ['ours', 'theirs'],
      ['theirs', 'ours'],
    ] as const) {
      const isMisfit = misfitBetween(headers[side], table.merged.get(HEADER_KEY) ?? headers[other]);
      for (const [key, entry] of table.indexes[side]) {
        const isBrought =
          table.open.has(key) || (table.merged.get(key) === entry && !isSame(entry, table.indexes[other].get(key)));
        if (key === HEADER_KEY || !isBrought || !isMisfit(entry)) continue;
        this.misfits.add(key);
        table.open.add(key);
      }
    }
  }
}
