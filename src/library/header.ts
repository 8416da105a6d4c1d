import { Entry } from '../catalog/entry';
import { headerFields, headerValue, withHeaderValue } from '../catalog/header';
import { checkedComments, checkedText } from '../catalog/message-data';
import { PoSyncError } from '../common/errors';

/** A catalog's header. Field names match in any case. */
export class Header {
  /** @internal */
  constructor(
    /** @internal */
    public entry: Entry | undefined,
  ) {}

  /** The comment lines above the header, without their `#`. Assign a new list to change them. */
  get comments(): readonly string[] {
    return Object.freeze(this.entry?.comments ?? []);
  }

  set comments(lines: readonly string[]) {
    this.entry = this.existing().with({ comments: checkedComments('comments', lines) });
  }

  /** The value of a field, or undefined if the header lacks it. */
  get(name: string): string | undefined {
    return headerValue(this.entry, name);
  }

  /** Changes a field where it stands, or adds it at the end. */
  set(name: string, value: string): this {
    if (/^$|[:\n]/.test(checkedText('name', name)) || checkedText('value', value).includes('\n')) {
      throw new PoSyncError('usage', 'a header field needs a name without a colon and a value on one line');
    }
    this.entry = withHeaderValue(this.existing(), name, value);
    return this;
  }

  /** Removes a field, and tells whether the header had it. */
  delete(name: string): boolean {
    const found = this.get(name) !== undefined;
    if (found) this.entry = withHeaderValue(this.existing(), name, undefined);
    return found;
  }

  /** The values of all fields by name, in the header's order. */
  toJSON(): Record<string, string> {
    return Object.fromEntries(
      headerFields(this.entry)
        .filter(({ name }) => name !== '')
        .map(({ name, value }) => [name, value]),
    );
  }

  private existing(): Entry {
    return this.entry ?? Entry.of({ id: '' });
  }
}
