import { ANY, compareArguments, type Format, numberOf, Placeholders, scanDirectives, typeOf } from './format';
import { PERCENT, POSITION } from './printf';

const BOOST_SPEC = String.raw`[-+ #0'=_hl]*(?:\*(?:\d+\$)?|[1-9]\d*)?(?:\.(?:\*(?:\d+\$)?|\d*))?[hlL]*`;
const BOOST_LETTER = '[cCsSidoxXueEfgGpnt]|T.';
const BOOST = new RegExp(
  String.raw`%(?:%|(?<plain>[1-9]\d*)%|\|(?:(?<barred>[1-9]\d*)\$)?${BOOST_SPEC}(?<tab>${BOOST_LETTER})?\||${POSITION}${BOOST_SPEC}(?<letter>${BOOST_LETTER}))`,
  'y',
);

/** Boost.Format takes any type for any directive, and throws unless the number of arguments fits. */
export const boost: Format = {
  parse(text) {
    const found = new Placeholders();
    return scanDirectives(text, PERCENT, BOOST, found, ({ plain, barred, position, tab, letter }, spelling) => {
      if (spelling !== '%%' && !/^[ntT]/.test(tab ?? letter ?? ''))
        found.use(numberOf(plain ?? barred ?? position), ANY, spelling);
    });
  },
  compare: compareArguments,
};

const PASCAL =
  /%(?:%|(?:(?<index>\d*|\*):)?-?(?<width>\d+|\*)?(?:\.(?<precision>\d+|\*))?(?<letter>[duxefgnmspDUXEFGNMSP]))/y;
const PASCAL_TYPES = { integer: 'dux', float: 'efgnm', string: 's', pointer: 'p' };

/** Free Pascal's and Delphi's Format. An index counts from 0, and the directives after it go on from there. */
export const objectPascal: Format = {
  parse(text) {
    const found = new Placeholders();
    let next = 0;
    return scanDirectives(text, PERCENT, PASCAL, found, ({ index, width, precision, letter }, spelling) => {
      if (!letter) return;
      if (index !== undefined && index !== '*') next = Number(index);
      for (const part of [index, width, precision]) if (part === '*') found.use(++next, 'integer', spelling);
      found.use(++next, typeOf(letter.toLowerCase(), PASCAL_TYPES) ?? ANY, spelling);
    });
  },
  compare: compareArguments,
};
