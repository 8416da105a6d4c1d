import { type CarryChange, type CarryKind, isTaken } from '../../carry/changes';
import { describeEntry } from '../../catalog/entry';
import { percentOf } from '../../catalog/statistics';
import { groupBy, unique } from '../../common/collections';
import { homeOf } from '../../elsewhere/provenance';
import { quoted } from '../../merge/report';
import type { CatalogCarry } from '../../tasks/carry/carry';
import type { CarryReport } from '../../tasks/carry/job';
import type { Printable } from '../output';
import { code, foldedDocument, markdownHead, markdownRow, markdownTable } from './markdown';
import { counted, type Table, tableLines } from './terminal';

const COLUMNS: Record<string, readonly CarryKind[]> = {
  Filled: ['filled'],
  Corrected: ['corrected', 'replaced'],
  Guessed: ['guessed'],
  Kept: ['kept'],
};

interface ChangeList {
  readonly title: string;
  readonly has: (change: CarryChange) => boolean;
  /**
   * How many are listed without --verbose: none of the `routine` ones, the first few, or `all` where ours lost a text.
   */
  readonly shows: 'routine' | 'some' | 'all';
}

const ofKind =
  (wanted: CarryKind) =>
  ({ kind, overrules }: CarryChange): boolean =>
    kind === wanted && !(kind === 'filled' && overrules);

/** The changes that are named one by one, and what is said over them. */
const LISTS: readonly ChangeList[] = [
  { title: 'Filled', has: ofKind('filled'), shows: 'routine' },
  { title: 'Came fuzzy', has: ofKind('guessed'), shows: 'routine' },
  { title: 'Corrected', has: ofKind('corrected'), shows: 'routine' },
  {
    title: "Filled in place of this side's unfinished work",
    has: ({ kind, overrules }) => kind === 'filled' && overrules !== undefined,
    shows: 'all',
  },
  { title: 'Both sides changed these, and ours was replaced', has: ofKind('replaced'), shows: 'all' },
  {
    title: 'Both sides changed these, and ours was kept (--theirs or --interactive decides)',
    has: ofKind('kept'),
    shows: 'some',
  },
  { title: 'Not carried', has: ofKind('refused'), shows: 'some' },
];
/** How many changes a list of the kind `some` shows. A release branch can differ in thousands of texts. */
const MOST_LISTED = 10;
const NAMED_HOMES = 3;

const countOf = (catalogs: readonly CatalogCarry[], kinds: readonly CarryKind[]): number =>
  catalogs.reduce((sum, { changes }) => sum + changes.filter(({ kind }) => kinds.includes(kind)).length, 0);

function rowOf(name: string, catalogs: readonly CatalogCarry[]): string[] {
  const sum = (when: 'before' | 'after', field: 'translated' | 'total'): number =>
    catalogs.reduce((total, catalog) => total + catalog[when][field], 0);
  const percent = (when: 'before' | 'after'): string => `${percentOf(sum(when, 'translated'), sum(when, 'total'))}%`;
  const counts = Object.values(COLUMNS).map((kinds) => String(countOf(catalogs, kinds)));
  return [name, ...counts, percent('before'), percent('after')];
}

function tableOf(catalogs: readonly CatalogCarry[]): Table | undefined {
  const rows = [...groupBy(catalogs, ({ locale, file }) => locale || file)]
    .filter(([, group]) => countOf(group, Object.values(COLUMNS).flat()) > 0)
    .map(([locale, group]) => rowOf(locale, group));
  const total = rows.length > 1 ? [rowOf('all', catalogs)] : [];
  const heading = ['Locale', ...Object.keys(COLUMNS), 'Before', 'After'];
  return rows.length > 0 ? { names: 1, rows: [heading, ...rows, ...total] } : undefined;
}

/** Where a text is from, if not from the same catalog, and what there is to know about it. */
function noteOn({ kind, from, isFromOtherCatalog, overrules, reason }: CarryChange): string {
  const notes = [
    isFromOtherCatalog && `from ${homeOf(from)}`,
    kind === 'filled' && overrules && `over our ${overrules}`,
    reason,
  ];
  return notes.filter(Boolean).join('; ');
}

/** What is said in place of a table without rows. */
function verdictOf({ catalogs, hasFailures }: CarryReport): string {
  return hasFailures || countOf(catalogs, ['refused']) > 0 ? 'Nothing was carried.' : 'Nothing to carry.';
}

function changesOf(
  catalogs: readonly CatalogCarry[],
  { has }: ChangeList,
): (CarryChange & { place: string; note: string })[] {
  return catalogs.flatMap(({ file, changes }) =>
    changes
      .filter(has)
      .map((change) => ({ ...change, place: `${file}:${change.before.place().line}`, note: noteOn(change) })),
  );
}

/** @param show Writes a name for the report's format: as it is for a terminal, as code for Markdown. */
function notesOf({ catalogs, newLocales, isDryRun }: CarryReport, show: (text: string) => string): string[] {
  const missing = `Only the other side has ${show(newLocales.join(', '))}; --new-locales starts ${newLocales.length > 1 ? 'them' : 'it'}.`;
  const taken = catalogs.flatMap(({ changes }) => changes.filter(isTaken));
  const homes = unique(taken.flatMap(({ from, isFromOtherCatalog }) => (isFromOtherCatalog && homeOf(from)) || []));
  const more = homes.length > NAMED_HOMES ? ` and ${homes.length - NAMED_HOMES} more` : '';
  const borrowed = `${counted(taken.filter(({ isFromOtherCatalog }) => isFromOtherCatalog).length, 'text')} came from other catalogs: ${show(homes.slice(0, NAMED_HOMES).join(', '))}${more}; --verbose lists each.`;
  return [
    ...(homes.length > 0 ? [borrowed] : []),
    ...(newLocales.length > 0 ? [missing] : []),
    ...(isDryRun ? ['Nothing was written.'] : []),
  ];
}

export function carryLines(report: CarryReport, isVerbose: boolean): Printable[] {
  const table = tableOf(report.catalogs);
  const lists = LISTS.flatMap((list) => {
    const { title, shows } = list;
    const changes = shows === 'routine' && !isVerbose ? [] : changesOf(report.catalogs, list);
    const shown = isVerbose || shows === 'all' ? changes : changes.slice(0, MOST_LISTED);
    const lines = shown.flatMap(({ place, before, after, note }) => [
      `  ${place}: ${describeEntry(before)}${note && `: ${note}`}`,
      ...(before.hasText ? [`    ours    ${quoted(before.translations)}`] : []),
      `    theirs  ${quoted(after.translations)}`,
    ]);
    const rest =
      shown.length < changes.length ? [`  and ${changes.length - shown.length} more; --verbose lists all`] : [];
    return changes.length > 0 ? [`${title}:`, ...lines, ...rest, ''] : [];
  });
  return [...lists, ...(table ? tableLines(table) : [verdictOf(report)]), ...notesOf(report, String)];
}

export function carryMarkdown(report: CarryReport): string[] {
  const table = tableOf(report.catalogs);
  const folds = LISTS.toReversed().map((list) => {
    const rows = changesOf(report.catalogs, list).map(({ place, before, after, note }) =>
      markdownRow(
        [place, describeEntry(before), quoted(before.translations), quoted(after.translations), note].map(
          (cell) => cell && code(cell),
        ),
      ),
    );
    const head = markdownHead(['Place', 'Message', 'Ours', 'Theirs', 'Note']);
    return { summary: `${list.title}: ${counted(rows.length, 'message')}`, head, rows };
  });
  const lead = [
    ...(table ? markdownTable(table) : [verdictOf(report)]),
    ...notesOf(report, code).flatMap((note) => ['', note]),
  ];
  return foldedDocument(lead, folds, '`--verbose`');
}

export function carryJson({ catalogs, newLocales }: CarryReport): object {
  return {
    catalogs: catalogs.map(({ changes, ...catalog }, index) => ({
      ...catalog,
      ...Object.fromEntries(
        Object.entries(COLUMNS).map(([name, kinds]) => [
          name.toLowerCase(),
          countOf(catalogs.slice(index, index + 1), kinds),
        ]),
      ),
      changes: changes.map(({ kind, before, after, reason, from, overrules }) => {
        const { context, id, translations } = before;
        return {
          kind,
          line: before.place().line,
          context,
          id,
          ours: translations,
          theirs: after.translations,
          reason,
          from: homeOf(from),
          overrules,
        };
      }),
    })),
    newLocales,
  };
}
