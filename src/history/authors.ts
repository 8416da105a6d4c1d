import type { MessageData } from '../catalog/message-data';
import type { LoggedChange } from './changes';

export interface Person {
  readonly author: string;
  readonly email: string;
}

/** What one person finished. Each message counts once for each commit. */
export interface Credit extends Person {
  readonly locales: string[];
  translated: number;
  changed: number;
  approved: number;
  /** The words in the sources of all of those. */
  words: number;
}

/**
 * The name of a bot. It is matched against an author's name, and against the part of the address before the @, because
 * a person may have an address at a translation platform too.
 */
const BOT =
  /\bbot\b|[a-z]Bot\b|\b(?:weblate|transifex|crowdin|pontoon|lokalise|poeditor|zanata|translatewiki|launchpad|jenkins|github[ -]actions?|gitlab[ -]ci|automation|l10n daemon)\b|^(?:ci|po-sync)$/;
const NOBODY = /^(?:full name|automatically generated|auto-?generated|none|unknown|anonymous)?$/i;

const isBot = ({ author, email }: Person): boolean =>
  [author, author.toLowerCase(), email.split('@')[0]?.toLowerCase() ?? ''].some((name) => BOT.test(name));

/** Who made a commit's translations: its author, or for a bot the catalog's `Last-Translator`, if that names somebody. */
export function translatorOf({ author, email }: Person, lastTranslator = ''): Person {
  const name = (lastTranslator.split('<')[0] ?? '').replace(/, \d{4}\b.*/, '').trim();
  const address = /<([^<>]*)>/.exec(lastTranslator)?.[1] ?? '';
  return isBot({ author, email }) && !NOBODY.test(name) ? { author: name, email: address } : { author, email };
}

/** The kind of work that a change counts as, if any. A reversion does not count, nor does a copy of the source. */
function workOf(change: LoggedChange): 'translated' | 'changed' | 'approved' | undefined {
  if (change.kind === 'header' || !change.after || change.after.flags.includes('fuzzy')) return undefined;
  const { kind, after } = change;
  if (!after.translations.some(Boolean) || change.reversion || change.overrules) return undefined;
  if (kind === 'changed') return after.translations[0] === after.id ? undefined : kind;
  return kind === 'added' || kind === 'translated' ? 'translated' : kind === 'approved' ? kind : undefined;
}

/** Sums up who translated how much. */
export class Credits {
  private readonly byName = new Map<string, Credit>();

  add(person: Person, locale: string, changes: readonly LoggedChange[]): void {
    const counted = new Set<MessageData>();
    for (const change of changes) {
      const [work, message] = [workOf(change), change.after as MessageData];
      if (!work || counted.has(message)) continue;
      counted.add(message);
      const credit = this.creditOf(person);
      credit[work]++;
      credit.words += message.id.match(/\S+/g)?.length ?? 0;
      if (locale && !credit.locales.includes(locale)) credit.locales.push(locale);
    }
  }

  /** The one with the most messages first. */
  list(): Credit[] {
    const total = ({ translated, changed, approved }: Credit): number => translated + changed + approved;
    return [...this.byName.values()]
      .map((credit) => ({ ...credit, locales: credit.locales.toSorted() }))
      .sort((a, b) => total(b) - total(a) || a.author.localeCompare(b.author));
  }

  private creditOf(person: Person): Credit {
    const name = person.author.toLowerCase();
    const credit = this.byName.get(name) ?? {
      ...person,
      locales: [],
      translated: 0,
      changed: 0,
      approved: 0,
      words: 0,
    };
    this.byName.set(name, credit);
    return credit;
  }
}
