import { MAX_NESTING } from '../../common/limits';
import { readString, stringEnd } from './string-literal';

/** One key of a compiled module, and its message. */
export interface Member {
  readonly key: string;
  /** The compiled message as JSON, which is equal for equal messages however they were spelled. */
  readonly value: string;
  /** Key and message as they are written. */
  readonly code: string;
}

/** A member that is written as JSON. */
export const memberOf = (key: string, value: string): Member => ({
  key,
  value,
  code: `${JSON.stringify(key)}:${value}`,
});

const WORD = /-?\d+(?:\.\d+)?|void 0|[\p{L}_$][\p{L}\d_$]*/uy;
const CONSTANTS = new Map<string, unknown>([
  ['undefined', undefined],
  ['void 0', undefined],
  ['null', null],
  ['true', true],
  ['false', false],
]);
/** How deep the data may nest. Each level of a message takes three: a list of parts, a part, and its cases. */
const MAX_DEPTH = MAX_NESTING * 3 + 3;

class NoData extends Error {}

/** Reads JavaScript that is data alone, written without spaces. It runs nothing. */
class DataReader {
  at = 0;

  constructor(private readonly code: string) {}

  members(depth: number): { key: string; data: unknown; code: string }[] {
    return this.list('{', '}', () => {
      const start = this.at;
      const key = this.string() ?? this.word();
      this.expect(':');
      return { key, data: this.value(depth + 1), code: this.code.slice(start, this.at) };
    });
  }

  private value(depth: number): unknown {
    if (depth > MAX_DEPTH) throw new NoData();
    if (this.code[this.at] === '[') return this.list('[', ']', () => this.value(depth + 1));
    if (this.code[this.at] === '{') return Object.fromEntries(this.members(depth).map(({ key, data }) => [key, data]));
    const text = this.string();
    if (text !== undefined) return text;
    const word = this.word();
    if (CONSTANTS.has(word)) return CONSTANTS.get(word);
    if (/^-?\d/.test(word)) return Number(word);
    throw new NoData();
  }

  private list<T>(opening: string, closing: string, item: () => T): T[] {
    const items: T[] = [];
    this.expect(opening);
    while (this.code[this.at] !== closing) {
      if (items.length > 0) this.expect(',');
      items.push(item());
    }
    this.at++;
    return items;
  }

  private string(): string | undefined {
    const start = this.at;
    if (this.code[start] !== '"' && this.code[start] !== "'") return undefined;
    this.at = stringEnd(this.code, start);
    if (this.at < 0) throw new NoData();
    return readString(this.code.slice(start, this.at));
  }

  private word(): string {
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.code)?.[0];
    if (!word) throw new NoData();
    this.at += word.length;
    return word;
  }

  private expect(sign: string): void {
    if (this.code[this.at++] !== sign) throw new NoData();
  }
}

/** The members of an object in JSON or JavaScript; undefined if the code is anything more than that. */
export function readMembers(code: string): Member[] | undefined {
  const reader = new DataReader(code);
  try {
    const members = reader
      .members(0)
      .map(({ key, data, code }) => ({ key, value: JSON.stringify(data ?? null), code }));
    return reader.at === code.length ? members : undefined;
  } catch (error) {
    if (error instanceof NoData) return undefined;
    throw error;
  }
}
