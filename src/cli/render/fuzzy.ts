// The reports of `po-sync review`.

import type { Entry } from '../../catalog/entry';
import { groupBy } from '../../common/collections';
import { changedWords } from '../../diff/words';
import { bySmallestChange } from '../../history/review';
import { type CatalogToReview, isAcceptable, type MessageToReview } from '../../tasks/history/review';
import type { Printable } from '../output';
import { messageJson } from './blame';
import { colors, styled } from './styled';
import { counted, highlighted } from './terminal';

type Row = MessageToReview & Pick<CatalogToReview, 'name' | 'locale'>;

export function rowsOf(catalogs: readonly CatalogToReview[]): Row[] {
  return catalogs
    .flatMap(({ name, locale, messages }) => messages.map((message) => ({ ...message, name, locale })))
    .sort(bySmallestChange);
}

/** A message's source, as a word diff where the old one is known. */
export function sourceChangeLines({ entry, oldSource }: MessageToReview, show = highlighted): Printable[] {
  return (['context', 'id', 'plural'] as const).flatMap((field) => {
    const [before, after] = [(oldSource ?? entry)[field], entry[field]];
    const label = (field === 'id' ? 'source' : field).padEnd(8);
    const [old, now] = changedWords(before ?? '', after ?? '');
    if (before === after) return after === undefined ? [] : styled`    ${label} ${show(now, 'new')}`;
    return [
      ...(before === undefined ? [] : [colors.red(styled`  - ${label} ${show(old, 'old')}`)]),
      ...(after === undefined ? [] : [colors.green(styled`  + ${label} ${show(now, 'new')}`)]),
    ];
  });
}

/** Lists each change of a source once, with the texts of all locales below it. */
function groupLines(rows: readonly Row[], sign: string): Printable[] {
  const groups = groupBy(rows, ({ entry, oldSource }) => JSON.stringify([entry.key, entry.plural, oldSource]));
  return [...groups.values()].flatMap((group) => [
    ...sourceChangeLines(group[0] as Row),
    ...group.flatMap(({ name, entry, objection }) => [
      `    ${name}:${entry.place().line}${objection ? `: needs a person, as ${objection}` : ''}`,
      ...entry.translations.map((text) => `      ${sign}${text}`),
    ]),
    '',
  ]);
}

export function fuzzyLines(rows: readonly Row[]): Printable[] {
  if (rows.length === 0) return ['No message is fuzzy.'];
  const acceptable = rows.filter(isAcceptable).length;
  const offer = acceptable > 0 ? `; \`po-sync review --accept cosmetic\` finishes ${acceptable}` : '';
  return [...groupLines(rows, ''), `${counted(rows.length, 'fuzzy message')}${offer}.`];
}

export function acceptedLines(rows: readonly Row[], accepted: ReadonlySet<Entry>, isDryRun: boolean): Printable[] {
  const taken = rows.filter(({ entry }) => accepted.has(entry));
  const verb = isDryRun ? 'Would accept' : 'Accepted';
  const list = (title: string, lines: readonly Printable[]): Printable[] =>
    lines.length > 0 ? [`${title}:`, ...lines] : [];
  const doubted = rows.filter(({ objection }) => objection);
  return [
    ...list(verb, groupLines(taken, '+ ')),
    ...list('Left fuzzy', groupLines(doubted, '')),
    `${verb} ${taken.length} of ${counted(rows.length, 'fuzzy message')}.`,
  ];
}

export function fuzzyJson(rows: readonly Row[], accepted?: ReadonlySet<Entry>) {
  return rows.map(({ name, locale, entry, oldSource, foundIn, isCosmetic, objection }) => ({
    file: name,
    locale,
    ...messageJson(entry),
    translations: entry.translations,
    previous: oldSource,
    commit: foundIn?.id,
    cosmetic: isCosmetic,
    reason: objection,
    accepted: accepted?.has(entry),
  }));
}
