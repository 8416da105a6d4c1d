import {
  ANY,
  compareArguments,
  type Format,
  type Groups,
  numberOf,
  Placeholders,
  scanDirectives,
  typeOf,
} from './format';

export const PERCENT = /%/g;
const NUMBER = String.raw`0*[1-9]\d*`;
export const POSITION = String.raw`(?:(?<position>${NUMBER})\$)?`;
export const WIDTH = String.raw`(?:(?<widthStar>\*)(?:(?<widthAt>${NUMBER})\$)?|[1-9]\d*)?`;
export const PRECISION = String.raw`(?:\.(?:(?<precisionStar>\*)(?:(?<precisionAt>${NUMBER})\$)?|(?<precision>\d*)))?`;

function useStars(found: Placeholders, groups: Groups, spelling: string, type: string): void {
  if (groups.widthStar) found.use(numberOf(groups.widthAt), type, spelling);
  if (groups.precisionStar) found.use(numberOf(groups.precisionAt), type, spelling);
}

/** A printf whose conversion letter gives the type, with the size if `pattern` has a group of that name. */
export function printf(pattern: string, types: Record<string, string>, mayMixModes = false): Format {
  const directive = new RegExp(`%(?:%|${pattern}(?<letter>[${Object.values(types).join('')}]))`, 'y');
  return {
    parse(text) {
      const found = new Placeholders(mayMixModes);
      return scanDirectives(text, PERCENT, directive, found, (groups, spelling) => {
        useStars(found, groups, spelling, 'integer');
        const type = typeOf(groups.letter, types);
        if (type && type !== 'none') found.use(numberOf(groups.position), type + (groups.size ?? ''), spelling);
      });
    },
    compare: compareArguments,
  };
}

const C_TYPES = {
  int: 'di',
  unsigned: 'ouxXbB',
  double: 'eEfFgGaA',
  char: 'cC',
  string: 'sS',
  pointer: 'p',
  count: 'n',
  object: '@',
};
const C_MACRO = '<PRI(?<macroLetter>[diouxX])(?<macroSize>MAX|PTR|(?:LEAST|FAST)?(?:8|16|32|64))>';

function cSize(modifiers: string): string {
  if (modifiers.startsWith('w')) return modifiers.slice(1).replace('f', 'FAST');
  let size = '';
  for (const letter of modifiers) {
    if (letter === 'h') size = size.startsWith('h') ? 'hh' : 'h';
    else if (letter === 'l') size = size.startsWith('l') ? 'll' : 'l';
    else size = { L: 'll', q: 'll', Z: 'z' }[letter] ?? letter;
  }
  return size;
}

function cType({ letter, macroLetter, macroSize, modifiers }: Groups): string | undefined {
  const type = typeOf(letter ?? macroLetter, C_TYPES);
  const size = macroSize === 'MAX' ? 'j' : (macroSize ?? cSize(modifiers ?? ''));
  if (type === 'double') return size === 'll' ? 'long double' : type;
  if (type === 'char' || type === 'string')
    return size.startsWith('l') || letter === 'C' || letter === 'S' ? `wide ${type}` : type;
  return type === 'pointer' || type === 'object' || !type ? type : type + size;
}

function cFormat(extraLetters: string, extraSizes = ''): Format {
  const body = `${WIDTH}${PRECISION}(?:${C_MACRO}|(?<modifiers>${extraSizes}[hlLqjzZt]*)(?<letter>[%mdiouxXeEfFgGaAcCsSpn${extraLetters}]))`;
  const inSource = new RegExp(`%${POSITION}[-+ #0']*${body}`, 'y');
  // glibc's I flag picks the locale's digits, and only a translation may ask for that.
  const inTranslation = new RegExp(`%${POSITION}[-+ #0'I]*${body}`, 'y');
  return {
    parse(text, isTranslation) {
      const found = new Placeholders();
      return scanDirectives(text, PERCENT, isTranslation ? inTranslation : inSource, found, (groups, spelling) => {
        useStars(found, groups, spelling, 'int');
        const type = cType(groups);
        if (type) found.use(numberOf(groups.position), type, spelling);
      }).forbidGaps();
    },
    compare: compareArguments,
  };
}

const C23_SIZES = 'wf?(?:8|16|32|64)|';

/** A name that starts with gnu stands for the part of a syntax that gettext 0.21 knows. */
export const gnuC = cFormat('');
export const gnuObjc = cFormat('@');
export const c = cFormat('bB', C23_SIZES);
export const objc = cFormat('@bB', C23_SIZES);

const PYTHON_HEAD =
  String.raw`(?:\((?<name>(?:[^()]|\([^()]{0,200}\)){0,1000})\))?[-+ #0]*(?:(?<widthStar>\*)|[1-9]\d*)?` +
  String.raw`(?:\.(?:(?<precisionStar>\*)|(?<precision>\d*)))?[hlL]?`;
const PYTHON_TYPES = { none: '%', char: 'c', string: 'sra', integer: 'iduoxX', float: 'eEfFgG' };

function pythonFormat(letters: string): Format {
  const directive = new RegExp(`%(?:%|${PYTHON_HEAD}(?<letter>[${letters}]))`, 'y');
  return {
    parse(text) {
      const found = new Placeholders();
      return scanDirectives(text, PERCENT, directive, found, (groups, spelling) => {
        useStars(found, groups, spelling, 'integer');
        const type = typeOf(groups.letter, PYTHON_TYPES) ?? 'none';
        // "%.0s" prints nothing, and is how a translation swallows an argument.
        const swallows = type === 'string' && /^0+$/.test(groups.precision ?? '');
        if (type !== 'none' || groups.name !== undefined) found.use(groups.name, swallows ? ANY : type, spelling);
      });
    },
    compare(source, translation, strict) {
      // A tuple must be used up, even by a rare plural form.
      const short = source.mode === 'next' && translation.types.size < source.types.size;
      if (source.mode && translation.mode && source.mode !== translation.mode) {
        return `the source has ${source.mode === 'name' ? 'named' : 'unnamed'} placeholders and the translation does not`;
      }
      return compareArguments(source, translation, strict || short);
    },
  };
}

export const gnuPython = pythonFormat('%csriduoxXeEfgG');
export const python = pythonFormat('csraiduoxXeEfFgG');

export const javascript = printf(String.raw`${POSITION}[-+ 0I]*(?:[1-9]\d*)?(?:\.\d*)?`, {
  none: '%',
  char: 'c',
  string: 's',
  integer: 'bdoxX',
  float: 'f',
  [ANY]: 'j',
});

export const php = printf(
  String.raw`${POSITION}(?:[-+0 ]|'[\s\S]){0,100}${WIDTH}${PRECISION}l?`,
  { integer: 'bduoxX', float: 'eEfFgGhH', char: 'c', string: 's' },
  true,
);

export const gnuPhp = printf(
  String.raw`${POSITION}(?:[-0 ]|'[\s\S]){0,100}(?:[1-9]\d*)?(?:\.\d+)?l?`,
  { integer: 'bduoxX', float: 'ef', char: 'c', string: 's' },
  true,
);

/** For the formats whose directives only need to be kept on one line. */
export const genericPrintf = printf(`${POSITION}[-+ #0]*${WIDTH}${PRECISION}[hlLqjzt]{0,2}`, { [ANY]: 'a-zA-Z' }, true);

const JAVA_PRINTF = new RegExp(
  String.raw`%(?:(?<again><)|${POSITION})(?<flags>[-#+ 0,(]*)(?<width>[1-9]\d*)?(?<precision>\.\d+)?` +
    '(?:(?<time>[tT])[HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc]|(?<letter>[bBhHsScCdoxXeEfgGaA%n]))',
  'y',
);
const JAVA_TYPES = { general: 'bBhHsS', char: 'cC', integer: 'doxX', float: 'eEfgGaA' };
const JAVA_FLAGS: Record<string, string> = {
  '-#': 'bBhHsS',
  '-': 'cCtT%',
  '-+ 0,(': 'd',
  '-#+ 0(': 'oxX',
  '-#+ 0,(': 'eEfgG',
  '-#+ 0': 'aA',
};

export const javaPrintf: Format = {
  parse(text) {
    const found = new Placeholders(true);
    let last: number | undefined;
    let turn = 0;
    return scanDirectives(
      text,
      PERCENT,
      JAVA_PRINTF,
      found,
      ({ again, position, flags = '', width, precision, time, letter }, spelling) => {
        const type = time ? 'time' : typeOf(letter, JAVA_TYPES);
        const allowed = typeOf(time ?? letter, JAVA_FLAGS) ?? '';
        const fits =
          [...flags].every((flag) => allowed.includes(flag)) && (!precision || type === 'general' || type === 'float');
        if (!fits || (width && letter === 'n') || (again && last === undefined))
          found.fail(`${spelling} is not a valid placeholder`);
        if (!type) return;
        last = again ? last : (numberOf(position) ?? ++turn);
        found.use(last, type, spelling);
      },
    );
  },
  compare: compareArguments,
};

const RUBY_MODIFIERS = String.raw`(?:[-+ #0]|${NUMBER}\$){0,20}`;
const RUBY_NAME = '(?:<[^>]{0,1000}>)?';
const RUBY = new RegExp(
  `%${RUBY_MODIFIERS}${RUBY_NAME}${RUBY_MODIFIERS}${WIDTH}${RUBY_NAME}${PRECISION}${RUBY_NAME}` +
    String.raw`(?:\{(?<name>[^}]{0,1000})\}|(?<letter>[%\ncspdiuoxXbBfgGeEaA]))`,
  'y',
);
const RUBY_TYPES = { char: 'c', string: 's', inspect: 'p', integer: 'diuoxXbB', float: 'fgGeEaA' };

export const ruby: Format = {
  parse(text) {
    const found = new Placeholders();
    return scanDirectives(text, PERCENT, RUBY, found, (groups, spelling) => {
      const type = groups.name === undefined ? typeOf(groups.letter, RUBY_TYPES) : 'string';
      if (!type && spelling.length > 2) found.fail(`${spelling} is not a valid placeholder`);
      useStars(found, groups, spelling, 'integer');
      const name = groups.name ?? /<([^>]*)>/.exec(spelling)?.[1];
      if (type) found.use(name ?? numberOf(/(?<![*\d])(\d+)\$/.exec(spelling)?.[1]), type, spelling);
    });
  },
  compare: (source, translation, strict) => compareArguments(source, translation, strict || source.mode !== 'name'),
};
