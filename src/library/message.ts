import type { Previous } from '../catalog/content';
import type { Entry } from '../catalog/entry';
import { dataOf, type MessageChanges, type MessageData } from '../catalog/message-data';
import { type Reference, splitReference } from '../catalog/references';
import { type MessageState, stateOf } from '../catalog/statistics';
import { NONE } from '../common/collections';

/** Freezes a list. All empty lists share one, as freezing is slow and most are empty. */
function frozen<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? NONE : Object.freeze(list);
}

/** One entry of a catalog. Its lists are frozen: change it with `change`. */
export class Message {
  /** @internal */
  constructor(
    /** @internal */
    public entry: Entry,
    private readonly edit: (message: Message, changes: MessageChanges) => void,
  ) {}

  /** The `msgctxt`, which tells two messages with the same source text apart. */
  get context(): string | undefined {
    return this.entry.context;
  }

  /** The source text: `msgid`. */
  get id(): string {
    return this.entry.id;
  }

  /** The source text's plural, `msgid_plural`, if the message has one. */
  get plural(): string | undefined {
    return this.entry.plural;
  }

  /** The translation, or the first form of a plural message. It is empty if there is none yet. */
  get translation(): string {
    return this.entry.translations[0] ?? '';
  }

  /** One translation, or one for each plural form. */
  get translations(): readonly string[] {
    return frozen(this.entry.translations);
  }

  /** The translators' comments: the `#` lines. */
  get comments(): readonly string[] {
    return frozen(this.entry.comments);
  }

  /** The developers' comments, which the extractor copied from the sources: the `#.` lines. */
  get extracted(): readonly string[] {
    return frozen(this.entry.extracted);
  }

  /** Where the program uses the message: the `#:` lines. */
  get references(): readonly Readonly<Reference>[] {
    return frozen(this.entry.references.map(splitReference));
  }

  /** The flags, such as `fuzzy` and `c-format`. */
  get flags(): readonly string[] {
    return frozen(this.entry.flags);
  }

  /** Whether it has the flag `fuzzy`, which says that the translation still needs a person. */
  get fuzzy(): boolean {
    return this.entry.fuzzy;
  }

  /** The source that a fuzzy translation was made for: the `#|` lines. */
  get previous(): Previous | undefined {
    return this.entry.previous && Object.freeze(this.entry.previous);
  }

  /** Whether the message has left the program, so that its lines start with `#~`. */
  get obsolete(): boolean {
    return this.entry.obsolete;
  }

  /** The name in the last `domain` line above the message. Without one, as in nearly all files, it is `messages`. */
  get domain(): string {
    return this.entry.domain;
  }

  /** The state under which `Catalog.list` and `Catalog.statistics` count it. */
  get state(): MessageState {
    return stateOf(this.entry);
  }

  /** Sets the given fields. `context`, `plural` and `previous` are removed by giving them as undefined. */
  change(changes: MessageChanges): this {
    this.edit(this, changes);
    return this;
  }

  /** A copy of the message as a plain object. */
  toJSON(): MessageData {
    return dataOf(this.entry);
  }
}
