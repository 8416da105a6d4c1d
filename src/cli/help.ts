import type { Options } from 'yargs';
import type { AnyCommand } from './command';

/** The commands that serve one job, under a heading that names it. */
export type CommandGroups = Readonly<Record<string, readonly AnyCommand[]>>;

export const COMPLETION = { name: 'completion', summary: 'Print a completion script for bash or zsh' };

/** What `po-sync --help` prints. yargs can only list all commands in one block. */
export function overview(groups: CommandGroups): string {
  const row = ({ name, summary }: typeof COMPLETION): string => `  po-sync ${name.padEnd(13)} ${summary}`;
  const blocks = Object.entries(groups).map(([job, commands]) => [`${job}:`, ...commands.map(row)].join('\n'));
  return [
    'po-sync COMMAND [OPTIONS]',
    'Merge, diff, update and check gettext catalogs in git. Start with `po-sync setup`.',
    `${blocks.join('\n\n')}\n${row(COMPLETION)}`,
    'Options:\n  -h, --help     Show this, or after a command its options and an example\n      --version  Show the version number',
  ].join('\n\n');
}

/** A command's options for yargs. A flag that is only of use when negated is listed as `--no-NAME`. */
export function withNegatedNames(options: Record<string, Options>): Record<string, Options> {
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, option]): [string, Options][] =>
      'isNegated' in option
        ? [
            [name, { ...option, hidden: true }],
            [`no-${name}`, option],
          ]
        : [[name, option]],
    ),
  );
}
