import { charsetLabel } from '../catalog/encoding/charset';
import type { Entry } from '../catalog/entry';
import { withDeclaredCharset } from '../catalog/header';
import { type Decorate, writePo } from '../catalog/layout/write';
import { withLfEnds } from '../catalog/syntax/source-text';
import { splitLines } from '../common/collections';
import type { MergedFile } from './merge';
import type { Conflict } from './report';
import { VERSION_NAMES, type Versions } from './three-way';

export type ConflictStyle = 'merge' | 'diff3' | 'zdiff3';

export interface MarkerOptions {
  readonly size: number;
  readonly style: ConflictStyle;
  readonly labels: Versions<string>;
}

export const DEFAULT_MARKERS: MarkerOptions = { size: 7, style: 'merge', labels: VERSION_NAMES };

/** How many lines at the start all versions share. */
function sharedStart(versions: readonly (readonly string[])[]): number {
  const [first = []] = versions;
  const differs = first.findIndex((line, index) => versions.some((lines) => lines[index] !== line));
  return differs < 0 ? first.length : differs;
}

function sharedEnds(versions: readonly (readonly string[])[]): [start: number, end: number] {
  const start = sharedStart(versions);
  return [start, sharedStart(versions.map((lines) => lines.slice(start).reverse()))];
}

/** Writes each conflict with git's markers around the lines that differ. */
function markConflicts(conflicts: readonly Conflict[], { size, style, labels }: MarkerOptions): Decorate {
  const byOurs = new Map(conflicts.map((conflict) => [conflict.ours, conflict]));
  const inHeader = conflicts.find(({ ours }) => ours.isHeader);
  return (entry, writer) => {
    const conflict = byOurs.get(entry) ?? (entry.key === inHeader?.ours.key ? inHeader : undefined);
    if (!conflict) return undefined;
    // If the catalog had to become UTF-8 after the merge, declare that in each side's version of the header.
    const linesOf = (version: Entry | undefined): string[] => {
      const saved =
        version && entry !== conflict.ours ? withDeclaredCharset(version, charsetLabel(writer.charset)) : version;
      return saved ? splitLines(withLfEnds(writer.write(saved)).replace(/(?<!\n)$/, '\n')) : [];
    };
    const [base, ours, theirs] = [linesOf(conflict.base), linesOf(conflict.ours), linesOf(conflict.theirs)];
    const [start, end] = sharedEnds(style === 'diff3' && conflict.base ? [ours, theirs, base] : [ours, theirs]);
    const [baseStart, baseEnd] = sharedEnds([ours, base]);
    const marker = (character: string, label: string): string =>
      `${character.repeat(size)}${label && ' '}${label.replace(/[\r\n]/g, ' ')}\n`;
    const before = base.slice(Math.min(start, baseStart), base.length - Math.min(end, baseEnd));
    return writer.fresh(
      [
        ours.slice(0, start),
        marker('<', labels.ours),
        ours.slice(start, ours.length - end),
        style === 'merge' ? [] : [marker('|', labels.base), ...before],
        marker('=', ''),
        theirs.slice(start, theirs.length - end),
        marker('>', labels.theirs),
        ours.slice(ours.length - end),
      ]
        .flat()
        .join(''),
    );
  };
}

/** Writes the merged catalog, with markers around its conflicts. `options` is called only if there are any. */
export function writeMerged(
  { file, conflicts }: Pick<MergedFile, 'file' | 'conflicts'>,
  options: () => MarkerOptions,
): Buffer {
  return writePo(file, conflicts.length > 0 ? markConflicts(conflicts, options()) : undefined);
}
