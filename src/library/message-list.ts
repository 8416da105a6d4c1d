import { describeEntry, Entry } from '../catalog/entry';
import type { Style } from '../catalog/layout/style';
import { type MessageChanges, withData } from '../catalog/message-data';
import { indexByKey } from '../catalog/po-file';
import { PoSyncError } from '../common/errors';
import { Message } from './message';

/** A catalog's messages in order, with their keys kept unique and findable. */
export class MessageList {
  readonly all: Message[];
  private index: Map<string, Message> | undefined;

  private readonly edit = (message: Message, changes: MessageChanges): void => {
    const entry = this.changed(message.entry, changes);
    if (entry.key !== message.entry.key && this.all.includes(message)) {
      this.refuseTakenKey(entry);
      this.unindex(message);
      this.index?.set(entry.key, message);
    }
    message.entry = entry;
  };

  constructor(
    entries: readonly Entry[],
    private readonly style: Style,
    private readonly pluralCount: () => number,
  ) {
    this.all = entries.map((entry) => new Message(entry, this.edit));
  }

  get(key: string): Message | undefined {
    if (!this.index) {
      const owners = new Map(this.all.map((message) => [message.entry, message]));
      this.index = new Map(
        Array.from(indexByKey([...owners.keys()]), ([each, entry]) => [each, owners.get(entry) as Message]),
      );
    }
    return this.index.get(key);
  }

  add(data: MessageChanges): Message {
    const message = new Message(this.changed(Entry.of({ id: '' }), data), this.edit);
    this.refuseTakenKey(message.entry);
    const goesLast = message.obsolete || !this.style.obsoleteLast();
    this.all.splice(goesLast ? this.all.length : this.all.findLastIndex(({ obsolete }) => !obsolete) + 1, 0, message);
    this.index?.set(message.entry.key, message);
    return message;
  }

  delete(message: Message): boolean {
    const position = this.all.indexOf(message);
    if (position < 0) return false;
    this.unindex(message);
    this.all.splice(position, 1);
    return true;
  }

  private changed(entry: Entry, changes: MessageChanges): Entry {
    const changed = withData(entry, changes, this.pluralCount);
    if (changed.key === '') throw new PoSyncError('usage', 'a message needs an id or a context');
    return changed;
  }

  /**
   * Takes a message out of the index. With duplicates, the whole index is dropped, as another copy may now have the
   * key.
   */
  private unindex({ entry }: Message): void {
    if (this.index?.size === this.all.length) this.index.delete(entry.key);
    else this.index = undefined;
  }

  private refuseTakenKey(entry: Entry): void {
    if (this.get(entry.key))
      throw new PoSyncError('usage', `${describeEntry(entry)} is already in the catalog; change that message`);
  }
}
