import { encodeCatalog } from '../catalog/encoding/encoding';
import type { PoFile } from '../catalog/po-file';
import { escapeText } from '../catalog/syntax/escapes';
import { characterSpans } from '../catalog/syntax/text-offsets';
import type { Fix } from './rules';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The edits of the file's text that make one fix. They go character by character, so that the wrapping stays. */
function editsOf({ entry, form, text }: Fix): Edit[] {
  const spans = characterSpans(entry, form);
  const old = entry.translations[form] ?? '';
  const { diffArrays }: typeof import('diff') = require('diff');
  const changes = spans && diffArrays(old.split(''), text.split(''), { maxEditLength: 200 });
  let at = 0;
  return (changes ?? []).flatMap(({ added, removed, value }) => {
    const own = spans?.slice(at, added ? at + 1 : at + value.length) ?? [];
    if (!added) at += value.length;
    if (added) return own.map(({ start }) => ({ start, end: start, text: escapeText(value.join('')) }));
    return removed ? own.map((span) => ({ ...span, text: '' })) : [];
  });
}

/**
 * Gives the file's bytes with these fixes made and nothing else changed, and the fixes that it could make.
 * @param read The bytes from which `file` was parsed.
 */
export function withFixes(
  file: PoFile,
  read: Buffer,
  fixes: readonly Fix[],
): { bytes: Buffer | undefined; made: Fix[] } {
  // A second fix of one text is for the next round.
  const firsts = [...new Map(fixes.map((fix) => [`${fix.entry.place(fix.form).line} ${fix.form}`, fix])).values()];
  const planned = firsts.map((fix) => ({ fix, edits: editsOf(fix) })).filter(({ edits }) => edits.length > 0);
  const old = file.entries[0]?.source?.text.text ?? '';
  let [text, done] = ['', 0];
  for (const edit of planned.flatMap(({ edits }) => edits).sort((a, b) => a.start - b.start || a.end - b.end)) {
    text += old.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  const { eol, mixed, finalNewline } = file.lineEnds;
  const encode = (whole: string): Buffer | undefined => {
    const saved = mixed ? whole : whole.replaceAll('\n', eol);
    return encodeCatalog(finalNewline ? saved : saved.slice(0, -eol.length), file.encoding);
  };
  const bytes = planned.length > 0 && encode(old)?.equals(read) ? encode(text + old.slice(done)) : undefined;
  return { bytes, made: bytes ? planned.map(({ fix }) => fix) : [] };
}
