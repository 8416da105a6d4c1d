// Every number that decides a guess. They were tuned together on real updates, so change them against that measure.

// Finding a similar source

/** Texts that share less of their terms are not worth a closer look. One changed word weighs more in a short text. */
export const LEAST_OVERLAP = { short: 0.33, long: 0.5 };
/** From this many terms on, a text is a long one. */
export const MANY_TERMS = 7;
export const SHORTLIST = {
  /** The sources that share the most words. */
  any: 8,
  /** So many more among those that just left the template, as those are the likeliest. */
  leaving: 2,
  /** Entries for one source, which differ in context or catalog. */
  copies: 8,
  /** A source whose overlap is this far below the best one's cannot win. */
  spread: 0.35,
};
/** More messages than this between two that stayed, and the place says little. */
export const MOST_IN_ONE_PLACE = 3;
/** Where this share of the messages has a context of its own, the contexts are keys. */
export const SHARE_OF_KEYED = 0.9;

// Applying the edit

/** So many translations show a habit; more cost time and change nothing. */
export const EXAMPLES = 25;
/** A word is a name if this share of a few translations leaves it as it is. */
export const NAME = { examples: 5, share: 0.7 };
/** A language follows a source in lower case unless more than this share of enough examples starts with a capital. */
export const LOWER_CASE = { examples: 5, exceptions: 0.1 };

// Judging the result

/** How much of a text's meaning a token holds, against a word's 1. Short words are mostly articles and the like. */
export const TOKEN_WEIGHT = { shortWord: 0.6, literal: 0.7, mark: 0.2 };
export const LONGEST_SHORT_WORD = 3;
/** Words this alike are one word in two spellings or forms, and that saves this share of the work. */
export const RESPELLING = { likeness: 0.75, saving: 0.6 };
/** Likeness goes by words, and to this share by characters, which tell apart edits of equal cost. */
export const SHARE_OF_CHARACTERS = 0.25;
/** Below this likeness of characters, a guess is a jumble unless the whole edit was applied. */
export const FAR_APART = 0.4;
/** An edit that was applied may still be wrong, and keeps this share of its cost. */
export const RISK_OF_APPLYING = 0.1;
/** A guess misleads sooner than its source stops being alike, so the score falls faster than the likeness. */
export const STEEPNESS = 1.33;
/** What speaks for or against an entry as a message's source, besides its text. */
export const BONUS = {
  /** It left the template just as the message came. */
  leaving: 0.07,
  /** It stood where the message stands now. */
  inPlace: 0.05,
  /** The same, and nothing else left or came there. */
  soleHeir: 0.11,
  /** It had the message's context, where contexts are keys. */
  sameKey: 0.35,
  /** Both come from one source file. */
  sameFile: 0.05,
  /** Another catalog may use its words in another sense. */
  foreign: -0.025,
  /** A draft without `#|` lines may be the text of any message. */
  unknownSource: -0.13,
  /** Among equals, a finished text with the same id, context and number comes first. */
  tie: 0.01,
};

/** Translators leave out a source's full stop if this many examples show it, with this share of exceptions. */
export const NO_ENDING = { examples: 5, exceptions: 0.2 };
