// Updates a catalog from its template, one domain at a time. Each template message is paired with an old entry: the one
// with its key, one from a compendium, or a similar one to guess from (src/match). `EntryMaker` builds the new entry
// from that pair. The old entries that are left over become obsolete, and go where the catalog's own tool would put
// them.

import { asObsolete, type Entry } from '../catalog/entry';
import { findHeader, headerValue, withHeaderValue } from '../catalog/header';
import { withWidth } from '../catalog/layout/style';
import { indexByKey, type PoFile, refuseDuplicates } from '../catalog/po-file';
import { sortEntries } from '../catalog/sort';
import { append, cached, groupBy, isSorted, mergeRuns, once, sameList } from '../common/collections';
import { guessesIn } from '../dialects/source-locale';
import { withVariantsApart } from '../dialects/variants';
import { Budget } from '../match/budget';
import { Departures } from '../match/find/departures';
import { TranslationMemory } from '../match/find/memory';
import type { Evidence } from '../match/pairing';
import { Pairer, type Pairing, type PairingOptions } from '../match/pairing';
import { Borrower, type Borrowing } from './borrowing';
import { EntryMaker } from './entry-maker';
import type { Step, UpdateSettings } from './options';
import { domainsOf } from './templates';

export interface UpdatedFile {
  readonly file: PoFile;
  readonly changed: boolean;
  /** Messages that are new or back again, and not fuzzy. */
  readonly added: Entry[];
  /** Messages that became fuzzy. */
  readonly fuzzied: Entry[];
  /** Messages that left the template, whether they stay as obsolete entries or not. */
  readonly obsoleted: Entry[];
  readonly borrowed: readonly Borrowing[];
  /** For each guess, the key of the entry that it came from. */
  readonly guessedFrom: ReadonlyMap<string, string>;
  /** New messages for which no guess was sought, because the matcher reached its limit. */
  readonly unsearched: number;
}

export function unchangedResult(file: PoFile): UpdatedFile {
  return {
    file,
    changed: false,
    added: [],
    fuzzied: [],
    obsoleted: [],
    borrowed: [],
    guessedFrom: new Map(),
    unsearched: 0,
  };
}

/** Babel's stand-in for the address to which bugs are reported. */
const NO_ADDRESS = 'EMAIL@ADDRESS';

class Updater {
  readonly added: Entry[] = [];
  readonly fuzzied: Entry[] = [];
  readonly obsoleted: Entry[] = [];
  readonly borrowed: Borrowing[] = [];
  readonly guessedFrom = new Map<string, string>();
  readonly budget: Budget;
  private readonly maker: EntryMaker;
  private readonly borrower: Borrower;
  private readonly withCompendia: PairingOptions;

  constructor(
    private readonly catalog: PoFile,
    template: PoFile,
    private readonly options: UpdateSettings,
  ) {
    this.budget = options.budget ?? new Budget();
    this.maker = new EntryMaker(catalog, template, options);
    this.borrower = new Borrower(catalog, options, this.maker.plurals.count);
    this.withCompendia = { ...options, compendium: options.compendia?.merged };
  }

  updateDomain(domain: string, old: readonly Entry[], messages: readonly Entry[]): Entry[] {
    const pairer = this.options.memo?.pairers.get(domain) ?? new Pairer(old, this.catalog, domain);
    this.options.memo?.pairers.set(domain, pairer);
    if (pairer.hasDuplicates) refuseDuplicates(old.filter((entry) => !entry.obsolete && !entry.isHeader));
    const evidence = this.evidenceFor(old, messages);
    const used = new Set<Entry>();
    const successors = new Map<Entry, Entry>();
    let live = messages.map((message) => {
      const { pairing, entry, doubt } = this.step(message, domain, (options) =>
        pairer.pair(message, options, this.budget, evidence),
      );
      this.count(entry, pairing);
      if (pairing?.foreign && entry.hasText) this.borrowed.push({ entry, from: pairing.from, doubt });
      if (pairing && pairing.from !== pairing.replaces && !this.keepsSource(pairing)) used.add(pairing.from);
      if (pairing?.replaces) successors.set(pairing.replaces, entry);
      return entry;
    });
    pairer.endSearch();
    const { sort } = this.options;
    if (sort) live = sortEntries(live, sort);

    const headers: Entry[] = [];
    const retiredAfter = new Map<Entry | undefined, Entry[]>();
    const inPlace = !this.catalog.style.obsoleteLast();
    const keepsObsoleteDuplicates =
      pairer.hasDuplicates && this.catalog.dialect().leaves?.includes('obsolete-duplicates');
    const liveKeys = new Set(keepsObsoleteDuplicates ? live.map(({ key }) => key) : []);
    const isKeptDuplicate = ({ obsolete, key }: Entry): boolean => obsolete && liveKeys.has(key);
    let anchor: Entry | undefined;
    for (const entry of old) {
      const successor = successors.get(entry);
      if (inPlace && !sort) anchor = successor ?? anchor;
      if (entry.isHeader) headers.push(entry);
      else if (!successor && (!used.has(entry) || isKeptDuplicate(entry)))
        for (const kept of this.retire(entry, inPlace)) append(retiredAfter, anchor, kept);
    }
    const unanchored = retiredAfter.get(undefined) ?? [];
    if (!inPlace) return [...headers, ...live, ...(sort ? sortEntries(unanchored, sort) : unanchored)];
    if (sort) return [...headers, ...sortEntries([...live, ...unanchored], sort)];
    const retired = [...retiredAfter.values()].flat();
    const sorted = retired.length > 0 ? this.inToolsOrder(old, messages, live, retired) : undefined;
    if (sorted) return [...headers, ...sorted];
    return [...headers, ...unanchored, ...live.flatMap((entry) => [entry, ...(retiredAfter.get(entry) ?? [])])];
  }

  /**
   * Whether the entry that a guess was made from stays as an obsolete one. It does if the guess was adapted, so that
   * the translator's own text is not lost. It also does for a draft, which tells `review` that the text was in doubt.
   */
  private keepsSource({ from, exact, adapted }: Pairing): boolean {
    return !!adapted || (!exact && from.fuzzy && !from.previous && this.options.guesses !== 'msgmerge');
  }

  /**
   * Sorts the obsolete entries in among the live ones, if the project's tool has sorted both catalog and template.
   * Returns undefined if it has not.
   */
  private inToolsOrder(
    old: readonly Entry[],
    messages: readonly Entry[],
    live: Entry[],
    retired: Entry[],
  ): Entry[] | undefined {
    const { sortOrders, isKey } = this.catalog.dialect();
    const wanted = indexByKey(messages);
    const telling = (entries: readonly Entry[]): Entry[] =>
      entries.filter((entry) => !entry.isHeader && !isKey?.(entry));
    const order = sortOrders?.(({ key }) => wanted.get(key)?.translations[0] ?? '').find(
      (each) =>
        isSorted(telling(old), each) && isSorted(telling(messages).length > 1 ? telling(messages) : messages, each),
    );
    if (!order) return undefined;
    // A message whose id is a key is sorted by its source text. If the template lacks that, the message just keeps its
    // place.
    const knowsKeys = isSorted(messages, order);
    return mergeRuns(live, retired.sort(order), (gone, entry) =>
      knowsKeys || !isKey?.(entry) ? order(gone, entry) : 1,
    );
  }

  private evidenceFor(old: readonly Entry[], messages: readonly Entry[]): Evidence | undefined {
    const { guesses, compendia, elsewhere, memo } = this.options;
    if (guesses === 'msgmerge') return undefined;
    const departures = once(() => new Departures(old, messages));
    const guessed = memo ? [...memo.steps].filter(([, { pairing }]) => !pairing?.exact) : [];
    if (memo && memo.departed !== departures().signature) {
      for (const [key] of guessed) memo.steps.delete(key);
      memo.departed = departures().signature;
    }
    return {
      departures,
      elsewhere: cached((pool) => [
        ...(compendia
          ? [
              new TranslationMemory(
                compendia.merged.entries.filter((entry) => this.borrower.mayGuessFrom(entry)),
                pool,
              ),
            ]
          : []),
        ...(elsewhere?.(pool) ?? []),
      ]),
      pluralCount: this.maker.plurals.count,
    };
  }

  private step(message: Entry, domain: string, pair: (options: PairingOptions) => Pairing | undefined): Step {
    const { memo } = this.options;
    const raw = message.source?.raw;
    const known = memo?.steps.get(message.key);
    if (known && raw !== undefined && known.raw === raw) return known;
    const pairing = known && known.entry.plural === message.plural ? known.pairing : pair(this.withCompendia);
    // If the compendium's text is refused, pair the message again without compendia.
    const made = this.make(message, domain, pairing) ?? this.make(message, domain, pair(this.options));
    const step = { raw, ...(made as Omit<Step, 'raw'>) };
    memo?.steps.set(message.key, step);
    return step;
  }

  private make(message: Entry, domain: string, pairing: Pairing | undefined): Omit<Step, 'raw'> | undefined {
    const entry = pairing ? this.maker.fromPairing(message, pairing, domain) : this.maker.create(message, domain);
    if (!pairing?.foreign || !entry.hasText) return { pairing, entry };
    const borrowed = this.borrower.admit(entry, pairing);
    return borrowed && { pairing, entry: borrowed.entry, doubt: borrowed.doubt };
  }

  private count(entry: Entry, pairing: Pairing | undefined): void {
    const before = pairing?.replaces?.obsolete ? undefined : pairing?.replaces;
    if (entry === before) return;
    if (pairing && !pairing.exact && !pairing.foreign) this.guessedFrom.set(entry.key, pairing.from.key);
    if (entry.fuzzy && !before?.fuzzy) this.fuzzied.push(entry);
    else if (!before) this.added.push(entry);
  }

  private retire(entry: Entry, inPlace: boolean): Entry[] {
    if (this.options.spent?.has(entry.key)) return [];
    if (!entry.obsolete) this.obsoleted.push(entry);
    if (this.options.obsolete === 'drop' || !(entry.obsolete || entry.hasText)) return [];
    const kept = this.options.previous === false ? entry.with({ previous: undefined }) : entry;
    return [entry.obsolete ? kept : inPlace ? kept.with({ obsolete: true }) : asObsolete(kept)];
  }
}

/**
 * Copies a header field from the template, unless either file lacks it, as some projects strip such fields to avoid
 * churn.
 */
function withTemplateField(entries: Entry[], template: PoFile, name: string): Entry[] {
  const header = findHeader({ entries });
  const value = headerValue(findHeader(template), name);
  if (!header || !value || value === NO_ADDRESS || headerValue(header, name) === undefined) return entries;
  return entries.with(entries.indexOf(header), withHeaderValue(header, name, value));
}

/** Brings a catalog in step with its template: in the catalog's own style and dialect. */
export function updateCatalog(given: PoFile, givenTemplate: PoFile, settings: UpdateSettings = {}): UpdatedFile {
  const [catalog, template] = withVariantsApart([given, givenTemplate]);
  const dialect = catalog.dialect();
  const options = {
    ...settings,
    fuzzyMatching: guessesIn(catalog, settings),
    isKey: dialect.isKey,
    // Use no memo if telling variants apart has changed the keys, as the memo goes by key.
    memo: catalog === given ? settings.memo : undefined,
  };
  const wanted = domainsOf(template);
  const old = groupBy(catalog.entries, ({ domain }) => domain);
  const updater = new Updater(catalog, template, options);
  let entries: Entry[];
  if (old.size === 1 && wanted.size <= 1) {
    // With one domain on each side, its name does not matter.
    entries = updater.updateDomain(catalog.entries[0]?.domain ?? '', catalog.entries, [...wanted.values()][0] ?? []);
  } else {
    entries = [...new Set([...old.keys(), ...wanted.keys()])].flatMap((domain) => {
      const messages = wanted.get(domain);
      return messages ? updater.updateDomain(domain, old.get(domain) ?? [], messages) : (old.get(domain) ?? []);
    });
  }
  if (!dialect.leaves?.includes('bug-address')) entries = withTemplateField(entries, template, 'Report-Msgid-Bugs-To');
  const changed = !sameList(entries, catalog.entries);
  const file = changed
    ? {
        ...catalog,
        entries: withTemplateField(entries, template, 'POT-Creation-Date'),
        style: withWidth(catalog.style, options.width),
      }
    : catalog;
  const { added, fuzzied, obsoleted, borrowed, guessedFrom, budget } = updater;
  return { file, changed, added, fuzzied, obsoleted, borrowed, guessedFrom, unsearched: budget.unsearched };
}
