import { type Entry, sourceAsPrevious, withFuzzy } from '../catalog/entry';
import { areOtherLanguages } from '../catalog/locales';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { type CheckSettings, errorsIn } from '../check/check';
import { NONE, once } from '../common/collections';
import { PoSyncError } from '../common/errors';
import { guessesIn, isSourceCatalog, type LocaleFacts, languageOf } from '../dialects/source-locale';
import { withTwinsApart } from '../dialects/twins';
import { Departures } from '../match/find/departures';
import { sourceOfText } from '../match/find/memory';
import type { SourcePool } from '../match/find/source-pool';
import { Pairer, type PairingOptions } from '../match/pairing';
import { mergeLines } from '../merge/three-way';
import { sameTranslation } from '../merge/translation';
import { type Carried, type CarryChange, withChanges } from './changes';
import { Fitness } from './fitness';
import { type Donor, isComplete, isDraft, isRetired, isTranslated, type Offer, Shelf } from './offers';

export interface Donors {
  /** The other side's version of this catalog. */
  readonly same?: Donor;
  /** Our catalog at the merge base, where the other side has it no more. */
  readonly base?: PoFile;
  /** All of the other side's catalogs in this locale. */
  readonly locale?: () => Shelf;
}

export interface CarrySettings extends PairingOptions, LocaleFacts, Pick<CheckSettings, 'rules' | 'sourceTexts'> {
  /** False leaves out the `#|` lines. */
  readonly previous?: boolean;
  readonly wordingOf?: Donor['wordingOf'];
}

/** The rules of docs/carrying.md, for one catalog. */
class Carrier {
  private readonly own: Shelf;
  private readonly fitness: Fitness;
  private readonly base = once(() => indexByKey(this.donors.base ? messagesOf(this.donors.base) : NONE));
  private readonly guesses = once(() => guessesIn(this.file, this.settings));

  /** The other side's messages that this catalog lacks are the ones that may be rewordings. */
  private readonly rewordings = once(() => {
    const messages = messagesOf(this.file);
    const keys = new Set(messages.map(({ key }) => key));
    const entries = this.donors.same?.file.entries ?? NONE;
    const others = entries.filter(({ key, isHeader }) => !isHeader && !keys.has(key));
    // Our own translations stay out of it, so that a second run guesses as the first did.
    const habits = { ...this.file, entries: [...this.file.entries.filter(({ isHeader }) => isHeader), ...entries] };
    return { pairer: new Pairer(others, habits, ''), departures: once(() => new Departures(entries, messages)) };
  });

  constructor(
    private readonly file: PoFile,
    private readonly donors: Donors,
    private readonly settings: CarrySettings,
  ) {
    this.own = new Shelf(donors.same ? [donors.same] : []);
    this.fitness = new Fitness(file, settings.wordingOf);
  }

  changes(): CarryChange[] {
    const { file, settings } = this;
    // Under a key, the source language's text is the source, which belongs to the code.
    const holdsSources = once(() => isSourceCatalog(file, settings));
    const messages = messagesOf(file).filter((entry) => !(file.dialect().isKey?.(entry) && holdsSources()));
    const changes = messages.flatMap((entry) => this.changeOf(entry) ?? []);
    const offered = changes.filter(({ kind, after }) => kind !== 'refused' && after.finished).map(({ after }) => after);
    const errors = errorsIn(offered, file, { rules: settings.rules, sourceTexts: settings.sourceTexts });
    return changes.map((change) => {
      const rule = change.after.finished && change.kind !== 'refused' ? errors.get(change.after.key) : undefined;
      const checked = rule ? this.doubted(change.before, change.after, `it fails the check "${rule}"`) : change;
      const reason = this.fitness.charsetFault(checked.after);
      return reason ? { ...checked, kind: 'refused', reason } : checked;
    });
  }

  private changeOf(ours: Entry): CarryChange | undefined {
    const offer = isComplete(ours) ? this.correctionFor(ours) : this.translationFor(ours);
    if (!offer) return ours.hasText ? undefined : this.guess(ours);
    const { entry } = offer;
    if (!isComplete(entry)) return ours.hasText ? undefined : this.draft(ours, offer);
    if (sameTranslation(ours, entry)) return undefined;

    const base = this.base().get(ours.key) ?? offer.base;
    const contradicts =
      ours.finished && ours.translations.some((text, form) => text && text !== entry.translations[form]);
    if (contradicts && sameTranslation(entry, base)) return undefined;
    const after = this.withText(ours, offer, entry.translations);
    const doubt = this.fitness.doubtOf(ours, offer);
    if (doubt) return this.doubted(ours, after, doubt, entry);
    const kind = !contradicts ? 'filled' : sameTranslation(ours, base) ? 'corrected' : 'kept';
    return { kind, before: ours, after, base };
  }

  /** The same catalog comes first, even with a draft: another one may mean something else by the same words. */
  private translationFor({ key }: Entry): Offer | undefined {
    const { own, donors } = this;
    return (
      own.agreed(key, isTranslated) ??
      own.agreed(key, isDraft) ??
      donors.locale?.().agreed(key, isTranslated) ??
      own.agreed(key, isRetired) ??
      donors.locale?.().agreed(key, isDraft)
    );
  }

  /** Another catalog corrects a text only if the message moved between it and ours. */
  private correctionFor({ key }: Entry): Offer | undefined {
    const { own, donors } = this;
    if (own.hasLive(key)) return own.agreed(key, isTranslated);
    const offer = donors.locale?.().agreed(key, isTranslated);
    const homesAtBase = Number(this.base().has(key)) + Number(offer?.base !== undefined);
    return homesAtBase === 1 || (homesAtBase === 0 && !donors.same) ? offer : undefined;
  }

  private withText(
    ours: Entry,
    { entry, base }: Pick<Offer, 'entry' | 'base'>,
    translations: readonly string[],
  ): Entry {
    return ours.with({
      translations,
      flags: withFuzzy(ours.flags, false),
      previous: undefined,
      comments: mergeLines({ base: base?.comments ?? NONE, ours: ours.comments, theirs: entry.comments }),
    });
  }

  private asGuess(before: Entry, after: Entry, previous: Entry['previous'], reason?: string): CarryChange {
    const fuzzy = after.with({
      translations: this.fitness.shaped(before, after.translations),
      flags: withFuzzy(before.flags, true),
      previous: this.settings.previous === false ? undefined : previous,
    });
    return { kind: 'guessed', before, after: fuzzy, reason };
  }

  private draft(ours: Entry, offer: Offer): CarryChange | undefined {
    const { entry } = offer;
    if (this.file.dialect().showsFuzzy && !this.guesses()) return undefined;
    const previous = entry.previous ?? (entry.plural === ours.plural ? undefined : sourceAsPrevious(entry));
    return this.asGuess(ours, this.withText(ours, offer, entry.translations), previous);
  }

  /** A text in doubt replaces no other, and never goes where users would see it. */
  private doubted(before: Entry, after: Entry, reason: string, from = after): CarryChange {
    if (before.hasText || this.file.dialect().showsFuzzy) return { kind: 'refused', before, after, reason };
    return this.asGuess(before, after, from.plural === before.plural ? undefined : sourceAsPrevious(from), reason);
  }

  private guess(ours: Entry): CarryChange | undefined {
    if (!this.guesses() || this.own.hasLive(ours.key) || this.donors.locale?.().hasLive(ours.key)) return undefined;
    const { pairer, departures } = this.rewordings();
    // Only a message that the other side had can have moved; anything else would be a mere look-alike.
    const elsewhere = (pool: SourcePool) =>
      (this.base().has(ours.key) && this.donors.locale?.().newcomers(pool)) || NONE;
    const evidence = { departures, elsewhere, pluralCount: () => this.fitness.shaped(ours, []).length };
    const options = { ...this.settings, isKey: this.file.dialect().isKey };
    const found = pairer.pair(ours, options, options.guesses === 'msgmerge' ? undefined : evidence);
    if (!found) return undefined;
    const { from, adapted = from.translations } = found;
    const { context, id, plural } = sourceOfText(from);
    return this.asGuess(ours, this.withText(ours, { entry: from, base: undefined }, adapted), {
      context,
      id,
      plural,
    });
  }
}

/** Gives a catalog the other side's translations, and changes nothing else in it. */
export function carryInto(ours: PoFile, donors: Donors, settings: CarrySettings = {}): Carried {
  const { same } = donors;
  const [our, their] = [languageOf(ours), same && languageOf(same.file)];
  if (areOtherLanguages(our, their) && areOtherLanguages(settings.locale || our, their))
    throw new PoSyncError('usage', `it is in ${their}, and this side's catalog in ${our}`, { file: same?.file.name });
  const given = same?.base ?? donors.base;
  const [file, theirs, base] = withTwinsApart([ours, same?.file ?? ours, given ?? ours]);
  const apart = { ...donors, base: given && base, same: same && { ...same, file: theirs, base: given && base } };
  return withChanges(file, new Carrier(file, apart, settings).changes());
}
