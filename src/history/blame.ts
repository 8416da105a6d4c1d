import { type Entry, textOf } from '../catalog/entry';
import { findRewordings } from '../diff/rewordings';
import { Budget } from '../match/budget';
import { type CatalogVersion, departedFrom, type OpenVersion, walkBack } from './walk';

/** A message of the newest version, and what it was in the version that the walk has come to. */
interface Claim {
  readonly message: Entry;
  entry: Entry;
}

/** Whether a translation came from an earlier entry without being changed or approved. */
const isInherited = (entry: Entry, earlier: Entry | undefined): earlier is Entry =>
  entry === earlier || (!!earlier && entry.hasTranslationsOf(earlier) && (entry.fuzzy || !earlier.fuzzy));

/**
 * Finds the earlier wording of each entry that is new in the child. It looks only at messages that had the same
 * translation, because any other would end the search for the author anyway.
 */
function earlierWordings<Label>(
  added: readonly Entry[],
  child: OpenVersion<Label>,
  parent: OpenVersion<Label>,
  budget: Budget,
): Map<Entry, Entry> | undefined {
  if (added.length === 0) return undefined;
  const texts = new Set(added.map(textOf));
  const removed = departedFrom(parent, child).filter((entry) => texts.has(textOf(entry)));
  return findRewordings([{ added, removed }], [budget])[0];
}

/** For each of these messages of a version, the label of the version that last changed its text or approved it. */
export function blameMessages<Label>(
  start: CatalogVersion<Label>,
  messages: readonly Entry[],
  budget = new Budget(),
): Map<Entry, Label> {
  const blamed = new Map<Entry, Label>();
  const claims = messages.map((message): Claim => ({ message, entry: message }));
  walkBack(start, claims, {
    follow(open, child, parent) {
      const index = parent.index();
      const [passed, doubtful]: [Claim[], Claim[]] = [[], []];
      const pass = (claim: Claim, earlier: Entry | undefined): boolean => {
        if (!isInherited(claim.entry, earlier)) return false;
        claim.entry = earlier;
        passed.push(claim);
        return true;
      };
      for (const claim of open) if (!pass(claim, index.get(claim.entry.key))) doubtful.push(claim);
      const added = doubtful.map(({ entry }) => entry).filter(({ key }) => index.get(key)?.obsolete !== false);
      const wordings = earlierWordings(added, child, parent, budget);
      const left = doubtful.filter((claim) => !pass(claim, wordings?.get(claim.entry)));
      return { passed, left };
    },
    end(ended, { label }) {
      for (const { message } of ended) blamed.set(message, label);
    },
  });
  return blamed;
}
