import { type Entry, previousKeyOf, textOf } from '../catalog/entry';
import { messagesOf, type PoFile } from '../catalog/po-file';
import { groupBy, once } from '../common/collections';
import { findRewordings } from '../diff/rewordings';
import type { Budget } from '../match/budget';
import { type CatalogVersion, departedFrom, type OpenVersion, walkBack } from './walk';

/** What history tells of a fuzzy text. */
export interface GuessOrigin<Label> {
  /** The entry that the text was taken from, and the version that had it. */
  readonly from?: { readonly entry: Entry; readonly file: PoFile; readonly label: Label };
  /** Whether the message itself was finished before, so that the mark is somebody's doubt and no guess. */
  readonly wasFinished?: boolean;
}

/** A fuzzy message of the newest version, and what it was in the version that the walk has come to. */
interface Trail {
  readonly message: Entry;
  readonly entry: Entry;
  /** The key that `#|` lines named on the way. */
  readonly named: string | undefined;
}

/** Finds in a parent the entry that a guess without `#|` lines came from: the one it rewords, or the only one with its text. */
function unnamedSourceFinder<Label>(
  trails: readonly Trail[],
  child: OpenVersion<Label>,
  parent: OpenVersion<Label>,
  budget: Budget,
) {
  const reworded = once(() => {
    const added = trails.map(({ entry }) => entry).filter(({ key }) => !parent.index().get(key)?.hasText);
    return findRewordings(
      [{ added, removed: departedFrom(parent, child).filter(({ hasText }) => hasText) }],
      [budget],
    )[0];
  });
  const byText = once(() => groupBy(messagesOf(parent.file), textOf));
  return (entry: Entry): Entry | undefined => {
    const alike = byText().get(textOf(entry));
    return reworded()?.get(entry) ?? (alike?.length === 1 ? alike[0] : undefined);
  };
}

/** Follows fuzzy messages back to the version in which they became fuzzy, and tells where their texts came from. */
export function findGuessOrigins<Label>(
  start: CatalogVersion<Label>,
  messages: readonly Entry[],
  budget: Budget,
): Map<Entry, GuessOrigin<Label>> {
  const origins = new Map<Entry, GuessOrigin<Label>>();
  const trails = messages.map((message): Trail => ({ message, entry: message, named: previousKeyOf(message) }));
  walkBack(start, trails, {
    follow(open, child, parent) {
      const [passed, left]: [Trail[], Trail[]] = [[], []];
      const unnamedSourceOf = unnamedSourceFinder(open, child, parent, budget);
      const guessesBySource = once(() => groupBy(messagesOf(parent.file), previousKeyOf));
      for (const trail of open) {
        const { message, entry, named } = trail;
        const goOnAs = (next: Entry) => passed.push({ message, entry: next, named: named ?? previousKeyOf(next) });
        const found = parent.index().get(entry.key);
        const own = found?.hasText ? found : undefined;
        if (own && own.plural === entry.plural) {
          if (own.fuzzy) goOnAs(own);
          else origins.set(message, { ...origins.get(message), wasFinished: true });
          continue;
        }
        const from = named === undefined ? (own ?? unnamedSourceOf(entry)) : parent.index().get(named);
        if (from) origins.set(message, { from: { entry: from, file: parent.file, label: parent.label } });
        // A source that was reworded twice has left an earlier guess, which leads on to the translation.
        const earlierGuess = named === undefined ? from : from ? undefined : guessesBySource().get(named)?.[0];
        if (earlierGuess?.fuzzy) goOnAs(earlierGuess);
        else if (!from) left.push(trail);
      }
      return { passed, left };
    },
  });
  return origins;
}
