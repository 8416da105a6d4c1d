/** One call of the launcher. */
export interface LauncherRequest {
  /** The output of `export -p`. */
  readonly exports: string;
  readonly hooksFolder: string;
  /** The process that ran the launcher, which is git. */
  readonly caller: string;
  readonly command: string;
  readonly args: readonly string[];
}

const END = '\0\0end';
const WORD_PART = /'[^']*'|"(?:[^"\\]|\\.)*"|\$'(?:[^'\\]|\\.)*'|\\.|[^\s'"\\$]/gs;
const ASSIGNMENT = new RegExp(`(?:export|declare -x) (\\w+)(?:=((?:${WORD_PART.source})*))?\\n`, 'gsy');
const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Undefined while the launcher is still writing it. */
export function parseRequest(text: string): LauncherRequest | undefined {
  if (!text.endsWith(END)) return undefined;
  const [exports = '', hooksFolder = '', caller = '', command = '', ...args] = text.slice(0, -END.length).split('\0');
  return { exports, hooksFolder, caller, command, args };
}

/** bash's $'…', whose octal escapes stand for bytes. */
function decodeEscapes(text: string): string {
  const bytes = Buffer.from(text)
    .toString('latin1')
    .replace(/\\([0-7]{1,3}|.)/gs, (_, code: string) =>
      /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, 'latin1').toString();
}

function unquote(part: string): string {
  if (part.startsWith("$'")) return decodeEscapes(part.slice(2, -1));
  if (part.startsWith('"')) return part.slice(1, -1).replace(/\\([$`"\\])/g, '$1');
  return part.startsWith("'") ? part.slice(1, -1) : part.replace(/^\\/, '');
}

/** Reads `export -p` as dash, bash and BusyBox print it; undefined for anything else. */
export function parseExports(text: string): Record<string, string> | undefined {
  const found = [...text.matchAll(ASSIGNMENT)];
  if (found.reduce((length, [whole]) => length + whole.length, 0) < text.length) return undefined;
  return Object.fromEntries(
    found.flatMap(([, name, value]) => (value === undefined ? [] : [[name, value.replace(WORD_PART, unquote)]])),
  );
}
