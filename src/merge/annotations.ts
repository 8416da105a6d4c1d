import { type Entry, type EntryFields, flagName, withFuzzy } from '../catalog/entry';
import { escapeText } from '../catalog/syntax/escapes';
import { NONE, unique } from '../common/collections';
import { mergeReferences } from './references/entry-references';
import { mapVersions, mergeLines, type Versions } from './three-way';

/** The versions of an entry that both sides have. The base may lack it. */
export interface Triple {
  readonly base: Entry | undefined;
  readonly ours: Entry;
  readonly theirs: Entry;
}

/**
 * Merges flags as a set. A flag with a value, such as `max-length:10`, keeps one value: ours, if both sides changed it.
 */
function mergeFlags(versions: Versions<readonly string[]>, fuzzy: boolean): readonly string[] {
  const { base, ours, theirs } = versions;
  const setByUs = new Set(ours.filter((flag) => !base.includes(flag) && !theirs.includes(flag)).map(flagName));
  return withFuzzy(
    mergeLines(versions).filter((flag) => ours.includes(flag) || !setByUs.has(flagName(flag))),
    fuzzy,
  );
}

export function newComments(entry: Entry, base: Entry | undefined): string[] {
  const known = new Set(base?.comments);
  return entry.comments.filter((line) => !known.has(line));
}

/** Merges the parts of an entry that never conflict: its comments, references and flags. */
export function mergeAnnotations(
  triple: Triple,
  fuzzy: boolean,
): Pick<EntryFields, 'comments' | 'extracted' | 'references' | 'flags' | 'stickyFlags'> {
  const of = (field: 'comments' | 'extracted' | 'references' | 'flags' | 'stickyFlags'): Versions<readonly string[]> =>
    mapVersions<Entry | undefined, readonly string[]>(triple, (entry) => entry?.[field] ?? NONE);
  return {
    comments: mergeLines(of('comments')),
    extracted: mergeLines(of('extracted')),
    references: mergeReferences(of('references')),
    flags: mergeFlags(of('flags'), fuzzy),
    stickyFlags: mergeLines(of('stickyFlags')),
  };
}

/**
 * Adds a comment `Other translation: "…"` for each text that has no other place, so that a translator still sees it.
 */
export function withSpareText(entry: Entry, texts: readonly string[]): Entry {
  const spare = unique(texts).filter((text) => text !== '' && !entry.translations.includes(text));
  const known = new Set(entry.comments);
  const comments = spare.map((text) => `Other translation: "${escapeText(text)}"`).filter((line) => !known.has(line));
  return comments.length === 0 ? entry : entry.with({ comments: [...entry.comments, ...comments] });
}
