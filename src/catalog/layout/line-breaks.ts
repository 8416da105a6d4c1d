// Where a line of text may break, by Unicode's algorithm (UAX #14) in the variants that gettext's releases have. Each
// character has a class, such as AL for a letter and HY for a hyphen. A table of pairs then says whether a line may
// break between two classes always, only after spaces, or never:
//
//   "read-only file."  →  read-|only |file.
import { once } from '../../common/collections';
import { BREAK_CLASSES, RUNS } from './unicode-table';

type BreakClass = (typeof BREAK_CLASSES)[number];

/** Line-break rules differ between gettext builds. `0.21` is Debian 12's, and the one that we write. */
export const BREAK_RULES = ['0.21', '0.21-stock', '0.22', '0.23'] as const;
export type BreakRules = (typeof BREAK_RULES)[number];

export const MAY_BREAK = 1;
/** A separator such as U+2028: the column count starts again, but no new line does. */
export const RESETS = 2;

const NEVER = 0;
const AFTER_SPACES = 1;
const ALWAYS = 2;
const CLASS_COUNT = BREAK_CLASSES.length;
const classId = (name: BreakClass): number => BREAK_CLASSES.indexOf(name);
const AI = classId('AI');
const AL = classId('AL');
const BA = classId('BA');
const BK = classId('BK');
const CM = classId('CM');
const HL = classId('HL');
const HY = classId('HY');
const ID = classId('ID');
const RI = classId('RI');
const SP = classId('SP');
const ZW = classId('ZW');
const ZWJ = classId('ZWJ');

/** A table with a byte for each code point: its class times 4, plus the columns that it takes. */
const properties = once(() => {
  const table = new Uint8Array(0x110000);
  let point = 0;
  for (const run of RUNS.split(' ')) {
    const packed = Number.parseInt(run, 36);
    const end = point + Math.floor(packed / 256);
    table.fill(packed % 256, point, end);
    point = end;
  }
  return table;
});

/** [classes before, classes after, rule], from UAX #14. Later rows win, and `*` is any class. */
type PairRule = readonly [string, string, number];
const JOINED: readonly PairRule[] = [
  ['WJ GL BB QU ZWJ', '*', AFTER_SPACES],
  ['*', 'GL BA HY IN NS QU', AFTER_SPACES],
  ['BA HY', 'GL', ALWAYS],
  ['HY IS SY', 'NU', AFTER_SPACES],
  ['SY', 'HL', AFTER_SPACES],
  ['CL', 'PO PR', AFTER_SPACES],
  ['CP NU AL HL', 'NU PO PR AL HL', AFTER_SPACES],
  ['NU AL HL', 'OP', AFTER_SPACES],
  ['PO PR', 'OP OW NU AL HL', AFTER_SPACES],
  ['PR', 'H2 H3 ID JL JV JT EB EM', AFTER_SPACES],
  ['H2 H3 JL JV JT ID EB EM', 'PO', AFTER_SPACES],
  ['H2 JV', 'JV JT', AFTER_SPACES],
  ['H3 JT', 'JT', AFTER_SPACES],
  ['JL', 'H2 H3 JL JV', AFTER_SPACES],
  ['EB', 'EM', AFTER_SPACES],
  ['*', 'WJ CL CP EX IS SY', NEVER],
  ['OP OW', '*', NEVER],
  ['QU', 'OP OW', NEVER],
  ['CL', 'NS', NEVER],
  ['B2', 'B2', NEVER],
];
const SINCE_0_22: readonly PairRule[] = [['QU', 'OP OW', AFTER_SPACES]];
const RELEASE_RULES: Record<BreakRules, readonly PairRule[]> = {
  '0.21': [],
  '0.21-stock': [
    ['AL HL', 'PO PR', ALWAYS],
    ['NU AL HL', 'OW', AFTER_SPACES],
  ],
  '0.22': SINCE_0_22,
  '0.23': [
    ...SINCE_0_22,
    ['IS', 'AL HL', AFTER_SPACES],
    ['SY', 'NU', ALWAYS],
    ['PO PR', 'OP OW', ALWAYS],
    ['CL CP', 'PO PR', ALWAYS],
  ],
};

const pairTables = new Map<BreakRules, Uint8Array>();

function pairTable(breakRules: BreakRules): Uint8Array {
  let table = pairTables.get(breakRules);
  if (table) return table;
  table = new Uint8Array(CLASS_COUNT * CLASS_COUNT).fill(ALWAYS);
  const ids = (names: string): number[] =>
    (names === '*' ? BREAK_CLASSES : (names.split(' ') as BreakClass[])).map(classId);
  for (const [before, after, rule] of [...JOINED, ...RELEASE_RULES[breakRules]]) {
    const columns = ids(after);
    for (const row of ids(before)) for (const column of columns) table[row * CLASS_COUNT + column] = rule;
  }
  pairTables.set(breakRules, table);
  return table;
}

/** Legacy East Asian charsets draw nearly every non-ASCII character two columns wide. */
export function isWideCharset(charset: string): boolean {
  return /^(?:euc(?:jp|kr|tw)|gb2312|gbk|big5|cp949|johab)$/.test(charset);
}

export function columnsOf(point: number, wide: boolean): number {
  const columns = (properties()[point] as number) & 3;
  return wide && columns === 1 && point >= 0xa1 && point < 0xff61 && point !== 0x20a9 ? 2 : columns;
}

/** The columns that a text takes in a terminal. */
export function displayWidth(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += columnsOf(character.codePointAt(0) as number, false);
  return width;
}

/** For each UTF-16 offset, whether a line may break before it. */
export function breakOpportunities(text: string, wide: boolean, breakRules: BreakRules): Uint8Array {
  const table = properties();
  const pairs = pairTable(breakRules);
  const breaks = new Uint8Array(text.length);
  let base = BK;
  let adjacent = BK;
  let spaces = false;
  let hebrewHyphen = false;
  let flagHalves = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) as number;
    let kind = (table[point] as number) >> 2;
    if (kind === AI) kind = wide ? ID : AL;
    if (kind === BK) {
      breaks[at] = RESETS;
      base = BK;
      spaces = false;
    } else if (kind === SP) {
      spaces = true;
    } else if (kind === ZW) {
      base = ZW;
      spaces = false;
    } else if (kind === CM || kind === ZWJ) {
      if (base === ZW || (spaces && base !== BK)) breaks[at] = MAY_BREAK;
      if (base === ZW || base === BK || spaces) base = AL;
      spaces = false;
    } else {
      const glued = base === BK || adjacent === ZWJ || hebrewHyphen || (kind === RI && flagHalves % 2 === 1);
      const rule = base === ZW ? ALWAYS : glued ? NEVER : pairs[base * CLASS_COUNT + kind];
      if (rule === ALWAYS || (rule === AFTER_SPACES && spaces)) breaks[at] = MAY_BREAK;
      base = kind;
      spaces = false;
    }
    hebrewHyphen = adjacent === HL && (kind === HY || kind === BA);
    flagHalves = kind === RI ? flagHalves + 1 : 0;
    adjacent = kind;
    if (point > 0xffff) at++;
  }
  if (breakRules === '0.22' || breakRules === '0.23') applyContextRules(text, breaks, breakRules);
  return breaks;
}

/** Unicode 15.1 and 16 added rules that look further than one pair. */
function applyContextRules(text: string, breaks: Uint8Array, breakRules: BreakRules): void {
  const set = (pattern: RegExp, value: number): void => {
    for (const match of text.matchAll(pattern)) breaks[match.index + match[0].length] = value;
  };
  set(/(?<=^|[\s([{"'])\p{Pi} +/gu, 0);
  set(/ (?=\p{Pf}(?:$|[\s)\]}!?,.:;/"'\\]))/gu, 0);
  if (breakRules !== '0.23') return;
  set(/(?<=^| )[-‐](?=\p{L})/gu, 0);
  set(/ (?=[.,:;]\d)/g, MAY_BREAK);
  set(/[\u2e80-\u9fff\uff00-\uff60](?=\p{Pi}[\u2e80-\u9fff])/gu, MAY_BREAK);
  set(/[\u2e80-\u9fff\uff00-\uff60]\p{Pf}(?=[\u3041-\u9fff])/gu, MAY_BREAK);
  set(/\d\/(?=\d)|\d[)\]}](?=[$%+\\])|[$%+](?=[([{]\d)/g, 0);
}
