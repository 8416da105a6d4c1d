import { basename } from 'node:path';
import { configValues, gitLine } from '../git/plumbing';
import { isCatalogPath } from '../system/paths';
import { inspectProcess, outputOf, siblingsOf } from '../system/processes';
import { type Caller, callingGit, isLaunched, parseGitCommand } from './caller';
import { asReading } from './reading-commands';
import { isStoredCommand } from './stored-command';

export const VIEW_KEY = 'po-sync.view';
export const VIEW_MODES = ['auto', 'pager', 'always', 'never'] as const;
export type ViewMode = (typeof VIEW_MODES)[number];

/**
 * What textconv prints. The guarded view is for pipes and files, and is altered so that `patch` rejects a diff of it.
 */
export type DiffForm = 'file' | 'view' | 'guarded view';

const MAX_FORMAT_ALIASES = 10;
/**
 * The fewest context lines with which a pipe or file gets the view. With fewer, a hunk may apply under another message.
 */
const SAFE_CONTEXT = 3;
const PATCH_FILE = /\.(?:patch|diff)(?: \(deleted\))?$/i;
const TERMINAL = /^\/dev\/(?:pts\/|tty|console)/;

const isUnderPager = (): boolean => /^(?:true|1)$/.test(process.env.GIT_PAGER_IN_USE ?? '');

/** Parses the config value `po-sync.view`. Returns undefined for an unknown one. */
export function viewModeOf(value = 'auto'): ViewMode | undefined {
  return VIEW_MODES.find((mode) => mode === value.toLowerCase());
}

export function canSeeCommandLines(): boolean {
  return inspectProcess(process.pid) !== undefined;
}

/**
 * Whether a catalog has a conflict. `git diff` then shows the file itself, as a person needs the real lines around the
 * markers.
 */
function hasUnmergedCatalog(): boolean {
  return (gitLine(['ls-files', '--unmerged', '-z', '--', ':/']) ?? '').split('\0').some(isCatalogPath);
}

/**
 * Whether a `--pretty` format writes mail, which is meant for `git am`. Git accepts any prefix of a format's name, and
 * aliases from its config.
 */
function isMailFormat(format: string | undefined, config: ReadonlyMap<string, string>, depth = 0): boolean {
  if (!format || depth > MAX_FORMAT_ALIASES) return false;
  const alias = config.get(`pretty.${format.toLowerCase()}`);
  return ['email', 'mboxrd'].some((name) => name.startsWith(format)) || isMailFormat(alias, config, depth + 1);
}

/** Whether the pipeline that git is part of has a program in it that applies patches. Only Linux tells. */
function feedsPatchProgram(git: Caller): boolean {
  return siblingsOf(git.pid).some((pid) => {
    const words = inspectProcess(pid)?.words ?? [];
    return /^g?patch$/.test(basename(words[0] ?? '')) || /^(?:apply|am)$/.test(parseGitCommand(words)?.name ?? '');
  });
}

function formFor(git: Caller, config: ReadonlyMap<string, string>): DiffForm {
  const reading = asReading(git);
  // Give commit hooks the file, as tools like lint-staged save work there as patches. Git sets GIT_INDEX_FILE for those
  // hooks.
  if (!reading || process.env.GIT_INDEX_FILE) return 'file';
  if (git.name === 'diff' && !reading.isStaged && hasUnmergedCatalog()) return 'file';
  if (git.name === 'commit') return 'view';
  const hasFormat = git.name !== 'diff' && git.name !== 'status';
  if (hasFormat && isMailFormat(reading.format ?? config.get('format.pretty'), config)) return 'file';
  if (isUnderPager() && reading.output === undefined) return 'view';
  const output = reading.output ?? outputOf(git.pid);
  if (output === undefined || PATCH_FILE.test(output)) return 'file';
  if (TERMINAL.test(output)) return 'view';
  const forced = /^(?:-u|--unified=)(\d+)/.exec(process.env.GIT_DIFF_OPTS ?? '')?.[1];
  const context = Number(forced ?? reading.context ?? config.get('diff.context') ?? SAFE_CONTEXT);
  return context >= SAFE_CONTEXT && !feedsPatchProgram(git) ? 'guarded view' : 'file';
}

/**
 * Decides what the running textconv prints. Git does not say what its diff is for, and a diff of the view would
 * misplace text if it were applied. So only callers that are known to show it to a person get the view. The answer is
 * the same throughout a git command, which keeps the two sides of a diff alike.
 */
export function wantedForm(): DiffForm {
  if (!isLaunched() && !process.env.GIT_EXEC_PATH) return 'view';
  const config = configValues('^(po-sync\\.view|diff\\.context|diff\\..*\\.textconv|format\\.pretty|pretty\\..*)$');
  const isSetByHand = [...config.values()].some((value) => value.includes('textconv') && !isStoredCommand(value));
  if (!isLaunched() && !isSetByHand) return 'view';
  const mode = viewModeOf(config.get(VIEW_KEY));
  const git = mode === 'auto' ? callingGit() : undefined;
  if (git) return formFor(git, config);
  if (mode === undefined || mode === 'never') return 'file';
  return isUnderPager() ? 'view' : mode === 'always' ? 'guarded view' : 'file';
}
