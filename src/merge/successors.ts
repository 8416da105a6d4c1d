import type { Entry } from '../catalog/entry';
import { previousKeyOf, textOf } from '../catalog/entry';
import { messagesOf } from '../catalog/po-file';
import { groupBy, once } from '../common/collections';
import type { Budget } from '../match/budget';
import { STEPS } from '../match/budget';
import { Departures } from '../match/find/departures';
import { Guesser } from '../match/guesser';
import type { Match } from '../match/msgmerge/matcher';
import { FuzzyMatcher } from '../match/msgmerge/matcher';
import { matchOptionsFor } from '../match/pairing';
import { likeness, stepsToMeasure } from '../match/text/similarity';
import type { MergeContext } from './context';
import type { Side } from './three-way';
import { otherSide } from './three-way';

/**
 * A new source with the same finished translation as a removed one counts as an edit of it if they are at least this
 * alike.
 */
const EDIT_LIKENESS = 0.8;

/** Up to this many sources are compared one by one, which is quicker than indexing them. */
const FEW = 20;

/** What one side did to the source texts. */
export interface Rewording {
  readonly removedBy: Side;
  /** The base's entries for the messages that it removed. */
  readonly removed: readonly Entry[];
  readonly added: readonly Entry[];
}

/** The outcome of a search among messages that share a text. */
export interface Pairings {
  /** By the old key, the new message. */
  readonly homes: Map<string, Entry>;
  /** The groups for which the budget ran out. Any of a group's new messages may reword any of its removed ones. */
  readonly undecided: readonly Group[];
}

type Group = Pick<Rewording, 'removed' | 'added'>;

type FindPredecessor = (message: Entry) => Match<Entry> | undefined;

/** Finds the messages into which one side reworded those that it removed. Each answer is by the old key. */
export class Successors {
  /** The new messages for which some search was given up, as the budget was spent. */
  readonly unsearched = new Set<Entry>();

  constructor(
    private readonly rewording: Rewording,
    private readonly budget: Budget,
  ) {}

  /** Finds the unfinished messages whose `#|` lines name the old one. */
  named(): Map<string | undefined, Entry[]> {
    return groupBy(this.unfinished(), previousKeyOf);
  }

  /** Finds an unfinished message with the old one's text, unless its `#|` lines give that text another source. */
  withSameText(): Map<string, Entry> {
    const lineage = (entry: Entry): string => `${previousKeyOf(entry)}\0${textOf(entry)}`;
    const { removed } = this.rewording;
    const translated = removed.filter((entry) => entry.hasText);
    const [traced, untraced] = [true, false].map((has) =>
      this.unfinished().filter(({ previous }) => !!previous === has),
    );
    return new Map([
      ...this.closestByGroup(translated, untraced ?? [], textOf, 0).homes,
      ...this.closestByGroup(translated, traced ?? [], lineage, 0).homes,
    ]);
  }

  /**
   * Finds a message with a nearly equal source that kept the finished text. An equal text alone proves nothing, as
   * "Clear" and "Delete" may share one.
   */
  keepingFinishedText(): Pairings {
    const finished = (entries: readonly Entry[]): Entry[] => entries.filter((entry) => entry.finished);
    const kept = (entry: Entry): string => JSON.stringify([entry.domain, entry.context, entry.translations]);
    return this.closestByGroup(finished(this.rewording.removed), finished(this.rewording.added), kept, EDIT_LIKENESS);
  }

  /** Finds the unfinished message that `update` would pair with the old one. */
  guessed(sources: readonly Entry[], isFree: (message: Entry) => boolean, context: MergeContext): Map<string, Entry> {
    const guessing = context.guessing();
    if (guessing.fuzzyMatching === false) return new Map();
    const { budget } = this;
    const messages = this.unfinished().filter(isFree);
    if (guessing.guesses === 'msgmerge') {
      const matcher = new FuzzyMatcher(sources);
      return this.closest(messages, (message) =>
        matcher.find(message, { ...matchOptionsFor(message, guessing), budget }),
      );
    }
    const { files } = context;
    const { removedBy } = this.rewording;
    const keeper = files[otherSide(removedBy)];
    const departures = new Departures(keeper.entries, messagesOf(files[removedBy]));
    const guesser = new Guesser(sources, keeper);
    const isSource = new Set(sources);
    return this.closest(messages, (message) => {
      const { threshold, accept } = matchOptionsFor(message, guessing);
      const guess = guesser.find(message, {
        threshold,
        departures,
        budget,
        accept: (entry) => isSource.has(entry) && accept?.(entry) !== false,
      });
      return guess && { candidate: guess.from, score: guess.score };
    });
  }

  private unfinished(): Entry[] {
    return this.rewording.added.filter((entry) => !entry.finished);
  }

  /**
   * Pairs the sources and messages within each group. Small groups go first, so that a large one cannot use up their
   * budget.
   */
  private closestByGroup(
    sources: readonly Entry[],
    messages: readonly Entry[],
    groupOf: (entry: Entry) => string,
    threshold: number,
  ): Pairings {
    const sourcesIn = groupBy(sources, groupOf);
    const length = (entries: readonly Entry[]): number => entries.reduce((sum, { id }) => sum + id.length, 0);
    const groups = [...groupBy(messages, groupOf)]
      .flatMap(([group, added]) => {
        const removed = sourcesIn.get(group);
        return removed ? { removed, added, size: length(removed) * length(added) } : [];
      })
      .sort((a, b) => a.size - b.size);
    const [homes, undecided] = [new Map<string, Entry>(), [] as Group[]];
    for (const group of groups) {
      const search = once(() => this.searchAmong(group.removed, threshold));
      const found = this.closest(group.added, (message) => search()(message));
      // Discard the matches of a group whose search was cut short, as a message that was not searched may be closer.
      if (this.budget.isSpent) undecided.push(group);
      else for (const [key, home] of found) homes.set(key, home);
    }
    return { homes, undecided };
  }

  private searchAmong(sources: readonly Entry[], threshold: number): FindPredecessor {
    const { budget } = this;
    if (sources.length > FEW) {
      const matcher = new FuzzyMatcher(sources);
      return (message) => matcher.find(message, { threshold, budget });
    }
    const measure = (old: string, now: string): number => {
      budget.spend(STEPS.candidate + stepsToMeasure(old.length, now.length));
      return budget.isSpent ? 0 : likeness(old, now);
    };
    return ({ id }) =>
      sources
        .map((candidate) => ({ candidate, score: measure(candidate.id, id) }))
        .filter(({ score }) => score >= threshold)
        .sort((a, b) => b.score - a.score)[0];
  }

  /** By source, the closest of the messages that have that source as their own best match. */
  private closest(messages: readonly Entry[], search: FindPredecessor): Map<string, Entry> {
    const best = new Map<string, Match<Entry>>();
    for (const message of messages) {
      const match = this.budget.search(() => search(message));
      if (this.budget.isSpent) this.unsearched.add(message);
      if (match && match.score > (best.get(match.candidate.key)?.score ?? -1))
        best.set(match.candidate.key, { candidate: message, score: match.score });
    }
    return new Map([...best].map(([key, { candidate }]) => [key, candidate]));
  }
}
