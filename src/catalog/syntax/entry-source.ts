import type { SourceText } from './source-text';

/**
 * How an entry is laid out. `regular` is what tools write, and `loose` any other layout with each keyword at the start
 * of a line. In `tangled`, fields share lines and so cannot be reused apart.
 */
export type Shape = 'regular' | 'loose' | 'tangled';

/** Where an entry's parts stand in its file. Each part is whole lines and ends where the next starts. */
export class EntrySource {
  constructor(
    readonly text: SourceText,
    readonly shape: Shape,
    /** The end of the entry before. */
    readonly gapStart: number,
    readonly start: number,
    readonly contextStart: number,
    readonly idStart: number,
    readonly pluralStart: number,
    /** One number for a singular message, to spare an array. */
    private readonly formStarts: number | readonly number[],
    readonly end: number,
  ) {}

  /** What stands between the entry before and this one. */
  get gap(): string {
    return this.slice(this.gapStart, this.start);
  }

  get raw(): string {
    return this.slice(this.start, this.end);
  }

  /** The comment lines. */
  get head(): string {
    return this.slice(this.start, this.contextStart);
  }

  get context(): string {
    return this.slice(this.contextStart, this.idStart);
  }

  get id(): string {
    return this.slice(this.idStart, this.pluralStart);
  }

  get plural(): string {
    return this.slice(this.pluralStart, this.formStart(0));
  }

  form(form: number): string {
    return this.slice(this.formStart(form), this.formStart(form + 1));
  }

  formStart(form: number): number {
    const starts = this.formStarts;
    return typeof starts === 'number' ? (form === 0 ? starts : this.end) : (starts[form] ?? this.end);
  }

  /** Whether this entry stood right after the other in one file. */
  follows(other: EntrySource | undefined): boolean {
    return this.text === other?.text && this.gapStart === other.end;
  }

  slice(start: number, end: number): string {
    return this.text.text.slice(start, end);
  }
}
