// The replacement fields of Python's str.format, and of C++ and Rust, which took them over.
import { compareKinds, type Format, narrowedKind, Placeholders, scanDirectives, typeOf } from './format';

const BRACE = /[{}]/g;
const SPEC = String.raw`(?::(?<spec>(?:[^{}]|\{[^{}]{0,200}\}){0,200}))?`;
const field = (head: string): RegExp => new RegExp(String.raw`\{\{|\}\}|\{${head}${SPEC}\}`, 'yu');

/** Numbers the fields that name no argument. */
class Fields {
  readonly found = new Placeholders(true);
  private turn = 0;
  private isNumbered = false;

  constructor(private readonly mayMix = false) {}

  use(name: string, kinds: string | undefined, spelling: string): void {
    this.isNumbered ||= /^\d/.test(name);
    this.found.useAs(/^(?:$|[.[])/.test(name) ? `${this.turn++}${name}` : name, kinds, spelling);
    if (this.isNumbered && this.turn > 0 && !this.mayMix) this.found.fail('{} and {0} are mixed');
  }

  /** Takes the arguments that give a width or a precision, and returns the spec with a number in their place. */
  useNested(spec: string): string {
    return spec.replace(/\{([^{}!:]*)[^{}]*\}/g, (spelling, name: string) => {
      this.use(name, undefined, spelling);
      return '1';
    });
  }

  refuse(spelling: string): void {
    this.found.fail(`${spelling} is not a valid placeholder`);
  }
}

const PYTHON_FIELD = field(
  String.raw`(?<name>[^{}!:\s.[]{0,1000}(?:\.[^{}!:\s.[]+|\[[^\]{}]+\]){0,100})(?<conversion>![rsa])?`,
);
const PYTHON_SPEC =
  /^(?:.?[<>=^])?(?<sign>[-+ ]?z?#?)\d*(?<group>[,_]?)(?<precision>\.\d+)?(?<letter>[bcdeEfFgGnosxX%]?)$/su;

/** The kind of a date, or of a type of the program's own. Such a value reads its spec as it likes. */
const OWN_TYPE = 'o';

/** The kinds of value that a spec takes: integer, float, string. A source that asks for decimals has a float. */
function pythonKinds(spec: string, isTranslation: boolean): string | undefined {
  const { sign, group, precision, letter } = PYTHON_SPEC.exec(spec)?.groups ?? {};
  if (letter === undefined) return spec.includes('%') || !isTranslation ? OWN_TYPE : '';
  if (letter === 's') return sign || group ? '' : 's';
  if (letter === 'n') return group ? '' : precision ? 'f' : 'if';
  if (/[bcdoxX]/.test(letter))
    return precision || (group && letter !== 'd' && (group === ',' || letter === 'c')) ? '' : 'i';
  if (letter) return isTranslation ? 'if' : 'f';
  if (sign || group) return precision ? 'f' : 'if';
  return precision ? 'fs' : undefined;
}

export const pythonBrace: Format = {
  parse(text, isTranslation) {
    const fields = new Fields();
    return scanDirectives(text, BRACE, PYTHON_FIELD, fields.found, ({ name, conversion, spec = '' }, spelling) => {
      if (name === undefined) return;
      const kinds = spec.includes('{') ? undefined : pythonKinds(spec, isTranslation);
      // A conversion makes a string of anything.
      if (conversion && kinds !== undefined && !kinds.includes('s')) fields.refuse(spelling);
      fields.use(name, conversion ? undefined : kinds === '' ? `${OWN_TYPE}!` : kinds, spelling);
      fields.useNested(spec);
    });
  },
  compare(source, translation, strict) {
    // A spec that no built-in type takes may suit a type of the program's own, if the source has such a spec too.
    const isOwnType = (key: string): boolean =>
      source.demands.some((each) => each.key === key && each.kinds === OWN_TYPE);
    const odd = translation.demands.find(({ key, kinds }) => kinds.endsWith('!') && !isOwnType(key));
    return odd ? `${odd.spelling} is not a valid placeholder` : compareKinds(source, translation, strict);
  },
};

const CPP_FIELD = field(String.raw`(?<name>\d*)`);
const CPP_SPEC = /^(?:.?[<>^])?[-+ ]?#?\d*(?:\.\d+)?L?(?<letter>[aAbBcdeEfFgGopPsxX?]?)$/su;
const CPP_KINDS = { i: 'bBcdoxX', f: 'aAeEfFgG', s: 's?', p: 'pP' };

/** std::format. A spec with % is a date's. */
export const cpp: Format = {
  parse(text) {
    const fields = new Fields();
    return scanDirectives(text, BRACE, CPP_FIELD, fields.found, ({ name, spec = '' }, spelling) => {
      if (name === undefined) return;
      fields.use(name, spec.includes('%') ? undefined : typeOf(spec.at(-1), CPP_KINDS), spelling);
      if (!CPP_SPEC.test(fields.useNested(spec)) && !spec.includes('%')) fields.refuse(spelling);
    });
  },
  compare: compareKinds,
  doubt: narrowedKind,
};

const RUST_FIELD = field(String.raw`(?<name>\d+|[\p{L}_][\p{L}\p{N}_]*|)\s{0,20}`);
const RUST_SPEC =
  /^(?:.?[<>^])?[-+]?#?0?(?:(?<width>\w+)\$|\d*)(?:\.(?:(?<precision>\w+)\$|(?<star>\*)|\d+))?(?:[xX]?\?|[oxXpbeE])?\s*$/su;

export const rust: Format = {
  parse(text) {
    const fields = new Fields(true);
    return scanDirectives(text, BRACE, RUST_FIELD, fields.found, ({ name, spec = '' }, spelling) => {
      if (name === undefined) return;
      const parts = RUST_SPEC.exec(spec)?.groups;
      if (!parts) fields.refuse(spelling);
      for (const key of [parts?.star && '', name, parts?.width, parts?.precision])
        if (key !== undefined) fields.use(key, undefined, spelling);
    });
  },
  compare: compareKinds,
};
