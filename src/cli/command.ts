import type { ArgumentsCamelCase, InferredOptionTypes, Options } from 'yargs';
import { PoSyncError } from '../common/errors';
import { EXIT, warnOf } from './output';
import { withProgress } from './render/terminal';

export type Flags<O extends Record<string, Options>> = ArgumentsCamelCase<InferredOptionTypes<O>>;

export interface Operands {
  /** All words that are not options. */
  readonly words: string[];
  /** Those before `--` and those after it, if it was given. */
  readonly before: string[];
  readonly after: string[] | undefined;
}

export interface Command<O extends Record<string, Options>> {
  readonly name: string;
  /** The operands, as help shows them. A command without any refuses them. */
  readonly operands?: string;
  readonly summary: string;
  readonly example: string;
  readonly options: O;
  run(flags: Flags<O>, operands: Operands): number | Promise<number>;
}

export type AnyCommand = Command<Record<string, Options>>;

/** Lets `run` see the types of its own options. */
export function defineCommand<const O extends Record<string, Options>>(command: Command<O>): AnyCommand {
  return command as AnyCommand;
}

/** Lets a command go on after a file that it cannot handle, and end with the status that says so. */
export class Failures {
  private readonly told = new Set<string>();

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

  /** As `each`, with a progress line once the work takes long. */
  eachFile<T extends { readonly name: string }, R>(files: readonly T[], step: (file: T, index: number) => R): R[] {
    return this.each(files, (file, index) =>
      withProgress(`${index + 1}/${files.length} ${file.name}`, () => step(file, index)),
    );
  }

  add(error: unknown): void {
    if (!(error instanceof PoSyncError)) throw error;
    if (!this.told.has(error.message)) warnOf(error);
    this.told.add(error.message);
  }

  get messages(): string[] {
    return [...this.told];
  }

  status(hasFindings = false): number {
    return this.told.size > 0 ? EXIT.failed : hasFindings ? EXIT.findings : EXIT.fine;
  }
}
