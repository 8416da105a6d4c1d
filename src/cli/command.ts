import type { ArgumentsCamelCase, InferredOptionTypes, Options } from 'yargs';
import { Batch } from '../tasks/batch';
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

/** Gives the command back. Passing it through here lets TypeScript infer the flags of `run` from its options. */
export function defineCommand<const O extends Record<string, Options>>(command: Command<O>): AnyCommand {
  return command as AnyCommand;
}

/** A batch that prints its failures and its progress, and gives the exit status that they call for. */
export class Failures extends Batch {
  constructor() {
    super({ onFailure: warnOf, during: withProgress });
  }

  status(hasFindings = false): number {
    return this.messages.length > 0 ? EXIT.failed : hasFindings ? EXIT.findings : EXIT.fine;
  }
}
