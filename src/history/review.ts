import { type Previous, samePrevious } from '../catalog/content';
import { type Entry, keyOf, previousKeyOf, sourceAsPrevious, withFuzzy } from '../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { cached, groupBy, once, sameList } from '../common/collections';
import { isComplete } from '../elsewhere/donor';
import { Gate, type GateSettings } from '../elsewhere/gate';
import { claimsOf, kinshipOf } from '../elsewhere/kinship';
import { withoutProvenance } from '../elsewhere/provenance';
import { Adapter } from '../match/apply/adapter';
import { Budget } from '../match/budget';
import { sourceOfText } from '../match/find/memory';
import { unframe } from '../match/text/frame';
import { likeness } from '../match/text/similarity';
import { changedOnlyInForm, developersNote } from './form';
import { findGuessOrigins, type GuessOrigin } from './guess-origins';
import { BOTH_IN_USE, findLaterDoubts, standsBeside, WAS_FINISHED } from './later-doubts';
import { doubtAboutGuess, type TranslatedText } from './plain-guess';
import type { CatalogVersion } from './walk';

/** A fuzzy message, with what a reviewer needs to know. */
export interface FuzzyMessage<Label> {
  readonly entry: Entry;
  /** The source that the text was written for, if that is known to be another. */
  readonly oldSource: Previous | undefined;
  /** The version in which the old source was found, if history was asked. */
  readonly foundIn: Label | undefined;
  /** How many bytes of the source changed; infinite without an old source. */
  readonly distance: number;
  /** Whether the source changed only in form. */
  readonly isCosmetic: boolean;
  /** Why it needs a person although it is cosmetic. */
  readonly objection: string | undefined;
}

/** The entry with its text approved. */
export function approved(entry: Entry): Entry {
  return entry.with({
    flags: withFuzzy(entry.flags, false),
    previous: undefined,
    comments: withoutProvenance(entry.comments),
  });
}

function distanceBetween(before: Previous, after: Previous): number {
  const [old = '', now = ''] = [before, after].map(({ context, id, plural }) => [context, id, plural].join(''));
  return Math.round((1 - likeness(old, now)) * Buffer.byteLength(old + now));
}

/** Orders fuzzy messages for review: the cosmetic ones first, then by how much of the source changed. */
export function bySmallestChange(a: FuzzyMessage<unknown>, b: FuzzyMessage<unknown>): number {
  return Number(b.isCosmetic) - Number(a.isCosmetic) || (a.distance === b.distance ? 0 : a.distance - b.distance);
}

const wordingOf = ({ context, id }: Entry): string => keyOf(context, unframe(id).core.toLowerCase());

/** One plural form's text, with the source that it translates. */
function formOf({ id, plural, translations }: Entry, form: number): TranslatedText {
  const isSingular = form === 0 && translations.length > 1;
  return { source: isSingular ? id : (plural ?? id), text: translations[form] ?? '' };
}

/** Gives a function that says why a cosmetic guess still needs a person. It answers undefined if none does. */
function objector(file: PoFile, settings: GateSettings) {
  const gate = new Gate(file, settings);
  const index = once(() => indexByKey(file.entries));
  const adapterOf = cached((examples: PoFile) => new Adapter(examples.entries));
  /** The messages of a version that are gone now, by their words. */
  const leaversOf = cached((version: PoFile) =>
    groupBy(
      messagesOf(version).filter(({ key }) => index().get(key)?.obsolete ?? true),
      wordingOf,
    ),
  );
  return (entry: Entry, oldSource: Previous, { from, wasFinished }: GuessOrigin<unknown> = {}): string | undefined => {
    if (file.dialect().isKey?.(entry)) return 'its id is a key';
    if (wasFinished) return WAS_FINISHED;
    // What the catalog itself still has of the old message is newer than any commit.
    const key = previousKeyOf(entry) ?? from?.entry.key;
    const kept = key === undefined || key === entry.key ? undefined : index().get(key);
    const old = kept?.hasText ? { entry: kept, file } : from;
    if (!old || !samePrevious(sourceAsPrevious(old.entry), oldSource))
      return 'the old translation is not in this catalog or its history';
    if (standsBeside(kept, entry)) return BOTH_IN_USE;
    const rivals = leaversOf(from?.file ?? file).get(wordingOf(entry)) ?? [];
    if (rivals.some(({ key: other }) => other !== old.entry.key)) return 'another old message had the same words';
    if (!isComplete(old.entry)) return 'the old translation was not finished';
    if (!['same', 'unknown'].includes(kinshipOf(claimsOf(file), claimsOf(old.file))))
      return 'the old translation is for another locale';
    if (entry.comments.some((line) => !old.entry.comments.includes(line))) return 'it has a new comment';
    // An obsolete entry has lost the developer's comments, so history is asked first.
    if (developersNote(entry) !== developersNote((from ?? old).entry)) return "the developer's comment has changed";
    // The guess followed the habits of the catalog as it was then, which the present one may no longer show.
    const isOurGuess = [file, from?.file ?? file].some((examples) =>
      sameList(adapterOf(examples).adapt(old.entry, entry)?.translations ?? [], entry.translations),
    );
    if (!isOurGuess) return 'its text is not the guess that po-sync makes';
    const [doubt] = entry.translations.flatMap(
      (_, form) => doubtAboutGuess(formOf(old.entry, form), formOf(entry, form)) ?? [],
    );
    if (doubt) return doubt;
    const { as, reason } = gate.admit(entry, {
      entry: approved(entry),
      // The forms follow the plural rule that the catalog had when the guess was made.
      donor: { file: (from ?? old).file },
      isSameCatalog: true,
    });
    return as === 'finished' ? undefined : (reason ?? 'a plural form is empty');
  };
}

/**
 * The fuzzy messages of a catalog, the smallest change of the source first.
 * @param version The catalog as a version in its history, which is read only where `#|` lines do not tell enough.
 * @param withAllSides The same, in a history that also has the branches whose changes a merge threw away.
 */
export function fuzzyMessagesOf<Label>(
  file: PoFile,
  version: CatalogVersion<Label>,
  withAllSides: CatalogVersion<Label>,
  settings: GateSettings,
  budget = new Budget(),
): FuzzyMessage<Label>[] {
  const entries = messagesOf(file).filter(({ fuzzy, hasText }) => fuzzy && hasText);
  const origins = findGuessOrigins(
    version,
    entries.filter((entry) => !entry.previous?.id || changedOnlyInForm(entry.previous, entry)),
    budget,
  );
  const objectionTo = objector(file, settings);
  const messages = entries.map((entry): FuzzyMessage<Label> => {
    const origin = origins.get(entry);
    const { context, id, plural } = sourceOfText(entry.previous?.id ? entry : (origin?.from?.entry ?? entry));
    const oldSource = samePrevious({ context, id, plural }, entry) ? undefined : { context, id, plural };
    const isCosmetic = !!oldSource && changedOnlyInForm(oldSource, entry);
    return {
      entry,
      oldSource,
      foundIn: origin?.from?.label,
      distance: oldSource ? distanceBetween(oldSource, entry) : Number.POSITIVE_INFINITY,
      isCosmetic,
      objection: isCosmetic ? objectionTo(entry, oldSource, origin) : undefined,
    };
  });
  const unopposed = messages.flatMap(({ entry, isCosmetic, objection }) => {
    const from = origins.get(entry)?.from;
    return isCosmetic && !objection && from ? [[entry, from.entry] as const] : [];
  });
  const doubts = findLaterDoubts(withAllSides, new Map(unopposed));
  return messages
    .map((message) => ({ ...message, objection: message.objection ?? doubts.get(message.entry) }))
    .sort(bySmallestChange);
}
