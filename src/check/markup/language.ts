/** A part of a text, with its offset. */
export interface Stretch {
  readonly at: number;
  readonly spelling: string;
}

/** A place where a text breaks the rules of its markup. */
export interface MarkupError extends Stretch {
  readonly problem: string;
  readonly remedy: string;
  /** What belongs in its place, if the source leaves no choice. */
  readonly replacement?: string;
}

/** A piece of markup that a translation should keep. */
export interface Piece extends Stretch {
  /** Such as "tag" or "role :func:". */
  readonly kind: string;
  /** What must be the same on both sides. */
  readonly key: string;
  /** It leads somewhere, so that another key in its place is wrong and no matter of taste. */
  readonly isTarget?: boolean;
  /** The part that a translation copies, such as a link's address, where the rest is the translator's own. */
  readonly copied?: Stretch;
  /** Set if the text is about this piece, as a line of help is about its option: its other names there, such as `-f,`. */
  readonly definedWith?: string;
}

export interface Reading {
  readonly errors: MarkupError[];
  readonly pieces: Piece[];
  /** The text between the pieces, where a language needs it of the source. */
  readonly text?: string;
}

/** A slip with one right answer. It is made only if the text is then sound, and has nothing that its source lacks. */
export type Repair = readonly [slip: RegExp, replacement: string];

export interface MarkupLanguage {
  readonly name: string;
  /** Whether its marks take effect in a translation although the source has none. */
  readonly isAlwaysRead?: boolean;
  /**
   * Takes linear time.
   * @param source For a translation, how its source was read.
   */
  read(text: string, source?: Reading): Reading;
  /** A quick test that spares the reading. */
  isEvidentlyAlike?(source: string, translation: string): boolean;
  readonly repairs: readonly Repair[];
}

/** Gives an error for each match of a pattern. */
export function errorsAt(text: string, pattern: RegExp, problem: string, remedy: string): MarkupError[] {
  return Array.from(text.matchAll(pattern), ({ 0: spelling, index }) => ({ at: index, spelling, problem, remedy }));
}

/** The text with one part of it replaced. */
export function replacing(text: string, { at, spelling }: Stretch, replacement: string): string {
  return text.slice(0, at) + replacement + text.slice(at + spelling.length);
}

/** The text with these parts blanked, so that all other places stay where they are. */
export function without(text: string, parts: readonly Stretch[], filler = '\0'): string {
  let [result, done] = ['', 0];
  for (const { at, spelling } of parts.toSorted((a, b) => a.at - b.at)) {
    if (at < done) continue;
    result += text.slice(done, at) + filler.repeat(spelling.length);
    done = at + spelling.length;
  }
  return result + text.slice(done);
}
