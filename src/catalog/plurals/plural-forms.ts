import { once } from '../../common/collections';
import { PoSyncError, unlessFaulty } from '../../common/errors';
import { MAX_NESTING, MAX_PLURAL_FORMS } from '../../common/limits';
import type { Entry } from '../entry';
import { headerValue } from '../header';

/** Gives the index of the plural form for a number, or NaN on division by zero. */
type Formula = (n: number) => number;

export interface PluralForms {
  readonly count: number;
  readonly formOf: Formula;
}

/** The numbers on which formulas are tried, as msgfmt does. */
export const SAMPLE_COUNTS: readonly number[] = Array.from({ length: 1001 }, (_, n) => n);
/** The rule of English and German, which gettext assumes where a catalog names none. */
export const GERMANIC: PluralForms = { count: 2, formOf: (n) => Number(n !== 1) };

const MAX_TOKENS = 2000;
const TOKEN = /\d+|[!=<>]=|&&|\|\||\S/g;
const truth = (value: number, result: boolean): number => (Number.isNaN(value) ? value : Number(result));
const compare =
  (test: (a: number, b: number) => boolean) =>
  (a: number, b: number): number =>
    truth(a + b, test(a, b));

/** The binary operators, from the loosest binding to the tightest. Subtraction wraps, as C's numbers are unsigned. */
const LEVELS: readonly Record<string, (a: number, b: number) => number>[] = [
  { '==': compare((a, b) => a === b), '!=': compare((a, b) => a !== b) },
  {
    '<': compare((a, b) => a < b),
    '>': compare((a, b) => a > b),
    '<=': compare((a, b) => a <= b),
    '>=': compare((a, b) => a >= b),
  },
  { '+': (a, b) => a + b, '-': (a, b) => (a < b ? 2 ** 64 : a - b) },
  { '*': (a, b) => a * b, '/': (a, b) => (b === 0 ? Number.NaN : Math.floor(a / b)), '%': (a, b) => a % b },
];

class FormulaParser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Formula {
    const formula = this.conditional();
    if (this.at < this.tokens.length) throw this.unexpected();
    return formula;
  }

  private unexpected(): PoSyncError {
    const token = this.tokens[this.at];
    return new PoSyncError(
      'syntax',
      token ? `unexpected "${token}" in the plural formula` : 'the plural formula ends too soon',
    );
  }

  private accept(token: string): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private nested(parse: () => Formula): Formula {
    if (++this.depth > MAX_NESTING)
      throw new PoSyncError('limit', `the plural formula nests deeper than ${MAX_NESTING} levels`);
    const formula = parse();
    this.depth--;
    return formula;
  }

  private conditional(): Formula {
    const test = this.logical('||', () => this.logical('&&', () => this.binary(0)));
    if (!this.accept('?')) return test;
    const yes = this.nested(() => this.conditional());
    if (!this.accept(':')) throw this.unexpected();
    const no = this.nested(() => this.conditional());
    return (n) => {
      const value = test(n);
      return Number.isNaN(value) ? value : value ? yes(n) : no(n);
    };
  }

  private logical(operator: '||' | '&&', operand: () => Formula): Formula {
    const operands = [operand()];
    while (this.accept(operator)) operands.push(operand());
    const decisive = operator === '||';
    if (operands.length === 1) return operands[0] as Formula;
    return (n) => {
      for (const formula of operands) {
        const value = formula(n);
        if (Number.isNaN(value) || (value !== 0) === decisive) return truth(value, decisive);
      }
      return Number(!decisive);
    };
  }

  private binary(level: number): Formula {
    const operators = LEVELS[level];
    if (!operators) return this.unary();
    let formula = this.binary(level + 1);
    for (let apply = operators[this.tokens[this.at] ?? '']; apply; apply = operators[this.tokens[this.at] ?? '']) {
      this.at++;
      const [left, right, operation] = [formula, this.binary(level + 1), apply];
      formula = (n) => operation(left(n), right(n));
    }
    return formula;
  }

  private unary(): Formula {
    if (this.accept('n')) return (n) => n;
    if (this.accept('!')) {
      const operand = this.nested(() => this.unary());
      return (n) => {
        const value = operand(n);
        return truth(value, value === 0);
      };
    }
    if (this.accept('(')) {
      const inner = this.nested(() => this.conditional());
      if (!this.accept(')')) throw this.unexpected();
      return inner;
    }
    if (!/^\d/.test(this.tokens[this.at] ?? '')) throw this.unexpected();
    const value = Number(this.tokens[this.at++]);
    return () => value;
  }
}

/** The nplurals of a Plural-Forms value, if it is a usable number. */
export function pluralCountIn(value: string | undefined): number | undefined {
  const count = Number(/nplurals\s*=\s*(\d+)/.exec(value ?? '')?.[1]);
  return count >= 1 && count <= MAX_PLURAL_FORMS ? count : undefined;
}

/** Parses a Plural-Forms value. The formula is never given to eval. */
export function parsePluralForms(value: string): PluralForms {
  const count = pluralCountIn(value);
  if (count === undefined) throw new PoSyncError('syntax', `nplurals must be a number from 1 to ${MAX_PLURAL_FORMS}`);
  const formula = /\bplural\s*=([^;]*)/.exec(value)?.[1];
  if (formula === undefined) throw new PoSyncError('syntax', 'the plural= formula is missing');
  const tokens = formula.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS)
    throw new PoSyncError('limit', `the plural formula has more than ${MAX_TOKENS} parts`);
  return { count, formOf: new FormulaParser(tokens).whole() };
}

/** The header's rule, if it has a readable one. */
export function pluralFormsOf(header: Entry | undefined): PluralForms | undefined {
  return unlessFaulty(() => parsePluralForms(headerValue(header, 'Plural-Forms') ?? ''));
}

export function pluralCountOf(header: Entry | undefined): number | undefined {
  return pluralCountIn(headerValue(header, 'Plural-Forms'));
}

/** Whether two Plural-Forms values mean the same, however they are spelled. */
export function samePluralRule(a: string, b: string): boolean {
  const [first, second] = [a, b].map((value) => unlessFaulty(() => parsePluralForms(value)));
  if (!first || !second) {
    return a.replace(/[\s;]/g, '') === b.replace(/[\s;]/g, '');
  }
  return (
    first.count === second.count && [...SAMPLE_COUNTS, 1e6].every((n) => Object.is(first.formOf(n), second.formOf(n)))
  );
}

/**
 * Gives a function that finds an entry's first empty form that some number picks, so that users would see a blank. That
 * function gives -1 if there is none.
 */
export function blankFormFinder(forms: PluralForms | undefined): (entry: Entry) => number {
  const picked = once(() => forms && new Set([...SAMPLE_COUNTS, 1e6].map(forms.formOf)));
  return ({ translations }) => translations.findIndex((text, form) => text === '' && (picked()?.has(form) ?? true));
}

export type RareForms = (form: number, range?: { min: number; max: number }) => boolean;

/** Gives a test for whether a form stands for so few numbers that it may leave the number out ("one file"). */
export function rareFormsOf(forms: PluralForms | undefined): RareForms {
  if (!forms) return () => true;
  const chosen = once(() => SAMPLE_COUNTS.map((n) => forms.formOf(n)));
  const common = once(() =>
    Array.from({ length: forms.count }, (_, form) => chosen().filter((pick) => pick === form).length >= 5),
  );
  return (form, range) => {
    if (!common()[form]) return true;
    if (!range) return false;
    const inRange = SAMPLE_COUNTS.filter(
      (step) => range.min + step <= range.max && forms.formOf(range.min + step) === form,
    );
    return inRange.length <= 1;
  };
}
