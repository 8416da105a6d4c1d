import { type Entry, keyOf } from '../catalog/entry';
import { placeholderSignature } from '../catalog/formats';
import { indexByKey } from '../catalog/po-file';
import { once } from '../common/collections';
import { type Compendium, countsAsTranslated } from './msgmerge/compendium';
import type { MatchOptions } from './msgmerge/matcher';
import { FuzzyMatcher } from './msgmerge/matcher';
import type { TextPool } from './msgmerge/text-pool';

export interface PairingOptions {
  readonly fuzzyMatching?: boolean;
  readonly threshold?: number;
  /** Accept only guesses whose source has the same placeholders. */
  readonly matchPlaceholders?: boolean;
  /** Keys get no guess, and give none. */
  readonly isKey?: (entry: Entry) => boolean;
  readonly compendium?: Compendium;
  readonly pool?: TextPool;
}

export interface Pairing {
  readonly from: Entry;
  readonly exact: boolean;
  /** Whether `from` stands in a compendium. */
  readonly foreign: boolean;
  /** The catalog's own entry with the message's key. */
  readonly replaces: Entry | undefined;
}

export function matchOptionsFor(
  message: Entry,
  { threshold, matchPlaceholders, isKey }: PairingOptions,
): MatchOptions<Entry> {
  if (!matchPlaceholders && !isKey) return { threshold };
  const signature = placeholderSignature(message);
  const accept = (candidate: Entry): boolean =>
    !isKey?.(message) && !isKey?.(candidate) && (!matchPlaceholders || placeholderSignature(candidate) === signature);
  return { threshold, accept };
}

/** Finds for each template message the entry whose translation it takes. */
export class Pairer {
  private readonly index: Map<string, Entry>;
  private readonly matcher: () => FuzzyMatcher<Entry>;
  private readonly obsoleteCopies: Map<string, Entry>;
  private searched = false;
  readonly hasDuplicates: boolean;

  /** @param entries The old entries of one domain. */
  constructor(
    entries: readonly Entry[],
    private readonly domain: string,
    private readonly options: PairingOptions,
  ) {
    this.index = indexByKey(entries);
    this.hasDuplicates = this.index.size < entries.length;
    this.obsoleteCopies = indexByKey(
      this.hasDuplicates ? entries.filter((entry) => entry.obsolete && entry.hasText) : [],
    );
    this.matcher = once(
      () =>
        new FuzzyMatcher(
          entries.filter((entry) => entry.startsTranslated),
          options.pool,
        ),
    );
  }

  /** Messages for which no guess was sought because the matcher reached its limit. */
  get skipped(): number {
    return this.searched ? this.matcher().skipped : 0;
  }

  pair(message: Entry): Pairing | undefined {
    const { compendium, fuzzyMatching = true } = this.options;
    const own = this.index.get(
      message.domain === this.domain ? message.key : keyOf(message.context, message.id, this.domain),
    );
    const copy = own && this.hasDuplicates && !own.hasText ? this.obsoleteCopies.get(own.key) : undefined;
    if (copy) return { from: copy, exact: true, foreign: false, replaces: own };
    const shared = compendium?.exact(keyOf(message.context, message.id));
    const from = shared && (!own || (!countsAsTranslated(own) && countsAsTranslated(shared))) ? shared : own;
    if (from) return { from, exact: true, foreign: from !== own, replaces: own };
    return fuzzyMatching ? this.guess(message) : undefined;
  }

  private guess(message: Entry): Pairing | undefined {
    const { compendium } = this.options;
    const { threshold, accept } = matchOptionsFor(message, this.options);
    this.searched = true;
    const own = this.matcher().find(message, { threshold, accept });
    const best = compendium?.find(message, { threshold: own?.score ?? threshold, accept }) ?? own;
    return best && { from: best.candidate, exact: false, foreign: best !== own, replaces: undefined };
  }
}
