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

/** What a textconv gives. Output that may end up in `patch` gets the view in a form that applies nowhere. */
export type DiffForm = 'file' | 'view' | 'guarded view';

const MAX_FORMAT_ALIASES = 10;
/** With less context than git's own, a hunk of the view may apply under another message. */
const SAFE_CONTEXT = 3;
const PATCH_FILE = /\.(?:patch|diff)(?: \(deleted\))?$/i;
const TERMINAL = /^\/dev\/(?:pts\/|tty|console)/;

const isUnderPager = (): boolean => /^(?:true|1)$/.test(process.env.GIT_PAGER_IN_USE ?? '');

/** Undefined for a value that we do not know. */
export function viewModeOf(value = 'auto'): ViewMode | undefined {
  return VIEW_MODES.find((mode) => mode === value.toLowerCase());
}

export function canSeeCommandLines(): boolean {
  return inspectProcess(process.pid) !== undefined;
}

/** The work file then has markers, and a person needs their real lines. */
function hasUnmergedCatalog(): boolean {
  return (gitLine(['ls-files', '--unmerged', '-z', '--', ':/']) ?? '').split('\0').some(isCatalogPath);
}

/** A mailbox is for `git am`. Git takes any start of a format's name, and a name that the config gives to another. */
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
  // Git exports the index's path to commit hooks, where lint-staged and its like save work as patches.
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
 * Tells what the running textconv gives. Git does not say what its diff is for, and a diff of the view misplaces text
 * if it is applied, so only callers that are known to be readers get it. The answer holds for a whole git command,
 * which keeps the two sides of a diff alike.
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
