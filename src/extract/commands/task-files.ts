// The commands in files of other languages, as shell text: workflows, tox.ini, pyproject.toml and Python's task files.
import { commandLine } from '../../common/shell';
import { ROOT } from './shell';
import { type ConfigTable, iniSections, tomlTable } from './tables';

/** Shell text that runs in one go, and the way to the folder in which it starts. */
export interface Snippet {
  readonly text: string;
  readonly way?: string | undefined;
}

const UNKNOWN = '$(unknown)';
/** Aliases can make a small YAML file a huge tree, so only so many of its values are looked at. */
const MAX_VALUES = 20_000;

const isTable = (value: unknown): value is ConfigTable => typeof value === 'object' && value !== null;

/** For each job of a CI workflow, its steps. */
export function workflowJobs(text: string): Snippet[][] {
  const { load }: typeof import('js-yaml') = require('js-yaml');
  let budget = MAX_VALUES;
  const shell = (lines: unknown): string =>
    [lines]
      .flat()
      .filter((line) => typeof line === 'string')
      .join('\n')
      .replace(/\$\{\{ *github\.workspace *\}\}|\$\{?(?:GITHUB_WORKSPACE|CI_PROJECT_DIR)\}?/g, ROOT)
      .replace(/\$\{\{.*?\}\}/g, UNKNOWN);
  const jobsIn = (value: unknown, outerWay: string | undefined): Snippet[][] => {
    if (!isTable(value) || budget-- < 0) return [];
    const defaults = (value.defaults as ConfigTable | undefined)?.run as ConfigTable | undefined;
    const given = value['working-directory'] ?? defaults?.['working-directory'];
    const way = typeof given === 'string' ? shell(given) : outerWay;
    const own = shell(value.run ?? value.script ?? value.commands ?? value.command);
    if (own) return [[{ text: own, way }]];
    return Object.entries(value).flatMap(([key, each]) =>
      key === 'steps' ? [jobsIn(each, way).flat()] : jobsIn(each, way),
    );
  };
  try {
    // GitLab has a tag of its own, and some hosts let a key stand twice.
    return jobsIn(load(text.replace(/!reference\b/g, ''), { json: true }), undefined);
  } catch {
    // The host could not run it either.
    return [];
  }
}

const fromTox = (text: string): string =>
  text
    .replace(/\{tox(?:inidir|_root)\}/g, ROOT)
    .replace(/\{env_?python\}/g, 'python')
    .replace(/\{env_?bin_?dir\}\//g, '')
    .replace(/\{posargs(?::([^}]*))?\}/g, '$1')
    .replace(/\{[^{}\s]*\}/g, UNKNOWN);

/** For each environment of tox.ini, its commands. */
export function toxJobs(text: string): Snippet[][] {
  return [...iniSections(text).values()].flatMap(({ commands, changedir, change_dir: way = changedir }) =>
    commands ? [[{ text: fromTox(commands).replace(/^\s*- /gm, ''), way: way && fromTox(way) }]] : [],
  );
}

/** The tasks of Hatch, PDM, Poe, tox and their like: a line, a list of lines, or a list of words. */
export function pyprojectJobs(text: string): Snippet[][] {
  const lineOf = (value: unknown): string[] => {
    if (typeof value === 'string') return [value];
    if (!Array.isArray(value)) return isTable(value) ? lineOf(value.cmd ?? value.shell ?? value.sequence) : [];
    const isWords = value.every((each) => typeof each === 'string') && !/\s/.test(value[0] ?? '');
    return isWords ? [commandLine(...value)] : value.flatMap(lineOf);
  };
  const jobsIn = (table: unknown): Snippet[][] =>
    Object.entries(isTable(table) ? table : {}).flatMap(([key, value]) => {
      const tasks =
        key === 'commands' ? [value] : /^(?:scripts|tasks)$/.test(key) && isTable(value) ? Object.values(value) : [];
      return tasks.length > 0 ? tasks.map((task) => [{ text: fromTox(lineOf(task).join('\n')) }]) : jobsIn(value);
    });
  return jobsIn(tomlTable(text, 'tool'));
}

const STRING = String.raw`[fr]?(?:"""[^]{0,4000}?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`;
const JOINED = String.raw`${STRING}(?:\s*${STRING})*`;
const OTHER = String.raw`\*?[\w.]+(?:\([^()]*\))?(?=\s*[,)\]])`;
const RUN = new RegExp(
  String.raw`\b(?:run|call|check_call|check_output|system|local|Popen)\(\s*\[?\s*((?:(?:${JOINED}|${OTHER})\s*,?\s*)+)`,
  'g',
);

/** For each function of a Python file, the commands that it hands to `run` and its like, as one line or as words. */
export function pythonJobs(text: string): Snippet[][] {
  const textIn = (argument: string): string =>
    (argument.match(new RegExp(STRING, 'g')) ?? [UNKNOWN])
      .map((part) => {
        const inner = part.replace(/^[fr]?("""|"|')(.*)\1$/s, '$2').replace(/\\(["'\n])/g, '$1');
        return inner.replace(/\{[^{}]*\}|%s/g, UNKNOWN);
      })
      .join('');
  const lineOf = (list: string): string => {
    const values = (list.match(new RegExp(`${JOINED}|${OTHER}`, 'g')) ?? [list]).map(textIn);
    const asWord = (value: string): string => (value.includes(UNKNOWN) ? `"${value}"` : commandLine(value));
    return /\s/.test(values[0] ?? '') ? (values[0] as string) : values.map(asWord).join(' ');
  };
  return text
    .split(/^(?=def )/m)
    .map((part) => Array.from(part.matchAll(RUN), ([, list = '']) => ({ text: lineOf(list) })));
}
