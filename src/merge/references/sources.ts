import { groupBy } from '../../common/collections';
import { mapVersions, VERSION_NAMES, type Versions } from '../three-way';
import { keyOfUse, sameUses, type Use } from './uses';

/** One version of a source file. */
export interface SourceVersion {
  readonly lines: readonly string[];
  /** Where a line stands in the merged file; undefined if it is gone or changed. Lines count from 1. */
  toMerged(line: number): number | undefined;
}

/** The source files of a merge, by the names that a catalog's references give them. */
export interface Sources {
  readonly hasFileEditedOnBothSides: boolean;
  isEditedOnBothSides(file: string): boolean;
  /** Undefined if the file is not found, was changed by no side, or has conflicts. */
  versionsOf(file: string): Versions<SourceVersion | undefined> | undefined;
}

/**
 * How many lines from a reference on are searched for its text, as some tools give the line at which the call starts.
 */
const LINES_PER_USE = 3;
const SHARE_THAT_MUST_SHOW = 0.7;
const SHARE_THAT_MUST_AGREE = 0.8;

/** Whether the references were extracted from this version of the file: most point at their message's first word. */
function isCurrent(uses: readonly Use[], { lines }: SourceVersion): boolean {
  const showing = uses.filter(({ message, line }) => {
    const word = /\p{L}{2,}/u.exec(message.id)?.[0] ?? '';
    return lines.slice(line - 1, line - 1 + LINES_PER_USE).some((text) => text.includes(word));
  });
  return showing.length >= uses.length * SHARE_THAT_MUST_SHOW;
}

const nameOf = (use: Use): string => `${use.line} ${keyOfUse(use)}`;

/** Whether the messages that each side uses once mostly end on the same line, which they do not if a side is stale. */
function agree(ours: readonly Use[], theirs: readonly Use[]): boolean {
  const others = groupBy(theirs, keyOfUse);
  const pairs = [...groupBy(ours, keyOfUse)].flatMap(([key, own]) => {
    const other = others.get(key);
    return own.length === 1 && other?.length === 1 ? [own[0]?.line === other[0]?.line] : [];
  });
  return pairs.filter(Boolean).length >= pairs.length * SHARE_THAT_MUST_AGREE;
}

/**
 * Maps the uses in a source file to their lines in the merged file, through its diffs. Returns undefined if the
 * references do not fit their sources.
 */
export function mapThroughDiffs(
  uses: Versions<readonly Use[]>,
  source: Versions<SourceVersion | undefined>,
): Use[] | undefined {
  const { base, ours, theirs } = mapVersions(VERSION_NAMES, (name) => {
    const version = source[name];
    if (!version || !isCurrent(uses[name], version)) return undefined;
    const mapped = uses[name].flatMap(({ message, line }) => {
      const merged = version.toMerged(line);
      return merged === undefined ? [] : { message, line: merged };
    });
    return { uses: mapped, names: new Set(mapped.map(nameOf)) };
  });
  if (!ours || !theirs || !agree(ours.uses, theirs.uses)) {
    // If only one side extracted again, use its references alone, provided that all of them can be mapped.
    const [extractor, other] = sameUses(uses.ours, uses.base)
      ? (['theirs', 'ours'] as const)
      : (['ours', 'theirs'] as const);
    const mapped = (extractor === 'ours' ? ours : theirs)?.uses;
    const isAlone = base && sameUses(uses[other], uses.base) && !sameUses(uses[extractor], uses.base);
    return isAlone && mapped?.length === uses[extractor].length ? mapped : undefined;
  }
  // Leave out a use that a side dropped although its line survives, as when it edited the second line of a long text.
  const isDropped = (name: string): boolean =>
    !!base?.names.has(name) && !(ours.names.has(name) && theirs.names.has(name));
  return [...ours.uses, ...theirs.uses.filter((use) => !ours.names.has(nameOf(use)))].filter(
    (use) => !isDropped(nameOf(use)),
  );
}
