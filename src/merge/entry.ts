import type { Entry } from '../catalog/entry';
import { sameBytes, sameTranslation, textOf } from '../catalog/entry';
import { NONE } from '../common/collections';
import { newComments, withSpareText } from './annotations';
import { combineEntries, withTranslationOf } from './combine';
import type { MergeContext } from './context';
import { mergeHeaders } from './header';
import type { Orphan } from './orphans';
import { quoted } from './report';
import type { Side, Versions } from './three-way';
import { mergeLines, otherSide } from './three-way';
import { unfinishedWork } from './translation';

function isLive(entry: Entry | undefined): boolean {
  return entry !== undefined && !entry.obsolete;
}

function hasNewText(entry: Entry, base: Entry | undefined): boolean {
  return entry.hasText && !sameTranslation(entry, base);
}

function withCommentsOf(entry: Entry, other: Entry, base: Entry | undefined): Entry {
  const comments = mergeLines({ base: base?.comments ?? NONE, ours: entry.comments, theirs: other.comments });
  return entry.with({ comments }, [other]);
}

/**
 * Decides on an obsolete entry that only one side has. It stays, unless the other side deleted it and it has no new
 * work.
 */
function obsoleteOnOneSide(entry: Entry, base: Entry | undefined): Entry | undefined {
  const isPurged = base?.obsolete && !hasNewText(entry, base) && newComments(entry, base).length === 0;
  return isPurged ? undefined : entry;
}

/**
 * Whether a message that one side added or revived takes the other side's work from its obsolete entry, `waiting`. A
 * new finished text of its own is kept, and so is its fuzzy text if the waiting one is only a guess.
 */
function takesWaitingWork(message: Entry, waiting: Entry, base: Entry | undefined, context: MergeContext): boolean {
  if (message.hasText && sameTranslation(message, base)) return true;
  const isOldText = (): boolean => (base && textOf(message) === textOf(base)) || context.isTextOfRemoved(message);
  if (waiting.finished) return !message.finished || isOldText();
  return waiting.hasText && !message.finished && !(message.hasText && context.isMereGuess(waiting));
}

/**
 * Gives a message the translation from its obsolete entry, finished or fuzzy as it was, and notes any text that this
 * replaces.
 */
function withWaitingWork(message: Entry, waiting: Entry, base: Entry | undefined, context: MergeContext): Entry {
  const isDraft =
    message.fuzzy &&
    message.hasText &&
    ![waiting, base].some((known) => known && textOf(known) === textOf(message)) &&
    !context.isMereGuess(message);
  if (isDraft) context.report.note(message, `replaced the draft ${quoted(message.translations)}`);
  if (message.finished && waiting.finished)
    context.report.note(message, `took ${quoted(waiting.translations)} over the older ${quoted(message.translations)}`);
  return withTranslationOf(message, waiting);
}

/**
 * Merges a message that one side added or revived with the other side's obsolete entry for it. Work in that entry goes
 * to the message, or else is named in a note.
 */
function addedOnOneSide(entry: Entry, other: Entry | undefined, base: Entry | undefined, context: MergeContext): Entry {
  if (!other) return entry;
  const merged = withCommentsOf(entry, other, base);
  if (sameTranslation(other, base) || sameTranslation(other, entry)) return merged;
  if (takesWaitingWork(entry, other, base, context)) return withWaitingWork(merged, other, base, context);
  if (other.finished) {
    context.report.note(entry, `it is live again; the other side's ${quoted(other.translations)} stays in a comment`);
    return withSpareText(merged, other.translations);
  }
  const work = unfinishedWork(other, base, context);
  if (work) context.report.note(entry, `it is live again; dropped the other side's ${work} in its obsolete copy`);
  return merged;
}

/** One side removed the message, and it stays removed. Work that the other side did on it becomes an orphan. */
function removedOnOneSide(kept: Orphan, left: Entry | undefined, orphans: Orphan[]): Entry | undefined {
  const { entry, base } = kept;
  if (!sameTranslation(entry, base) || newComments(entry, base).length > 0) orphans.push(kept);
  return left && withCommentsOf(left, entry, base);
}

/** Merges the three versions of one key. New work on a message that the other side removed is added to `orphans`. */
export function mergeEntry(
  versions: Versions<Entry | undefined>,
  orphans: Orphan[],
  context: MergeContext,
): Entry | undefined {
  const { base, ours, theirs } = versions;
  if (sameBytes(ours, theirs) || sameBytes(theirs, base)) return ours;
  if (sameBytes(ours, base)) return theirs;
  if (ours && theirs && ours.obsolete === theirs.obsolete) {
    return ours.isHeader
      ? mergeHeaders({ base, ours, theirs }, context.report)
      : combineEntries({ base, ours, theirs }, context);
  }

  const side: Side = isLive(ours) || !theirs ? 'ours' : 'theirs';
  const [entry, other] = [versions[side], versions[otherSide(side)]];
  if (!entry) return undefined;
  if (entry.obsolete) return obsoleteOnOneSide(entry, base);
  if (!base || base.obsolete) return addedOnOneSide(entry, other, base, context);
  return entry.isHeader ? entry : removedOnOneSide({ entry, base, removedBy: otherSide(side) }, other, orphans);
}
