import { isSorted } from '../../common/collections';
import { PoSyncError } from '../../common/errors';
import { MAX_CATALOG_BYTES, refuseOversized } from '../../common/limits';
import { asBuffer, charsetLabel, charsetNamed, decodeBytes, UTF8 } from '../encoding/charset';
import { Entry } from '../entry';
import { createPoFile, type PoFile } from '../po-file';
import { END_OF_SEGMENTS, MAGIC, type MoLayout, WORD } from './format';

/** The strings may add up to this many times the file's size. Overlapping ones could make gigabytes of a few bytes. */
const MAX_EXPANSION = 8;

interface RawMessage {
  readonly source: Buffer;
  readonly translation: Buffer;
  readonly systemDependent: boolean;
}

class MoReader {
  private readonly littleEndian: boolean;
  private allowance: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly file: string | undefined,
  ) {
    this.littleEndian = bytes.length >= WORD && bytes.readUInt32LE(0) === MAGIC;
    if (!startsAsMo(bytes)) throw new PoSyncError('syntax', 'not an MO file', { file });
    this.allowance = Math.min(MAX_CATALOG_BYTES, bytes.length * MAX_EXPANSION);
  }

  fault(reason: string): PoSyncError {
    return new PoSyncError('syntax', `broken MO file: ${reason}; compile it again`, { file: this.file });
  }

  messages(): RawMessage[] {
    const revision = this.word(4);
    if (revision >>> 16 > 1) throw this.fault(`its format revision ${revision >>> 16} is unknown`);
    const pairs = (
      countAt: number,
      size: number,
      systemDependent: boolean,
      read: (at: number) => Buffer,
    ): RawMessage[] => {
      const [count, sources, translations] = [this.word(countAt), this.word(countAt + 4), this.word(countAt + 8)];
      if (count > 0 && Math.max(sources, translations) + count * size > this.bytes.length)
        throw this.fault(`it is too short for the ${count} messages that it claims`);
      return Array.from({ length: count }, (_, index) => ({
        source: read(sources + index * size),
        translation: read(translations + index * size),
        systemDependent,
      }));
    };
    const plain = pairs(8, 2 * WORD, false, (at) => this.terminated(this.slice(this.word(at + 4), this.word(at) + 1)));
    return (revision & 0xffff) === 0
      ? plain
      : plain.concat(pairs(36, WORD, true, (at) => this.segmented(this.word(at))));
  }

  layout(messages: readonly RawMessage[]): MoLayout {
    const sources = messages.filter(({ systemDependent }) => !systemDependent).map(({ source }) => source);
    return {
      byteOrder: this.littleEndian ? 'little' : 'big',
      hashTable: this.word(20) > 0 ? 'full' : this.word(24) > 0 ? 'empty' : 'absent',
      isSorted: isSorted(sources, Buffer.compare),
    };
  }

  private word(at: number): number {
    if (at + WORD > this.bytes.length) throw this.fault(`it ends before byte ${at + WORD}`);
    return this.littleEndian ? this.bytes.readUInt32LE(at) : this.bytes.readUInt32BE(at);
  }

  private slice(at: number, length: number): Buffer {
    if (at + length > this.bytes.length) throw this.fault(`it ends before byte ${at + length}`);
    this.allowance -= length + 1;
    if (this.allowance < 0) throw this.fault('its strings overlap');
    return this.bytes.subarray(at, at + length);
  }

  private terminated(bytes: Buffer): Buffer {
    if (bytes.at(-1) !== 0) throw this.fault('a string is not as long as its table says');
    return bytes.subarray(0, -1);
  }

  /** Reads a string with system-dependent parts, and spells each as a PO file does, such as `<PRIu64>`. */
  private segmented(descriptor: number): Buffer {
    const parts: Buffer[] = [];
    for (let at = descriptor + WORD, text = this.word(descriptor); ; at += 2 * WORD) {
      const [length, segment] = [this.word(at), this.word(at + 4)];
      parts.push(this.slice(text, length));
      text += length;
      if (segment === END_OF_SEGMENTS) return this.terminated(Buffer.concat(parts));
      if (segment >= this.word(28)) throw this.fault('a string names a segment that does not exist');
      const entry = this.word(32) + segment * 2 * WORD;
      const name = this.terminated(this.slice(this.word(entry + 4), this.word(entry)));
      parts.push(name.length > 1 ? Buffer.concat([Buffer.from('<'), name, Buffer.from('>')]) : name);
    }
  }
}

/** Whether the bytes start as an MO file does. Modelica and Motoko name their source files *.mo too. */
export function startsAsMo(bytes: Buffer): boolean {
  return bytes.length >= WORD && (bytes.readUInt32LE(0) === MAGIC || bytes.readUInt32BE(0) === MAGIC);
}

export function readMo(input: Uint8Array, name?: string): PoFile {
  return readMoWithLayout(input, name).file;
}

export function readMoWithLayout(input: Uint8Array, name?: string): { file: PoFile; layout: () => MoLayout } {
  refuseOversized(input.length, name);
  const reader = new MoReader(asBuffer(input), name);
  const messages = reader.messages();
  const header = messages.find(({ source }) => source.length === 0)?.translation.toString('latin1') ?? '';
  const charset = charsetNamed(/charset=([\w.:-]+)/i.exec(header)?.[1] ?? UTF8) ?? UTF8;
  const entries = messages.map(({ source, translation, systemDependent }, index) => {
    const [original, translated] = [source, translation].map((bytes) => decodeBytes(bytes, charset));
    if (original === undefined || translated === undefined) {
      throw new PoSyncError('encoding', `message ${index + 1} is not valid ${charsetLabel(charset)}`, { file: name });
    }
    const [key = '', plural, ...surplus] = original.split('\0');
    const [id = '', context, ...more] = key.split('\x04').reverse();
    const translations = translated.split('\0');
    if (
      surplus.length + more.length > 0 ||
      `${plural}${translated}`.includes('\x04') ||
      (plural === undefined && translations.length > 1)
    ) {
      throw reader.fault(`message ${index + 1} has stray separators`);
    }
    return Entry.of({ context, id, plural, translations, flags: systemDependent ? ['c-format'] : [] });
  });
  const file = { ...createPoFile(entries), name, encoding: { charset, bom: false } };
  return { file, layout: () => reader.layout(messages) };
}
