import { unique } from '../collections';
import { DEFAULT_DOMAIN, type Entry } from '../entry';
import { canonicalFlags } from '../flags';
import { type ReferenceDetail, reduceReferences, splitReference } from '../references';
import { escapeText } from '../syntax/escapes';
import { commentLine, flagLine, formKeyword, referenceLines, sourceFields } from './note-lines';
import { layOutString, type Wrapping } from './wrap';

export interface GnuLayout {
  readonly wrapping: Wrapping;
  readonly referenceWidth: number;
  readonly references: ReferenceDetail;
  readonly charset: string;
  /** Uniforum style: `#` between entries and one `# File:` line per reference. */
  readonly strict?: boolean;
}

const WIDE_INDENT = 16;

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

/** One entry as msgcat writes it. */
export function gnuEntry(entry: Entry, layout: GnuLayout): string {
  const { obsolete, previous, plural, translations } = entry;
  const flags = canonicalFlags(entry);
  let text = '';
  for (const comment of entry.comments) text += commentLine('#', comment);
  for (const comment of entry.extracted) text += commentLine('#.', comment);
  text += references(entry, layout) + flagLine('#,', flags);

  const prefix = obsolete ? '#~ ' : '';
  const fields = sourceFields(entry, prefix, flags);
  if (previous) fields.unshift(...sourceFields(previous, obsolete ? '#~| ' : '#| ', flags));
  translations.forEach((value, form) => {
    fields.push({ prefix, keyword: formKeyword(plural, form), value, flags });
  });
  const column = layout.wrapping.indent && previous ? WIDE_INDENT : 0;
  for (const field of fields)
    text += layOutString(column ? { ...field, column } : field, layout.wrapping, layout.charset);
  return text;
}

/** Entries by domain, the obsolete ones last in each, as GNU orders them. */
export function gnuOrder(entries: readonly Entry[]): Entry[] {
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
