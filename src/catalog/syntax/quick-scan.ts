// The fast scanner. It matches each field with one regular expression, and takes only the layout that tools write:
//
//   #: app.c:12
//   msgid "Open"
//   msgstr ""
//   "Öffnen"
//
// It gives up at anything else, such as an indented line or an escape other than \n, \t, \" and \\.
import { Entry } from '../entry';
import { unquoteRegular } from './escapes';
import { ParsedContent } from './parsed-content';
import type { SourceText } from './source-text';

const PIECE = String.raw`"[^"\\\0-\x1f]*(?:\\[nt"\\][^"\\\0-\x1f]*)*"\n`;
const GOES_ON = String.raw`\s*(?:#~\s*)?(?:["\\]|msgstr)`;
const HEAD = /(?:#(?!~[^|])[^\r\n]*\n)*/y;

/** The fields in the layout that tools write, which nearly every entry has. */
function patternsFor(prefix: string) {
  const field = (keyword: string, after = ''): RegExp =>
    new RegExp(`${prefix}${keyword} ${PIECE}(?:${prefix}${PIECE})*${after}`, 'y');
  return {
    context: field('msgctxt'),
    id: field('msgid'),
    plural: field('msgid_plural'),
    singular: field('msgstr', `(?!${GOES_ON})`),
    form: field(String.raw`msgstr\[\d\]`),
  };
}

const LIVE = patternsFor('');
const OBSOLETE = patternsFor('#~ ');
const MORE = new RegExp(GOES_ON, 'y');

/** The end of the match at `at`, or `at` itself if there is none. Testing allocates nothing. */
function past(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function scan(source: SourceText, gapStart: number, domain: string): Entry | undefined {
  const { text } = source;
  let start = gapStart;
  while (text.charCodeAt(start) === 0x0a) start++;
  const contextStart = text.charCodeAt(start) === 0x23 ? past(HEAD, text, start) : start;
  const obsolete = text.charCodeAt(contextStart) === 0x23;
  const patterns = obsolete ? OBSOLETE : LIVE;
  const keyword = obsolete ? 3 : 0;
  const idStart = text[contextStart + keyword + 3] === 'c' ? past(patterns.context, text, contextStart) : contextStart;
  const pluralStart = past(patterns.id, text, idStart);
  if (pluralStart === idStart) return undefined;
  const context = idStart === contextStart ? undefined : unquoteRegular(text, contextStart, idStart);
  const id = unquoteRegular(text, idStart, pluralStart);

  let end = past(patterns.singular, text, pluralStart);
  let plural: string | undefined;
  let forms: string[] | undefined;
  let formStarts: number | number[] = pluralStart;
  if (end === pluralStart) {
    end = past(patterns.plural, text, pluralStart);
    if (end === pluralStart) return undefined;
    plural = unquoteRegular(text, pluralStart, end);
    formStarts = [];
    forms = [];
    for (let next = past(patterns.form, text, end); next > end; next = past(patterns.form, text, end)) {
      if (text[end + keyword + 7] !== String(forms.length)) return undefined;
      formStarts.push(end);
      forms.push(unquoteRegular(text, end, next));
      end = next;
    }
    if (forms.length === 0 || past(MORE, text, end) > end) return undefined;
  }
  const content = new ParsedContent(
    source,
    'regular',
    gapStart,
    start,
    contextStart,
    idStart,
    pluralStart,
    formStarts,
    end,
  );
  content.decodedForms = forms;
  return new Entry(domain, context, id, plural, obsolete, content);
}

/** The entry after `at`, or undefined if it needs the careful scanner. */
export function scanQuickly(source: SourceText, at: number, domain: string): Entry | undefined {
  try {
    return scan(source, at, domain);
  } catch (error) {
    // A huge entry can exhaust the stack of a regular expression; the careful scanner has no such limit.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
