// Places the work that one side did on a message which the other side removed. Such work is an orphan. The other side
// has usually reworded the source, and the work needs a home among that side's new messages. If theirs translated
// "Open file" while ours changed it to "Open a file", the translation goes to "Open a file" as fuzzy.
//
// These homes are tried in order:
//
// 1. An unfinished message whose `#|` lines name the old one. A finished translation moves there as fuzzy.
// 2. A message that kept the finished text and the context, and is at least 0.8 alike. See `followEdit`.
// 3. An unfinished message with the old one's text, as in 1.
// 4. An unfinished message that `update` would pair with the old one, as in 1.
//
// New comments always move along. Work without a home stays in an obsolete entry.

import type { Entry } from '../catalog/entry';
import { asObsolete, describeEntry, sameTranslation, sourceAsPrevious, textOf, withFuzzy } from '../catalog/entry';
import { reshapeForms } from '../catalog/plurals/reshape';
import type { EntryIndex } from '../catalog/po-file';
import { indexByKey, messagesOf } from '../catalog/po-file';
import { groupBy, NONE, once, sameList } from '../common/collections';
import { limitWarning } from '../match/budget';
import { newComments, withSpareText } from './annotations';
import { withTranslationOf } from './combine';
import type { MergeContext } from './context';
import { quoted } from './report';
import { type Pairings, Successors } from './successors';
import type { Side, Versions } from './three-way';
import { mergeLines, otherSide } from './three-way';
import { unfinishedWork } from './translation';
import { isTypoFix, wordsOf } from './typo-fix';

/** New work on a message that the other side removed: a translation, a draft, a withdrawal or a comment. */
export interface Orphan {
  readonly entry: Entry;
  readonly base: Entry;
  readonly removedBy: Side;
}

const isLiveIn = (index: EntryIndex, key: string): boolean => index.get(key)?.obsolete === false;

function liveOnlyIn(index: EntryIndex, other: EntryIndex): Entry[] {
  return [...index.values()].filter(({ key, obsolete, isHeader }) => !obsolete && !isHeader && !isLiveIn(other, key));
}

function bringsTranslation({ entry, base }: Orphan): boolean {
  return entry.finished && !sameTranslation(entry, base);
}

/** Finds homes for the orphans of the messages that one side removed. */
class Rehoming {
  private readonly successors: Successors;
  private readonly removed: readonly Entry[];
  private readonly taken = new Set<string>();
  private readonly housed = new Set<Orphan>();
  /** The orphans whose change of the translation now stands under another message. */
  private readonly moved = new Set<Orphan>();
  /**
   * The orphans that moved as fuzzy. They also stay as obsolete entries, as in a cherry-pick their own message may yet
   * arrive.
   */
  private readonly waiting = new Set<Orphan>();
  private readonly sharedWords = once(() => {
    const now = indexByKey(this.context.files[this.removedBy].entries);
    const unchanged = messagesOf(this.context.files.base).filter(({ key }) => isLiveIn(now, key));
    return new Set(unchanged.flatMap(({ id }) => wordsOf(id)));
  });

  constructor(
    private readonly removedBy: Side,
    private readonly indexes: Versions<EntryIndex>,
    private readonly merged: Map<string, Entry>,
    private readonly context: MergeContext,
  ) {
    this.removed = liveOnlyIn(indexes.base, indexes[removedBy]);
    this.successors = new Successors(
      {
        removedBy,
        removed: this.removed,
        added: liveOnlyIn(indexes[removedBy], indexes.base),
      },
      context.budget,
    );
  }

  /** Tries each kind of home in turn, and leaves the remaining work in obsolete entries. */
  placeWorkOnRemoved(orphans: readonly Orphan[], obsoleteLast: boolean): void {
    const { successors } = this;
    const named = successors.named();
    for (const orphan of orphans) for (const home of named.get(orphan.entry.key) ?? []) this.moveAsFuzzy(orphan, home);
    if (orphans.some((orphan) => !this.housed.has(orphan))) {
      const { homes, undecided } = successors.keepingFinishedText();
      this.offer(orphans, () => homes, this.followEdit);
      this.stopAtUndecided(orphans, undecided);
    }
    this.offer(orphans, () => successors.withSameText(), this.moveAsFuzzy);
    this.offer(orphans, () => this.guessHomes(), this.moveAsFuzzy);
    for (const orphan of orphans) this.leaveObsolete(orphan, obsoleteLast);
    const { size } = successors.unsearched;
    if (size > 0)
      this.context.report.notes.push(`warning: ${limitWarning(size, 'were not compared with the removed ones')}`);
  }

  /**
   * Makes a conflict of each new message that may have kept a finished text which the other side corrected or withdrew,
   * if the search ran out of budget before it could tell. The other side of that conflict is the same text, marked
   * fuzzy.
   */
  private stopAtUndecided(orphans: readonly Orphan[], undecided: Pairings['undecided']): void {
    const { conflicts } = this.context.report;
    const changed = orphans.filter((orphan) => !this.housed.has(orphan) && !sameTranslation(orphan.entry, orphan.base));
    const changedKeys = new Set(changed.map(({ base }) => base.key));
    const doubtful = undecided.filter(({ removed }) => removed.some(({ key }) => changedKeys.has(key)));
    for (const home of doubtful.flatMap(({ added }) => added)) {
      const kept = this.merged.get(home.key);
      if (!kept || conflicts.has(home.key) || this.indexes[otherSide(this.removedBy)].get(home.key)?.finished) continue;
      const doubted = kept.with({ flags: withFuzzy(kept.flags, true) });
      const [ours, theirs] = this.removedBy === 'ours' ? [kept, doubted] : [doubted, kept];
      this.merged.set(home.key, ours);
      conflicts.set(home.key, { base: undefined, ours, theirs });
    }
  }

  private offer(
    orphans: readonly Orphan[],
    findHomes: () => Map<string, Entry>,
    move: (orphan: Orphan, home: Entry) => void,
  ): void {
    const homes = once(findHomes);
    for (const orphan of orphans) {
      const home = this.housed.has(orphan) ? undefined : homes().get(orphan.entry.key);
      if (home) move.call(this, orphan, home);
    }
  }

  private guessHomes(): Map<string, Entry> {
    const kept = this.indexes[otherSide(this.removedBy)];
    const sources = this.removed
      .flatMap(({ key }) => kept.get(key) ?? [])
      .filter((entry) => !entry.obsolete && (entry.hasText || entry.comments.length > 0));
    const isFree = ({ key }: Entry): boolean => !this.taken.has(key) && !this.merged.get(key)?.finished;
    return this.successors.guessed(sources, isFree, this.context);
  }

  /** Claims a home for an orphan, and gives its merged entry with the orphan's new comments. */
  private claim(orphan: Orphan, { key, domain }: Entry): Entry | undefined {
    const current = this.merged.get(key);
    if (!current || domain !== orphan.entry.domain || this.taken.has(key) || this.context.report.conflicts.has(key))
      return undefined;
    this.taken.add(key);
    this.housed.add(orphan);
    const comments = mergeLines({ base: orphan.base.comments, ours: current.comments, theirs: orphan.entry.comments });
    this.merged.set(key, current.with({ comments }));
    return this.merged.get(key);
  }

  /**
   * Moves a finished translation to its home as fuzzy. It never replaces a finished text, and a draft does not move.
   */
  private moveAsFuzzy(orphan: Orphan, home: Entry): void {
    const { entry, base } = orphan;
    const current = this.claim(orphan, home);
    if (!current || !bringsTranslation(orphan)) return;
    this.waiting.add(orphan);
    if (current.finished) {
      if (textOf(current) === textOf(entry)) this.moved.add(orphan);
      return;
    }
    const isDraft =
      current.hasText && ![entry, base].map(textOf).includes(textOf(current)) && !this.context.isMereGuess(current);
    if (isDraft) this.context.report.note(home, `replaced the draft ${quoted(current.translations)}`);
    this.settle(
      orphan,
      withForms(current, entry).with({ flags: withFuzzy(current.flags, true), previous: sourceAsPrevious(entry) }),
    );
  }

  /**
   * Moves work to a message whose source was edited and that kept the finished text. After a typo fix, any change moves
   * as it is. After a rewording only an emptying or a fuzzy mark does, since in a cherry-pick a new text may suit only
   * the other wording.
   */
  private followEdit(orphan: Orphan, home: Entry): void {
    const { entry, base } = orphan;
    const current = this.claim(orphan, home);
    if (!current || sameTranslation(entry, base)) return;
    const isWithdrawal = !entry.hasText || textOf(entry) === textOf(base);
    const bothInUse = (...words: string[]): boolean => words.every((word) => this.sharedWords().has(word));
    if (!isWithdrawal && !isTypoFix(base, current, bothInUse)) return;
    if (sameTranslation(current, entry)) this.moved.add(orphan);
    const isTranslatedAnew = this.indexes[otherSide(this.removedBy)].get(home.key)?.finished;
    if (isTranslatedAnew || !sameTranslation(current, base)) return;
    const fuzzy = entry.hasText && (entry.fuzzy || entry.plural !== base.plural);
    const previous = fuzzy ? (entry.previous ?? sourceAsPrevious(entry)) : undefined;
    this.settle(orphan, withForms(current, entry).with({ flags: withFuzzy(current.flags, fuzzy), previous }));
  }

  private settle(orphan: Orphan, home: Entry): void {
    this.merged.set(home.key, home);
    this.moved.add(orphan);
    const work = orphan.entry.finished ? 'new translation' : orphan.entry.hasText ? 'draft or fuzzy mark' : 'emptying';
    this.context.report.notes.push(
      `${describeEntry(orphan.entry)} was reworded; its ${work} moved to ${describeEntry(home)}${home.fuzzy ? ' as fuzzy' : ''}`,
    );
  }

  /**
   * Keeps work that found no home in an obsolete entry, and names it in a note. An existing obsolete entry is brought
   * up to date.
   */
  private leaveObsolete(orphan: Orphan, obsoleteLast: boolean): void {
    const { entry, base } = orphan;
    const left = this.merged.get(entry.key);
    const isChanged = !sameTranslation(entry, base);
    const isTextHomeless = isChanged && !this.moved.has(orphan);
    const comments = this.housed.has(orphan) ? NONE : newComments(entry, base);
    if (left && isChanged) this.merged.set(entry.key, this.updatedObsolete(left, orphan));
    else if (!left && ((isTextHomeless && entry.hasText) || this.waiting.has(orphan) || comments.length > 0))
      this.merged.set(entry.key, obsoleteLast ? asObsolete(entry) : entry.with({ obsolete: true }));

    const translation = entry.finished
      ? `new translation ${quoted(entry.translations)}`
      : unfinishedWork(entry, base, this.context);
    const work = [isTextHomeless && translation, comments.length > 0 && `new comment ${quoted(comments)}`].filter(
      Boolean,
    );
    if (work.length > 0)
      this.context.report.note(
        entry,
        `${this.removedBy} removed it, so no live message has the other side's ${work.join(' and ')}`,
      );
  }

  private updatedObsolete(left: Entry, { entry, base }: Orphan): Entry {
    const leftIsNew = left.hasText && !sameList(left.translations, base.translations);
    if (leftIsNew && !entry.finished) return left;
    const updated = withTranslationOf(left.with({ plural: entry.plural }), entry);
    return leftIsNew ? withSpareText(updated, left.translations) : updated;
  }
}

/** The home with the orphan's text. Forms that a singular has no room for stay in a comment. */
function withForms(home: Entry, from: Entry): Entry {
  const translations = reshapeForms(from, home, home.translations.length);
  return withSpareText(home.with({ translations }, [from]), from.translations);
}

/** Finds a place in `merged` for every orphan. */
export function placeOrphans(
  orphans: readonly Orphan[],
  indexes: Versions<EntryIndex>,
  merged: Map<string, Entry>,
  obsoleteLast: boolean,
  context: MergeContext,
): void {
  for (const [removedBy, group] of groupBy(orphans, (orphan) => orphan.removedBy))
    new Rehoming(removedBy, indexes, merged, context).placeWorkOnRemoved(group, obsoleteLast);
}
