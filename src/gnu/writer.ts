import { DEFAULT_DOMAIN, type Entry } from '../catalog/entry';
import { canonicalFlags } from '../catalog/flags';
import { isWideCharset } from '../catalog/layout/line-breaks';
import { commentLine, flagLines, formKeyword, referenceLines, sourceFields } from '../catalog/layout/note-lines';
import { layOutString, type Wrapping } from '../catalog/layout/wrap';
import { type ReferenceDetail, reduceReferences, splitReference } from '../catalog/references';
import { escapeText } from '../catalog/syntax/escapes';
import { unique } from '../common/collections';

export interface GnuLayout {
  readonly wrapping: Wrapping;
  readonly referenceWidth: number;
  readonly references: ReferenceDetail;
  readonly charset: string;
  /** Uniforum style: `#` between entries and one `# File:` line per reference. */
  readonly strict?: boolean;
  /** Flags on a `#=` line stay on one, as from gettext 0.26 on. */
  readonly keepsStickyFlags?: boolean;
}

function references(entry: Entry, layout: GnuLayout): string {
  const list = unique(reduceReferences(entry.references, layout.references)).map((reference) =>
    reference.startsWith('./') ? reference.replace(/^(?:\.\/){1,1000}(?=.)/, '') : reference,
  );
  if (!layout.strict) return referenceLines(list, layout.referenceWidth);
  return list
    .map(splitReference)
    .map(({ file, line }) => `# File: ${file}, line: ${line ?? -1}\n`)
    .join('');
}

/** A second line, a newline inside the text, or a character that may be two columns wide. */
const NEEDS_LAYOUT = /\n"|\\n[^"]|[\u1100-\uffff]/;

/** The entry's own lines, if they are too short for any wrapping and so are what we would write. */
function shortStrings(entry: Entry, { width, indent, asciiOnly }: Wrapping): string | undefined {
  const { origin } = entry;
  const source = origin?.source;
  if (
    !origin ||
    source?.shape !== 'regular' ||
    indent ||
    asciiOnly ||
    entry.obsolete ||
    origin.obsolete ||
    entry.plural !== undefined
  )
    return undefined;
  const longest =
    Math.max(
      source.idStart - source.contextStart,
      source.pluralStart - source.idStart,
      source.end - source.pluralStart,
    ) - 1;
  if (longest > width || isWideCharset(source.text.charset) || origin.plural !== undefined || entry.key !== origin.key)
    return undefined;
  const lines = source.slice(source.contextStart, source.end);
  return NEEDS_LAYOUT.test(lines) || !entry.hasTranslationsOf(origin) ? undefined : lines;
}

/** One entry as msgcat writes it. */
export function gnuEntry(entry: Entry, layout: GnuLayout): string {
  const { obsolete, previous, plural } = entry;
  const flags = canonicalFlags(entry);
  let text = '';
  for (const comment of entry.comments) text += commentLine('#', comment);
  for (const comment of entry.extracted) text += commentLine('#.', comment);
  text += references(entry, layout) + flagLines(flags, layout.keepsStickyFlags ? entry.stickyFlags : []);

  const kept = previous ? undefined : shortStrings(entry, layout.wrapping);
  if (kept !== undefined) return text + kept;

  const prefix = obsolete ? '#~ ' : '';
  const fields = sourceFields(entry, prefix, flags);
  entry.translations.forEach((value, form) => {
    fields.push({ prefix, keyword: formKeyword(plural, form), value, flags });
  });
  const previousPrefix = obsolete ? '#~| ' : '#| ';
  const padding = previousPrefix.length - prefix.length;
  const all = previous
    ? [...sourceFields(previous, previousPrefix, flags), ...fields.map((field) => ({ ...field, padding }))]
    : fields;
  for (const field of all) text += layOutString(field, layout.wrapping, layout.charset);
  return text;
}

/** Entries by domain, the obsolete ones last in each, as GNU orders them. */
function gnuOrder(entries: readonly Entry[]): Entry[] {
  const domains = new Map<string, [Entry[], Entry[]]>([[DEFAULT_DOMAIN, [[], []]]]);
  for (const entry of entries) {
    const groups = domains.get(entry.domain) ?? [[], []];
    domains.set(entry.domain, groups);
    if (!entry.obsolete) groups[0].push(entry);
    else if (entry.hasText) groups[1].push(entry);
  }
  return [...domains.values()].flatMap(([live, obsolete]) => live.concat(obsolete));
}

/** A whole catalog as msgcat writes it, with LF line ends. */
export function gnuText(entries: readonly Entry[], layout: GnuLayout, write = gnuEntry): string {
  const blocks: string[] = [];
  const add = (block: string, separated: boolean): void => {
    if (separated && blocks.length > 0) blocks.push(layout.strict ? '#\n' : '\n');
    blocks.push(block);
  };
  let domain = DEFAULT_DOMAIN;
  for (const entry of gnuOrder(entries)) {
    if (entry.domain !== domain) add(`domain "${escapeText(entry.domain)}"\n`, true);
    domain = entry.domain;
    // In Uniforum style, an empty first comment does for the separator.
    add(write(entry, layout), !layout.strict || entry.obsolete || entry.comments[0] !== '');
  }
  return blocks.join('');
}
