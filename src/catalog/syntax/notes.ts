// Reads an entry's "head", the comment lines above it. A "plain" head has only references and one line of flags, as
// most do, and is read in a shorter way.
import { NONE, unique } from '../../common/collections';
import type { Notes, Previous } from '../content';
import { parseReferences } from '../references';
import { unquoteLines } from './escapes';

export type NoteKind = keyof Notes;

export interface NoteLine {
  /** Undefined for a blank line. */
  readonly kind: NoteKind | undefined;
  readonly text: string;
  readonly raw: string;
}

export const NO_NOTES: Notes = { comments: NONE, extracted: NONE, references: NONE, flags: NONE, previous: undefined };

const KINDS: Record<string, NoteKind> = {
  '.': 'extracted',
  ':': 'references',
  ',': 'flags',
  '!': 'flags',
  '=': 'flags',
  '|': 'previous',
};
const SOLARIS_REFERENCE = /^[Ff]ile:[ \t]*(\S+?)[ \t]*,[ \t]*line(?: number)?:(\d+)[ \t]*$/;
const FLAG = /range:[ \t]*\d+\.\.\d+|(?:"[^"]{0,1000}"|[^\s,]){1,10000}/g;
const PO_SYNTAX_AHEAD = /[ \t]*(?:[#"\r\n]|msg(?:id|str|ctxt)|domain\b|$)/y;
const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;

/** The end of the comment at `start`. It goes on past a backslash or lone CR, unless PO syntax follows. */
export function commentEnd(text: string, start: number): number {
  for (let end = start; ; ) {
    REST_OF_LINE.lastIndex = end;
    const line = REST_OF_LINE.exec(text)?.[0] ?? '';
    end += line.length;
    PO_SYNTAX_AHEAD.lastIndex = end;
    if (!/(?:\\\r?\n|\r)$/.test(line.slice(-3)) || PO_SYNTAX_AHEAD.test(text)) return end;
  }
}

function classify(line: string, raw: string): NoteLine {
  const marker = line[1] ?? '';
  const kind = KINDS[marker];
  // A ruler such as "#=====" is a comment, not a line of flags.
  if (kind && (marker !== '=' || line[2] !== '=')) return { kind, text: line.slice(line[2] === ' ' ? 3 : 2), raw };
  if (marker === '~') {
    const rest = line[2] === '|' ? `#${line.slice(2)}` : line.slice(2).replace(/^(?:[ \t]|#~(?!\|)){1,1000}/, '');
    return rest.startsWith('#') ? classify(rest.replace(/^#~/, '#'), raw) : { kind: undefined, text: '', raw };
  }
  if (line === '') return { kind: undefined, text: '', raw };
  const text = line.slice(marker === ' ' ? 2 : 1);
  const solaris = text.startsWith('ile:', 1) && SOLARIS_REFERENCE.exec(text);
  return solaris ? { kind: 'references', text: `${solaris[1]}:${solaris[2]}`, raw } : { kind: 'comments', text, raw };
}

/**
 * Splits a head into its lines, each with its kind.
 * @param regular Whether each line is known to start with `#` and to end in LF alone.
 */
export function splitNotes(head: string, regular: boolean): NoteLine[] {
  const lines: NoteLine[] = [];
  for (let start = 0; start < head.length; ) {
    const end = regular ? head.indexOf('\n', start) + 1 : commentEnd(head, start);
    const raw = head.slice(start, end);
    const line = regular ? raw.slice(0, -1) : raw.replace(/(?:\r\n?|\n)$|\\\r?\n/g, '').trimStart();
    lines.push(classify(line, raw));
    start = end;
  }
  return lines;
}

export function parseFlags(text: string): string[] {
  return text.match(FLAG) ?? [];
}

/** Matches a plain head. */
const PLAIN_HEAD = /^(?:#: [^\n]*\n){0,1000}(?:#, [^\n]*\n)?$/;
const MAX_SHARED_FLAG_LINES = 1000;
/** The parsed flags by the text of their line. A catalog has few such lines, so its entries share the lists. */
const sharedFlags = new Map<string, readonly string[]>();

/** Where the flag line of a plain head starts, or its end if it has none; -1 if the head is not plain. */
export function plainFlagsStart(head: string): number {
  if (!PLAIN_HEAD.test(head)) return -1;
  const lastLine = head.lastIndexOf('\n', head.length - 2) + 1;
  return head[lastLine + 1] === ',' ? lastLine : head.length;
}

export function plainFlags(head: string, flagsStart: number): readonly string[] {
  if (flagsStart === head.length) return NONE;
  const text = head.slice(flagsStart + 3, -1);
  let flags = sharedFlags.get(text);
  if (!flags) {
    if (sharedFlags.size === MAX_SHARED_FLAG_LINES) sharedFlags.clear();
    // Copies the text, as a slice in the cache would keep the whole file's text in memory.
    const copy = Buffer.from(text).toString();
    flags = unique(parseFlags(copy));
    sharedFlags.set(copy, flags);
  }
  return flags;
}

export function plainNotes(head: string, flagsStart: number): Notes {
  const text = flagsStart === 0 ? '' : head.slice(3, flagsStart - 1);
  const references = text.includes('\n')
    ? text.split('\n#: ').map(parseReferences).reduce(extended)
    : parseReferences(text);
  return { comments: NONE, extracted: NONE, references, flags: plainFlags(head, flagsStart), previous: undefined };
}

const PREVIOUS_KEYWORD = /^[ \t]*(msg\w+)/;

function parsePrevious(text: string, charset: string): Previous | undefined {
  const fields = new Map<string, string>();
  let keyword = '';
  for (const line of text.split('\n')) {
    keyword = PREVIOUS_KEYWORD.exec(line)?.[1] ?? keyword;
    fields.set(keyword, `${fields.get(keyword) ?? ''}${line}\n`);
  }
  const [context, id, plural] = ['msgctxt', 'msgid', 'msgid_plural'].map((name) => {
    const lines = fields.get(name);
    return lines === undefined ? undefined : unquoteLines(lines, charset);
  });
  return (context ?? id ?? plural) === undefined ? undefined : { context, id, plural };
}

function extended(list: string[] | undefined, items: string[]): string[] {
  if (!list) return items;
  for (const item of items) list.push(item);
  return list;
}

export function parseNotes(lines: readonly NoteLine[], charset: string): Notes {
  let comments: string[] | undefined;
  let extracted: string[] | undefined;
  let references: string[] | undefined;
  let flags: string[] | undefined;
  let previous = '';
  for (const { kind, text } of lines) {
    if (kind === 'references') references = extended(references, parseReferences(text));
    else if (kind === 'flags') flags = extended(flags, parseFlags(text));
    else if (kind === 'extracted') extracted = extended(extracted, [text]);
    else if (kind === 'comments') comments = extended(comments, [text]);
    else if (kind === 'previous') previous += `${text}\n`;
  }
  return {
    comments: comments ?? NONE,
    extracted: extracted ?? NONE,
    references: references ?? NONE,
    flags: flags ? unique(flags) : NONE,
    previous: previous ? parsePrevious(previous, charset) : undefined,
  };
}
