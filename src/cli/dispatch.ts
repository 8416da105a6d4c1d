import yargs from 'yargs';
import { PoSyncError } from '../common/errors';
import { packageVersion } from '../system/package';
import { expandWildcards } from '../system/wildcards';
import type { AnyCommand } from './command';
import { COMPLETION, type CommandGroups, overview, withNegatedNames } from './help';
import { EXIT, printLines, setExitCode, warn } from './output';
import { isTerminal } from './render/styled';

/** Expands wildcards on Windows, where cmd.exe and PowerShell leave that to the program. */
function expanded(words: string[]): string[] {
  return process.platform === 'win32' ? words.flatMap((word) => expandWildcards(word, process.cwd())) : words;
}

async function execute(
  { name, operands, run }: AnyCommand,
  flags: Record<string, unknown>,
  before: string[],
  after?: string[],
): Promise<void> {
  const words = [...before, ...(after ?? [])];
  if (!operands && words.length > 0)
    throw new PoSyncError('usage', `${name} takes no operands; see \`po-sync ${name} --help\``);
  setExitCode(await run({ _: [], $0: 'po-sync', ...flags }, { words, before, after }));
}

/** Rewrites an error of yargs as one line, and its "Implications failed" as "--a needs --b". */
function plainly(message: string): string {
  if (!message.startsWith('Implications failed')) return message.replace(/\s*\n\s*/g, ' ');
  return Array.from(message.matchAll(/(\S+) -> (\S+)/g), ([, flag, other]) => `--${flag} needs --${other}`).join(', ');
}

/** Reads the command line, and runs the command that it names. */
export async function dispatch(groups: CommandGroups, args: readonly string[]): Promise<void> {
  if (args.length === 1 && ['--help', '-h', 'help'].includes(args[0] ?? ''))
    return printLines(overview(groups).split('\n'));
  const parser = yargs()
    .scriptName('po-sync')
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
    .wrap(Math.min((isTerminal(1) && process.stdout.columns) || 100, 100))
    .fail((message, error) => {
      throw message ? new PoSyncError('usage', `${plainly(message)}; see \`po-sync ${args[0]} --help\``) : error;
    });
  // Operands bypass yargs, which would read file names as options or numbers.
  const after = args.includes('--') ? expanded(args.slice(args.indexOf('--') + 1)) : undefined;
  for (const command of Object.values(groups).flat()) {
    const { name, operands = '', summary, example, options } = command;
    parser.command(
      name,
      summary,
      (own) =>
        own
          .usage(`po-sync ${name} ${operands}\n\n${summary}`)
          .options(withNegatedNames(options))
          .epilogue(`Example:\n  po-sync ${name} ${example}`),
      (flags) => execute(command, flags, expanded(flags._.slice(1).map(String)), after),
    );
  }
  parser.completion(COMPLETION.name, COMPLETION.summary);
  parser.command('$0', false, {}, ({ _: [word] }) => {
    // yargs prints the completion script, and then still runs the default command.
    if (word === 'completion') return;
    if (word !== undefined) throw new PoSyncError('usage', `"${word}" is not a command; see \`po-sync --help\``);
    for (const line of overview(groups).split('\n')) warn(line);
    setExitCode(EXIT.failed);
  });
  await parser.parseAsync(args);
}
