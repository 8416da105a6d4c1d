import { asObsolete, Entry, fieldsOf, withFuzzy } from '../catalog/entry';
import { isSourceFlag } from '../catalog/flags';
import { findHeader, headerValue, withHeaderValue } from '../catalog/header';
import { withWidth } from '../catalog/layout/style';
import { messagesOf, type PoFile, refuseDuplicates } from '../catalog/po-file';
import { type ReferenceDetail, reduceReferences } from '../catalog/references';
import { type SortOrder, sortEntries } from '../catalog/sort';
import { append, groupBy, sameList, sameSet, unique } from '../common/collections';
import { withTwinsApart } from '../dialects/twins';
import { Pairer, type Pairing, type PairingOptions } from '../match/pairing';
import { carriesAsItIs, carryOver, formsOfNew, type Plurals, pluralsOf } from './carry-over';

export interface UpdateOptions extends PairingOptions {
  readonly obsolete?: 'keep' | 'drop';
  /** By default, as much as the catalog has now. */
  readonly references?: ReferenceDetail;
  /** For new text; 0 means no wrapping. By default the catalog's own. */
  readonly width?: number;
  readonly sort?: SortOrder;
  /** Leave existing entries' references alone, so that moved code is no change. */
  readonly ignoreReferences?: boolean;
  /** Keys whose translation has already moved on to another message, and that leave no obsolete entry. */
  readonly spent?: ReadonlySet<string>;
  /** Filled by one update and used by the next of the same catalog with the same options. */
  readonly memo?: Memo;
}

interface Step {
  /** The lines of the template message that it was made for. */
  readonly raw: string | undefined;
  readonly pairing: Pairing | undefined;
  readonly entry: Entry;
}

export class Memo {
  readonly steps = new Map<string, Step>();
  /** By domain. */
  readonly pairers = new Map<string, Pairer>();

  clear(): void {
    this.steps.clear();
    this.pairers.clear();
  }
}

export interface UpdateResult {
  readonly file: PoFile;
  readonly changed: boolean;
  /** Messages that are new or back again, and not fuzzy. */
  readonly added: Entry[];
  /** Messages that became fuzzy. */
  readonly fuzzied: Entry[];
  /** Messages that left the template, whether they stay as obsolete entries or not. */
  readonly obsoleted: Entry[];
  /** For each guess, the key of the entry that it came from. */
  readonly guessedFrom: ReadonlyMap<string, string>;
  /** New messages for which no guess was sought, because the matcher reached its limit. */
  readonly unsearched: number;
}

/** Flags that describe the source come from the template; a translator's own flags stay. */
function updatedFlags(from: Entry, message: Entry, fuzzy: boolean): readonly string[] {
  if (from.fuzzy === fuzzy && !message.fuzzy && sameList(from.flags, message.flags)) return from.flags;
  const wanted = withFuzzy(unique([...message.flags, ...from.flags.filter((flag) => !isSourceFlag(flag))]), fuzzy);
  return sameSet(wanted, from.flags) ? from.flags : withFuzzy(withFuzzy(wanted, false), fuzzy);
}

class Updater {
  readonly added: Entry[] = [];
  readonly fuzzied: Entry[] = [];
  readonly obsoleted: Entry[] = [];
  readonly guessedFrom = new Map<string, string>();
  unsearched = 0;
  private readonly plurals: Plurals;
  private readonly detail: ReferenceDetail;

  constructor(
    private readonly catalog: PoFile,
    private readonly options: UpdateOptions,
  ) {
    this.plurals = pluralsOf(findHeader(catalog));
    this.detail = options.references ?? catalog.style.referenceDetail();
  }

  updateDomain(domain: string, old: readonly Entry[], messages: readonly Entry[]): Entry[] {
    const pairer = this.options.memo?.pairers.get(domain) ?? new Pairer(old, domain, this.options);
    this.options.memo?.pairers.set(domain, pairer);
    if (pairer.hasDuplicates) refuseDuplicates(old.filter((entry) => !entry.obsolete && !entry.isHeader));
    const used = new Set<Entry>();
    const successors = new Map<Entry, Entry>();
    let live = messages.map((message) => {
      const { pairing, entry } = this.step(message, pairer, domain);
      this.count(entry, pairing);
      if (pairing && pairing.from !== pairing.replaces) used.add(pairing.from);
      if (pairing?.replaces) successors.set(pairing.replaces, entry);
      return entry;
    });
    this.unsearched += pairer.skipped;
    const { sort } = this.options;
    if (sort) live = sortEntries(live, sort);

    const headers: Entry[] = [];
    const retiredAfter = new Map<Entry | undefined, Entry[]>();
    const inPlace = !this.catalog.style.obsoleteLast();
    let anchor: Entry | undefined;
    for (const entry of old) {
      const successor = successors.get(entry);
      if (inPlace && !sort) anchor = successor ?? anchor;
      if (entry.isHeader) headers.push(entry);
      else if (!successor && !used.has(entry))
        for (const kept of this.retire(entry, inPlace)) append(retiredAfter, anchor, kept);
    }
    const unanchored = retiredAfter.get(undefined) ?? [];
    if (!inPlace) return [...headers, ...live, ...(sort ? sortEntries(unanchored, sort) : unanchored)];
    if (sort) return [...headers, ...sortEntries([...live, ...unanchored], sort)];
    return [...headers, ...unanchored, ...live.flatMap((entry) => [entry, ...(retiredAfter.get(entry) ?? [])])];
  }

  private step(message: Entry, pairer: Pairer, domain: string): Step {
    const { memo } = this.options;
    const raw = message.source?.raw;
    const known = memo?.steps.get(message.key);
    if (known && raw !== undefined && known.raw === raw) return known;
    const pairing = known && known.entry.plural === message.plural ? known.pairing : pairer.pair(message);
    const step = { raw, pairing, entry: pairing ? this.carry(message, pairing, domain) : this.create(message, domain) };
    memo?.steps.set(message.key, step);
    return step;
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
    return [entry.obsolete ? entry : inPlace ? entry.with({ obsolete: true }) : asObsolete(entry)];
  }

  private create(message: Entry, domain: string): Entry {
    const references = reduceReferences(message.references, this.detail);
    const translations = formsOfNew(message, this.plurals);
    const fuzzy = message.fuzzy && message.hasText;
    const marks = { flags: withFuzzy(message.flags, fuzzy), previous: fuzzy ? message.previous : undefined };
    return Entry.of({ ...fieldsOf(message), domain, references, translations, ...marks });
  }

  private carry(message: Entry, pairing: Pairing, domain: string): Entry {
    const { from, replaces } = pairing;
    const { extracted } = message;
    const references =
      this.options.ignoreReferences && replaces
        ? replaces.references
        : reduceReferences(message.references, this.detail);
    if (from === replaces && carriesAsItIs(message, pairing)) return from.with({ extracted, references });
    const { translations, fuzzy, previous } = carryOver(message, pairing, this.plurals);
    const start = replaces ?? (pairing.foreign ? Entry.of({ id: message.id }) : from);
    return start.with({
      domain,
      context: message.context,
      id: message.id,
      variant: message.variant,
      plural: message.plural,
      obsolete: false,
      translations,
      previous,
      comments: replaces && replaces !== from ? unique([...replaces.comments, ...from.comments]) : from.comments,
      extracted,
      references,
      flags: updatedFlags(from, message, fuzzy && translations.some((form) => form !== '')),
    });
  }
}

/** Takes a field from the template, unless either side leaves it out: some projects strip them against churn. */
function withTemplateField(entries: Entry[], template: PoFile, name: string): Entry[] {
  const header = findHeader({ entries });
  const value = headerValue(findHeader(template), name);
  if (!header || !value || headerValue(header, name) === undefined) return entries;
  return entries.with(entries.indexOf(header), withHeaderValue(header, name, value));
}

/** A template's messages by domain, checked once however many catalogs follow it. */
const messagesByDomain = new WeakMap<PoFile, Map<string, Entry[]>>();

export function domainsOf(template: PoFile): Map<string, Entry[]> {
  let domains = messagesByDomain.get(template);
  if (!domains) {
    const messages = messagesOf(template);
    refuseDuplicates(messages);
    domains = groupBy(messages, ({ domain }) => domain);
    messagesByDomain.set(template, domains);
  }
  return domains;
}

/** Brings a catalog in step with its template: msgmerge's choices, in the catalog's own style. */
export function updateCatalog(given: PoFile, givenTemplate: PoFile, settings: UpdateOptions = {}): UpdateResult {
  const [catalog, template] = withTwinsApart([given, givenTemplate]);
  // Twins change the keys, and what was remembered goes by key.
  const options = catalog === given ? settings : { ...settings, memo: undefined };
  const wanted = domainsOf(template);
  const old = groupBy(catalog.entries, ({ domain }) => domain);
  const updater = new Updater(catalog, options);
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
  entries = withTemplateField(entries, template, 'Report-Msgid-Bugs-To');
  const changed = !sameList(entries, catalog.entries);
  const file = changed
    ? {
        ...catalog,
        entries: withTemplateField(entries, template, 'POT-Creation-Date'),
        style: withWidth(catalog.style, options.width),
      }
    : catalog;
  const { added, fuzzied, obsoleted, guessedFrom, unsearched } = updater;
  return { file, changed, added, fuzzied, obsoleted, guessedFrom, unsearched };
}
