import type { Entry } from '../catalog/entry';
import type { MessageData } from '../catalog/message-data';
import type { Change, Compared } from '../diff/changes';
import { keyOfData } from './changes';

type SourceFields = Pick<MessageData, 'context' | 'id' | 'plural' | 'domain'>;

/** The messages that a person asks about, under all the wordings that history has shown so far. */
export class Wordings {
  /** Set when a later wording comes to light, as the commits that were read before may have changed it. */
  hasMissedLater = false;
  private readonly keys = new Set<string>();

  /** @param isExact Whether the text is a whole source, or else a part of one. */
  constructor(
    private readonly text: string,
    private readonly isExact: boolean,
  ) {}

  /** Leaves out the other messages, unless one of ours comes or goes: it may then be a rewording of any of them. */
  narrow(catalogs: readonly Compared[]): Compared[] {
    const has = (entry: Entry | undefined): boolean => !!entry && this.has(entry);
    const mayBeReworded = catalogs.some(({ messages }) => messages.added.some(has) || messages.removed.some(has));
    return catalogs.map(({ messages: { pairs, added, removed }, ...rest }) => ({
      ...rest,
      messages: {
        pairs: pairs.filter(({ before, after }) => has(after) || (mayBeReworded && !before)),
        added: mayBeReworded ? added : [],
        removed: mayBeReworded ? removed : [],
      },
    }));
  }

  /** Picks the changes of the messages that were asked about, and learns their other wordings from them. */
  select<C extends Change>(changes: readonly C[]): C[] {
    return changes.filter((each) => {
      const change: Change = each;
      if (change.kind === 'header') return false;
      const ends = [change.before ?? [], change.after ?? []].flat();
      if (!ends.some((end) => this.has(end))) return false;
      if (change.after && !this.has(change.after)) this.hasMissedLater = true;
      for (const end of ends) this.keys.add(keyOfData(end));
      return true;
    });
  }

  private has(source: SourceFields): boolean {
    const fits = (text: string | undefined) => (this.isExact ? text === this.text : !!text?.includes(this.text));
    return fits(source.id) || fits(source.plural) || this.keys.has(keyOfData(source));
  }
}
