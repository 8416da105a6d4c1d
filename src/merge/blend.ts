// Combines two edits of one translation if they are to different plural forms or sentences. If ours changes the first
// sentence of "Datei fehlt. Neu laden?" and theirs the second, the result has both changes. All three versions must
// have the same number of sentences.
//
// A sentence ends at 。, ！, ？ or a blank line. It also ends at a dot, ! or ? that is followed by white space and
// then a capital or opening markup.

import type { Entry } from '../catalog/entry';
import { placeholdersIn } from '../catalog/formats';
import { once } from '../common/collections';
import type { Triple } from './annotations';
import type { MergeContext } from './context';
import type { Versions } from './three-way';
import { mapVersions } from './three-way';

const MAX_SPLIT_LENGTH = 1_000_000;
/**
 * Matches the mark that ends a sentence. A dot after a single letter or a number below 100 does not, as in "z. B." or
 * "5. Mai".
 */
const FULL_STOP = String.raw`(?<!(?:^|[^\p{L}\p{N}])\p{L}|(?:^|\s)\d\d?)\.|[!?]`;
const OPENING = String.raw`[\p{Lu}\p{Ps}\p{Pi}<*\x60"¿¡]|:[\w:]{1,30}:\x60`;
// Made on first use, as Unicode classes are slow to compile.
const sentenceEnd = once(
  () => new RegExp(`(?<=[。！？])|(?<=\\n\\n)(?!\\n)|(?=${OPENING})(?<=(?:${FULL_STOP})\\s{1,100})`, 'u'),
);

/** Merges lists part by part; undefined if their lengths differ or a part cannot be merged. */
function mergeParts(
  parts: Versions<readonly string[]>,
  whenBothChanged: (part: Versions<string>) => string | undefined,
): string[] | undefined {
  if (parts.ours.length !== parts.base.length || parts.theirs.length !== parts.base.length) return undefined;
  const merged: string[] = [];
  for (let index = 0; index < parts.base.length; index++) {
    const part = mapVersions(parts, (list) => list[index] ?? '');
    const { base, ours, theirs } = part;
    const text = ours === base ? theirs : theirs === base || theirs === ours ? ours : whenBothChanged(part);
    if (text === undefined) return undefined;
    merged.push(text);
  }
  return merged;
}

/**
 * Whether a blend keeps the placeholders on which the sides agree. Each side may have added the same one to another
 * sentence, and `check` would see the repeat only under a format flag.
 */
function keepsPlaceholders(merged: string, { ours, theirs }: Versions<string>): boolean {
  const found = (text: string): string => placeholdersIn(text).sort().join(' ');
  return found(ours) !== found(theirs) || found(merged) === found(ours);
}

function mergeSentences(form: Versions<string>): string | undefined {
  if (form.base.length > MAX_SPLIT_LENGTH) return undefined;
  const sentences = mapVersions(form, (text) => text.split(sentenceEnd()));
  const merged = mergeParts(sentences, () => undefined)?.join('');
  return merged !== undefined && keepsPlaceholders(merged, form) ? merged : undefined;
}

/**
 * Returns the translations with both sides' edits. Returns undefined if the edits overlap, or if the result fails
 * `check` while both sides pass.
 */
export function blendEdits({ base, ours, theirs }: Triple, context: MergeContext): string[] | undefined {
  if (ours.plural !== theirs.plural || (ours.plural !== undefined && !context.formsAgree())) return undefined;
  const before = base?.hasText ? base.translations : ours.translations.map(() => '');
  const translations = mergeParts(
    { base: before, ours: ours.translations, theirs: theirs.translations },
    mergeSentences,
  );
  if (!translations) return undefined;
  const isSound = (entry: Entry): boolean => context.passesCheck(entry);
  const breaks =
    [ours, theirs].some((side) => !isSound(side.with({ translations }))) && isSound(ours) && isSound(theirs);
  return breaks ? undefined : translations;
}
