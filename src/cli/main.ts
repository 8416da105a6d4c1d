import { leaveHookEnvironment } from '../git/environment';
import { ExtractorError } from '../tasks/extract';
import { check } from './commands/check';
import { compile, decompile } from './commands/compile';
import { diff } from './commands/diff';
import { doctor } from './commands/doctor';
import { mergeDriver, msgmerge, textconv } from './commands/drivers';
import { fmt } from './commands/fmt';
import { init } from './commands/init';
import { install, uninstall } from './commands/install';
import { resolve } from './commands/resolve';
import { stats } from './commands/stats';
import { update } from './commands/update';
import { watch } from './commands/watch';
import { execute, runWithYargs } from './dispatch';
import { EXIT, setExitCode, warn, warnOf } from './output';
import { readPlainly } from './plain-arguments';

const COMMANDS = [
  install,
  uninstall,
  doctor,
  resolve,
  diff,
  update,
  watch,
  check,
  fmt,
  stats,
  init,
  compile,
  decompile,
  mergeDriver,
  textconv,
  msgmerge,
];

async function run(args: readonly string[]): Promise<void> {
  leaveHookEnvironment();
  const command = COMMANDS.find(({ name }) => name === args[0]);
  const plain = command && readPlainly(args.slice(1), command.options);
  await (plain ? execute(command, plain.flags, plain.words) : runWithYargs(COMMANDS, args));
}

export function main(args: readonly string[]): void {
  run(args).catch((error) => {
    if (error instanceof ExtractorError) for (const line of error.output.split(/\r?\n/).filter(Boolean)) warn(line);
    warnOf(error);
    setExitCode(EXIT.failed);
  });
}
