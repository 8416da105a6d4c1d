import type { Previous } from '../content';
import { hasLineNumber } from '../references';
import type { StringField } from './wrap';

export function commentLine(marker: '#' | '#.', text: string): string {
  return text === '' ? `${marker}\n` : `${marker} ${text}\n`;
}

/** The `#,` line, and a `#=` line for the sticky flags. */
export function flagLines(flags: readonly string[], sticky: readonly string[]): string {
  const usual = sticky.length > 0 ? flags.filter((flag) => !sticky.includes(flag)) : flags;
  return flagLine('#,', usual) + flagLine('#=', sticky);
}

function flagLine(marker: '#,' | '#=', flags: readonly string[]): string {
  return flags.length === 0 ? '' : `${marker} ${flags.join(', ')}\n`;
}

/** Fills `#:` lines up to `width` bytes; 0 gives each reference its own line. */
export function referenceLines(references: readonly string[], width: number): string {
  if (references.length < 2) return references.length === 0 ? '' : `#: ${references[0]}\n`;
  // Tools that write one reference a line do not quote spaces, so "my file.ts:3" was read as two. `continues` keeps
  // such parts on one line.
  const lastNumbered = width === 0 ? references.findLastIndex(hasLineNumber) : -1;
  let lines = '#:';
  let column = 2;
  let continues = true;
  references.forEach((reference, index) => {
    const size = Buffer.byteLength(reference) + 1;
    if (!continues && column + size > width) {
      lines += '\n#:';
      column = 2;
    }
    lines += ` ${reference}`;
    column += size;
    continues = index < lastNumbered && !hasLineNumber(reference) && !/\.\w+\u2069?$/.test(reference);
  });
  return `${lines}\n`;
}

/** The strings that name a source, as they stand in an entry or in its `#|` lines. */
export function sourceFields(
  { context, id, plural }: Previous,
  prefix: string,
  flags: readonly string[],
): StringField[] {
  const fields: StringField[] = [];
  if (context !== undefined) fields.push({ prefix, keyword: 'msgctxt', value: context, flags });
  if (id !== undefined) fields.push({ prefix, keyword: 'msgid', value: id, flags });
  if (plural !== undefined) fields.push({ prefix, keyword: 'msgid_plural', value: plural, flags });
  return fields;
}

export function formKeyword(plural: string | undefined, form: number): string {
  return plural === undefined ? 'msgstr' : `msgstr[${form}]`;
}
