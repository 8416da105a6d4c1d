/** Texts longer than this are only ever matched exactly. */
export const MAX_FUZZY_BYTES = 32 * 1024;

/**
 * Measures longest common subsequences of one pattern with many texts, 32 cells of the table per step
 * (Crochemore, Iliopoulos, Pinzon and Reid, 2001).
 */
export class SubsequenceMeter {
  private masks = new Int32Array(256);
  private row = new Int32Array(1);
  private words = 0;
  private length = 0;

  load(bytes: Uint8Array, start: number, length: number): void {
    this.masks.fill(0, 0, this.words * 256);
    const words = (length + 31) >> 5;
    if (words > this.row.length) {
      this.row = new Int32Array(words * 2);
      this.masks = new Int32Array(words * 512);
    }
    for (let at = 0; at < length; at++) {
      (this.masks[(bytes[start + at] as number) * words + (at >> 5)] as number) |= 1 << (at & 31);
    }
    this.words = words;
    this.length = length;
  }

  /** The length of the longest common subsequence with `text[start..end)`; any smaller number once it cannot reach `needed`. */
  measure(text: Uint8Array, start: number, end: number, needed: number): number {
    const { masks, row, words } = this;
    if (words === 1) {
      let bits = -1;
      for (let at = start; at < end; at++) {
        const matches = bits & (masks[text[at] as number] as number);
        bits = (bits + matches) | (bits & ~matches);
      }
      return countZeros(bits);
    }
    if (words === 2) {
      let low = -1;
      let high = -1;
      for (let at = start; at < end; at++) {
        const base = (text[at] as number) * 2;
        const lowMatches = low & (masks[base] as number);
        const highMatches = high & (masks[base + 1] as number);
        const sum = (low + lowMatches) | 0;
        high = (high + highMatches + ((lowMatches | (low & ~sum)) >>> 31)) | (high & ~highMatches);
        low = sum | (low & ~lowMatches);
      }
      return countZeros(low) + countZeros(high);
    }
    // A subsequence of the needed length leaves out so few bytes that it stays within this band of the table.
    const ahead = this.length - needed;
    const behind = end - start - needed;
    for (let word = 0; word < words; word++) row[word] = -1;
    for (let at = start; at < end; at++) {
      const base = (text[at] as number) * words;
      const last = Math.min(words - 1, (at - start + ahead) >> 5);
      let carry = 0;
      for (let word = Math.max(0, (at - start - behind) >> 5); word <= last; word++) {
        const bits = row[word] as number;
        const matches = bits & (masks[base + word] as number);
        const sum = (bits + matches + carry) | 0;
        carry = (matches | (bits & ~sum)) >>> 31;
        row[word] = sum | (bits & ~matches);
      }
    }
    let length = 0;
    for (let word = 0; word < words; word++) length += countZeros(row[word] as number);
    return length;
  }
}

function countZeros(word: number): number {
  let bits = ~word;
  bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  bits = ((bits & 0x33333333) + ((bits >>> 2) & 0x33333333)) | 0;
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const meter = new SubsequenceMeter();

/** msgmerge's measure, from 0 to 1: twice the longest common subsequence over the sum of the lengths, in bytes. */
export function likeness(first: string, second: string): number {
  if (first === second) return 1;
  const [a, b] = [Buffer.from(first), Buffer.from(second)];
  if (a.length === 0 || Math.max(a.length, b.length) > MAX_FUZZY_BYTES) return 0;
  meter.load(a, 0, a.length);
  return (2 * meter.measure(b, 0, b.length, 0)) / (a.length + b.length);
}

/** About how many turns the meter's inner loop takes for texts of these lengths. */
export function stepsToMeasure(first: number, second: number): number {
  return Math.max(first, second) > MAX_FUZZY_BYTES ? 0 : first * ((second + 31) >> 5);
}
