import { PoSyncError } from '../common/errors';
import { letSignalsIn } from '../system/cleanup';

/** Shows the user the progress and the failures of a batch. */
export interface BatchListener {
  /** Hears of each failure once, however many files it stops. */
  onFailure(error: PoSyncError): void;
  /** Runs a step, and may show its label meanwhile. */
  during<T>(label: string, step: () => T): T;
}

/** Works through many files, and goes on after one that it cannot handle. */
export class Batch {
  private readonly told = new Set<string>();

  constructor(private readonly listener: BatchListener) {}

  /** Runs a step for each item and gives the results of those that worked. */
  each<T, R>(items: readonly T[], step: (item: T, index: number) => R): R[] {
    return items.flatMap((item, index) => {
      try {
        return [step(item, index)];
      } catch (error) {
        this.add(error);
        return [];
      }
    });
  }

  /**
   * As `eachFile`, for steps that write. A signal ends the command between two of them. The steps run one after another:
   * V8's compiler and collector keep a second core busy already, and catalogs share their searches. Each file is flushed
   * by itself, as flushing all at the end would leave temporary files after an interruption.
   */
  async writeEach<T extends { readonly name: string }, R>(
    files: readonly T[],
    step: (file: T, index: number) => R,
  ): Promise<R[]> {
    const results: R[] = [];
    for (const [index, file] of files.entries()) {
      await letSignalsIn();
      const label = `${index + 1}/${files.length} ${file.name}`;
      results.push(...this.each([file], () => this.listener.during(label, () => step(file, index))));
    }
    await letSignalsIn();
    return results;
  }

  /** As `each`, with a progress line once the work takes long. */
  eachFile<T extends { readonly name: string }, R>(files: readonly T[], step: (file: T, index: number) => R): R[] {
    return this.each(files, (file, index) =>
      this.listener.during(`${index + 1}/${files.length} ${file.name}`, () => step(file, index)),
    );
  }

  /**
   * Records a failure, and tells the listener unless it is a repeat. Rethrows anything but a `PoSyncError`, as that is
   * a bug.
   */
  add(error: unknown): void {
    if (!(error instanceof PoSyncError)) throw error;
    if (!this.told.has(error.message)) this.listener.onFailure(error);
    this.told.add(error.message);
  }

  get messages(): string[] {
    return [...this.told];
  }
}
