import { groupBy, sameList } from '../catalog/collections';
import { asObsolete, describeEntry, type Entry, keyOf, sourceAsPrevious, textOf, withFuzzy } from '../catalog/entry';
import { FuzzyMatcher, type Match } from '../update/fuzzy/matcher';
import { withSpareText } from './annotations';
import { withTranslationOf } from './combine';
import type { Report } from './report';
import { mergeLines, otherSide, type Side, type Versions } from './three-way';
import { sameTranslation } from './translation';

/** New work on a message that the other side removed. */
export interface Orphan {
  readonly entry: Entry;
  readonly base: Entry;
  readonly removedBy: Side;
}

type Index = ReadonlyMap<string, Entry>;

const isLiveIn = (index: Index, key: string): boolean => index.get(key)?.obsolete === false;

/** Moves one side's orphans to the messages that the other side reworded them into. */
class Rehoming {
  private readonly added: Entry[];
  private readonly taken = new Set<string>();

  constructor(
    private readonly removedBy: Side,
    private readonly indexes: Versions<Index>,
    private readonly merged: Map<string, Entry>,
    private readonly report: Report,
  ) {
    this.added = [...indexes[removedBy].values()].filter(
      ({ key, obsolete, isHeader }) => !obsolete && !isHeader && !isLiveIn(indexes.base, key),
    );
  }

  /** Returns the orphans that found a home. */
  run(orphans: readonly Orphan[]): Set<Orphan> {
    const housed = new Set<Orphan>();
    const byPrevious = groupBy(
      this.added,
      ({ previous, domain }) => previous?.id !== undefined && keyOf(previous.context, previous.id, domain),
    );
    const byText = groupBy(
      this.added.filter((entry) => entry.hasText),
      textOf,
    );
    for (const orphan of orphans) {
      for (const home of byPrevious.get(orphan.entry.key) ?? []) if (this.move(orphan, home)) housed.add(orphan);
    }
    for (const orphan of orphans) {
      const homes = housed.has(orphan)
        ? []
        : (byText.get(textOf(orphan.base)) ?? []).filter((home) => this.accepts(home, orphan));
      const home =
        homes.length > 1
          ? (new FuzzyMatcher(homes).find(orphan.entry, { threshold: 0 })?.candidate ?? homes[0])
          : homes[0];
      if (home && this.move(orphan, home)) housed.add(orphan);
    }
    const rest = orphans.filter((orphan) => !housed.has(orphan));
    const guesses = rest.length > 0 ? this.guessHomes() : undefined;
    for (const orphan of rest) {
      const home = guesses?.get(orphan.entry.key)?.candidate;
      if (home && this.move(orphan, home)) housed.add(orphan);
    }
    return housed;
  }

  /** For each removed message, the closest unfinished new message that the updater would pair with it. */
  private guessHomes(): Map<string, Match<Entry>> {
    const { indexes, removedBy } = this;
    const removed = [...indexes[otherSide(removedBy)].values()].filter(
      (entry) =>
        !entry.obsolete &&
        isLiveIn(indexes.base, entry.key) &&
        !isLiveIn(indexes[removedBy], entry.key) &&
        entry.hasText,
    );
    const matcher = new FuzzyMatcher(removed);
    const homes = new Map<string, Match<Entry>>();
    for (const home of this.added) {
      const match = this.merged.get(home.key)?.finished || this.taken.has(home.key) ? undefined : matcher.find(home);
      if (match && match.score > (homes.get(match.candidate.key)?.score ?? 0)) {
        homes.set(match.candidate.key, { candidate: home, score: match.score });
      }
    }
    return homes;
  }

  private accepts(home: Entry, { entry, base }: Orphan): boolean {
    const current = this.merged.get(home.key);
    if (!current || home.domain !== entry.domain || this.taken.has(home.key) || this.report.conflicts.has(home.key))
      return false;
    if (!current.finished || textOf(current) === textOf(entry)) return true;
    return textOf(current) === textOf(base) && !this.indexes[otherSide(this.removedBy)].get(home.key)?.finished;
  }

  private move(orphan: Orphan, home: Entry): boolean {
    const current = this.merged.get(home.key);
    if (!current || !this.accepts(home, orphan)) return false;
    this.taken.add(home.key);
    const { entry, base } = orphan;
    if (current.finished && textOf(current) === textOf(entry)) return true;
    const comments = mergeLines({ base: base.comments, ours: current.comments, theirs: entry.comments });
    const sameShape = (current.plural === undefined) === (entry.plural === undefined);
    const moved = sameShape
      ? current.with({ translations: entry.translations }, [entry])
      : withTranslationOf(current, entry);
    const fuzzy = !current.finished || !sameShape;
    const mark = fuzzy ? { flags: withFuzzy(moved.flags, true), previous: sourceAsPrevious(entry) } : {};
    this.merged.set(home.key, moved.with({ ...mark, comments: sameShape ? comments : moved.comments }));
    this.report.notes.push(
      `${describeEntry(entry)} was reworded; its new translation moved to ${describeEntry(home)}${fuzzy ? ' as fuzzy' : ''}`,
    );
    return true;
  }
}

/** The obsolete entry that holds an orphan's translation, given the one that the other side left, if any. */
function obsoleteEntryFor({ entry, base }: Orphan, left: Entry | undefined, obsoleteLast: boolean): Entry {
  if (!left) return obsoleteLast ? asObsolete(entry) : entry.with({ obsolete: true });
  const leftIsNew = left.finished && !sameTranslation(left, base) && !sameList(left.translations, base.translations);
  if (leftIsNew && !entry.finished) return left;
  const updated = withTranslationOf(left.with({ plural: entry.plural }), entry);
  return leftIsNew ? withSpareText(updated, left.translations) : updated;
}

/** Finds a place in `merged` for every orphan. A draft is not worth a guess and only stays as an obsolete entry. */
export function placeOrphans(
  orphans: readonly Orphan[],
  indexes: Versions<Index>,
  merged: Map<string, Entry>,
  obsoleteLast: boolean,
  report: Report,
): void {
  for (const [removedBy, group] of groupBy(orphans, (orphan) => orphan.removedBy)) {
    const housed = new Rehoming(removedBy, indexes, merged, report).run(group.filter(({ entry }) => entry.finished));
    for (const orphan of group) {
      const left = merged.get(orphan.entry.key);
      if (left || !housed.has(orphan)) merged.set(orphan.entry.key, obsoleteEntryFor(orphan, left, obsoleteLast));
    }
  }
}
