import type { Entry } from '../catalog/entry';
import { previousKeyOf, textOf } from '../catalog/entry';
import { indexByKey } from '../catalog/po-file';
import { groupBy } from '../common/collections';
import { Budget, limitWarning } from '../match/budget';
import { SourcePool } from '../match/find/source-pool';
import { likeness, MAX_FUZZY_BYTES } from '../match/text/similarity';

/** Two sources that are at least this alike, by words and characters, count as a rewording without further evidence. */
const EVIDENT_LIKENESS = 0.8;
/** An equal translation is evidence of a rewording if it has this many words, or if the sources are half alike. */
const TELLING_WORDS = 4;
const LIKENESS_WITH_SAME_TEXT = 0.5;
const SHORTLIST = 3;

/** The messages that one catalog lost and gained. */
export interface Turnover {
  readonly removed: readonly Entry[];
  readonly added: readonly Entry[];
}

/** A possible rewording, by the keys of the old and the new message. */
interface Link {
  readonly before: string;
  readonly after: string;
  readonly likeness: number;
  /** The catalogs whose translations or `#|` lines support it. */
  readonly witnesses: Set<Turnover>;
}

/**
 * Lists the rewordings for which one catalog has evidence: a new message whose `#|` lines name a removed one, or that
 * has the translation of one.
 */
function testimonyOf({ removed, added }: Turnover): [before: Entry, after: Entry][] {
  const byKey = new Map(removed.map((entry) => [entry.key, entry]));
  const byText = groupBy(
    removed.filter((entry) => entry.hasText),
    textOf,
  );
  return added.flatMap((after) => {
    const named = byKey.get(previousKeyOf(after) ?? '');
    if (named) return [[named, after]];
    const [same, another] = byText.get(textOf(after)) ?? [];
    const isTelling = (before: Entry): boolean =>
      textOf(before).split(' ').length >= TELLING_WORDS || likeness(before.id, after.id) >= LIKENESS_WITH_SAME_TEXT;
    return same && !another && isTelling(same) ? [[same, after]] : [];
  });
}

/** Gives for a new message the few removed ones whose sources share the most words with its own. */
function candidateFinder(removed: readonly Entry[], pool: SourcePool, budget: Budget): (after: Entry) => Entry[] {
  const bySource = groupBy(
    removed.filter(({ id }) => id.length <= MAX_FUZZY_BYTES),
    ({ id }) => id,
  );
  for (const id of bySource.keys()) pool.add(id);
  return ({ id }) => {
    const found: Entry[][] = [];
    for (const { text } of pool.similarTo(id, budget)) {
      const entries = bySource.get(text);
      if (entries && found.push(entries.slice(0, SHORTLIST)) === SHORTLIST) break;
    }
    return found.flat();
  };
}

/** Words the warning for a catalog in which the search for rewordings reached its limit. */
export function rewordingsWarning(unsearched: number): string {
  return limitWarning(unsearched, 'were not compared with the removed ones, and may be rewordings of them');
}

/**
 * Finds, for each catalog, the removed message that each new one rewords. A pair counts if its sources are very alike,
 * or if at least half of the catalogs that had translated it have evidence for it. It then counts in all catalogs, so
 * that every locale reports the same rewordings.
 * @param budgets One for each catalog. Past its limit, only the pairs with evidence in the translations are found.
 */
export function findRewordings(turnovers: readonly Turnover[], budgets: readonly Budget[] = []): Map<Entry, Entry>[] {
  const pool = new SourcePool();
  const links = new Map<string, Link>();
  const measure = (before: Entry, after: Entry, budget: Budget): number => {
    if (budget.isSpent || Math.max(before.id.length, after.id.length) > MAX_FUZZY_BYTES) return 0;
    const pair = pool.pairOf(before.id, after.id);
    budget.spend(pair.stepsToCompare() + pair.stepsToDiff());
    return pair.plainLikeness();
  };
  turnovers.forEach((turnover, index) => {
    if (turnover.removed.length === 0 || turnover.added.length === 0) return;
    const budget = budgets[index] ?? new Budget();
    const linkOf = (before: Entry, after: Entry): Link => {
      const name = `${before.key}\0${after.key}`;
      const link = links.get(name) ?? {
        before: before.key,
        after: after.key,
        likeness: measure(before, after, budget),
        witnesses: new Set(),
      };
      links.set(name, link);
      return link;
    };
    for (const [before, after] of testimonyOf(turnover)) linkOf(before, after).witnesses.add(turnover);
    const candidatesFor = candidateFinder(turnover.removed, pool, budget);
    for (const after of turnover.added.filter(({ id }) => id.length <= MAX_FUZZY_BYTES))
      budget.search(() => candidatesFor(after).map((before) => linkOf(before, after)));
  });

  const indexes = new Map(
    turnovers.map((each) => [each, { removed: indexByKey(each.removed), added: indexByKey(each.added) }]),
  );
  const isBorneOut = ({ before, after, witnesses }: Link): boolean =>
    witnesses.size > 0 &&
    witnesses.size * 2 >=
      [...indexes.values()].filter(({ removed, added }) => removed.get(before)?.hasText && added.has(after)).length;
  const accepted = [...links.values()]
    .filter((link) => link.likeness >= EVIDENT_LIKENESS || isBorneOut(link))
    .sort((a, b) => b.witnesses.size - a.witnesses.size || b.likeness - a.likeness);
  return [...indexes.values()].map(({ removed, added }) => {
    const sources = new Map<Entry, Entry>();
    for (const link of accepted) {
      const [before, after] = [removed.get(link.before), added.get(link.after)];
      if (!before || !after || sources.has(after)) continue;
      sources.set(after, before);
      removed.delete(link.before);
    }
    return sources;
  });
}
