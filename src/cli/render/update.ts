import { describeEntry, type Entry } from '../../catalog/entry';
import { groupBy, unique } from '../../common/collections';
import { homeOf } from '../../elsewhere/provenance';
import { quoted } from '../../merge/report';
import type { CatalogUpdate } from '../../tasks/update/updater';
import type { UpdatedFile } from '../../update/update';
import type { Printable } from '../output';
import { counted, tableLines } from './terminal';

const MAX_ROWS = 8;
const MAX_HOMES = 3;
const MAX_NAMED = 3;
const COUNTS = ['added', 'fuzzied', 'obsoleted'] as const;

export function previewLines(name: string, { changed, added, fuzzied, obsoleted, borrowed }: UpdatedFile): string[] {
  const homes = new Map(borrowed.map(({ entry, from }) => [entry, homeOf(from)]));
  const describe = (label: string, entry: Entry): string => {
    const source = label === 'fuzzy' && entry.previous?.id ? describeEntry({ id: entry.previous.id }) : undefined;
    const origin = [source, homes.get(entry)].filter(Boolean).join(' in ');
    return `  ${label.padEnd(8)} ${describeEntry(entry)}${origin && ` from ${origin}`}`;
  };
  const listed = new Set([...added, ...fuzzied]);
  const filled = [...homes.keys()].filter((entry) => !listed.has(entry));
  const lines = Object.entries({ new: added, filled, fuzzy: fuzzied, obsolete: obsoleted }).flatMap(
    ([label, entries]) => entries.map((entry) => describe(label, entry)),
  );
  return changed ? [name, ...(lines.length > 0 ? lines : ['  only references, comments, flags or order']), ''] : [];
}

/** How many texts came from which other file, the most first. */
export function borrowingLines(updates: readonly CatalogUpdate[], verbose: boolean): string[] {
  const homes = [
    ...groupBy(
      updates.flatMap(({ borrowed }) => borrowed),
      ({ from }) => from,
    ),
  ];
  const lines = homes
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([from, texts]) => {
      const guesses = texts.filter(({ fuzzy }) => fuzzy).length;
      return `From ${from}: ${texts.length - guesses} finished, ${guesses} fuzzy`;
    });
  if (verbose || lines.length <= MAX_HOMES) return lines;
  return [...lines.slice(0, MAX_HOMES - 1), `From ${lines.length - MAX_HOMES + 1} more catalogs; --verbose lists each`];
}

function catalogTable(updates: readonly CatalogUpdate[], whenChanged: string): Printable[] {
  const rows = updates.map((update) => [
    update.locale,
    update.file,
    update.withheld ? 'left alone' : update.changed ? whenChanged : 'up to date',
    ...COUNTS.map((kind) => String(update[kind])),
    `${update.statistics.percent}%`,
  ]);
  return tableLines({
    rows: [['locale', 'catalog', 'state', 'new', 'fuzzy', 'obsolete', 'complete'], ...rows],
    names: 3,
  });
}

/** A row for each set of catalogs, the most changed first. */
function setTable(updates: readonly CatalogUpdate[], setOf: (update: CatalogUpdate) => string): Printable[] {
  const totals = (some: readonly CatalogUpdate[]): number[] =>
    COUNTS.map((kind) => some.reduce((sum, update) => sum + update[kind], 0));
  const weight = (some: readonly CatalogUpdate[]): number => totals(some).reduce((a, b) => a + b);
  const sets = [...groupBy(updates, setOf)].sort(([, a], [, b]) => weight(b) - weight(a));
  const rest = sets.length > MAX_ROWS ? sets.splice(MAX_ROWS - 1) : [];
  if (rest.length > 0) sets.push([counted(rest.length, 'more set'), rest.flatMap(([, some]) => some)]);
  const rows = sets.map(([name, some]) => [name, ...[some.length, ...totals(some)].map(String)]);
  return tableLines({ rows: [['catalogs', 'files', 'new', 'fuzzy', 'obsolete'], ...rows], names: 1 });
}

/** Sums up an update. Unless `verbose`, that takes about ten lines, however many catalogs there are. */
export function summaryLines(
  updates: readonly CatalogUpdate[],
  whenChanged: string,
  setOf: (update: CatalogUpdate) => string,
  verbose: boolean,
): Printable[] {
  if (updates.length === 0) return [];
  if (verbose || updates.length <= MAX_ROWS) return catalogTable(updates, whenChanged);
  const changed = updates.filter((update) => update.changed);
  const withheld = updates.filter((update) => update.withheld).length;
  const current = updates.length - changed.length - withheld;
  if (current === updates.length) return [`All ${updates.length} catalogs are up to date.`];
  const rest = `${withheld > 0 ? `, ${withheld} left alone` : ''}${current > 0 ? `, ${current} up to date` : ''}`;
  const table = changed.length <= MAX_ROWS ? catalogTable(changed, whenChanged) : setTable(changed, setOf);
  return [
    ...(changed.length > 0 ? table : []),
    `${counted(changed.length, 'catalog')} ${whenChanged}${rest}; --verbose lists each`,
  ];
}

/** What the setting `obsolete` drops. Text that git does not have is given in full, as this is its only trace. */
export function droppedLines(updates: readonly CatalogUpdate[], isWritten: boolean): string[] {
  const verb = isWritten ? 'dropped' : 'would drop';
  const all = updates.flatMap(({ file, dropped }) => dropped.map((each) => ({ ...each, file })));
  const inGit = all.filter((each) => each.inGit);
  const messages = unique(inGit.map(describeEntry));
  const named = `${messages.slice(0, MAX_NAMED).join(', ')}${messages.length > MAX_NAMED ? ` and ${messages.length - MAX_NAMED} more` : ''}`;
  return [
    ...all
      .filter((each) => !each.inGit)
      .map(
        (each) =>
          `${each.file}: ${verb} ${quoted(each.translations)} for ${describeEntry(each)}, as "obsolete" says; git does not have it`,
      ),
    ...(inGit.length > 0
      ? [`po-sync: ${verb} ${counted(inGit.length, 'translation')} of ${named}, as "obsolete" says; git has them`]
      : []),
  ];
}

/**
 * Shows, for `update --check`, what would change in the first catalog that is behind. The others mostly lack the same.
 */
export class FirstChange {
  private preview: string[] = [];

  constructor(private readonly hasExtracted: boolean) {}

  note(name: string, result: UpdatedFile): void {
    if (this.preview.length === 0) this.preview = previewLines(name, result).slice(0, -1);
  }

  lines(): string[] {
    const { preview } = this;
    const more = preview.length > MAX_ROWS ? [`  and ${preview.length - MAX_ROWS} more; --dry-run lists all`] : [];
    const remedy = `Run \`po-sync update${this.hasExtracted ? ' --extract' : ''}\`, and commit the result.`;
    return preview.length > 0 ? ['', ...preview.slice(0, MAX_ROWS), ...more, remedy] : [];
  }
}
