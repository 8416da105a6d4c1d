import { samePrevious } from '../catalog/content';
import { Entry, withFuzzy } from '../catalog/entry';
import { findHeader, meaningfulFields } from '../catalog/header';
import { dataOf, type MessageData } from '../catalog/message-data';
import { messagesOf, type PoFile, trailingComments } from '../catalog/po-file';
import { type Statistics, statisticsOf } from '../catalog/statistics';
import { groupBy, sameList, sameSet } from '../common/collections';
import { withVariantsApart } from '../dialects/variants';
import { Budget } from '../match/budget';
import type { KeyPairing, Pair } from './pairs';
import { pairByKey, withRewordings } from './pairs';
import { findRewordings } from './rewordings';

export const CHANGE_KINDS = [
  'added',
  'removed',
  'reworded',
  'translated',
  'changed',
  'lost',
  'fuzzy',
  'approved',
  'flags',
  'comments',
  'header',
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** One message can change in several ways, and then has a change of each kind. The header's comments count as a message with an empty id. */
export interface MessageChange {
  kind: Exclude<ChangeKind, 'header'>;
  before?: MessageData;
  after?: MessageData;
}

export interface HeaderChange {
  kind: 'header';
  field: string;
  before?: string;
  after?: string;
}

/** One change to a message or to a field of the header. Its `kind` tells which. */
export type Change = MessageChange | HeaderChange;

/** What `diff` gives: the changes, and the statistics of both versions. */
export interface CatalogDiff {
  changes: Change[];
  before: Statistics;
  after: Statistics;
  /** Set if fuzzy matching reached its limit: so many new messages were not compared with the removed ones. */
  unsearched?: number;
}

function translationKinds(before: Entry, after: Entry): MessageChange['kind'][] {
  if (before.hasText !== after.hasText) return [!after.hasText ? 'lost' : after.fuzzy ? 'fuzzy' : 'translated'];
  const edited =
    !sameList(before.translations, after.translations) && (after.hasText || before.plural === after.plural);
  const marked = before.fuzzy !== after.fuzzy && after.hasText;
  return [
    ...(edited ? (['changed'] as const) : []),
    ...(marked ? ([after.fuzzy ? 'fuzzy' : 'approved'] as const) : []),
  ];
}

const trimmed = (lines: readonly string[]): string[] => lines.map((line) => line.trimEnd());

function kindsOf({ before, after }: Pair): MessageChange['kind'][] {
  if (!before || !after) return [after ? 'added' : 'removed'];
  const kinds = translationKinds(before, after);
  if (before.key !== after.key || before.plural !== after.plural) kinds.unshift('reworded');
  // Report the fuzzy flag and the #| lines as changes of their own only if the source and translation are the same.
  const told = kinds.length > 0;
  const [oldFlags, newFlags] = [
    withFuzzy(before.flags, before.fuzzy && !told),
    withFuzzy(after.flags, after.fuzzy && !told),
  ];
  if (!sameSet(oldFlags, newFlags)) kinds.push('flags');
  const sameComments =
    sameList(trimmed(before.comments), trimmed(after.comments)) &&
    sameList(trimmed(before.extracted), trimmed(after.extracted));
  if (!sameComments || (!told && !samePrevious(before.previous, after.previous))) kinds.push('comments');
  return kinds;
}

function changesOf(pair: Pair): MessageChange[] {
  const kinds = kindsOf(pair);
  if (kinds.length === 0) return [];
  const data = { before: pair.before && dataOf(pair.before), after: pair.after && dataOf(pair.after) };
  return kinds.map((kind) => ({ kind, ...data }));
}

function headerChanges(before: PoFile, after: PoFile): Change[] {
  const values = (file: PoFile): Map<string, string> => {
    const byName = groupBy(meaningfulFields(findHeader(file)), ({ name }) => name);
    return new Map([...byName].map(([name, fields]) => [name, fields.map(({ value }) => value).join('\n')]));
  };
  const [old, now] = [values(before), values(after)];
  const fields = [...new Set([...now.keys(), ...old.keys()])].filter((name) => old.get(name) !== now.get(name));
  const notes = (file: PoFile): Entry => {
    const header = findHeader(file) ?? Entry.of({ id: '' });
    return header.with({ translations: [''], comments: [...header.comments, ...trailingComments(file)] });
  };
  return [
    ...fields.map((field): Change => ({ kind: 'header', field, before: old.get(field), after: now.get(field) })),
    ...changesOf({ before: notes(before), after: notes(after) }),
  ];
}

/** Two versions of a catalog, paired by key. Rewordings are found later, by `diffsOf`, as that takes all catalogs. */
export interface Compared {
  readonly header: readonly Change[];
  readonly messages: KeyPairing;
  readonly before: Statistics;
  readonly after: Statistics;
}

export function compareCatalogs(...versions: [before: PoFile, after: PoFile]): Compared {
  const [before, after] = withVariantsApart(versions);
  return {
    header: headerChanges(before, after),
    messages: pairByKey(messagesOf(before), messagesOf(after)),
    before: statisticsOf(before.entries),
    after: statisticsOf(after.entries),
  };
}

/** Lists the changes in each catalog. A catalog has none exactly if the views of its two versions are equal. */
export function diffsOf(catalogs: readonly Compared[]): CatalogDiff[] {
  const budgets = catalogs.map(() => new Budget());
  const rewordings = findRewordings(
    catalogs.map(({ messages }) => messages),
    budgets,
  );
  return catalogs.map(({ header, messages, before, after }, index) => ({
    changes: [...header, ...withRewordings(messages, rewordings[index] ?? new Map()).flatMap(changesOf)],
    before,
    after,
    ...(budgets[index]?.unsearched ? { unsearched: budgets[index].unsearched } : {}),
  }));
}
