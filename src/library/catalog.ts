import { charsetLabel, charsetNamed, UTF8 } from '../catalog/encoding/charset';
import { keyOf } from '../catalog/entry';
import { declaredCharsetOf, findHeader } from '../catalog/header';
import { restyled, type WriteOptions } from '../catalog/layout/restyle';
import { writePo, writeText } from '../catalog/layout/write';
import type { MessageChanges, MessageData } from '../catalog/message-data';
import { readMo } from '../catalog/mo/read';
import { type MoOptions, writeMo } from '../catalog/mo/write';
import { pluralCountOf, pluralFormsOf } from '../catalog/plurals/plural-forms';
import { createPoFile, messagesOf, type PoFile } from '../catalog/po-file';
import { type MessageState, type Statistics, statisticsOf } from '../catalog/statistics';
import { PoSyncError } from '../common/errors';
import { parseCatalog } from '../dialects';
import { readBytes } from '../system/files';
import { isMoPath } from '../system/paths';
import { writeAtomically } from '../system/writing';
import { Header } from './header';
import type { Message } from './message';
import { MessageList } from './message-list';
import { type Translator, translatorFor } from './translator';

/** The options of `Catalog.parse` and `Catalog.readFile`. */
export interface ParseOptions {
  /** The file name to show in errors. */
  readonly file?: string;
  /** Collect syntax errors in `errors` and go on. A broken entry is passed over, and written back as it was. */
  readonly lenient?: boolean;
}

/** The fields of a message to add. Only `id` is required. */
export type NewMessage = MessageChanges & { id: string };

/** A catalog as plain objects, as `toJSON` gives it and `Catalog.create` takes it. */
export interface CatalogData {
  /** The header's fields by name, such as `Language`. */
  header: Record<string, string>;
  /** The comment lines above the header. */
  headerComments: string[];
  /** All entries but the header, obsolete ones included. */
  messages: MessageData[];
}

const TEXT_FIELDS = [
  'context',
  'id',
  'plural',
  'translations',
  'comments',
  'extracted',
  'references',
  'flags',
  'previous',
] as const;
/** A field of a message that `Catalog.search` can look in. */
export type TextField = (typeof TEXT_FIELDS)[number];

/**
 * A gettext catalog or template. Get one from `parse`, `parseMo`, `readFile` or `create`. Saving it changes only the
 * lines of what was edited.
 */
export class Catalog implements Iterable<Message> {
  /** The header. If the file has none, setting a field creates it. */
  readonly header: Header;
  private readonly messages: MessageList;
  private readonly headerPosition: number;

  /** @internal */
  constructor(
    private readonly frame: PoFile,
    /** The errors of the entries that a `lenient` parse passed over. */
    readonly errors: readonly PoSyncError[] = [],
  ) {
    const header = findHeader(frame);
    this.header = new Header(header);
    this.headerPosition = header ? frame.entries.indexOf(header) : 0;
    this.messages = new MessageList(
      frame.entries.filter((entry) => entry !== header),
      frame.style,
      () => pluralCountOf(this.header.entry) ?? 2,
    );
  }

  /**
   * Makes a catalog, empty or from plain objects. It is in UTF-8, unless the header's Content-Type names another
   * charset.
   */
  static create(data: Partial<Omit<CatalogData, 'messages'>> & { messages?: readonly NewMessage[] } = {}): Catalog {
    const catalog = new Catalog(createPoFile());
    for (const [name, value] of Object.entries(data.header ?? {})) catalog.header.set(name, value);
    if (catalog.header.get('Content-Type') === undefined)
      catalog.header.set('Content-Type', 'text/plain; charset=UTF-8');
    if (data.headerComments) catalog.header.comments = data.headerComments;
    for (const message of data.messages ?? []) catalog.add(message);
    return catalog;
  }

  /**
   * Reads the text or bytes of a PO file. Throws a `PoSyncError` at the first syntax error, unless `lenient` is set.
   */
  static parse(input: string | Uint8Array, { file, lenient }: ParseOptions = {}): Catalog {
    if (typeof input !== 'string' && !ArrayBuffer.isView(input))
      throw new PoSyncError('usage', 'a catalog is parsed from a string or bytes');
    const errors: PoSyncError[] = [];
    return new Catalog(
      parseCatalog(input, file, { onError: lenient ? (error) => errors.push(error) : undefined }),
      errors,
    );
  }

  /** Reads the bytes of an MO file. Throws a `PoSyncError` if they are broken. */
  static parseMo(bytes: Uint8Array, { file }: Pick<ParseOptions, 'file'> = {}): Catalog {
    return new Catalog(readMo(bytes, file));
  }

  /** Reads a PO file, or an MO file if the name ends in .mo or .gmo. */
  static readFile(path: string, options: ParseOptions = {}): Catalog {
    return (isMoPath(path) ? Catalog.parseMo : Catalog.parse)(readBytes(path), { file: path, ...options });
  }

  /** @internal */
  get file(): PoFile {
    const { frame, header } = this;
    const entries = this.messages.all.map(({ entry }) => entry);
    if (header.entry) entries.splice(this.headerPosition, 0, header.entry);
    const label = declaredCharsetOf(header.entry);
    const relabelled = label !== declaredCharsetOf(findHeader(frame));
    return {
      ...frame,
      entries,
      encoding: relabelled ? { charset: charsetNamed(label ?? '') ?? UTF8, bom: false } : frame.encoding,
    };
  }

  /** The charset in which `toBytes` writes. Setting the header's Content-Type changes it. */
  get charset(): string {
    return charsetLabel(this.file.encoding.charset);
  }

  /** The number of entries, obsolete ones included and the header not. */
  get size(): number {
    return this.messages.all.length;
  }

  /** Goes through the messages in the file's order, obsolete ones included. */
  [Symbol.iterator](): Iterator<Message> {
    return this.list()[Symbol.iterator]();
  }

  /**
   * Finds a message by its source text, even an obsolete one. No context and an empty context are two different keys.
   */
  get(id: string, context?: string, domain?: string): Message | undefined {
    return this.messages.get(keyOf(context ?? undefined, id, domain));
  }

  /**
   * Adds a message after the others, but before the obsolete entries where the file keeps those last. Throws if the
   * catalog already has a message with this id and context.
   */
  add(data: NewMessage): Message {
    return this.messages.add(data);
  }

  /** Removes a message, and tells whether it was in the catalog. */
  delete(message: Message | undefined): boolean {
    return message !== undefined && this.messages.delete(message);
  }

  /** The messages in the file's order: all, obsolete ones included, or those in one state. */
  list(state?: MessageState): Message[] {
    return this.messages.all.filter((message) => state === undefined || message.state === state);
  }

  /** The messages in which one of the fields, by default any, contains the text or matches the pattern. */
  search(pattern: string | RegExp, fields: readonly TextField[] = TEXT_FIELDS): Message[] {
    const matches = (text: unknown): boolean =>
      typeof text === 'string' && (typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0);
    return this.list().filter(({ entry }) =>
      fields.some((field) =>
        (field === 'previous' ? Object.values(entry.previous ?? {}) : [entry[field]].flat()).some(matches),
      ),
    );
  }

  /** Counts the messages by state. */
  statistics(): Statistics {
    return statisticsOf(this.file.entries);
  }

  /**
   * Gives `gettext` and its relatives for the catalog as it is now. They ignore fuzzy texts, unless `useFuzzy` is set.
   */
  translator({ useFuzzy = false }: { readonly useFuzzy?: boolean } = {}): Translator {
    return translatorFor(
      messagesOf(this.file).filter((entry) => useFuzzy || !entry.fuzzy),
      pluralFormsOf(this.header.entry),
    );
  }

  /** A copy of the catalog as plain objects. */
  toJSON(): CatalogData {
    return {
      header: this.header.toJSON(),
      headerComments: [...this.header.comments],
      messages: this.list().map((message) => message.toJSON()),
    };
  }

  /** The text of the PO file. Without options, all that was not edited stays as it was read. */
  toString(options: WriteOptions = {}): string {
    const file = restyled(this.file, options);
    return (file.encoding.bom ? '\uFEFF' : '') + writeText(file);
  }

  /**
   * The bytes of the PO file, in its own charset. If that cannot hold the text, they are UTF-8 and the header says so.
   */
  toBytes(options: WriteOptions = {}): Uint8Array {
    return writePo(restyled(this.file, options));
  }

  /** Compiles the catalog to an MO file. Throws if a message that would be compiled stands twice. */
  toMo(options: MoOptions = {}): Uint8Array {
    return writeMo(this.file, options);
  }

  /** Replaces the file in one step. A name that ends in .mo or .gmo gets an MO file. */
  writeFile(path: string, options: WriteOptions & MoOptions = {}): void {
    writeAtomically(path, isMoPath(path) ? this.toMo(options) : this.toBytes(options));
  }
}
