import type { MessageData } from '../catalog/message-data';
import { append, groupBy, sameList } from '../common/collections';
import type { CatalogDiff, Change, ChangeKind, HeaderChange, MessageChange } from './changes';
import { changedWords, type WordRun } from './words';

export interface FileDiff extends CatalogDiff {
  file: string;
  /** The earlier name of a renamed file. */
  oldFile?: string;
  status: 'added' | 'deleted' | 'renamed' | 'modified';
}

/** What only other commits can tell about a change. */
export interface HistoryMarks {
  /** Whether the message had this text before, and another since. */
  readonly reversion?: true;
  /** Whether a merge set aside what one of its sides had done. */
  readonly overrules?: true;
}

export interface Line {
  readonly sign: '-' | '+' | ' ';
  readonly label: string;
  readonly pieces: readonly WordRun[];
}

/** What a reader is told about one message or header field. */
export interface Item {
  readonly kinds: readonly ChangeKind[];
  readonly lines: readonly Line[];
  /** What the kinds alone do not tell. */
  readonly remark?: string;
}

export interface DiffReport {
  /** Changes of sources and headers that several catalogs have in common. */
  readonly shared: readonly { files: readonly string[]; items: readonly Item[] }[];
  readonly files: readonly { diff: FileDiff; items: readonly Item[]; sharedCount: number }[];
}

export const KIND_NAMES: Record<ChangeKind, string> = {
  added: 'added',
  removed: 'removed',
  reworded: 'reworded',
  translated: 'newly translated',
  changed: 'translation changed',
  lost: 'translation lost',
  fuzzy: 'marked fuzzy',
  approved: 'approved',
  flags: 'flags changed',
  comments: 'comments changed',
  header: 'header changed',
};

function plain(sign: Line['sign'], label: string, text: string): Line {
  return { sign, label, pieces: [{ text, changed: false }] };
}

function compared(label: string, before: string | undefined, after: string | undefined): Line[] {
  if (before === after) return before === undefined ? [] : [plain(' ', label, before)];
  if (before === undefined || after === undefined)
    return [plain(before === undefined ? '+' : '-', label, before ?? after ?? '')];
  const [old, now] = changedWords(before, after);
  return [
    { sign: '-', label, pieces: old },
    { sign: '+', label, pieces: now },
  ];
}

function listLines(label: string, before: readonly string[] = [], after: readonly string[] = []): Line[] {
  if (before.join('\n') === after.join('\n')) return [];
  const [old, now] = [new Set(before), new Set(after)];
  const [gone, added] = [before.filter((line) => !now.has(line)), after.filter((line) => !old.has(line))];
  if (gone.length === 1 && added.length === 1) return compared(label, gone[0], added[0]);
  const [left, right] = gone.length + added.length > 0 ? [gone, added] : [before, after];
  return [...left.map((line) => plain('-', label, line)), ...right.map((line) => plain('+', label, line))];
}

type MessageVersion = MessageData | undefined;

function sourceLines(before: MessageVersion, after: MessageVersion): Line[] {
  if (after?.id === '' && after.context === undefined) return [plain(' ', 'source', '(the header)')];
  return [
    ...compared('context', before?.context, after?.context),
    ...compared('source', before?.id, after?.id),
    ...compared('plural', before?.plural, after?.plural),
  ];
}

function translationLines(before: MessageVersion, after: MessageVersion): Line[] {
  const forms = Math.max(before?.translations.length ?? 0, after?.translations.length ?? 0);
  const state = !before?.translations.some(Boolean) && after?.flags.includes('fuzzy') ? 'fuzzy' : 'text';
  return Array.from({ length: forms }, (_, form) =>
    compared(
      forms > 1 ? `${state}[${form}]` : state,
      before?.translations[form] || undefined,
      after?.translations[form] || undefined,
    ),
  ).flat();
}

/** The parts of a message's change that come from the extractor, and so are the same in every locale. */
function templateLines(kinds: readonly ChangeKind[], before: MessageVersion, after: MessageVersion): Line[] {
  const flags = (message: MessageVersion): string[] => message?.flags.filter((flag) => flag !== 'fuzzy').sort() ?? [];
  return [
    ...(kinds.includes('flags') ? listLines('flag', flags(before), flags(after)) : []),
    ...(kinds.includes('comments') ? listLines('note', before?.extracted, after?.extracted) : []),
  ];
}

function ownNoteLines(kinds: readonly ChangeKind[], before: MessageVersion, after: MessageVersion): Line[] {
  const alone = kinds.every((kind) => kind === 'flags' || kind === 'comments');
  const fuzzy = (message: MessageVersion): string[] => message?.flags.filter((flag) => flag === 'fuzzy') ?? [];
  const previous = (message: MessageVersion): string[] => Object.values(message?.previous ?? {});
  return [
    ...(kinds.includes('comments') ? listLines('comment', before?.comments, after?.comments) : []),
    ...(alone
      ? [...listLines('flag', fuzzy(before), fuzzy(after)), ...listLines('was for', previous(before), previous(after))]
      : []),
  ];
}

/**
 * The change of one message or header field, split into the part that all locales share and this catalog's own part.
 */
interface Story {
  readonly signature: string | undefined;
  whole(): Item;
  sourcePart(): Item;
  ownPart(): Item[];
}

class MessageStory implements Story {
  readonly kinds: readonly ChangeKind[];
  /** Equal for the same source change in any locale; undefined if the source did not change. */
  readonly signature: string | undefined;
  private readonly before: MessageVersion;
  private readonly after: MessageVersion;
  private readonly sourceKinds: readonly ChangeKind[];
  private readonly template: readonly Line[];
  private readonly remark: string | undefined;

  constructor(changes: readonly (MessageChange & HistoryMarks)[]) {
    if (changes.some(({ overrules }) => overrules)) this.remark = "the merge dropped one side's change";
    else if (changes.some(({ reversion }) => reversion)) this.remark = 'a reversion to an earlier text';
    const [before, after] = [changes[0]?.before, changes[0]?.after];
    if (changes.some(({ kind }) => kind === 'lost') && before?.flags.includes('fuzzy'))
      this.remark = ['it was fuzzy', this.remark].filter(Boolean).join('; ');
    this.before = before;
    this.after = after;
    this.kinds = changes.map(({ kind }) => kind);
    this.template = templateLines(this.kinds, before, after);
    const labels = this.template.map(({ label }) => (label === 'flag' ? 'flags' : 'comments'));
    this.sourceKinds = this.kinds.filter((kind) => ['added', 'removed', 'reworded', ...labels].includes(kind));
    const source = (message: MessageVersion): unknown => message && [message.context, message.id, message.plural];
    this.signature =
      this.sourceKinds.length > 0 ? JSON.stringify([source(before), source(after), this.template]) : undefined;
  }

  whole(): Item {
    const { kinds, before, after } = this;
    const translation = kinds.some((kind) => kind !== 'flags' && kind !== 'comments')
      ? translationLines(before, after)
      : [];
    return {
      kinds,
      remark: this.remark,
      lines: [...sourceLines(before, after), ...translation, ...this.template, ...ownNoteLines(kinds, before, after)],
    };
  }

  sourcePart(): Item {
    return { kinds: this.sourceKinds, lines: [...sourceLines(this.before, this.after), ...this.template] };
  }

  /**
   * Gives what is left to report after the shared change of the source. It leaves out that a reworded message turned
   * fuzzy.
   */
  ownPart(): Item[] {
    const { before, after } = this;
    const notes = ownNoteLines(this.kinds, before, after);
    const onlyTurnsFuzzy =
      this.kinds.includes('reworded') && sameList(before?.translations ?? [], after?.translations ?? []);
    const own = this.kinds.filter((kind) => !this.sourceKinds.includes(kind) && !(kind === 'fuzzy' && onlyTurnsFuzzy));
    const translation = after && (own.length > 0 || !before) ? translationLines(before, after) : [];
    if (translation.length + notes.length === 0) return [];
    return [
      {
        kinds: own.length > 0 ? own : [before ? 'comments' : 'added'],
        remark: this.remark,
        lines: [...sourceLines(after, after), ...translation, ...notes],
      },
    ];
  }
}

function storiesOf(changes: readonly Change[]): Story[] {
  const ofMessages = changes.filter((change) => change.kind !== 'header');
  return [
    ...changes.filter((change) => change.kind === 'header').map(headerStory),
    ...[...groupBy(ofMessages, ({ before, after }) => after ?? before).values()].map(
      (group) => new MessageStory(group),
    ),
  ];
}

/**
 * Whether a changed message has a translation. Of an added or deleted catalog only those are listed, and the rest
 * counted.
 */
function hasTranslation(change: Change): boolean {
  return change.kind !== 'header' && !!(change.after ?? change.before)?.translations.some((text) => text !== '');
}

/** One header field's change, which many catalogs may share. */
function headerStory({ field, before, after }: HeaderChange): Story {
  const text = (value: string | undefined): string | undefined => (value === undefined ? value : `${field}: ${value}`);
  const item = (): Item => ({ kinds: ['header'], lines: compared('field', text(before), text(after)) });
  return { signature: JSON.stringify([field, before, after]), whole: item, sourcePart: item, ownPart: () => [] };
}

const READING_ORDER: readonly (readonly ChangeKind[])[] = [
  ['lost', 'changed', 'translated', 'approved', 'fuzzy'],
  ['added', 'removed', 'reworded'],
  ['header'],
  ['flags', 'comments'],
];
const rankOf = ({ kinds }: Item): number =>
  READING_ORDER.findIndex((some) => kinds.some((kind) => some.includes(kind)));

/** Whether an item changes only the header, flags or comments, and so no text that a user sees. */
export const isMinor = (item: Item): boolean => rankOf(item) > 1;

function inReadingOrder(items: readonly Item[]): Item[] {
  const isHeader = ({ kinds }: Item): boolean => kinds[0] === 'header';
  const fields = items.filter(isHeader).flatMap(({ lines }) => lines);
  const header: Item[] = fields.length > 0 ? [{ kinds: ['header'], lines: fields }] : [];
  return [...items.filter((item) => !isHeader(item)), ...header].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Arranges the changes for reading, with a change that several catalogs share told once. */
export function buildReport(diffs: readonly FileDiff[], sharedOnly: boolean): DiffReport {
  const all = diffs.map((diff) => {
    const isWhole = diff.status === 'added' || diff.status === 'deleted';
    return { diff, isWhole, stories: storiesOf(isWhole ? diff.changes.filter(hasTranslation) : diff.changes) };
  });
  const sightings = new Map<string, { file: string; story: Story }[]>();
  for (const { diff, stories, isWhole } of all) {
    for (const story of isWhole ? [] : stories)
      if (story.signature) append(sightings, story.signature, { file: diff.file, story });
  }
  const repeated = [...sightings.values()].filter((seen) => seen.length > 1);
  const told = new Set(repeated.flat().map(({ story }) => story));
  const shared = [...groupBy(repeated, (seen) => seen.map(({ file }) => file).join('\0'))]
    .map(([names, groups]) => ({
      files: names.split('\0'),
      items: inReadingOrder(groups.flatMap(([first]) => first?.story.sourcePart() ?? [])),
    }))
    .sort((a, b) => b.files.length - a.files.length);
  const files = all.map(({ diff, stories }) => ({
    diff,
    items: sharedOnly
      ? []
      : inReadingOrder(stories.flatMap((story) => (told.has(story) ? story.ownPart() : story.whole()))),
    sharedCount: stories.filter((story) => told.has(story)).length,
  }));
  return { shared, files };
}
