// What all readers of format strings share. A `Format` parses a text into `Placeholders`, and compares those of a
// source with those of its translation:
//
//   source        "%d files in %s"       1: int, 2: string
//   translation   "%2$s: %1$s Dateien"   1: string, 2: string   → "%1$s stands where the source has %d"
//
// index.ts has the formats by the names in their flags.
export type Span = readonly [start: number, end: number];

/** The type of an argument that may be anything. */
export const ANY = 'any';

/** What a format string asks of its arguments. */
export class Placeholders {
  /** The directives, up to the first invalid one. */
  readonly spans: Span[] = [];
  /** Types by argument name or number. */
  readonly types = new Map<string, string>();
  /** How the text spells each argument, for messages. */
  readonly spellings = new Map<string, string>();
  /** The directives that take only some kinds of value. `kinds` has a letter for each, such as `if` for numbers. */
  readonly demands: { key: string; kinds: string; spelling: string }[] = [];
  /** For an ICU message: the names of all its branches, and for each argument the branches that it stands in. */
  branches: { readonly all: Set<string>; readonly of: Map<string, Set<string>> } | undefined = undefined;
  error: string | undefined = undefined;
  /** A problem between directives, such as a skipped argument. Unlike `error`, it does not end the reading. */
  inconsistency: string | undefined = undefined;
  /** How arguments are addressed: in turn, by number or by name. */
  mode: 'next' | 'number' | 'name' | undefined = undefined;
  private turn = 0;

  constructor(private readonly mayMixModes = false) {}

  /** Records an argument; without `key` it is the next in turn. */
  use(key: string | number | undefined, type: string, spelling: string): void {
    const mode = key === undefined ? 'next' : typeof key === 'number' ? 'number' : 'name';
    if (this.mode && this.mode !== mode && !this.mayMixModes)
      this.fail(`${spelling} mixes two ways of addressing arguments`);
    this.mode = mode;
    const name = String(key ?? ++this.turn);
    const earlier = this.types.get(name);
    if (earlier && earlier !== type && earlier !== ANY && type !== ANY)
      this.inconsistency ??= `${spelling} uses an argument as a second type`;
    if (!earlier || earlier === ANY) this.types.set(name, type);
    if (spelling.length > (this.spellings.get(name)?.length ?? 0)) this.spellings.set(name, spelling);
  }

  /** Records an argument that must be of one of these kinds, or with none may be anything. */
  useAs(key: string | number, kinds: string | undefined, spelling: string): void {
    this.use(key, ANY, spelling);
    if (kinds) this.demands.push({ key: String(key), kinds, spelling });
  }

  fail(reason: string): void {
    this.error ??= reason;
  }

  /**
   * Makes a skipped argument an inconsistency, for languages that walk their argument list and cannot pass over one.
   */
  forbidGaps(): this {
    for (let number = 1; this.mode === 'number' && number <= this.types.size; number++) {
      if (!this.types.has(String(number))) this.inconsistency ??= `argument ${number} is skipped`;
    }
    return this;
  }

  /** Why the string is invalid, if it is. */
  get fault(): string | undefined {
    return this.error ?? this.inconsistency;
  }
}

export interface Format {
  parse(text: string, isTranslation: boolean): Placeholders;
  /** Why a translation does not fit its source. Unless `strict`, it may leave arguments out. */
  compare(source: Placeholders, translation: Placeholders, strict: boolean): string | undefined;
  /** Why a translation that fits may still fail, depending on the values that the program passes. */
  doubt?(source: Placeholders, translation: Placeholders): string | undefined;
}

/**
 * Why a translation's arguments do not fit the source's, if they do not: one is new, has another type, or is missing.
 * @param strict Whether a missing argument counts.
 * @param anyFits Whether the type `ANY` fits every other.
 */
export function compareArguments(
  source: Placeholders,
  translation: Placeholders,
  strict: boolean,
  anyFits = !strict,
): string | undefined {
  for (const [key, type] of translation.types) {
    const wanted = source.types.get(key);
    const spelling = translation.spellings.get(key);
    if (wanted === undefined) return `${spelling} is not in the source`;
    if (wanted !== type && (!anyFits || (wanted !== ANY && type !== ANY))) {
      return `${spelling} stands where the source has ${source.spellings.get(key)}`;
    }
  }
  const missing = strict ? [...source.types.keys()].find((key) => !translation.types.has(key)) : undefined;
  return missing === undefined ? undefined : `${source.spellings.get(missing)} is missing`;
}

/** As `compareArguments`, and each directive must take a kind of value that the source's takes. */
export function compareKinds(source: Placeholders, translation: Placeholders, strict: boolean): string | undefined {
  const given = new Map(source.demands.map((demand) => [demand.key, demand]));
  for (const { key, kinds, spelling } of translation.demands) {
    const other = given.get(key);
    if (other && ![...kinds].some((kind) => other.kinds.includes(kind)))
      return `${spelling} stands where the source has ${other.spelling}`;
  }
  return compareArguments(source, translation, strict);
}

/** Describes the first directive that takes only some kinds of value, where the source's takes any. */
export function narrowedKind(source: Placeholders, translation: Placeholders): string | undefined {
  const demanding = new Set(source.demands.map(({ key }) => key));
  const narrow = translation.demands.find(({ key }) => !demanding.has(key));
  return (
    narrow &&
    `${narrow.spelling} takes only some kinds of value, and the source's ${source.spellings.get(narrow.key)} any`
  );
}

export type Groups = Record<string, string | undefined>;

/**
 * Reads each directive that opens with a match of `opener`.
 * `directive` is sticky, and an opener that it does not match is an error.
 */
export function scanDirectives(
  text: string,
  opener: RegExp,
  directive: RegExp,
  found: Placeholders,
  record: (groups: Groups, spelling: string) => void,
): Placeholders {
  opener.lastIndex = 0;
  for (let open = opener.exec(text); open && !found.error; open = opener.exec(text)) {
    const start = open.index;
    directive.lastIndex = start;
    const match = directive.exec(text);
    if (match) record(match.groups ?? {}, match[0]);
    else found.fail(`${JSON.stringify(/\S{1,8}/.exec(text.slice(start, start + 8))?.[0])} is not a valid placeholder`);
    if (!match || found.error) break;
    found.spans.push([start, start + match[0].length]);
    opener.lastIndex = start + match[0].length;
  }
  return found;
}

export function numberOf(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}

/** The type whose list of conversion letters holds `letter`. */
export function typeOf(letter: string | undefined, types: Record<string, string>): string | undefined {
  return letter ? Object.keys(types).find((type) => types[type]?.includes(letter)) : undefined;
}
