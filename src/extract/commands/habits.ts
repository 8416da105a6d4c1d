// How the project's own commands leave the catalogs, as the settings that make `update` leave them so too.
import type { DialectName } from '../../dialects/ecosystem';
import type { Settings } from '../../project/settings';
import { isBelow, type SetFacts, type Tree } from '../recipes/recipe';
import { callsIn, hasOption, type Tool, type ToolCall, valuesOf } from './calls';
import { jobsOf } from './jobs';

export const HABITS = ['obsolete', 'previous', 'fuzzyMatching', 'references', 'width', 'sort'] as const;

export type ToolSettings = Pick<Settings, (typeof HABITS)[number]>;

/** The tools that merge a template into catalogs, with the dialects that they serve. */
const MERGERS: Partial<Record<Tool, RegExp>> = {
  makemessages: /django/,
  'pybabel update': /babel|gnu|sphinx/,
  msgmerge: /gnu|babel|wordpress|sphinx|odoo/,
  'lingui extract': /lingui/,
  'mix gettext.merge': /elixir/,
  'mix gettext.extract': /elixir/,
};

function habitsOf(call: ToolCall): ToolSettings {
  const has = (...names: string[]): boolean => hasOption(call, ...names);
  const [location, width] = [valuesOf(call, 'add-location').at(-1), Number(valuesOf(call, 'width').at(-1))];
  const needsAskingForPrevious = call.tool === 'msgmerge' || call.tool === 'pybabel update';
  const onObsolete = valuesOf(call, 'on-obsolete').at(-1);
  const habits: ToolSettings = {
    obsolete: has('no-obsolete', 'ignore-obsolete', 'clean')
      ? 'drop'
      : onObsolete === 'mark_as_obsolete'
        ? 'keep'
        : undefined,
    previous: has('clear-previous') || (needsAskingForPrevious && !has('previous')) ? false : undefined,
    fuzzyMatching: has('no-fuzzy-matching', 'no-fuzzy') || (has('clear-fuzzy') && has('empty')) ? false : undefined,
    references: has('no-location') || location === 'never' ? 'none' : location === 'file' ? 'file' : undefined,
    width: has('no-wrap') ? 0 : Number.isSafeInteger(width) && width > 0 ? width : undefined,
    sort: has('sort-output') ? 'message' : has('sort-by-file') ? 'file' : undefined,
  };
  return Object.fromEntries(Object.entries(habits).filter(([, value]) => value !== undefined));
}

function merges(call: ToolCall, { root, domain }: SetFacts, dialect: DialectName): boolean {
  const { tool, command, job } = call;
  const isNear = (folder: string): boolean => isBelow(folder, root) || isBelow(root, folder);
  const named = valuesOf(call, 'domain').at(-1) ?? (tool === 'makemessages' ? 'django' : domain);
  const isMerging = tool !== 'mix gettext.extract' || hasOption(call, 'merge');
  return isMerging && !!MERGERS[tool]?.test(dialect) && named === domain && isNear(command.folder ?? job.folder);
}

/** For each job that merges a set's catalogs, what its calls from the merge on do to them together. */
export function habitsOfJobs(tree: Tree, set: SetFacts, dialect: DialectName): ToolSettings[] {
  return jobsOf(tree).flatMap((job) => {
    const calls = callsIn(job);
    const start = calls.findIndex((call) => merges(call, set, dialect));
    const own = calls
      .slice(start)
      .filter((call) => merges(call, set, dialect) || /^msg(?:attrib|cat)$/.test(call.tool));
    return start < 0 ? [] : Object.assign({}, ...own.map(habitsOf));
  });
}
