import { encodeText } from '../catalog/encoding/charset';
import type { Entry } from '../catalog/entry';
import { findHeader, headerValue } from '../catalog/header';
import { pluralCountOf, pluralFormsOf, samePluralRule } from '../catalog/plurals/plural-forms';
import { withFormCount } from '../catalog/plurals/reshape';
import type { PoFile } from '../catalog/po-file';
import { cached } from '../common/collections';
import type { Donor, Offer } from './offers';

/** What gettext assumes of a catalog that names no rule. */
const DEFAULT_RULE = 'nplurals=2; plural=(n != 1);';

/** The header's plural rule, if it is a valid one. */
export function ruleOf(file: PoFile): string | undefined {
  const header = findHeader(file);
  return pluralFormsOf(header) && headerValue(header, 'Plural-Forms');
}

/** Tells whether another catalog's text means the same in ours, and can be written there. */
export class Fitness {
  private readonly sharesRule = cached(({ file }: Donor) => {
    const [ours, theirs] = [ruleOf(this.file), ruleOf(file)];
    if (ours === theirs || (!(ours && theirs) && this.file.dialect().pluralRuleFromLocale)) return true;
    return samePluralRule(ours ?? DEFAULT_RULE, theirs ?? DEFAULT_RULE);
  });

  /** @param wordingOf Gives our source text of a message whose id is only a key. */
  constructor(
    private readonly file: PoFile,
    private readonly wordingOf?: (entry: Entry) => string | undefined,
  ) {}

  /** Why a finished text cannot be trusted for our message. */
  doubtOf(message: Entry, { entry, donor }: Offer): string | undefined {
    if (entry.plural !== message.plural) return 'it translates another plural source';
    if (message.plural !== undefined && !this.sharesRule(donor)) return 'it follows another plural rule';
    if (!this.file.dialect().isKey?.(message)) return undefined;
    const [ours, theirs] = [this.wordingOf?.(message), donor.wordingOf?.(entry)];
    return ours !== undefined && theirs !== undefined && ours !== theirs
      ? 'its key has another source text'
      : undefined;
  }

  /** As many forms as our message needs. */
  shaped(message: Entry, forms: readonly string[]): readonly string[] {
    const length =
      message.plural === undefined ? 1 : (pluralCountOf(findHeader(this.file)) ?? message.translations.length);
    return withFormCount(forms, length);
  }

  /** Another charset would change every line of the file. */
  charsetFault({ translations, comments, previous }: Entry): string | undefined {
    const { charset } = this.file.encoding;
    const text = [...translations, ...comments, ...Object.values(previous ?? {})].join('');
    return text.isWellFormed() && encodeText(text, charset) ? undefined : `it cannot be written in ${charset}`;
  }
}
