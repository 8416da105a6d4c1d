import type { Entry } from '../../catalog/entry';
import { describeEntry } from '../../catalog/entry';
import type { CatalogBlame } from '../../tasks/history/blame';
import type { Printable } from '../output';
import { commitJson, dayOf, shortId } from './log';
import { colors, styled } from './styled';
import { printedWidth } from './terminal';

/** What names a message in a JSON report. */
export function messageJson(entry: Entry) {
  return { line: entry.place().line, context: entry.context, id: entry.id, plural: entry.plural };
}

export const quotedForms = ({ translations }: Entry): string =>
  translations.map((text) => JSON.stringify(text)).join(' | ');

export function blameLines({ file, translations }: CatalogBlame): Printable[] {
  const authors = translations.map(({ commit }) => commit?.author ?? 'Not committed yet');
  const width = authors.reduce((most, author) => Math.max(most, printedWidth(author)), 0);
  return translations.map(({ entry, commit }, index) => {
    const author = authors[index] ?? '';
    const when = commit ? styled`${colors.yellow(shortId(commit))} ${dayOf(commit)}` : '0'.repeat(10).padEnd(21);
    const message = `${file}:${entry.place().line}: ${describeEntry(entry)} → ${quotedForms(entry)}`;
    return styled`${when} ${author}${' '.repeat(width - printedWidth(author))}  ${message}${entry.fuzzy ? ' (fuzzy)' : ''}`;
  });
}

export function blameJson({ file, locale, translations }: CatalogBlame) {
  const messages = translations.map(({ entry, commit }) => ({
    ...messageJson(entry),
    translations: entry.translations,
    fuzzy: entry.fuzzy,
    ...(commit ? commitJson(commit) : { commit: null }),
  }));
  return { file, locale, messages };
}
