import { describeEntry, type Entry } from '../../catalog/entry';
import { type RawFinding, textFinding } from '../rules';

const DANGERS = [
  ['a script', /<\s{0,9}(?:script|iframe|object|embed)(?![\w-])[^<>]{0,500}>?[^<]{0,500}/gi],
  ['an event handler', /(?<=[\s"'/])on[a-z]{3,30}\s{0,9}=\s{0,9}(?:"[^"]{0,500}"?|'[^']{0,500}'?|[^\s>]{1,500})/gi],
  [
    'a link that runs code',
    /(?<=(?:[=(<]|\]:)\s{0,9}["']?\s{0,9}|^)(?:(?:java|vb)script:(?!\s)|data:text\/html)[^"'>]{0,500}/gi,
  ],
] as const;

const SUSPECT =
  /<\s{0,9}(?:script|iframe|object|embed)|=(?<=on[a-z]{3,30}\s{0,9}=)|:(?<=(?:p\s{0,9}t\s{0,9}|data):)|&(?:#|colon|tab|newline)/i;

/** A browser reads entities in an attribute, and passes over tabs and line breaks in an address. */
function asBrowserReads(text: string): string {
  return text
    .replace(/&#(x[\da-f]{1,6}|\d{1,7});?/gi, (_, code: string) =>
      String.fromCharCode(Number(code.replace(/^x/i, '0x'))),
    )
    .replace(/&colon;/gi, ':')
    .replace(/&(?:tab|newline);/gi, '\t')
    .replace(/j[\t\n\ravscript]{9,40}:/gi, (scheme) => scheme.replace(/\s/g, ''));
}

function dangerIn(text: string, source: string): { what: string; spelling: string } | undefined {
  const [read, model] = [asBrowserReads(text), asBrowserReads(source)];
  for (const [what, pattern] of DANGERS) {
    // Outside a tag, "online=1" is no handler. A text that closes a quote may stand inside one.
    if (what === 'an event handler' && !/<[a-z]|["']\s*on/i.test(read)) continue;
    const known = new Set(
      model
        .split('\0')
        .flatMap((each) => each.match(pattern) ?? [])
        .map((found) => found.trim()),
    );
    const isOnlyNamed = (found: string): boolean =>
      what === 'a script' && !/<\/|src/i.test(read) && model.includes(/^<\s*\w+/.exec(found)?.[0] ?? '\0');
    const spelling = read.match(pattern)?.find((found) => !known.has(found.trim()) && !isOnlyNamed(found));
    if (spelling) return { what, spelling };
  }
  return undefined;
}

/** Code that a translation brings in. Drafts count too, as some runtimes show them, and one click approves them. */
export function checkUnsafe(entries: readonly Entry[], worded: (entry: Entry) => Entry): RawFinding[] {
  const isSuspect = (text: string): boolean => SUSPECT.test(text);
  return entries
    .filter((entry) => !entry.obsolete && !entry.isHeader && entry.translations.some(isSuspect))
    .flatMap((entry) =>
      entry.translations.flatMap((text, form) => {
        const { id, plural } = worded(entry);
        const danger = dangerIn(text, `${id}\0${plural ?? ''}`);
        if (!danger) return [];
        const { what, spelling } = danger;
        const [about, at] = [describeEntry(entry), Math.max(0, text.indexOf(spelling))];
        return textFinding('unsafe-markup', entry, form, {
          about,
          at,
          spelling,
          problem: `is ${what} that the source lacks`,
          remedy: 'remove it',
        });
      }),
    );
}
