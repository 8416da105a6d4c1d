import type { Entry } from '../catalog/entry';
import { previousKeyOf, textOf } from '../catalog/entry';
import { messagesOf } from '../catalog/po-file';
import { groupBy, once } from '../common/collections';
import { Departures } from '../match/find/departures';
import { Guesser } from '../match/guesser';
import type { Match } from '../match/msgmerge/matcher';
import { FuzzyMatcher } from '../match/msgmerge/matcher';
import { matchOptionsFor } from '../match/pairing';
import { likeness } from '../match/text/similarity';
import type { MergeContext } from './context';
import type { Side } from './three-way';
import { otherSide } from './three-way';

/** Sources at least this alike, under one finished translation, are one message before and after an edit. */
const EDIT_LIKENESS = 0.8;

/** What one side did to the source texts. */
export interface Rewording {
  readonly removedBy: Side;
  /** The base's entries for the messages that it removed. */
  readonly removed: readonly Entry[];
  readonly added: readonly Entry[];
}

type Search = (message: Entry) => Match<Entry> | undefined;

/** Finds the messages into which one side reworded those that it removed. Each answer is by the old key. */
export class Successors {
  private readonly matchers: { readonly skipped: number }[] = [];

  constructor(private readonly rewording: Rewording) {}

  /** Messages for which the search was given up at its limit. */
  get unsearched(): number {
    return this.matchers.reduce((sum, { skipped }) => sum + skipped, 0);
  }

  /** The unfinished messages whose `#|` lines name the old one. */
  named(): Map<string | undefined, Entry[]> {
    return groupBy(this.unfinished(), previousKeyOf);
  }

  /** An unfinished message with the old one's text, unless its `#|` lines give that text another source. */
  withSameText(): Map<string, Entry> {
    const lineage = (entry: Entry): string => `${previousKeyOf(entry)}\0${textOf(entry)}`;
    const { removed } = this.rewording;
    const translated = removed.filter((entry) => entry.hasText);
    const [traced, untraced] = [true, false].map((has) =>
      this.unfinished().filter(({ previous }) => !!previous === has),
    );
    return new Map([
      ...this.closestByGroup(translated, untraced ?? [], textOf, 0),
      ...this.closestByGroup(translated, traced ?? [], lineage, 0),
    ]);
  }

  /** A nearly equal source that kept the finished text. Equal texts alone prove nothing: "Clear" and "Delete" share one. */
  keepingFinishedText(): Map<string, Entry> {
    const finished = (entries: readonly Entry[]): Entry[] => entries.filter((entry) => entry.finished);
    const kept = (entry: Entry): string => JSON.stringify([entry.domain, entry.context, entry.translations]);
    return this.closestByGroup(finished(this.rewording.removed), finished(this.rewording.added), kept, EDIT_LIKENESS);
  }

  /** The unfinished message that the updater would pair with the old one. */
  guessed(sources: readonly Entry[], isFree: (message: Entry) => boolean, context: MergeContext): Map<string, Entry> {
    const guessing = context.guessing();
    if (guessing.fuzzyMatching === false) return new Map();
    const messages = this.unfinished().filter(isFree);
    if (guessing.guesses === 'msgmerge') {
      const matcher = this.matcherFor(sources);
      return closest(messages, (message) => matcher.find(message, matchOptionsFor(message, guessing)));
    }
    const { files } = context;
    const { removedBy } = this.rewording;
    const keeper = files[otherSide(removedBy)];
    const departures = new Departures(keeper.entries, messagesOf(files[removedBy]));
    const guesser = new Guesser(sources, keeper);
    this.matchers.push(guesser);
    const isSource = new Set(sources);
    return closest(messages, (message) => {
      const { threshold, accept } = matchOptionsFor(message, guessing);
      const guess = guesser.find(message, {
        threshold,
        departures,
        accept: (entry) => isSource.has(entry) && accept?.(entry) !== false,
      });
      return guess && { candidate: guess.from, score: guess.score };
    });
  }

  private unfinished(): Entry[] {
    return this.rewording.added.filter((entry) => !entry.finished);
  }

  private matcherFor(sources: readonly Entry[]): FuzzyMatcher<Entry> {
    const matcher = new FuzzyMatcher(sources);
    this.matchers.push(matcher);
    return matcher;
  }

  private closestByGroup(
    sources: readonly Entry[],
    messages: readonly Entry[],
    groupOf: (entry: Entry) => string,
    threshold: number,
  ): Map<string, Entry> {
    const searches = new Map<string, () => Search>();
    for (const [group, members] of groupBy(sources, groupOf))
      searches.set(
        group,
        once(() => this.searchAmong(members, threshold)),
      );
    return closest(messages, (message) => searches.get(groupOf(message))?.()(message));
  }

  private searchAmong(sources: readonly Entry[], threshold: number): Search {
    if (sources.length > FEW) {
      const matcher = this.matcherFor(sources);
      return (message) => matcher.find(message, { threshold });
    }
    return ({ id }) =>
      sources
        .map((candidate) => ({ candidate, score: likeness(candidate.id, id) }))
        .filter(({ score }) => score >= threshold)
        .sort((a, b) => b.score - a.score)[0];
  }
}

/** Up to this many sources are compared one by one, which is quicker than indexing them. */
const FEW = 20;

/** By source, the closest of the messages that have that source as their own best match. */
function closest(messages: readonly Entry[], search: Search): Map<string, Entry> {
  const best = new Map<string, Match<Entry>>();
  for (const message of messages) {
    const match = search(message);
    if (match && match.score > (best.get(match.candidate.key)?.score ?? -1))
      best.set(match.candidate.key, { candidate: message, score: match.score });
  }
  return new Map([...best].map(([key, { candidate }]) => [key, candidate]));
}
