// What the changes of one commit mean in the light of other commits: which are a merge's own, and which are reversions.
import { type Entry, keyOf, textOf } from '../catalog/entry';
import type { MessageData } from '../catalog/message-data';
import type { Change, ChangeKind, Compared } from '../diff/changes';
import { withRewordings } from '../diff/pairs';
import type { HistoryMarks } from '../diff/report';
import { findRewordings } from '../diff/rewordings';

export type LoggedChange = Change & HistoryMarks;

export const keyOfData = ({ context, id, domain }: Pick<MessageData, 'context' | 'id' | 'domain'>): string =>
  keyOf(context, id, domain);

const SOURCE_KINDS: readonly ChangeKind[] = ['added', 'removed', 'reworded'];

/** Names what a change is about: a header field, or a message's source, translation, flags or comments. */
function subjectOf(change: Change): string {
  if (change.kind === 'header') return `header\0${change.field}`;
  const { kind, before, after } = change;
  const part = SOURCE_KINDS.includes(kind) ? 'source' : kind === 'flags' || kind === 'comments' ? kind : 'text';
  return `${part}\0${keyOfData((after ?? before) as MessageData)}`;
}

/** For a text that was replaced, its subject under the wording that the message had before. */
function replacedSubjectOf(change: Change): string | undefined {
  const isReplaced = change.kind === 'changed' || change.kind === 'lost';
  return isReplaced && change.before ? `text\0${keyOfData(change.before)}` : undefined;
}

/** One parent of a merge. */
export interface MergedSide {
  /** From the parent to the merge. */
  readonly toMerge: readonly Change[];
  /** From the merge base to the parent. */
  fromBase(): readonly Change[];
}

/** The changes that a merge commit made by itself: those that no side had, and the dropping of a side's change. */
export function changesOfMerge(sides: readonly MergedSide[]): LoggedChange[] {
  const subjects = sides.map(({ toMerge }) => new Set(toMerge.map(subjectOf)));
  const isNew = (change: Change): boolean => subjects.every((each) => each.has(subjectOf(change)));
  const overruled = sides.flatMap(({ toMerge, fromBase }) => {
    const done = new Set<string | undefined>(toMerge.length > 0 ? fromBase().map(subjectOf) : []);
    return toMerge.filter(
      (change) => !isNew(change) && (done.has(subjectOf(change)) || done.has(replacedSubjectOf(change))),
    );
  });
  return [
    ...(sides[0]?.toMerge.filter(isNew) ?? []),
    ...overruled.map((change) => ({ ...change, overrules: true as const })),
  ];
}

/** What a later commit needs to know of an earlier one to tell a reversion. */
export interface Replacements {
  /** By a message's key after the commit, the text that it had before. */
  readonly texts: ReadonlyMap<string, string>;
  /** By a message's key after the commit, the key that it had before. */
  readonly keys: ReadonlyMap<string, string>;
}

/** Above this many pairs of a removed and a new message, reversions are not worth a search for rewordings. */
const MAX_PAIRS = 2500;

/** Copies a string, as a part of a catalog's text would keep all of it in memory. */
const detached = (text: string): string => structuredClone(text);

/** Notes which texts and keys a commit replaced, so that a later commit can be known as a reversion. */
export function replacementsIn({ messages }: Compared): Replacements {
  const isSmall = messages.added.length * messages.removed.length <= MAX_PAIRS;
  const rewordings = (isSmall && findRewordings([messages])[0]) || new Map<Entry, Entry>();
  const [texts, keys] = [new Map<string, string>(), new Map<string, string>()];
  for (const { before, after } of withRewordings(messages, rewordings)) {
    if (!before || !after) continue;
    if (before.hasText && !before.hasTranslationsOf(after)) texts.set(detached(after.key), detached(textOf(before)));
    if (before.key !== after.key) keys.set(detached(after.key), detached(before.key));
  }
  return { texts, keys };
}

/** As `replacementsIn`, from changes that are known already. */
export function replacementsAmong(changes: readonly Change[]): Replacements {
  const [texts, keys] = [new Map<string, string>(), new Map<string, string>()];
  for (const change of changes) {
    if (change.kind === 'header' || !change.before) continue;
    const { kind, before, after = before } = change;
    if (['changed', 'lost', 'removed'].includes(kind)) texts.set(keyOfData(after), before.translations.join('\0'));
    if (kind === 'reworded') keys.set(keyOfData(after), keyOfData(before));
  }
  return { texts, keys };
}

/**
 * Marks the changes that bring back an earlier text.
 * @param earlier Of the commits before, newest first. They are read only while a change is still in question.
 */
export function withReversions(changes: readonly LoggedChange[], earlier: Iterable<Replacements>): LoggedChange[] {
  const open = new Map<LoggedChange, { key: string; text: string }>();
  for (const change of changes)
    if ((change.kind === 'changed' || change.kind === 'translated') && change.before && change.after)
      open.set(change, { key: keyOfData(change.before), text: change.after.translations.join('\0') });
  const reverting = new Set<LoggedChange>();
  for (const { texts, keys } of open.size > 0 ? earlier : []) {
    for (const [change, sought] of open) {
      if (texts.get(sought.key) === sought.text && open.delete(change)) reverting.add(change);
      sought.key = keys.get(sought.key) ?? sought.key;
    }
    if (open.size === 0) break;
  }
  return changes.map((change) => (reverting.has(change) ? { ...change, reversion: true } : change));
}
