import { whyUnwritable } from '../catalog/encoding/charset';
import { type Entry, sameTranslation, sourceAsPrevious, withFuzzy } from '../catalog/entry';
import { findHeader } from '../catalog/header';
import { pluralCountOf } from '../catalog/plurals/plural-forms';
import { withFormCount } from '../catalog/plurals/reshape';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { NONE, once } from '../common/collections';
import {
  guessesIn,
  isCopyOfSource,
  isInSourceLanguage,
  isSourceCatalog,
  type LocaleFacts,
} from '../dialects/source-locale';
import { withVariantsApart } from '../dialects/variants';
import { type Donor, isComplete, type Offer } from '../elsewhere/donor';
import { Gate, type GateSettings, unfinishedChange } from '../elsewhere/gate';
import { isTraceable, withoutProvenance, withProvenance } from '../elsewhere/provenance';
import { Budget } from '../match/budget';
import { Departures } from '../match/find/departures';
import { sourceOfText } from '../match/find/memory';
import type { SourcePool } from '../match/find/source-pool';
import { Pairer, type PairingOptions } from '../match/pairing';
import { mergeLines } from '../merge/three-way';
import { type Carried, type CarryChange, withChanges } from './changes';
import { EntriesOnOffer, isDraft, isRetired, isTranslated } from './offers';

/** The catalogs that `carry` takes texts from, and our earlier versions, which show what was decided here. */
export interface Donors {
  /** The other side's version of this catalog. */
  readonly same?: Donor;
  /** Our catalog at the merge base, given only if `same` brings no base. */
  readonly base?: PoFile;
  /** Our catalog's recent versions, the newest first. */
  readonly earlier?: () => readonly PoFile[];
  /** Our catalog in the last commit, if that has it. Where this is given, a draft that it lacks is not replaced. */
  readonly committed?: () => PoFile | undefined;
  /** All of the other side's catalogs in this locale. */
  readonly locale?: () => EntriesOnOffer;
}

export interface CarrySettings extends PairingOptions, LocaleFacts, GateSettings {
  /** False leaves out the `#|` lines. */
  readonly previous?: boolean;
}

/**
 * Decides for each message of one catalog what it takes from the other side. An empty or fuzzy message takes a finished
 * text, and an empty one a draft or a guess. A finished text is corrected only if this side has left it as it was at
 * the merge base. Where both sides changed it, ours is kept and reported.
 */
class Carrier {
  private readonly own: EntriesOnOffer;
  private readonly gate: Gate;
  private readonly base = once(() => indexByKey(this.donors.base ? messagesOf(this.donors.base) : NONE));
  private readonly earlier = once(() => (this.donors.earlier?.() ?? []).map((file) => indexByKey(messagesOf(file))));
  private readonly committed = once(() => {
    const file = this.donors.committed?.();
    return indexByKey(file ? messagesOf(withVariantsApart([file])[0]) : NONE);
  });
  private readonly guesses = once(() => guessesIn(this.file, this.settings));

  /**
   * Prepares the search for guesses among the other side's messages that this catalog lacks, which may be rewordings.
   */
  private readonly rewordings = once(() => {
    const messages = messagesOf(this.file);
    const keys = new Set(messages.map(({ key }) => key));
    const donor = this.donors.same;
    const entries =
      donor?.file.entries.filter((entry) => entry.isHeader || !this.gate.whyWorthless({ entry, donor })) ?? NONE;
    const others = entries.filter((entry) => !entry.isHeader && !keys.has(entry.key));
    // Learn punctuation habits from their texts alone, so that a second run guesses as the first did.
    const habits = { ...this.file, entries: [...this.file.entries.filter(({ isHeader }) => isHeader), ...entries] };
    return { pairer: new Pairer(others, habits, ''), departures: once(() => new Departures(entries, messages)) };
  });

  constructor(
    private readonly file: PoFile,
    private readonly donors: Donors,
    private readonly settings: CarrySettings,
    private readonly budget: Budget,
  ) {
    this.own = new EntriesOnOffer(donors.same ? [donors.same] : [], true);
    this.gate = new Gate(file, settings);
  }

  changes(): CarryChange[] {
    const { file, settings } = this;
    // Skip the source language's texts for keys. Those are source texts, which belong to this branch's code.
    const holdsSources = once(() => isSourceCatalog(file, settings));
    const messages = messagesOf(file).filter((entry) => !(file.dialect().isKey?.(entry) && holdsSources()));
    return messages.flatMap((entry) => {
      const change = this.changeOf(entry);
      const reason = change && change.kind !== 'refused' && this.whyCharsetRefuses(change.after);
      return reason ? { ...change, kind: 'refused', reason } : (change ?? []);
    });
  }

  private changeOf(ours: Entry): CarryChange | undefined {
    const offer = isComplete(ours) ? this.correctionFor(ours) : this.translationFor(ours);
    if (!offer) return ours.hasText ? undefined : this.guess(ours);
    const { entry } = offer;
    if (isComplete(entry) ? sameTranslation(ours, entry) : ours.hasText || !this.takesGuesses()) return undefined;

    const ownBase = this.base().get(ours.key);
    const base = ownBase ?? offer.base;
    const contradicts =
      ours.finished && ours.translations.some((text, form) => text && text !== entry.translations[form]);
    if (contradicts && sameTranslation(entry, base)) return undefined;
    const { as, reason } = this.gate.admit(ours, offer, ownBase);
    if (as === 'guess') return this.asGuess(ours, offer, entry.translations, this.previousOf(ours, entry), reason);
    const change = { ...this.about(ours, offer), after: this.withText(ours, offer, entry.translations) };
    if (as === 'nothing') return isComplete(entry) ? { ...change, kind: 'refused', reason } : undefined;
    // A copy of the source text corrects nothing. It may be meant, but a failed export looks just the same.
    if (contradicts && isCopyOfSource(entry) && !isInSourceLanguage(this.file, this.settings))
      return { ...change, kind: 'kept', base, reason: "the other side's is the source text" };
    const replaced = contradicts && sameTranslation(ours, base) ? this.beforeLastChange(ours) : undefined;
    if (replaced && sameTranslation(replaced, entry))
      return { ...change, kind: 'kept', base: replaced, reason: 'this side had that text and took it back' };
    if (contradicts) return { ...change, kind: sameTranslation(ours, base) ? 'corrected' : 'kept', base };
    // If someone here has emptied this very text, marked it fuzzy or redrafted it, leave the choice to a person.
    // Carrying does not move the merge base, so that cannot tell which side is newer.
    const last = ours.finished || ours.previous ? undefined : this.beforeLastChange(ours);
    if (last && sameTranslation(last, entry))
      return {
        ...change,
        kind: 'kept',
        base: last,
        reason: `this side had that text before its ${unfinishedChange(ours, last)}`,
      };
    if (!ours.hasTranslationsOf(entry) && this.isUncommittedDraft(ours))
      return { ...change, kind: 'kept', base, reason: "this side's draft is not committed" };
    return { ...change, kind: 'filled', base, overrules: overruledIn(ours, ownBase) };
  }

  /**
   * Whether our entry is a draft that is in no commit. A new guess is not one, and is told by its `#|` lines or its
   * comment.
   */
  private isUncommittedDraft(ours: Entry): boolean {
    if (!this.donors.committed || !ours.fuzzy || !ours.hasText) return false;
    const last = this.committed().get(ours.key);
    if (last?.hasText) return !last.hasTranslationsOf(ours);
    return !ours.previous && withoutProvenance(ours.comments).length === ours.comments.length;
  }

  /** Our entry as it was before its translation last changed, as far as the recent versions tell. */
  private beforeLastChange(ours: Entry): Entry | undefined {
    const differs = (version: ReadonlyMap<string, Entry>): boolean =>
      !version.has(ours.key) || !sameTranslation(version.get(ours.key), ours);
    return this.earlier().find(differs)?.get(ours.key);
  }

  /**
   * Finds a text for an unfinished message. The other side's version of this catalog comes first, even with a draft, as
   * another catalog may mean something else by the same words.
   */
  private translationFor({ key }: Entry): Offer | undefined {
    const { own, donors } = this;
    return (
      own.agreed(key, isTranslated) ??
      own.agreed(key, isDraft) ??
      donors.locale?.().agreed(key, isTranslated) ??
      own.agreed(key, isRetired) ??
      donors.locale?.().agreed(key, (entry) => isDraft(entry) && isTraceable(entry))
    );
  }

  /**
   * Finds a correction for a finished message. It comes from another catalog only if the message moved between that one
   * and ours.
   */
  private correctionFor({ key }: Entry): Offer | undefined {
    const { own, donors } = this;
    if (own.hasLive(key)) return own.agreed(key, isTranslated);
    const offer = donors.locale?.().agreed(key, isTranslated);
    const homesAtBase = Number(this.base().has(key)) + Number(offer?.base !== undefined);
    return homesAtBase === 1 || (homesAtBase === 0 && !donors.same) ? offer : undefined;
  }

  private about(before: Entry, { entry, isSameCatalog }: Pick<Offer, 'entry' | 'isSameCatalog'>) {
    return { before, from: entry, isFromOtherCatalog: !isSameCatalog };
  }

  private withText(
    ours: Entry,
    { entry, base }: Pick<Offer, 'entry' | 'base'>,
    translations: readonly string[],
  ): Entry {
    const comments = mergeLines({ base: base?.comments ?? NONE, ours: ours.comments, theirs: entry.comments });
    return ours.with({
      translations,
      flags: withFuzzy(ours.flags, false),
      previous: undefined,
      comments: withoutProvenance(comments),
    });
  }

  /** Whether fuzzy text may be added. If the dialect shows it to users, that takes fuzzy matching to be asked for. */
  private takesGuesses(): boolean {
    return !this.file.dialect().showsFuzzy || this.guesses();
  }

  /** The source that an offered text was written for, if that is not our message's. */
  private previousOf(ours: Entry, offered: Entry): Entry['previous'] {
    const named = offered.fuzzy ? offered.previous : undefined;
    return named ?? (offered.plural === ours.plural ? undefined : sourceAsPrevious(offered));
  }

  /** The number of plural forms that our message needs. */
  private formCountOf({ plural, translations }: Entry): number {
    return plural === undefined ? 1 : (pluralCountOf(findHeader(this.file)) ?? translations.length);
  }

  private asGuess(
    ours: Entry,
    offer: Pick<Offer, 'entry' | 'base' | 'isSameCatalog'>,
    forms: readonly string[],
    previous: Entry['previous'],
    reason?: string,
  ): CarryChange {
    const guess = this.withText(ours, offer, withFormCount(forms, this.formCountOf(ours))).with({
      flags: withFuzzy(ours.flags, true),
      previous: this.settings.previous === false ? undefined : previous,
    });
    const after = offer.isSameCatalog && !reason ? guess : withProvenance(guess, offer.entry, reason);
    return { ...this.about(ours, offer), kind: 'guessed', after, reason };
  }

  /**
   * Says why the catalog's charset cannot hold an entry, if so. The text is then refused, as a new charset could change
   * every line.
   */
  private whyCharsetRefuses({ translations, comments, previous }: Entry): string | undefined {
    const { charset } = this.file.encoding;
    const text = [...translations, ...comments, ...Object.values(previous ?? {})].join('');
    return whyUnwritable(text, charset);
  }

  private guess(ours: Entry): CarryChange | undefined {
    if (!this.guesses() || this.own.hasLive(ours.key) || this.donors.locale?.().hasLive(ours.key)) return undefined;
    const base = this.base().get(ours.key);
    // Make no guess for a text that was emptied here, as it would most likely bring the same text back.
    if (base?.hasText) return undefined;
    const { pairer, departures } = this.rewordings();
    // Search their other catalogs only for a message from the merge base, which may have moved there. For a new
    // message, a match would be chance.
    const elsewhere = (pool: SourcePool) => (base && this.donors.locale?.().newcomers(pool)) || NONE;
    const evidence = { departures, elsewhere, pluralCount: () => this.formCountOf(ours) };
    const options = { ...this.settings, isKey: this.file.dialect().isKey };
    const found = pairer.pair(ours, options, this.budget, options.guesses === 'msgmerge' ? undefined : evidence);
    if (!found) return undefined;
    const { from, foreign, adapted = from.translations } = found;
    const { context, id, plural } = sourceOfText(from);
    return this.asGuess(ours, { entry: from, isSameCatalog: !foreign }, adapted, { context, id, plural });
  }
}

/** Names the unfinished work in our entry that a finished text replaces. A guess from the base is not work. */
function overruledIn(ours: Entry, base: Entry | undefined): CarryChange['overrules'] {
  if (ours.finished) return undefined;
  return unfinishedChange(ours, base) ?? (ours.hasText && !ours.previous ? 'draft' : undefined);
}

/** Gives a catalog the other side's translations, and changes nothing else in it. */
export function carryInto(ours: PoFile, donors: Donors, settings: CarrySettings = {}, budget = new Budget()): Carried {
  const { same } = donors;
  const given = same?.base ?? donors.base;
  const [file, theirs, base] = withVariantsApart([ours, same?.file ?? ours, given ?? ours]);
  const apart = { ...donors, base: given && base, same: same && { ...same, file: theirs, base: given && base } };
  const changes = new Carrier(file, apart, settings, budget).changes();
  return withChanges({ file, unsearched: budget.unsearched }, changes);
}
