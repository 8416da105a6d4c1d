import type { Dialect, Leftover } from '../catalog/dialect';
import { Entry, flagName, sourceAsPrevious, withFuzzy } from '../catalog/entry';
import { isSourceFlag } from '../catalog/flags';
import { findHeader } from '../catalog/header';
import { pluralRuleFor } from '../catalog/plurals/language-plurals';
import { pluralCountIn } from '../catalog/plurals/plural-forms';
import type { PoFile } from '../catalog/po-file';
import { indexByKey, messagesOf } from '../catalog/po-file';
import type { ReferenceDetail } from '../catalog/references';
import { hasLineNumber, reduceReferences, referenceFile } from '../catalog/references';
import { once, sameList, sameSet, unique } from '../common/collections';
import { isSourceCatalog, languageOf, mirrorsSource } from '../dialects/source-locale';
import type { Pairing } from '../match/pairing';
import type { UpdateSettings } from './options';
import type { Plurals } from './take-over';
import { pluralsOf, staysAsItIs, takeOver } from './take-over';

/**
 * Finds how much of each reference the catalog keeps. If it lacks line numbers and so does its template, that is no
 * choice of the catalog's, and it takes whatever the template has.
 */
function referenceDetailOf(catalog: PoFile, template: PoFile): ReferenceDetail {
  if (catalog.dialect().leaves?.includes('line-numbers')) return 'full';
  const shown = catalog.style.referenceDetail();
  if (shown !== 'file') return shown;
  const known = indexByKey(messagesOf(catalog));
  const shared = template.entries.filter(
    ({ key, references }) => references.length > 0 && known.get(key)?.references.length,
  );
  return shared.length > 0 && !shared.some(({ references }) => references.some(hasLineNumber)) ? 'full' : 'file';
}

/** Makes a catalog's entry for each template message, as the catalog's own tool would. */
export class EntryMaker {
  readonly plurals: Plurals;
  private readonly detail: ReferenceDetail;
  private readonly dialect: Dialect;
  private readonly leaves: ReadonlySet<Leftover>;
  private readonly isSource: () => boolean;
  private readonly repeatsIds: () => boolean;

  constructor(
    catalog: PoFile,
    template: PoFile,
    private readonly options: UpdateSettings,
  ) {
    const formsInUse = (): number | undefined =>
      catalog.entries.find((entry) => entry.plural !== undefined && entry.finished)?.translations.length;
    const formsOfLanguage = (): number | undefined =>
      pluralCountIn(pluralRuleFor(languageOf(catalog) ?? options.locale ?? ''));
    this.plurals = pluralsOf(findHeader(catalog), () => formsOfLanguage() ?? formsInUse());
    this.detail = options.references ?? referenceDetailOf(catalog, template);
    this.dialect = catalog.dialect();
    this.leaves = new Set(this.dialect.leaves);
    this.isSource = once(() => isSourceCatalog(catalog, options));
    this.repeatsIds = once(
      () => !!this.dialect.fillsSourceLocale && this.isSource() && (!!options.sourceLocale || mirrorsSource(catalog)),
    );
  }

  /** Makes the entry for a message that found no translation. */
  create(message: Entry, domain: string): Entry {
    const { privateComment } = this.dialect;
    const { context, id, variant, plural, obsolete, extracted } = message;
    return Entry.of({
      domain,
      context,
      id,
      variant,
      plural,
      obsolete,
      extracted,
      references: this.referencesOf(message, undefined),
      translations: this.formsOfNew(message),
      comments: message.comments.filter((comment) => !privateComment?.test(comment)),
      flags: withFuzzy(message.flags, false),
      stickyFlags: message.stickyFlags,
      previous: undefined,
    });
  }

  /** Makes the entry for a message from the old entry, or the source of a guess, that it was paired with. */
  fromPairing(message: Entry, pairing: Pairing, domain: string): Entry {
    const { from, replaces } = pairing;
    const extracted = this.extractedOf(message, replaces);
    const references = this.referencesOf(message, replaces);
    if (from === replaces && staysAsItIs(message, pairing)) return from.with({ extracted, references });
    const { translations, fuzzy, previous } = takeOver(message, pairing, this.plurals);
    const isEmpty = translations.every((form) => form === '');
    const staysEmpty = isEmpty && from === replaces && !from.obsolete && this.leaves.has('empty-fuzzy');
    const start = replaces ?? (pairing.foreign ? Entry.of({ id: message.id }) : from);
    const named =
      previous ?? (pairing.exact || this.options.guesses === 'msgmerge' ? undefined : sourceAsPrevious(from));
    return start.with({
      domain,
      context: message.context,
      id: message.id,
      variant: message.variant,
      plural: message.plural,
      obsolete: false,
      translations,
      previous: this.options.previous === false ? undefined : staysEmpty ? from.previous : named,
      comments: replaces && replaces !== from ? unique([...replaces.comments, ...from.comments]) : from.comments,
      extracted,
      references,
      flags: this.flagsOf(message, pairing, staysEmpty ? from.fuzzy : fuzzy && !isEmpty),
      // A flag keeps the kind of line that it has in the catalog, and a new one takes the template's.
      stickyFlags: [...start.stickyFlags, ...message.stickyFlags.filter((flag) => !start.flags.includes(flag))],
    });
  }

  /**
   * Gives the translations of a new message, which are empty except in the source language's catalog. That one gets the
   * template's msgstr or, in some dialects, a copy of the msgid.
   */
  private formsOfNew(message: Entry): readonly string[] {
    const { id, plural } = message;
    if (message.finished && this.isSource()) return message.translations;
    if (this.repeatsIds() && !this.dialect.isKey?.(message)) return plural === undefined ? [id] : [id, plural];
    return Array<string>(plural === undefined ? 1 : this.plurals.count()).fill('');
  }

  private extractedOf({ extracted }: Entry, old: Entry | undefined): readonly string[] {
    if (!old || !this.leaves.has('comment-wrapping')) return extracted;
    const unwrapped = (lines: readonly string[]): string => lines.join('').replace(/\s/g, '');
    return unwrapped(extracted) === unwrapped(old.extracted) ? old.extracted : extracted;
  }

  private referencesOf({ references }: Entry, old: Entry | undefined): readonly string[] {
    if (old && this.options.ignoreReferences) return old.references;
    const keepsRepeats = this.detail === 'file' && this.leaves.has('repeated-references');
    const wanted = keepsRepeats ? references.map(referenceFile) : reduceReferences(references, this.detail);
    // Accept the old references with or without repeats, as msgmerge drops those and other tools keep them.
    const hasRepeats = !keepsRepeats && unique(wanted).length < wanted.length;
    const isSame = old && (hasRepeats || this.leaves.has('reference-order')) && sameSet(wanted, old.references);
    return isSame ? old.references : hasRepeats ? unique(wanted) : wanted;
  }

  /**
   * Merges the flags: those that describe the source or have a value come from the template, and a translator's own
   * stay.
   */
  private flagsOf(message: Entry, { from, exact }: Pairing, fuzzy: boolean): readonly string[] {
    if (from.fuzzy === fuzzy && !message.fuzzy && sameList(from.flags, message.flags)) return from.flags;
    const keepsFormats = exact && this.leaves.has('format-flags') && !message.flags.some(isSourceFlag);
    const own = from.flags.filter((flag) => flagName(flag) === flag && (keepsFormats || !isSourceFlag(flag)));
    const wanted = withFuzzy(unique([...message.flags, ...own]), fuzzy);
    return sameSet(wanted, from.flags) ? from.flags : withFuzzy(withFuzzy(wanted, false), fuzzy);
  }
}
