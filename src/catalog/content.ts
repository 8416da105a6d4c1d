import { NONE, sameList } from '../common/collections';

/** The source that a fuzzy translation was made for: the `#|` lines. */
export interface Previous {
  readonly context?: string;
  readonly id?: string;
  readonly plural?: string;
}

/** All that stands in the comment lines above a message. */
export interface Notes {
  readonly comments: readonly string[];
  readonly extracted: readonly string[];
  readonly references: readonly string[];
  readonly flags: readonly string[];
  readonly previous: Previous | undefined;
}

export interface Forms {
  readonly translations: readonly string[];
  /** Whether the first form is translated, which is all that GNU's tools look at. */
  readonly startsTranslated: boolean;
}

/**
 * What an entry holds besides its source text. `GivenContent` has it as values, and `ParsedContent` decodes it from the
 * file's lines on first use. `fuzzy` and `hasReferences` are members because those lines often tell them without being
 * decoded.
 */
export interface Content extends Notes {
  /** Shared by an entry and its edited copies for as long as the translation is the same. */
  readonly forms: Forms;
  readonly fuzzy: boolean;
  /** Those of the flags that stand on a `#=` line. */
  readonly stickyFlags: readonly string[];
  hasReferences(references: readonly string[]): boolean;
}

export function givenForms(translations: readonly string[]): Forms {
  return { translations, startsTranslated: translations[0] !== '' };
}

/** Content that was given as values. */
export class GivenContent implements Content {
  constructor(
    readonly forms: Forms,
    readonly comments: readonly string[] = NONE,
    readonly extracted: readonly string[] = NONE,
    readonly references: readonly string[] = NONE,
    readonly flags: readonly string[] = NONE,
    readonly previous: Previous | undefined = undefined,
    readonly stickyFlags: readonly string[] = NONE,
  ) {}

  get fuzzy(): boolean {
    return this.flags.includes('fuzzy');
  }

  hasReferences(references: readonly string[]): boolean {
    return sameList(this.references, references);
  }
}

export function samePrevious(a: Previous | undefined, b: Previous | undefined): boolean {
  return a === b || (a?.id === b?.id && a?.context === b?.context && a?.plural === b?.plural);
}
