// The printf formats of Tcl, Lua, Perl, GCC's diagnostics and Go.
import {
  compareArguments,
  compareKinds,
  type Format,
  narrowedKind,
  numberOf,
  Placeholders,
  scanDirectives,
  typeOf,
} from './format';
import { PERCENT, POSITION, PRECISION, printf, WIDTH } from './printf';

const FLOAT = 'eEfgG';

export const tcl = printf(`${POSITION}[-+ #0]*${WIDTH}${PRECISION}(?:(?<size>h)|l{0,2})`, {
  integer: 'di',
  unsigned: 'uoxXb',
  float: FLOAT,
  char: 'c',
  string: 's',
});

const LUA_TYPES = { integer: 'diuoxX', float: `aA${FLOAT}`, char: 'c', string: 's', quoted: 'q' };

export const lua = printf(String.raw`[-+ #0]*(?:[1-9]\d?)?(?:\.\d{0,2})?`, LUA_TYPES);
/** Lua's format as gettext 0.21 reads it, without flags such as `-` and `+`. */
export const gnuLua = printf(String.raw`\d*(?:\.\d*)?`, LUA_TYPES);

export const perl = printf(
  `${POSITION}[-+ #0]*(?<size>v)?${WIDTH}${PRECISION}(?:hh?|ll?|[LqVjzt])?`,
  { none: '%', integer: 'diD', unsigned: 'uoxXbBUO', float: `aAF${FLOAT}`, char: 'c', string: 's', pointer: 'p' },
  true,
);

const GCC = new RegExp(
  `%(?:[%<>'R}]|(?<errno>m)|${POSITION}[q+#]{0,3}(?<size>ll?|[wzt])?${PRECISION}(?<letter>[a-zA-Z@{]))`,
  'y',
);
/** The letters that share a type. Any other is a type of its own, as each of GCC's front ends defines more. */
const GCC_TYPES = { integer: 'di', unsigned: 'uox', D: 'DJ' };

export const gccInternal: Format = {
  parse(text) {
    const found = new Placeholders();
    let errno: string | undefined;
    scanDirectives(text, PERCENT, GCC, found, (groups, spelling) => {
      const { position, size = '', precisionStar, precisionAt, letter } = groups;
      errno ??= groups.errno;
      if (precisionStar) found.use(numberOf(precisionAt), 'integer', spelling);
      if (letter) found.use(numberOf(position), (typeOf(letter, GCC_TYPES) ?? letter) + size, spelling);
    });
    if (errno) {
      found.types.set(errno, errno);
      found.spellings.set(errno, '%m');
    }
    return found;
  },
  compare: (source, translation, strict) =>
    source.types.has('m') && !translation.types.has('m')
      ? '%m is missing'
      : compareArguments(source, translation, strict),
};

/** GNU Fortran's diagnostics. */
export const gfcInternal = printf(`${POSITION}(?<size>l)?`, {
  none: 'C',
  locus: 'L',
  char: 'c',
  string: 's',
  integer: 'di',
  unsigned: 'u',
});

const GO_INDEX = String.raw`(?:\[[1-9]\d*\])?`;
const GO_NUMBER = String.raw`(?:${GO_INDEX}\*|\d*)`;
const GO = new RegExp(String.raw`%[-+ #0]*${GO_NUMBER}(?:\.${GO_NUMBER})?${GO_INDEX}[%vTtbcdoOqxXUeEfFgGspw]`, 'y');
/** By the kinds of value that a verb takes: truth, integer, float, string, pointer. */
const GO_KINDS = { t: 't', i: 'cdoOU*', if: 'b', is: 'q', ifs: 'xX', f: `F${FLOAT}`, s: 'sw', p: 'p' };

export const go: Format = {
  parse(text) {
    const found = new Placeholders();
    let next = 1;
    return scanDirectives(text, PERCENT, GO, found, (_, spelling) => {
      for (const [, index, verb] of spelling.matchAll(/(?:\[(\d+)\])?([*a-zA-Z])/g)) {
        next = numberOf(index) ?? next;
        found.useAs(next++, typeOf(verb, GO_KINDS), spelling);
      }
    });
  },
  compare: compareKinds,
  doubt: narrowedKind,
};
