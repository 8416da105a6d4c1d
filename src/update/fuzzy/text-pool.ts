/** Bytes are counted in this many groups, which is enough to tell letters apart. */
export const GROUPS = 32;

const GROUP_OF = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= 0x61 && byte <= 0x7a) return byte - 0x61;
  if (byte === 0x20) return 26;
  if (byte >= 0x41 && byte <= 0x5a) return 27 + (byte & 1);
  return byte >= 0x80 ? byte & 31 : 29 + (byte % 3);
});

function grown<T extends Uint8Array | Uint16Array | Int32Array>(
  array: T,
  size: number,
  create: (size: number) => T,
): T {
  if (size <= array.length) return array;
  const larger = create(Math.max(size, array.length * 2));
  larger.set(array);
  return larger;
}

/** Source texts as UTF-8 with their byte counts. The locales of a project share one pool, as they share their sources. */
export class TextPool {
  bytes: Buffer = Buffer.alloc(1 << 16);
  /** Text `n` lies between `starts[n]` and `starts[n + 1]`. */
  starts = new Int32Array(1024);
  counts = new Uint16Array(1024 * GROUPS);
  private readonly numbers = new Map<string, number>();

  get size(): number {
    return this.numbers.size;
  }

  numberOf(text: string): number {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    const number = this.numbers.size;
    const start = this.starts[number] as number;
    this.bytes = grown(this.bytes, start + text.length * 3, (size) => Buffer.alloc(size));
    this.starts = grown(this.starts, number + 2, (size) => new Int32Array(size));
    this.counts = grown(this.counts, (number + 1) * GROUPS, (size) => new Uint16Array(size));
    const { bytes, counts } = this;
    const end = start + bytes.write(text, start);
    for (let at = start; at < end; at++)
      (counts[number * GROUPS + (GROUP_OF[bytes[at] as number] as number)] as number)++;
    this.starts[number + 1] = end;
    this.numbers.set(text, number);
    return number;
  }

  lengthOf(number: number): number {
    return (this.starts[number + 1] as number) - (this.starts[number] as number);
  }

  /** No common subsequence of two texts is longer than this. */
  commonBytes(a: number, b: number): number {
    const { counts } = this;
    let common = 0;
    for (let first = a * GROUPS, second = b * GROUPS, end = first + GROUPS; first < end; first++, second++) {
      const difference = (counts[first] as number) - (counts[second] as number);
      common += (counts[second] as number) + (difference & (difference >> 31));
    }
    return common;
  }
}
