import type { Entry } from '../../catalog/entry';
import { append, NONE } from '../../common/collections';
import { MOST_IN_ONE_PLACE, SHARE_OF_KEYED } from '../weights';

/** The messages that have just left the template. A new message is most often the rewording of one of them. */
export class Departures {
  readonly entries: Entry[] = [];
  private readonly leaving = new Set<string>();
  /** By the key of the last message before them that stayed. */
  private readonly byPlace = new Map<string, Entry[]>();
  private readonly placeOfNew = new Map<string, string>();
  private readonly newcomers = new Map<string, number>();
  private readonly byContext = new Map<string | undefined, Entry>();

  constructor(old: readonly Entry[], messages: readonly Entry[]) {
    const wanted = new Set<string>();
    for (const { key } of messages) wanted.add(key);
    const staying = new Set<string>();
    const contexts = new Set<string | undefined>();
    let place = '';
    for (const entry of old) {
      if (entry.obsolete || entry.isHeader) continue;
      contexts.add(entry.context);
      if (wanted.has(entry.key)) {
        place = entry.key;
        staying.add(place);
        continue;
      }
      this.entries.push(entry);
      this.leaving.add(entry.key);
      append(this.byPlace, place, entry);
      if (entry.context !== undefined) this.byContext.set(entry.context, entry);
    }
    // Where each message has a context of its own, the contexts are keys.
    if (contexts.size < Math.max(2, SHARE_OF_KEYED * (staying.size + this.leaving.size))) this.byContext.clear();
    place = '';
    for (const { key } of messages) {
      if (staying.has(key)) place = key;
      else {
        this.placeOfNew.set(key, place);
        this.newcomers.set(place, (this.newcomers.get(place) ?? 0) + 1);
      }
    }
  }

  /** Equal where the same messages left, and the new ones beside them are the same. */
  get signature(): string {
    const near = [...this.placeOfNew].filter(([, place]) => this.byPlace.has(place));
    return JSON.stringify([[...this.leaving], near]);
  }

  has({ key, obsolete }: Entry): boolean {
    return !obsolete && this.leaving.has(key);
  }

  /** Those that stood where the new message stands now. */
  inPlaceOf({ key }: Entry): readonly Entry[] {
    const entries = this.byPlace.get(this.placeOfNew.get(key) ?? '') ?? NONE;
    return entries.length <= MOST_IN_ONE_PLACE ? entries : NONE;
  }

  /** Whether a new message is the only one in the place of one that left. */
  isSoleHeir(message: Entry): boolean {
    return this.inPlaceOf(message).length === 1 && this.newcomers.get(this.placeOfNew.get(message.key) ?? '') === 1;
  }

  /** The one that had the new message's context, where contexts are keys. */
  withKeyOf({ context }: Entry): Entry | undefined {
    return this.byContext.get(context);
  }
}
