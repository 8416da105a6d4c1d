// Reads and writes the JavaScript that `lingui compile` makes of a catalog, without running it:
//
//   export const messages=JSON.parse("{\"mY42CM\":[\"Hallo Welt\"]}");
//
// The code around the table is kept as it is. members.ts reads the table, and message.ts compiles a text for it.
import { PoSyncError } from '../../common/errors';
import { type Member, readMembers } from './members';
import { readString, stringEnd, writeString } from './string-literal';

/** What `lingui compile` writes: one table of messages, in a line of code that exports it. */
export interface LinguiModule {
  /** The code before and after the table. */
  readonly opening: string;
  readonly closing: string;
  /** The quote of the string that holds the table as JSON; undefined where the table is code, as in early releases of Lingui 3. */
  readonly quote: string | undefined;
  /** How that string spells the characters that it escapes. */
  readonly escapes: ReadonlyMap<string, string>;
  readonly members: readonly Member[];
}

const COMMENTS = /(?:\/\*[^*]{0,500}\*\/\s{0,4}|\/\/.{0,500}\r?\n){0,10}/;
const TYPE_IMPORT = /(?:import (?:type ?)?\{ ?Messages ?\} ?from ?["']@lingui\/core["'];)?/;
const EXPORT = /(?:export const messages(?:: ?Messages)?=|(?:module\.exports|(?:window|global)\.[\w$]+)=\{messages:)/;
const OPENING = new RegExp(
  `^${COMMENTS.source}${TYPE_IMPORT.source}${EXPORT.source}(?:JSON\\.parse\\((?=["'])|(?=\\{))`,
);
const CLOSING = /^\)? ?(?:as Messages)?\}?;?\s*$/;

/** Whether a file starts as one that Lingui compiled. */
export function startsAsLinguiModule(start: Buffer): boolean {
  return OPENING.test(start.toString());
}

export function writeLinguiModule({ opening, closing, quote, escapes, members }: LinguiModule): Buffer {
  const table = `{${members.map(({ code }) => code).join(',')}}`;
  return Buffer.from(opening + (quote ? writeString(table, quote, escapes) : table) + closing);
}

function parse(code: string): LinguiModule | undefined {
  const opening = OPENING.exec(code)?.[0];
  if (!opening) return undefined;
  const start = opening.length;
  const quote = code[start] === '{' ? undefined : code[start];
  const lastBrace = code.lastIndexOf('}');
  const end = quote ? stringEnd(code, start) : opening.endsWith(':') ? lastBrace : lastBrace + 1;
  if (end <= start || !CLOSING.test(code.slice(end))) return undefined;
  const escapes = new Map<string, string>();
  const members = readMembers(quote ? readString(code.slice(start, end), escapes) : code.slice(start, end));
  const hasRepeats = new Set(members?.map(({ key }) => key)).size !== members?.length;
  return members && !hasRepeats ? { opening, closing: code.slice(end), quote, escapes, members } : undefined;
}

/** Reads a compiled module as data. It refuses one that it would not write back byte for byte. */
export function readLinguiModule(bytes: Buffer, name: string | undefined): LinguiModule {
  const module = parse(bytes.toString());
  if (module && writeLinguiModule(module).equals(bytes)) return module;
  throw new PoSyncError('syntax', 'not a module as `lingui compile` writes it', { file: name });
}
