import { whyUnwritable } from '../catalog/encoding/charset';
import { type Entry, sameTranslation, withFuzzy } from '../catalog/entry';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { once, sameList } from '../common/collections';
import { isSourceCatalog } from '../dialects/source-locale';
import { withVariantsApart } from '../dialects/variants';
import { type Donor, isComplete } from '../elsewhere/donor';
import { Gate, type GateSettings } from '../elsewhere/gate';
import { withoutProvenance } from '../elsewhere/provenance';
import { unframe } from '../match/text/frame';
import { developersNote } from './form';

/** What became of a finished translation. */
export type Fate = 'emptied' | 'source' | 'changed' | 'fuzzy';

export interface Restoration {
  /**
   * `left` is a changed text that was not asked for, `kept` one that is not committed, that a person chose or
   * whose old text may be another catalog's, and `refused` an old text that the catalog cannot take.
   */
  readonly outcome: 'restored' | 'left' | 'kept' | 'refused';
  readonly fate: Fate;
  readonly before: Entry;
  /** The message with its old text, whether or not that is taken. */
  readonly after: Entry;
  readonly reason?: string;
}

export interface RestoreSettings extends GateSettings {
  /** Also take back the texts that were changed or made fuzzy. */
  readonly changed?: boolean;
  /** Whether the earlier version is the last commit's, so that the person asks to undo what is not committed. */
  readonly isFromLastCommit?: boolean;
}

/**
 * From this many uncommitted copies of the source on, a failed export is to blame. Fewer may be a translator's
 * corrections, and are kept.
 */
const COPIES_OF_AN_EXPORT = 10;

/** A comment that tells `check` to accept the text, and so belongs to it. */
const EXEMPTION = /^\s*po-sync: ignore\b/;

const wordsOf = (text: string): string => unframe(text).core.toLowerCase();

function fateOf(entry: Entry, old: Entry, sources: readonly (string | undefined)[]): Fate {
  if (entry.hasTranslationsOf(old)) return 'fuzzy';
  const differing = entry.translations.filter((text, form) => text !== old.translations[form]);
  if (!entry.hasText || (differing.length > 0 && differing.every((text) => text === ''))) return 'emptied';
  const showsSource = differing.length > 0 && differing.every((text) => text === '' || sources.includes(text));
  // Where the old text had the source's words already, someone has corrected its punctuation or its capitals.
  const isCorrected = sameList(entry.translations.map(wordsOf), old.translations.map(wordsOf));
  return showsSource && !isCorrected ? 'source' : 'changed';
}

/**
 * Finds the finished translations of an earlier version that a catalog has no more, and decides on each.
 * @param committed The catalog in the last commit. A text that differs from it could not be got back, and stays.
 * @returns The catalog, unchanged, whose entries the restorations name.
 */
export function findRestorations(
  ours: PoFile,
  earlier: Donor,
  committed: PoFile | undefined,
  settings: RestoreSettings,
): { file: PoFile; restorations: Restoration[] } {
  const [file, then, last] = withVariantsApart([ours, earlier.file, committed ?? { ...ours, entries: [] }]);
  const [olds, lasts] = [indexByKey(messagesOf(then)), once(() => indexByKey(messagesOf(last)))];
  const [gate, donor] = [new Gate(file, settings), { ...earlier, file: then }];
  // In the source language, a text that equals its source is no loss.
  const isSource = once(() => isSourceCatalog(then, settings));
  const { charset } = file.encoding;
  const isUncommitted = (entry: Entry): boolean => !sameTranslation(entry, lasts().get(entry.key));
  const found = [...indexByKey(messagesOf(file)).values()].flatMap((before): Restoration | Restoration[] => {
    const old = olds.get(before.key);
    if (!old || !isComplete(old) || sameTranslation(before, old)) return [];
    const wording = file.dialect().isKey?.(before) ? settings.wordingOf?.(before)?.split('\0') : undefined;
    const fate = fateOf(before, old, isSource() ? [] : [before.id, before.plural, ...(wording ?? [])]);
    const exemptions = old.comments.filter((line) => EXEMPTION.test(line) && !before.comments.includes(line));
    const after = before.with(
      {
        translations: old.translations,
        flags: withFuzzy(before.flags, false),
        previous: undefined,
        comments: [...withoutProvenance(before.comments), ...exemptions],
      },
      [old],
    );
    const about = { fate, before, after };
    const isWork = fate === 'changed' || fate === 'fuzzy';
    if (isWork && !settings.changed) return { ...about, outcome: 'left' };
    const { as, reason } = gate.admit(before, { entry: old, donor, isSameCatalog: true });
    if (as !== 'finished') return { ...about, outcome: 'refused', reason };
    const unwritable = whyUnwritable([...old.translations, ...exemptions].join(''), charset);
    if (unwritable) return { ...about, outcome: 'refused', reason: unwritable };
    // The same words may have come back with another meaning.
    const [note, oldNote] = [developersNote(before), developersNote(old)];
    if (note && oldNote && note !== oldNote)
      return { ...about, outcome: 'kept', reason: "the developer's comment has changed" };
    return { ...about, outcome: 'restored' };
  });
  const copies = found.filter(({ fate, before }) => fate === 'source' && isUncommitted(before));
  const replacesCopies = settings.isFromLastCommit || copies.length >= COPIES_OF_AN_EXPORT;
  const restorations = found.map((each): Restoration => {
    const mayBeWork = each.fate !== 'emptied' && !(each.fate === 'source' && replacesCopies);
    return each.outcome === 'restored' && mayBeWork && isUncommitted(each.before)
      ? { ...each, outcome: 'kept', reason: 'the present text is not committed' }
      : each;
  });
  return { file, restorations };
}
