import type { Entry } from '../catalog/entry';
import { keyOf } from '../catalog/entry';
import { placeholderSignature } from '../catalog/formats';
import { withFormCount } from '../catalog/plurals/reshape';
import type { PoFile } from '../catalog/po-file';
import { indexByKey } from '../catalog/po-file';
import { once, sameList } from '../common/collections';
import { isEvidentKey } from '../dialects/keys';
import type { Budget } from './budget';
import type { Departures } from './find/departures';
import type { TranslationMemory } from './find/memory';
import { SourcePool } from './find/source-pool';
import { Guesser } from './guesser';
import type { Compendium } from './msgmerge/compendium';
import { countsAsTranslated } from './msgmerge/compendium';
import type { MatchOptions } from './msgmerge/matcher';
import { FuzzyMatcher } from './msgmerge/matcher';
import { TextPool } from './msgmerge/text-pool';

export interface PairingOptions {
  readonly fuzzyMatching?: boolean;
  /** `msgmerge` makes that program's choices, and copies their text as it is. */
  readonly guesses?: 'adapted' | 'msgmerge';
  readonly threshold?: number;
  /** Accept only guesses whose source has the same placeholders. */
  readonly matchPlaceholders?: boolean;
  /** Keys get no guess, and give none. */
  readonly isKey?: (entry: Entry) => boolean;
  readonly compendium?: Compendium;
  readonly pools?: Pools;
}

/** What the catalogs of one run share, as they share their sources. */
export class Pools {
  readonly forMsgmerge = once(() => new TextPool());
  readonly sources = new SourcePool();
}

export interface Pairing {
  readonly from: Entry;
  readonly exact: boolean;
  /** Whether `from` stands in another catalog. */
  readonly foreign: boolean;
  /** The catalog's own entry with the message's key. */
  readonly replaces: Entry | undefined;
  /** Set where a guess is no plain copy of `from`. */
  readonly adapted?: readonly string[];
}

/** What a guess goes by besides the catalog itself. */
export interface Evidence {
  departures(): Departures;
  /** The locale's other catalogs. */
  elsewhere(pool: SourcePool): readonly TranslationMemory[];
  pluralCount(): number;
}

export function matchOptionsFor(
  message: Entry,
  { threshold, matchPlaceholders, isKey, guesses }: PairingOptions,
): MatchOptions<Entry> {
  // A stray key can stand in any catalog, but a file name or a constant stays in its translation.
  const isStrayKey = (entry: Entry): boolean => guesses !== 'msgmerge' && isEvidentKey(entry);
  const signature = matchPlaceholders ? placeholderSignature(message) : undefined;
  const accept = (candidate: Entry): boolean =>
    !isKey?.(message) &&
    !isKey?.(candidate) &&
    !isStrayKey(candidate) &&
    (!matchPlaceholders || placeholderSignature(candidate) === signature);
  return { threshold, accept: matchPlaceholders || isKey || guesses !== 'msgmerge' ? accept : undefined };
}

/** Finds for each template message the entry whose translation it takes. */
export class Pairer {
  readonly hasDuplicates: boolean;
  private readonly index: Map<string, Entry>;
  private readonly obsoleteCopies: Map<string, Entry>;
  private matcher: FuzzyMatcher<Entry> | undefined;
  private guesser: Guesser | undefined;

  /** @param entries The old entries of one domain of the catalog. */
  constructor(
    private readonly entries: readonly Entry[],
    private readonly catalog: PoFile,
    private readonly domain: string,
  ) {
    this.index = indexByKey(entries);
    this.hasDuplicates = this.index.size < entries.length;
    this.obsoleteCopies = indexByKey(
      this.hasDuplicates && !catalog.dialect().leaves?.includes('obsolete-duplicates')
        ? entries.filter((entry) => entry.obsolete && entry.hasText)
        : [],
    );
  }

  /** Lets go of the search, which holds on to the pools of its run. */
  endSearch(): void {
    this.matcher = undefined;
    this.guesser = undefined;
  }

  /** @param evidence Without it, guesses are msgmerge's. */
  pair(message: Entry, options: PairingOptions, budget: Budget, evidence?: Evidence): Pairing | undefined {
    const own = this.index.get(
      message.domain === this.domain ? message.key : keyOf(message.context, message.id, this.domain),
    );
    const copy = own && this.hasDuplicates && !own.hasText ? this.obsoleteCopies.get(own.key) : undefined;
    if (copy) return { from: copy, exact: true, foreign: false, replaces: own };
    const shared = options.compendium?.exact(keyOf(message.context, message.id), evidence !== undefined);
    const isTranslated = evidence ? (entry: Entry) => entry.hasText : countsAsTranslated;
    const from = shared && (!own || (!isTranslated(own) && isTranslated(shared))) ? shared : own;
    if (from) return { from, exact: true, foreign: from !== own, replaces: own };
    if (options.fuzzyMatching === false) return undefined;
    return budget.search(() =>
      evidence ? this.guess(message, options, budget, evidence) : this.guessAsMsgmerge(message, options, budget),
    );
  }

  private guess(message: Entry, options: PairingOptions, budget: Budget, evidence: Evidence): Pairing | undefined {
    this.guesser ??= new Guesser(this.entries, this.catalog, options.pools?.sources);
    const { threshold, accept } = matchOptionsFor(message, options);
    const context = {
      threshold,
      accept,
      budget,
      departures: evidence.departures(),
      elsewhere: evidence.elsewhere(this.guesser.pool),
    };
    const reshape = (forms: readonly string[]): readonly string[] =>
      message.plural === undefined ? forms : withFormCount(forms, evidence.pluralCount());
    const guess = this.guesser.find(message, context, reshape);
    if (!guess) return undefined;
    const { from, foreign, translations } = guess;
    return {
      from,
      exact: false,
      foreign,
      replaces: undefined,
      adapted: sameList(translations, from.translations) ? undefined : translations,
    };
  }

  private guessAsMsgmerge(message: Entry, options: PairingOptions, budget: Budget): Pairing | undefined {
    const { threshold, accept } = matchOptionsFor(message, { ...options, guesses: 'msgmerge' });
    this.matcher ??= new FuzzyMatcher(
      this.entries.filter((entry) => entry.startsTranslated),
      options.pools?.forMsgmerge(),
    );
    const own = this.matcher.find(message, { threshold, accept, budget });
    const best = options.compendium?.find(message, { threshold: own?.score ?? threshold, accept, budget }) ?? own;
    return best && { from: best.candidate, exact: false, foreign: best !== own, replaces: undefined };
  }
}
