/** Bytes are counted in this many groups, which is enough to tell letters apart. */
const GROUPS = 32;
const WORDS = GROUPS / 4;
/** Up to this length, a text's counts and their sums fit in seven bits. */
const SHORT = 127;
const HIGH_BITS = 0x80808080 | 0;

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
  bytes: Buffer = Buffer.alloc(4096);
  /** Text `n` lies between `starts[n]` and `starts[n + 1]`. */
  starts = new Int32Array(64);
  private counts = new Uint16Array(64 * GROUPS);
  /** The same counts, capped at seven bits and packed four to a word. */
  private packed = new Int32Array(64 * WORDS);
  private readonly numbers = new Map<string, number>();

  get size(): number {
    return this.numbers.size;
  }

  numberOf(text: string): number {
    return this.numbers.get(text) ?? this.add(text);
  }

  lengthOf(number: number): number {
    return (this.starts[number + 1] as number) - (this.starts[number] as number);
  }

  /** For `texts[first..end)`, how many bytes each has in common with the query: no common subsequence is longer. */
  countCommon(query: number, texts: Int32Array, first: number, end: number, common: Int32Array): void {
    const length = this.lengthOf(query);
    if (length <= SHORT) countPacked(this.packed, query * WORDS, length, texts, first, end, common);
    else countPlainly(this.counts, query * GROUPS, texts, first, end, common);
  }

  private add(text: string): number {
    const number = this.numbers.size;
    const start = this.starts[number] as number;
    if (start + text.length * 3 > this.bytes.length || number + 2 > this.starts.length) {
      this.bytes = grown(this.bytes, start + text.length * 3, (size) => Buffer.alloc(size));
      this.starts = grown(this.starts, number + 2, (size) => new Int32Array(size));
      this.counts = grown(this.counts, this.starts.length * GROUPS, (size) => new Uint16Array(size));
      this.packed = grown(this.packed, this.starts.length * WORDS, (size) => new Int32Array(size));
    }
    const end = start + this.bytes.write(text, start);
    tally(this.bytes, start, end, this.counts, this.packed, number);
    this.starts[number + 1] = end;
    this.numbers.set(text, number);
    return number;
  }
}

function tally(
  bytes: Uint8Array,
  start: number,
  end: number,
  counts: Uint16Array,
  packed: Int32Array,
  number: number,
): void {
  for (let at = start; at < end; at++) {
    const group = GROUP_OF[bytes[at] as number] as number;
    if ((counts[number * GROUPS + group] as number)++ < SHORT)
      (packed[number * WORDS + (group >> 2)] as number) += 1 << ((group & 3) << 3);
  }
}

/** Four groups at a time: each byte of `difference` keeps its high bit where the query has at least as many. */
function countPacked(
  packed: Int32Array,
  query: number,
  length: number,
  texts: Int32Array,
  first: number,
  end: number,
  common: Int32Array,
): void {
  for (let slot = first; slot < end; slot++) {
    const text = (texts[slot] as number) * WORDS;
    let surplus = 0;
    for (let word = 0; word < WORDS; word++) {
      const difference = (((packed[query + word] as number) | HIGH_BITS) - (packed[text + word] as number)) | 0;
      const kept = difference & HIGH_BITS;
      surplus = (surplus + (difference & (kept - (kept >>> 7)))) | 0;
    }
    common[slot] = length - (Math.imul(surplus, 0x01010101) >>> 24);
  }
}

function countPlainly(
  counts: Uint16Array,
  query: number,
  texts: Int32Array,
  first: number,
  end: number,
  common: Int32Array,
): void {
  for (let slot = first; slot < end; slot++) {
    const text = (texts[slot] as number) * GROUPS;
    let sum = 0;
    for (let group = 0; group < GROUPS; group++) {
      const difference = (counts[query + group] as number) - (counts[text + group] as number);
      sum += (counts[text + group] as number) + (difference & (difference >> 31));
    }
    common[slot] = sum;
  }
}
