import { asObsolete, DEFAULT_DOMAIN, type Entry, keyOf, withFuzzy } from '../catalog/entry';
import { isSourceFlag } from '../catalog/flags';
import { AS_GNU } from '../catalog/formats';
import { findHeader } from '../catalog/header';
import type { PoFile } from '../catalog/po-file';
import { groupBy, NONE, unique } from '../common/collections';
import { Budget } from '../match/budget';
import { Pairer, type PairingOptions } from '../match/pairing';
import { formsOfNew, pluralsOf, staysAsItIs, takeOver } from '../update/take-over';
import { gnuHeaderText } from './header';

export interface GnuMergeOptions extends PairingOptions {
  readonly previous: boolean;
  readonly multiDomain: boolean;
  readonly forMsgfmt: boolean;
  readonly language: string | undefined;
}

export interface GnuCounts {
  merged: number;
  fuzzied: number;
  missing: number;
  obsolete: number;
  unsearched: number;
}

function gnuFlags(from: Entry, message: Entry, fuzzy: boolean): readonly string[] {
  const own = from.flags.filter((flag) => !isSourceFlag(flag));
  return withFuzzy(own.length === 0 ? message.flags : unique([...message.flags, ...own]), fuzzy);
}

function mergeDomain(
  domain: string,
  old: readonly Entry[],
  definitions: PoFile,
  messages: readonly Entry[],
  options: GnuMergeOptions,
  counts: GnuCounts,
  budget: Budget,
): Entry[] {
  const header = findHeader({ entries: old }) ?? options.compendium?.exact(keyOf(undefined, ''), false);
  const plurals = pluralsOf(header);
  const pairer = new Pairer(old, definitions, domain);
  const used = new Set<Entry>();
  const entries: Entry[] = [];
  const addHeader = (message: Entry | undefined): void => {
    if (!header) return;
    const translations = [gnuHeaderText(header, message, options.language)];
    const flags = gnuFlags(header, message ?? header.with({ flags: NONE }), header.fuzzy);
    entries.push(
      header.with({
        translations,
        flags,
        extracted: message?.extracted ?? NONE,
        references: message?.references ?? NONE,
        previous: undefined,
      }),
    );
    used.add(header);
    counts.merged++;
  };
  if ((messages.length > 0 || domain === DEFAULT_DOMAIN) && !findHeader({ entries: messages })) addHeader(undefined);
  for (const message of messages) {
    if (message.isHeader) {
      addHeader(message);
      continue;
    }
    const pairing = pairer.pair(message, options, budget);
    counts[pairing ? (pairing.exact ? 'merged' : 'fuzzied') : 'missing']++;
    if (!pairing) {
      const previous = message.fuzzy && message.startsTranslated ? message.previous : undefined;
      entries.push(message.with({ domain, obsolete: false, previous, translations: formsOfNew(message, plurals) }));
      continue;
    }
    const { from, replaces } = pairing;
    used.add(from).add(replaces ?? from);
    if (from === replaces && !message.obsolete && staysAsItIs(message, pairing)) {
      entries.push(from.with({ extracted: message.extracted, references: message.references }));
      continue;
    }
    const { translations, fuzzy, previous } = takeOver(message, pairing, plurals, AS_GNU);
    const flags = gnuFlags(from, message, fuzzy);
    entries.push(
      message.with({
        domain,
        translations,
        flags,
        comments: from.comments,
        previous: options.previous ? previous : undefined,
      }),
    );
  }
  if (options.forMsgfmt) {
    const usable = entries.filter((entry) => entry.startsTranslated && (entry.isHeader || !entry.fuzzy));
    return usable.map((entry) => entry.with({ comments: NONE, references: NONE }));
  }
  const unused = old.filter((entry) => !used.has(entry));
  counts.obsolete += unused.length;
  return entries.concat(unused.map(asObsolete));
}

/** The entries that GNU msgmerge would write. */
export function gnuMerge(
  definitions: PoFile,
  template: PoFile,
  options: GnuMergeOptions,
): { entries: Entry[]; counts: GnuCounts } {
  const counts = { merged: 0, fuzzied: 0, missing: 0, obsolete: 0, unsearched: 0 };
  const budget = new Budget();
  const old = groupBy(definitions.entries, ({ domain }) => domain);
  const wanted = groupBy(template.entries, ({ domain }) => domain);
  const domains = new Set(
    options.multiDomain ? [DEFAULT_DOMAIN, ...old.keys()] : [DEFAULT_DOMAIN, ...wanted.keys(), ...old.keys()],
  );
  const entries = [...domains].flatMap((domain) => {
    const messages = wanted.get(options.multiDomain ? DEFAULT_DOMAIN : domain) ?? [];
    const skipped = options.multiDomain && !old.has(domain) && old.size > 0;
    return skipped ? [] : mergeDomain(domain, old.get(domain) ?? [], definitions, messages, options, counts, budget);
  });
  return { entries, counts: { ...counts, unsearched: budget.unsearched } };
}
