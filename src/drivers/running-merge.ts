// Works out which commits the running git command is merging, from its command line, environment and state files. Git
// gives a merge driver only one file's three versions, and a compiled file's merge needs those of its catalog too.
import { unique } from '../common/collections';
import { gitLine } from '../git/plumbing';
import { gitPath } from '../git/repository';
import type { Versions } from '../merge/three-way';
import { readIfExists } from '../system/files';
import { type Caller, callingGit } from './caller';

/** The revision by which git names the index, which holds our side until the merge is done. */
export const INDEX = '';
/**
 * At most so many words of a command line are tried as revisions. A longer series of picks is in git's sequencer/todo.
 */
const MAX_OPERANDS = 8;

const stateIn = (cwd: string, name: string): string => readIfExists(gitPath(cwd, name))?.toString() ?? '';
const operandsOf = ({ args }: Caller): string[] =>
  args.filter((word) => !word.startsWith('-') || word === '-').slice(-MAX_OPERANDS);
const commitIn = (step: string | undefined): string[] =>
  /^\w+ (?:-[Cc] )?([0-9a-f]+)\b/.exec(step ?? '')?.slice(1) ?? [];

/**
 * Gives the revisions of a merge of two commits. It gives none if they have several merge bases, as git then makes up
 * one that no revision names.
 */
function mergeOf(cwd: string, ours: string, theirs: string): Versions<string>[] {
  const base = gitLine(['merge-base', '--all', '--end-of-options', ours || 'HEAD', theirs], cwd);
  return base && !base.includes('\n') ? [{ base, ours, theirs }] : [];
}

const pickOf = (commit: string, parent = '1'): Versions<string> => ({
  base: `${commit}^${parent}`,
  ours: INDEX,
  theirs: commit,
});
const reversed = ({ base, ours, theirs }: Versions<string>): Versions<string> => ({ base: theirs, ours, theirs: base });

function ofMerge(cwd: string): Versions<string>[] {
  // `git merge` names each commit in the environment, and writes MERGE_HEAD only once it has stopped.
  const named = Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]+)$/.exec(name)?.[1] ?? []);
  const heads = named.length > 0 ? named : (stateIn(cwd, 'MERGE_HEAD').match(/^\w+$/gm) ?? []);
  return heads.flatMap((head) => mergeOf(cwd, INDEX, head));
}

function ofRebase(cwd: string): Versions<string>[] {
  const step = stateIn(cwd, 'rebase-merge/done').trim().split('\n').at(-1);
  if (/^m(?:erge)? /.test(step ?? '')) return ofMerge(cwd);
  return [...commitIn(step), ...(stateIn(cwd, 'rebase-apply/original-commit').match(/^\w+/) ?? [])].map((commit) =>
    pickOf(commit),
  );
}

function ofPicks(cwd: string, git: Caller): Versions<string>[] {
  const inSeries = commitIn(stateIn(cwd, 'sequencer/todo'));
  const named = operandsOf(git).map((word) => (word === '-' ? '@{-1}' : word));
  const parents = git.args.some((word) => /^(?:-[a-z]*m|--mainline|--con|--sk)/.test(word)) ? ['1', '2'] : ['1'];
  const picks = unique([...inSeries, ...named]).flatMap((commit) => parents.map((parent) => pickOf(commit, parent)));
  return git.name === 'revert' ? picks.map(reversed) : picks;
}

function ofMergeTree(cwd: string, git: Caller): Versions<string>[] {
  const [ours = '', theirs = ''] = operandsOf(git).slice(-2);
  const [, base] = /(?:^|\0)--merge-base[=\0]([^\0]+)/.exec(git.args.join('\0')) ?? [];
  return base ? [{ base, ours, theirs }] : mergeOf(cwd, ours, theirs);
}

/** Finds the picked or reverted commit in the label of their side, where git 2.44 and later put it. */
function ofLabel(label: string): Versions<string>[] {
  const [, isRevert, commit] = /^(parent of )?([0-9a-f]{4,}) \(/.exec(label) ?? [];
  return commit ? [isRevert ? reversed(pickOf(commit)) : pickOf(commit)] : [];
}

/**
 * The revisions that the running git command may be merging. These are guesses, and some name nothing: the caller
 * must check each against the versions that git gave it.
 */
export function possibleMerges(cwd: string, theirLabel: () => string): Versions<string>[] {
  const git = callingGit();
  switch (git?.name) {
    case 'merge':
      return ofMerge(cwd);
    case 'rebase':
    case 'am':
      return ofRebase(cwd);
    case 'cherry-pick':
    case 'revert':
      return ofPicks(cwd, git);
    case 'merge-tree':
      return ofMergeTree(cwd, git);
    case 'stash': {
      const named = operandsOf(git).slice(1).at(-1) ?? '0';
      return [pickOf(/^\d{1,6}$/.test(named) ? `refs/stash@{${named}}` : named)];
    }
    default:
      return [...ofMerge(cwd), ...ofRebase(cwd), ...ofLabel(theirLabel())];
  }
}
