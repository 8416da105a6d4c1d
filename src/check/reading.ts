import { asBuffer, charsetNamed } from '../catalog/encoding/charset';
import type { Entry } from '../catalog/entry';
import { describeEntry, holdsSeparator, noteLinesOf } from '../catalog/entry';
import { declaredCharsetOf, findHeader } from '../catalog/header';
import type { PoFile } from '../catalog/po-file';
import { isNoCatalog, noCatalogError } from '../catalog/syntax/no-catalog';
import { once } from '../common/collections';
import { attempt, PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { entryFinding, fileFinding, type RawFinding } from './rules';

const PREVIOUS_LINE = /^\s*(?:(?:msgctxt|msgid|msgid_plural)\s*)?(?:"[^"\\]*(?:\\.[^"\\]*){0,10000}"\s*){0,1000}$/;

function readingFinding(error: PoSyncError, lines: () => readonly string[]): RawFinding {
  const [message = '', ...remedy] = error.reason.split('; ');
  const rule = error.code === 'encoding' || error.code === 'conflict-markers' ? error.code : 'syntax';
  const identity = `${message}\0${lines()[(error.line ?? 1) - 1]}`;
  return { rule, place: error, message, remedy: remedy.join('; ') || 'correct the entry', identity };
}

/** Reads as much as can be read. A file with conflict markers gives no catalog, as its entries are cut up. */
export function readForCheck(
  input: Uint8Array | string,
  name: string | undefined,
): { file?: PoFile; findings: RawFinding[] } {
  const raw = once(() => (typeof input === 'string' ? input : asBuffer(input).toString('latin1')));
  const lines = once(() => raw().split(/\r\n?|\n/));
  const errors: PoSyncError[] = [];
  const options = { onError: (error: PoSyncError) => errors.push(error) };
  let file = attempt(() => parseCatalog(input, name, options));
  if (file instanceof PoSyncError) {
    if (file.code !== 'encoding') throw file;
    // Read byte for byte, the rest of the file can still be checked.
    errors.push(file);
    file = raw().includes('\0') ? file : parseCatalog(raw().replace(/^\xef\xbb\xbf/, ''), name, options);
  }
  if (errors.length > 0 && isNoCatalog(input))
    return {
      findings: [{ ...readingFinding(noCatalogError(errors[0] as PoSyncError), lines), rule: 'syntax', identity: '' }],
    };
  const opened =
    errors.length === 0 ? [] : lines().flatMap((line, index) => (/^<{7,}(?: |$)/.test(line) ? [index + 1] : []));
  const markers = opened.map(
    (line) =>
      new PoSyncError('conflict-markers', 'conflict markers; run `po-sync resolve`, or keep one side', {
        file: name,
        line,
        column: 1,
      }),
  );
  const findings = (markers.length > 0 ? markers : errors).map((error) => readingFinding(error, lines));
  return file instanceof PoSyncError || markers.length > 0 ? { findings } : { file, findings };
}

/** We read past errors in `#|` lines, but msgfmt does not. */
function previousFinding(entry: Entry): string | undefined {
  const lines = noteLinesOf(entry).filter(({ kind }) => kind !== undefined);
  const first = lines.findIndex(({ kind }) => kind === 'previous');
  const tail = first < 0 ? [] : lines.slice(first);
  if (tail.some(({ kind }) => kind !== 'previous')) return 'a comment stands after the #| lines';
  if (tail.some(({ raw }) => raw.trimStart().startsWith('#~') !== entry.obsolete))
    return 'an obsolete entry takes #~| lines, and a live one #| lines';
  const broken =
    tail.some(({ text }) => !PREVIOUS_LINE.test(text)) || (tail.length > 0 && entry.previous?.id === undefined);
  return broken ? 'the #| lines are not a valid previous message' : undefined;
}

export function checkSeparators(entry: Entry): RawFinding[] {
  if (!holdsSeparator(entry)) return [];
  const stray = `${describeEntry(entry)} holds byte 0 or 4, which gettext uses as separators`;
  return [
    entryFinding('syntax', entry, /[\0\x04]/.test(entry.translations[0] ?? '') ? 0 : undefined, stray, 'remove it'),
  ];
}

export function checkReading(file: PoFile, isTemplate: boolean): RawFinding[] {
  const findings: RawFinding[] = [];
  const remedy = 'correct or remove those lines';
  for (const entry of file.entries) {
    const message = entry.source?.head.includes('|') ? previousFinding(entry) : undefined;
    if (message)
      findings.push({ rule: 'syntax', place: entry.place(), message, remedy, identity: entry.key + message });
    findings.push(...checkSeparators(entry));
  }
  const dangling = /^[ \t]*#~?\|/m.exec(file.trailer);
  const text = file.entries[0]?.source?.text;
  if (dangling) {
    const place = text?.placeOf(text.text.length - file.trailer.length + dangling.index) ?? {};
    findings.push({ rule: 'syntax', place, message: '#| lines without a message', remedy, identity: 'dangling' });
  }

  const header = findHeader(file);
  const wide = file.encoding.charset.startsWith('utf16');
  if ((file.encoding.bom || wide) && !file.dialect().leaves?.includes('bom')) {
    findings.push(
      fileFinding(
        'bom',
        undefined,
        `${wide ? 'UTF-16' : 'a byte order mark'}, which GNU gettext cannot read`,
        'save the file as plain UTF-8, or run `po-sync fmt`',
      ),
    );
  }
  const label = declaredCharsetOf(header);
  if (label !== undefined && !wide && !charsetNamed(label) && !(isTemplate && label === 'CHARSET')) {
    findings.push(fileFinding('charset', header, `"${label}" is not a charset`, 'write charset=UTF-8'));
  }
  return findings;
}
