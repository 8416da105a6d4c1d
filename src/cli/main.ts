import { PoSyncError } from '../catalog/errors';
import { ExtractorError } from '../project/extractor';
import { packageVersion } from '../project/package';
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
import { EXIT, setExitCode, warn, warnOf } from './output';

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
  const { default: yargs } = await import('yargs');
  const parser = yargs()
    .scriptName('po-sync')
    .usage('po-sync COMMAND [OPTIONS]\n\nMerge, diff, update and check gettext catalogs in git.')
    .detectLocale(false)
    .parserConfiguration({
      'greedy-arrays': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'dot-notation': false,
      'populate--': true,
    })
    .strictOptions()
    .version(packageVersion())
    .alias('help', 'h')
    .exitProcess(false)
    .wrap(Math.min(process.stdout.columns || 100, 100))
    .fail((message, error) => {
      throw message
        ? new PoSyncError('usage', `${message.replace(/\s*\n\s*/g, ' ')}; see \`po-sync ${args[0]} --help\``)
        : error;
    });
  for (const register of COMMANDS) register(parser, args);
  parser.completion('completion', 'Print a bash or zsh completion script; use: source <(po-sync completion)');
  parser.command('$0', false, {}, ({ _: [word] }) => {
    if (word !== undefined) throw new PoSyncError('usage', `"${word}" is not a command; see \`po-sync --help\``);
    parser.showHelp();
    setExitCode(EXIT.failed);
  });
  await parser.parseAsync(args);
}

export function main(args: readonly string[]): void {
  run(args).catch((error) => {
    if (error instanceof ExtractorError) for (const line of error.output.split(/\r?\n/).filter(Boolean)) warn(line);
    warnOf(error);
    setExitCode(EXIT.failed);
  });
}
