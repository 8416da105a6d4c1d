import { configValue, gitLine } from '../git/plumbing';
import { gitPath } from '../git/repository';
import type { Side } from '../merge/three-way';
import { readIfExists } from '../system/files';
import { type Caller, callingGit } from './caller';

/** Matches `--strategy-option`, and the abbreviations of it that git accepts. */
const LONG = /^--strategy-(?:o(?:p(?:t(?:i(?:on?)?)?)?)?)?(?:=(.*))?$/s;
/** Matches joined short options, and captures the first that takes a value, with what follows it. */
const SHORT = /^-[a-zA-Z]*?([XmFsS])(.*)$/s;
const TAKES_VALUE = /^--(?:message|file|strategy|into-name|mainline|cleanup|merge-base)$/;

const sideNamed = (value: string | undefined): Side | undefined =>
  value === 'ours' || value === 'theirs' ? value : undefined;

/** The values of -X among the arguments of merge, cherry-pick or revert. */
function optionsAmong({ name, args, isExact }: Pick<Caller, 'name' | 'args' | 'isExact'>): string[] {
  const values: string[] = [];
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const word = args[at] as string;
    // Stop at a commit message if word boundaries are lost, as its words could look like options.
    if (!isExact && /^(?:-[a-zA-Z]*m|--message)/.test(word) && name === 'merge') break;
    const long = LONG.exec(word);
    // Outside merge, -s signs off and takes no value.
    const [, letter, joined] = SHORT.exec(name === 'merge' ? word : word.replace(/^(-[a-z]*?)s/, '$1')) ?? [];
    if (long) values.push(long[1] ?? args[++at] ?? '');
    else if (letter === 'X') values.push(joined || (args[++at] ?? ''));
    else if (TAKES_VALUE.test(word) || (letter && letter !== 'S' && !joined)) at++;
  }
  return values;
}

function optionsOfBranch(): string[] {
  const branch = gitLine(['symbolic-ref', '--quiet', '--short', 'HEAD']);
  const words = branch ? configValue([`branch.${branch}.mergeOptions`])?.split(/\s+/) : undefined;
  return optionsAmong({ name: 'merge', args: words ?? [], isExact: true });
}

function optionsOf(git: Caller): string[] {
  const state = (name: string): string => gitPath(process.cwd(), name);
  switch (git.name) {
    case 'merge':
      return [...optionsOfBranch(), ...optionsAmong(git)];
    case 'merge-tree':
      return optionsAmong(git);
    case 'merge-recursive':
    case 'merge-subtree':
      return git.args.filter((word) => word.startsWith('--')).map((word) => word.slice(2));
    case 'rebase':
      return (
        readIfExists(state('rebase-merge/strategy_opts'))
          ?.toString()
          .match(/\w[^\s'"]*/g) ?? []
      );
    case 'cherry-pick':
    case 'revert':
      return git.args.some((word) => /^--(?:con|sk)/.test(word))
        ? (configValue(['--file', state('sequencer/opts'), '--get-all', 'options.strategy-option'])?.split('\n') ?? [])
        : optionsAmong(git);
    default:
      return [];
  }
}

/** The side that `-Xours` or `-Xtheirs` favours in the running git command. Git does not tell a driver. */
export function favouredSide(): Side | undefined {
  const git = callingGit();
  return git && optionsOf(git).map(sideNamed).findLast(Boolean);
}
