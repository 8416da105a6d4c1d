// Decides whether a catalog may take a translation from elsewhere: another branch, a download, a compendium or a
// sibling catalog. For an empty message in pt_PT, a finished text is admitted
//
//   as finished    from pt_PT, if it passes `check`
//   as a guess     from pt_BR, or if it has the wrong placeholders
//   not at all     if a person here has emptied that very text since the two sides parted
import { type Entry, sameTranslation, withFuzzy } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { pluralFormsOf, samePluralRule } from '../catalog/plurals/plural-forms';
import type { PoFile } from '../catalog/po-file';
import { indexByKey, messagesOf } from '../catalog/po-file';
import { type CheckSettings, textChecker } from '../check/check';
import { addedMarkup } from '../check/markup/added';
import { cached, once, sameSet } from '../common/collections';
import { isCopyOfSource, isInSourceLanguage, type LocaleFacts, mirrorsSource } from '../dialects/source-locale';
import { type Donor, isComplete, type Offer, type WordingFinder } from './donor';

const ENOUGH_TO_TELL = 10;
/** A donor that agrees with ours on fewer texts than this is in another language. Related languages share a few. */
const SHARE_THAT_AGREES = 0.1;

/** What gettext assumes of a catalog that names no rule. */
const DEFAULT_RULE = 'nplurals=2; plural=(n != 1);';

/** The header's plural rule, if it is a valid one. */
export function ruleOf(file: PoFile): string | undefined {
  const header = findHeader(file);
  return pluralFormsOf(header) && headerValue(header, 'Plural-Forms');
}

/** As what a text may come into a catalog. A guess without a reason was unfinished where it came from. */
export type Admission =
  | { readonly as: 'finished'; readonly reason?: undefined }
  | { readonly as: 'guess'; readonly reason?: string }
  | { readonly as: 'nothing'; readonly reason: string };

export interface GateSettings extends Pick<CheckSettings, 'rules' | 'strict' | 'sourceTexts'>, LocaleFacts {
  readonly wordingOf?: WordingFinder;
}

/** What a person did to a translation since it was as in `base`, short of finishing another text. */
export function unfinishedChange(
  entry: Entry,
  base: Entry | undefined,
): 'emptying' | 'fuzzy mark' | 'draft' | undefined {
  if (isComplete(entry) || (base ? sameTranslation(entry, base) : !entry.hasText)) return undefined;
  if (!entry.hasText) return 'emptying';
  return base && entry.hasTranslationsOf(base) ? 'fuzzy mark' : 'draft';
}

/**
 * The one rule for a translation that comes from anywhere but the catalog's own entry. It arrives finished only if it
 * is for the same locale and the same source, brings no new defect, and no person here has decided against it.
 */
export class Gate {
  private readonly check = once(() => textChecker(this.file, this.settings));

  private readonly sharesRule = cached(({ file }: Donor) => {
    const [ours, theirs] = [ruleOf(this.file), ruleOf(file)];
    if (ours === theirs || (!(ours && theirs) && this.file.dialect().pluralRuleFromLocale)) return true;
    return samePluralRule(ours ?? DEFAULT_RULE, theirs ?? DEFAULT_RULE);
  });

  private readonly complete = once(() => indexByKey(messagesOf(this.file).filter(isComplete)));

  /** The donor's finished entries whose messages have a real translation here, each with ours. */
  private sharedWith({ file }: Donor): { ours: Entry; theirs: Entry }[] {
    return messagesOf(file).flatMap((theirs) => {
      const ours = isComplete(theirs) ? this.complete().get(theirs.key) : undefined;
      return ours && !isCopyOfSource(ours) ? { ours, theirs } : [];
    });
  }

  /** Whether a donor has the source text in place of the translations that it lacks, as some services export it. */
  private readonly repeatsSources = cached((donor: Donor): boolean => {
    if (isInSourceLanguage(this.file, this.settings)) return false;
    if (messagesOf(donor.file).length >= ENOUGH_TO_TELL && mirrorsSource(donor.file)) return true;
    return this.sharedWith(donor).filter(({ theirs }) => isCopyOfSource(theirs)).length >= ENOUGH_TO_TELL;
  });

  /**
   * Whether a donor that names no locale seems to be in another language, as hardly any of its texts agree with ours.
   */
  private readonly seemsForeign = cached((donor: Donor): boolean => {
    const shared = donor.isLocaleUntold ? this.sharedWith(donor) : [];
    const agreeing = shared.filter(({ ours, theirs }) => ours.hasTranslationsOf(theirs));
    return shared.length >= ENOUGH_TO_TELL && agreeing.length < shared.length * SHARE_THAT_AGREES;
  });

  /** @param file The catalog that takes the texts. */
  constructor(
    private readonly file: PoFile,
    private readonly settings: GateSettings,
  ) {}

  /**
   * Decides whether the offered text comes finished, as a guess, or not at all.
   * @param ours The entry that would get the text.
   * @param base That entry when the two sides parted, if they have a history in common.
   */
  admit(ours: Entry, offer: Offer, base?: Entry): Admission {
    const refusal = this.decisionAgainst(ours, offer, base) ?? this.whyWorthless(offer);
    if (refusal) return { as: 'nothing', reason: refusal };
    if (!isComplete(offer.entry)) return { as: 'guess' };
    const reason = this.localeDoubt(offer) ?? this.sourceDoubt(ours, offer) ?? this.newDefect(ours, offer);
    if (!reason) return { as: 'finished' };
    // A text in doubt replaces no other, and never goes where users would see it.
    return { as: ours.hasText || this.file.dialect().showsFuzzy ? 'nothing' : 'guess', reason };
  }

  /** Why a text is no translation for this locale at all, so that not even a guess may be made from it. */
  whyWorthless({ entry, donor }: Pick<Offer, 'entry' | 'donor'>): string | undefined {
    if (this.seemsForeign(donor)) return 'nothing tells its locale, and its texts seem to be in another language';
    return isCopyOfSource(entry) && this.repeatsSources(donor)
      ? 'it is the source text, as in a failed export'
      : undefined;
  }

  /**
   * Why a person's emptying, fuzzy mark or draft here keeps the text out, if it does. As in a merge, it stays unless
   * the other side has finished a new text since.
   */
  private decisionAgainst(
    ours: Entry,
    { entry, base: donorsBase }: Offer,
    base: Entry | undefined,
  ): string | undefined {
    const change = base && unfinishedChange(ours, base);
    // A message that had no text and has `#|` lines now got a guess, which is no decision.
    if (!change || (!base.hasText && ours.previous)) return undefined;
    const isNews = isComplete(entry) && ![base, donorsBase].some((old) => old && sameTranslation(entry, old));
    return isNews ? undefined : `this side's ${change} is newer`;
  }

  private localeDoubt({ donor: { relativeLocale } }: Offer): string | undefined {
    return relativeLocale === undefined ? undefined : `it is for the locale ${relativeLocale}`;
  }

  private sourceDoubt(message: Entry, { entry, donor, isSameCatalog }: Offer): string | undefined {
    if (entry.plural !== message.plural) return 'it translates another plural source';
    if (message.plural !== undefined && !this.sharesRule(donor)) return 'it follows another plural rule';
    const ours = this.file.dialect().isKey?.(message) ? this.settings.wordingOf?.(message) : undefined;
    if (ours === undefined) return undefined;
    const theirs = donor.wordingOf?.(entry);
    if (theirs === undefined) return isSameCatalog ? undefined : 'the source text of its key is not known there';
    return ours === theirs ? undefined : 'its key has another source text';
  }

  /**
   * What would be newly wrong with the text here: a finding of `check`, or markup that the source lacks. The text is
   * checked under the flags of both entries, as one may name a format that the other does not.
   */
  private newDefect(ours: Entry, { entry, isSameCatalog }: Offer): string | undefined {
    const [own, theirs] = [withFuzzy(ours.flags, false), entry.flags];
    for (const flags of sameSet(own, theirs) ? [own] : [own, theirs]) {
      const found = this.check()(
        ours.with({ translations: entry.translations, flags, comments: [...ours.comments, ...entry.comments] }),
      );
      const known = found.length > 0 && ours.finished ? this.check()(ours.with({ flags })) : [];
      const added = found.find(({ identity }) => !known.some((old) => old.identity === identity));
      if (added) return `it fails the check "${added.diagnostic.rule}"`;
    }
    if (isSameCatalog) return undefined;
    const source = this.settings.wordingOf?.(ours) ?? '';
    const markup = addedMarkup([ours.id, ours.plural ?? '', source].join('\n\n'), entry.translations.join('\n\n'));
    return markup && `it has ${markup}, which the source lacks`;
  }
}
