import type { Entry } from '../catalog/entry';
import { previousKeyOf, textOf } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { pluralFormsOf, samePluralRule } from '../catalog/plurals/plural-forms';
import type { PoFile } from '../catalog/po-file';
import { indexByKey, messagesOf } from '../catalog/po-file';
import { entryChecker } from '../check/entry-errors';
import { groupBy, once } from '../common/collections';
import type { DialectHint } from '../dialects';
import { inDialect } from '../dialects';
import type { LocaleFacts } from '../dialects/source-locale';
import { guessesIn } from '../dialects/source-locale';
import { Adapter } from '../match/apply/adapter';
import type { Budget } from '../match/budget';
import type { PairingOptions } from '../match/pairing';
import { MergeReport } from './report';
import type { Versions } from './three-way';

/** Limits the work of `isMereGuess`: it compares a draft with at most so many other guesses from the same source. */
const MOST_EARLIER_GUESSES = 20;

/** The settings that bear on a merge: the project's dialect and locales, and how `update` guesses. */
export type MergeSettings = Pick<
  PairingOptions,
  'fuzzyMatching' | 'guesses' | 'threshold' | 'matchPlaceholders' | 'isKey'
> &
  LocaleFacts & { readonly hint?: DialectHint; readonly freshReferences?: boolean };

/**
 * Answers the questions that the rules for one entry have about the merge as a whole. Each is worked out on first use.
 */
export class MergeContext {
  readonly report = new MergeReport();
  private readonly adapter = once(() => new Adapter(this.files.base.entries));
  private readonly checker = once(() => entryChecker(this.files.ours));
  private readonly baseByKey = once(() => indexByKey(this.files.base.entries));
  private readonly baseByPrevious = once(() => groupBy(this.files.base.entries, previousKeyOf));

  private readonly removedTexts = once(() => {
    const sides = [this.files.ours, this.files.theirs].map((file) => indexByKey(messagesOf(file)));
    const removed = messagesOf(this.files.base).filter(({ key }) => sides.some((side) => !side.has(key)));
    return new Set(removed.map(textOf));
  });

  /** Whether a plural form stands for the same numbers on both sides, as far as their headers tell. */
  readonly formsAgree = once(() => {
    const [ours, theirs] = [findHeader(this.files.ours), findHeader(this.files.theirs)];
    const rule = (header: Entry | undefined): string => headerValue(header, 'Plural-Forms') ?? '';
    return !pluralFormsOf(ours) || !pluralFormsOf(theirs) || samePluralRule(rule(ours), rule(theirs));
  });

  constructor(
    readonly files: Versions<PoFile>,
    private readonly settings: () => MergeSettings,
    /** What all the searches for reworded messages may cost together. */
    readonly budget: Budget,
  ) {}

  /** The settings by which `update` would guess in this catalog. */
  guessing(): MergeSettings {
    const settings = this.settings();
    const file = settings.hint ? inDialect(this.files.ours, settings.hint) : this.files.ours;
    return { ...settings, fuzzyMatching: guessesIn(file, settings), isKey: file.dialect().isKey };
  }

  /**
   * Whether a fuzzy text is only a guess, and no person's draft. It is if it equals what `update` would make from the
   * base's text of the message that its `#|` lines name.
   */
  isMereGuess(draft: Entry): boolean {
    const key = previousKeyOf(draft);
    if (key === undefined || !draft.fuzzy) return false;
    const earlierGuesses = this.baseByPrevious().get(key)?.slice(0, MOST_EARLIER_GUESSES) ?? [];
    const own = this.baseByKey().get(draft.key);
    const sources = [
      this.baseByKey().get(key) ?? [],
      own && previousKeyOf(own) === key ? own : [],
      earlierGuesses,
    ].flat();
    const isCopyOf = (forms: readonly string[] | undefined): boolean =>
      draft.translations.every((form) => forms?.includes(form));
    return sources.some(
      (source) => isCopyOf(source.translations) || isCopyOf(this.adapter().adapt(source, draft)?.translations),
    );
  }

  /** Whether an entry has the text of a message that a side removed, as it does after its source was edited by hand. */
  isTextOfRemoved(entry: Entry): boolean {
    return this.removedTexts().has(textOf(entry));
  }

  passesCheck(entry: Entry): boolean {
    return this.checker()(entry);
  }
}
