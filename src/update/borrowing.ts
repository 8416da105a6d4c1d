import { type Entry, withFuzzy } from '../catalog/entry';
import { withFormCount } from '../catalog/plurals/reshape';
import { indexByKey, messagesOf, type PoFile } from '../catalog/po-file';
import { once } from '../common/collections';
import { Gate } from '../elsewhere/gate';
import { isTraceable, withoutProvenance, withProvenance } from '../elsewhere/provenance';
import type { Pairing } from '../match/pairing';
import type { UpdateSettings } from './options';

/** A text that an update took from a compendium or from another catalog of the locale. */
export interface Borrowing {
  readonly entry: Entry;
  readonly from: Entry;
  /** Why a finished text came only as a guess. */
  readonly doubt: string | undefined;
}

/** Decides whether a text from a compendium or another catalog comes finished, as a guess, or not at all. */
export class Borrower {
  private readonly gate: Gate;
  private readonly earlier = once(() => (this.options.earlier?.() ?? []).map((file) => indexByKey(messagesOf(file))));

  constructor(
    private readonly catalog: PoFile,
    private readonly options: UpdateSettings,
    private readonly pluralCount: () => number,
  ) {
    this.gate = new Gate(catalog, options);
  }

  /** Whether an entry of a compendium may be the start of a guess. */
  mayGuessFrom(entry: Entry): boolean {
    const offer = this.options.compendia?.offerOf(entry);
    return isTraceable(entry) && !(offer && this.gate.whyWorthless(offer));
  }

  /**
   * Returns an entry with a borrowed text as it may stand here, finished or as a guess. Undefined if the text is
   * refused.
   */
  admit(made: Entry, { from, exact, replaces }: Pairing): Borrowing | undefined {
    const { compendia, fuzzyMatching } = this.options;
    if (!exact || !compendia) return { entry: withProvenance(made, from), from, doubt: undefined };
    const blank = made.with({ translations: made.translations.map(() => ''), flags: withFuzzy(made.flags, false) });
    const { as, reason } = this.gate.admit(blank, compendia.offerOf(from));
    const doubt = as === 'finished' ? (this.withdrawal(from, replaces) ?? this.disagreement(from, blank)) : reason;
    if (as === 'finished' && !doubt && !made.fuzzy)
      return { entry: made.with({ comments: withoutProvenance(made.comments) }), from, doubt };
    // If the dialect shows fuzzy text to users, take a guess only when fuzzy matching was asked for.
    if (as === 'nothing' || (this.catalog.dialect().showsFuzzy && !fuzzyMatching)) return undefined;
    const translations = withFormCount(made.translations, made.plural === undefined ? 1 : this.pluralCount());
    const guess = made.with({ translations, flags: withFuzzy(made.flags, true) });
    return { entry: withProvenance(guess, from, doubt), from, doubt };
  }

  /**
   * Gives a reason for doubt if the empty message recently had the offered text, as a person may have removed it on
   * purpose.
   */
  private withdrawal(offered: Entry, empty: Entry | undefined): string | undefined {
    const wasHere = empty && this.earlier().some((version) => version.get(empty.key)?.hasTranslationsOf(offered));
    return wasHere ? 'this text was here before, and was emptied' : undefined;
  }

  /** Gives a reason for doubt if the compendia have another text for the message that could also come finished. */
  private disagreement(offered: Entry, blank: Entry): string | undefined {
    const rivals = this.options.compendia?.rivalsOf(offered) ?? [];
    const hasRival = rivals.some((rival) => this.gate.admit(blank, rival).as === 'finished');
    return hasRival ? 'the compendia disagree on it' : undefined;
  }
}
