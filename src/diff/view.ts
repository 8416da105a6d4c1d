import { DEFAULT_DOMAIN, Entry } from '../catalog/entry';
import { findHeader, headerField, headerFields, isNamed, meaningfulFields, withFields } from '../catalog/header';
import { commentLine, flagLines, formKeyword, referenceLines, sourceFields } from '../catalog/layout/note-lines';
import { type PoFile, trailingComments } from '../catalog/po-file';
import { compareBytes, compareMessages } from '../catalog/sort';
import { escapeControls, escapeText } from '../catalog/syntax/escapes';
import { splitLines } from '../common/collections';

export interface ViewOptions {
  readonly references?: boolean;
  readonly obsolete?: boolean;
  /** Also show the header's dates, generator, last translator and MIME fields. */
  readonly header?: boolean;
}

/**
 * Writes a string, broken only after `\n`. Its first line stands beside the keyword, so that a hunk header can quote
 * it.
 */
function stringLines(prefix: string, keyword: string, value: string): string {
  const newline = value.indexOf('\n');
  const text =
    newline < 0 || newline === value.length - 1
      ? escapeText(value)
      : splitLines(value).map(escapeText).join(`"\n${prefix}"`);
  return `${prefix}${keyword} "${text}"\n`;
}

function noteLines(entry: Entry, options: ViewOptions): string {
  let text = '';
  for (const comment of entry.comments) text += commentLine('#', comment.trimEnd());
  for (const comment of entry.extracted) text += commentLine('#.', comment.trimEnd());
  if (options.references) text += referenceLines(entry.references, 0);
  text += flagLines(entry.flags.length > 1 ? entry.flags.toSorted() : entry.flags, entry.stickyFlags);
  if (!entry.previous) return text;
  for (const { prefix, keyword, value } of sourceFields(entry.previous, entry.obsolete ? '#~| ' : '#| ', []))
    text += stringLines(prefix, keyword, value);
  return text;
}

const ONE_FLAG = /^#, [\w-]+\n/;
const WRAP = /(?<!\\n)"\n"/g;
const UNLIKE_VIEW = /\\\\|\\n(?:[^"]|"\n"")/;

/**
 * Makes the view of a simple entry by cutting the references and wrapping from its raw text, which is quicker than
 * decoding it. Returns undefined for an entry that needs more.
 */
function quickView(entry: Entry): string | undefined {
  const { source } = entry;
  if (!source || source.flagsStart < 0 || entry.obsolete) return undefined;
  const { flagsStart } = source;
  const lines = source.raw.slice(flagsStart);
  if (UNLIKE_VIEW.test(lines) || (flagsStart < source.head.length && !ONE_FLAG.test(lines))) return undefined;
  return lines.includes('\n"') ? lines.replace(WRAP, '') : lines;
}

function entryView(entry: Entry, options: ViewOptions): string {
  const quick = options.references ? undefined : quickView(entry);
  if (quick !== undefined) return quick;
  const { context, id, plural, translations } = entry;
  const prefix = entry.obsolete ? '#~ ' : '';
  let text = noteLines(entry, options);
  if (context !== undefined) text += stringLines(prefix, 'msgctxt', context);
  text += stringLines(prefix, 'msgid', id);
  if (plural !== undefined) text += stringLines(prefix, 'msgid_plural', plural);
  for (let form = 0; form < translations.length; form++)
    text += stringLines(prefix, formKeyword(plural, form), translations[form] as string);
  return text;
}

/**
 * Builds the view's header, with sorted fields. It declares UTF-8, which the view is in whatever the file's charset.
 */
function headerView(header: Entry | undefined, options: ViewOptions): Entry {
  const shown = options.header
    ? headerFields(header).filter((field) => field.name && !isNamed(field, 'Content-Type'))
    : meaningfulFields(header);
  const fields = shown.map(({ name, value }) => headerField(name, value)).sort((a, b) => compareBytes(a.name, b.name));
  return withFields(header ?? Entry.of({ id: '' }), [
    headerField('Content-Type', 'text/plain; charset=UTF-8'),
    ...fields,
  ]);
}

/** A catalog as PO text that changes only when something that matters to translators does. */
export function canonicalView(file: PoFile, options: ViewOptions = {}): string {
  const header = findHeader(file);
  const entries = file.entries.filter((entry) => entry !== header && (options.obsolete || !entry.obsolete));
  const domainOrder = (a: string, b: string): number =>
    Number(b === DEFAULT_DOMAIN) - Number(a === DEFAULT_DOMAIN) || compareBytes(a, b);
  entries.sort((a, b) => {
    if (a.domain !== b.domain) return domainOrder(a.domain, b.domain);
    if (a.id !== b.id) return a.id < b.id ? -1 : 1;
    return compareMessages(a, b) || compareBytes(entryView(a, options), entryView(b, options));
  });
  const blocks = [entryView(headerView(header, options), options)];
  let domain = DEFAULT_DOMAIN;
  for (const entry of entries) {
    if (entry.domain !== domain) blocks.push(stringLines('', 'domain', entry.domain));
    domain = entry.domain;
    blocks.push(entryView(entry, options));
  }
  const trailing = trailingComments(file);
  if (trailing.length > 0) blocks.push(trailing.map((comment) => commentLine('#', comment)).join(''));
  return escapeControls(blocks.join('\n'));
}

/**
 * The view in a form whose diff applies to no catalog, even with the fuzz of `patch`, which drops all but one line of
 * context on each side. The blank lines become empty comments, and all other lines but `msgid` and `msgstr` end in a
 * space. So every change has a line in it or next to it that no real file has, and the text is still a valid catalog.
 */
export function guardedView(view: string): string {
  return `${view}\n`.replace(/^(?!msgid |msgstr )(.*)\n/gm, (_, line) => (line ? `${line} \n` : '# \n'));
}
