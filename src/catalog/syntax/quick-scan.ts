import { Entry } from '../entry';
import { unquoteRegular } from './escapes';
import type { SourceText } from './source-text';

/** One regular expression takes a whole entry in the layout that tools write, which is nearly every entry. */
function entryPattern(prefix: string, comment: string): RegExp {
  const piece = String.raw`"[^"\\\0-\x1f]*(?:\\[nt"\\][^"\\\0-\x1f]*)*"\n`;
  const value = ` ${piece}(?:${prefix}${piece})*`;
  const goesOn = String.raw`\s*(?:#~\s*)?(?:["\\]|msgstr)`;
  return new RegExp(
    String.raw`(\n*)((?:${comment}[^\r\n]*\n)*)(${prefix}msgctxt${value})?(${prefix}msgid${value})` +
      String.raw`(${prefix}msgid_plural${value})?((?:${prefix}msgstr(?:\[\d\])?${value})+)(?!${goesOn})`,
    'y',
  );
}

const LIVE = entryPattern('', '#(?!~)');
const OBSOLETE = entryPattern('#~ ', '#(?!~[^|])');
const FORM_START = /(?<=\n)(?=(?:#~ )?msgstr)/;

function match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  try {
    return pattern.exec(text);
  } catch {
    // A huge entry can exhaust the engine's stack; the careful scanner has no such limit.
    return null;
  }
}

/** The entry after `at`, or undefined if it needs the careful scanner. */
export function scanQuickly(text: SourceText, at: number, domain: string): Entry | undefined {
  const live = match(LIVE, text.text, at);
  const found = live ?? match(OBSOLETE, text.text, at);
  if (!found) return undefined;
  const obsolete = !live;
  const gap = found[1] as string;
  const context = found[3];
  const id = found[4] as string;
  const plural = found[5];
  let forms: string | string[] = found[6] as string;
  const afterKeyword = obsolete ? 9 : 6;
  if (plural !== undefined) {
    forms = forms.split(FORM_START);
    if (!forms.every((form, index) => form.startsWith(`[${index}]`, afterKeyword))) return undefined;
  } else if (forms[afterKeyword] !== ' ' || forms.includes(obsolete ? '\n#~ m' : '\nm')) {
    return undefined;
  }
  const entry = new Entry(
    domain,
    context === undefined ? undefined : unquoteRegular(context, obsolete),
    unquoteRegular(id, obsolete),
    plural === undefined ? undefined : unquoteRegular(plural, obsolete),
    typeof forms === 'string' ? undefined : forms.map((form) => unquoteRegular(form, obsolete)),
    obsolete,
  );
  const raw = found[0].slice(gap.length);
  const head = found[2] as string;
  entry.source = { text, offset: at + gap.length, gap, raw, head, context, id, plural, forms, shape: 'regular' };
  return entry;
}
