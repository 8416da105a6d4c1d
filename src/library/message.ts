import type { Previous } from '../catalog/content';
import type { Entry } from '../catalog/entry';
import { dataOf, type MessageChanges, type MessageData } from '../catalog/message-data';
import { type Reference, splitReference } from '../catalog/references';
import { type MessageState, stateOf } from '../catalog/statistics';
import { NONE } from '../common/collections';

/** Freezing is slow, and most lists are empty. */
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

  get context(): string | undefined {
    return this.entry.context;
  }

  get id(): string {
    return this.entry.id;
  }

  get plural(): string | undefined {
    return this.entry.plural;
  }

  /** The first form. */
  get translation(): string {
    return this.entry.translations[0] ?? '';
  }

  get translations(): readonly string[] {
    return frozen(this.entry.translations);
  }

  get comments(): readonly string[] {
    return frozen(this.entry.comments);
  }

  get extracted(): readonly string[] {
    return frozen(this.entry.extracted);
  }

  get references(): readonly Readonly<Reference>[] {
    return frozen(this.entry.references.map(splitReference));
  }

  get flags(): readonly string[] {
    return frozen(this.entry.flags);
  }

  get fuzzy(): boolean {
    return this.entry.fuzzy;
  }

  get previous(): Previous | undefined {
    return this.entry.previous && Object.freeze(this.entry.previous);
  }

  get obsolete(): boolean {
    return this.entry.obsolete;
  }

  get domain(): string {
    return this.entry.domain;
  }

  get state(): MessageState {
    return stateOf(this.entry);
  }

  /** Sets the given fields. `context`, `plural` and `previous` are removed by giving them as undefined. */
  change(changes: MessageChanges): this {
    this.edit(this, changes);
    return this;
  }

  toJSON(): MessageData {
    return dataOf(this.entry);
  }
}
