import { NONE, unique } from '../common/collections';

/** A place where the program uses a message, as a `#:` line names it. */
export interface Reference {
  /** The path of the source file. */
  file: string;
  /** The line, if the reference has one. */
  line?: number;
}

/** How much of each reference a catalog keeps. */
export type ReferenceDetail = 'full' | 'file' | 'none';

const IRREGULAR = /[\u2068\t]|^ | $| {2}| :|: |:0/;
const REFERENCE = /(\u2068[^\u2068\u2069]*\u2069|[^ \t]+?)(?:[ \t]*:[ \t]*(\d+))?(?=[ \t]|$)/g;

/** The references on one `#:` line, each spelled `file` or `file:line`. */
export function parseReferences(text: string): string[] {
  if (text === '') return [];
  if (!IRREGULAR.test(text)) return text.includes(' ') ? text.split(' ') : [text];
  return Array.from(text.matchAll(REFERENCE), ([, file = '', line]) =>
    line === undefined ? file : `${file}:${line.replace(/^0+(?=\d)/, '')}`,
  );
}

/** The reference without its line number. */
export function referenceFile(reference: string): string {
  let at = reference.length - 1;
  while (at > 0 && reference.charCodeAt(at) >= 0x30 && reference.charCodeAt(at) <= 0x39) at--;
  return at > 0 && at < reference.length - 1 && reference[at] === ':' ? reference.slice(0, at) : reference;
}

export function hasLineNumber(reference: string): boolean {
  return referenceFile(reference) !== reference;
}

export function splitReference(reference: string): Reference {
  const name = referenceFile(reference);
  const file = name[0] === '\u2068' && name.endsWith('\u2069') ? name.slice(1, -1) : name;
  return name === reference ? { file } : { file, line: Number(reference.slice(name.length + 1)) };
}

export function joinReference({ file, line }: Reference): string {
  const name = /[ \t]/.test(file) ? `\u2068${file}\u2069` : file;
  return line === undefined ? name : `${name}:${line}`;
}

export function reduceReferences(references: readonly string[], detail: ReferenceDetail): readonly string[] {
  if (detail === 'full') return references;
  return detail === 'none' ? NONE : unique(references.map(referenceFile));
}
