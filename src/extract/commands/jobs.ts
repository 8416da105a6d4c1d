// Finds the places where a project keeps its commands, and reads each into a job.
import { cached } from '../../common/collections';
import { foreignPartOf } from '../../common/foreign-folders';
import { basename, dirname, join, type Tree, wayFrom } from '../recipes/recipe';
import { rulesIn } from './makefile';
import { readShell, type ShellCommand } from './shell';
import { pyprojectJobs, pythonJobs, type Snippet, toxJobs, workflowJobs } from './task-files';

/** Commands that run together: a make target, a package script, a script file or a job of a workflow. */
export interface CommandGroup {
  /** The file in which it stands. */
  readonly origin: string;
  readonly kind: 'target' | 'package script' | 'script' | 'task' | 'workflow';
  /** Where it starts. */
  readonly folder: string;
  /** The command that runs it, if a person's machine can. */
  readonly call?: readonly [string, ...string[]];
  /** Its commands, with those of the targets and scripts that it calls. */
  readonly commands: readonly ShellCommand[];
}

const MAKEFILE = /^(?:GNUmakefile|[Mm]akefile|\.?[Jj]ustfile)$/;
const WORKFLOW =
  /^\.(?:(?:github|gitea|forgejo)\/workflows|woodpecker|circleci|gitlab)\/.*\.ya?ml$|^(?:\.gitlab-ci|\.woodpecker|\.travis|\.drone|azure-pipelines|bitbucket-pipelines)\.ya?ml$/;
const TASK_FILES: Readonly<Record<string, (text: string) => Snippet[][]>> = {
  'tox.ini': toxJobs,
  'pyproject.toml': pyprojectJobs,
  'tasks.py': pythonJobs,
  'noxfile.py': pythonJobs,
  'fabfile.py': pythonJobs,
};
/** A file without any of these words has nothing to do with catalogs, unless it calls one that has. */
const OF_INTEREST =
  /gettext|makemessages|babel|lingui|msgmerge|make-?pot|\.pot\b|extract|po-sync|intltool|i18n|\bxtr\b|xgotext/i;
/** How many folders deep scripts are sought, and how many calls deep they are followed. */
const MAX_DEPTH = 4;
const MAX_COMMANDS = 2000;

/** Whether a script must be run in its own folder: it uses `..` without first finding out where it lies. */
export const startsInOwnFolder = (text: string): boolean =>
  /(?<![\w/}])\.\.(?:\/|\s|$)/m.test(text) && !/dirname|__file__|__dirname|\$\{0%|show-toplevel/.test(text);

class JobReader {
  private readonly rulesOf = cached((path: string) =>
    rulesIn(this.tree.read(path) ?? '', dirname(path), /just/i.test(basename(path))),
  );

  private readonly scriptsOf = cached((path: string): Map<string, string> => {
    try {
      const scripts = Object.entries(JSON.parse(this.tree.read(path) ?? '{}').scripts ?? {});
      return new Map(scripts.map(([name, line]) => [name, String(line)]));
    } catch {
      // npm could not run them either.
      return new Map();
    }
  });

  private budget = MAX_COMMANDS;

  constructor(private readonly tree: Tree) {}

  jobsIn(origin: string): CommandGroup[] {
    const [name, folder] = [basename(origin), dirname(origin)];
    const job = (
      kind: CommandGroup['kind'],
      read: () => ShellCommand[],
      call?: CommandGroup['call'],
      start = folder,
    ): CommandGroup => {
      this.budget = MAX_COMMANDS;
      return { origin, kind, folder: start, commands: read(), ...(call && { call }) };
    };
    const text = (): string => this.tree.read(origin) ?? '';
    if (WORKFLOW.test(origin))
      return workflowJobs(text()).map((steps) => job('workflow', () => this.snippets(steps, '.'), undefined, '.'));
    if (name === 'package.json')
      return [...this.scriptsOf(origin).keys()].map((script) =>
        job('package script', () => this.packageScript(folder, script, 0), ['npm', 'run', script]),
      );
    const mayBeScript = /^[^.]+(?:\.(?:ba)?sh)?$/.test(name);
    if (MAKEFILE.test(name))
      return this.rulesOf(origin)
        .filter(({ target }) => !/^\.[A-Z]/.test(target))
        .map(({ target }) => {
          // A target that is the template itself needs -B, or make would not remake it after a source was removed.
          const call: CommandGroup['call'] = /just/i.test(name)
            ? ['just', target]
            : ['make', ...(target.endsWith('.pot') ? ['-B'] : []), target];
          return job('target', () => this.target(origin, target, 0), /^\.|[$%]/.test(target) ? undefined : call);
        });
    if (!(Object.hasOwn(TASK_FILES, name) || mayBeScript) || !OF_INTEREST.test(text())) return [];
    if (!mayBeScript)
      return (TASK_FILES[name]?.(text()) ?? []).map((steps) => job('task', () => this.snippets(steps, folder)));
    const shell = this.shellOf(origin);
    const start = startsInOwnFolder(text()) ? folder : this.homeOfScript(origin);
    return shell
      ? [job('script', () => this.shell(text(), start, 0, origin), [shell, wayFrom(start, origin)], start)]
      : [];
  }

  /** The folder in which a script is run: its own, or the one above a folder such as `scripts` or `tools`. */
  private homeOfScript(path: string): string {
    const parts = dirname(path).split('/');
    const at = parts.findIndex((name) =>
      /^\.?(?:scripts?|tools?|bin|utils?|build-aux|ci|dev|github|contrib|po|misc)$/.test(name),
    );
    return join('.', ...parts.slice(0, at < 0 ? undefined : at));
  }

  private shellOf(path: string): string | undefined {
    const named = /^#!.*?\b(bash|sh|zsh|python|perl|node|ruby)/.exec(this.tree.read(path) ?? '')?.[1];
    // A list of commands needs no first line, as the shell runs it anyway. README and its like are in capitals.
    const isBareList = /(?:^|\/)[a-z_-]+$/.test(path) && /^(?:xgettext|pybabel) /m.test(this.tree.read(path) ?? '');
    const shell = named ?? /\.((?:ba)?sh)$/.exec(path)?.[1] ?? (isBareList ? 'sh' : undefined);
    return shell?.endsWith('sh') ? shell : undefined;
  }

  private snippets(snippets: readonly Snippet[], folder: string): ShellCommand[] {
    return snippets.flatMap(({ text, way }) => this.shell(way ? `cd "${way}"\n${text}` : text, folder, 0));
  }

  private shell(text: string, folder: string, depth: number, script?: string): ShellCommand[] {
    if (this.budget < 0) return [];
    const commands = readShell(text, folder, script);
    this.budget -= commands.length + 1;
    return commands.flatMap((command) => (depth < MAX_DEPTH && this.called(command, depth + 1)) || [command]);
  }

  private target(path: string, name: string, depth: number): ShellCommand[] {
    const rules = depth > MAX_DEPTH ? [] : this.rulesOf(path).filter(({ target }) => target === name);
    return rules.flatMap(({ needs, lines }) => [
      ...needs.flatMap((need) => (this.budget-- < 0 ? [] : this.target(path, need, depth + 1))),
      ...lines.flatMap((line) => this.shell(line, dirname(path), depth)),
    ]);
  }

  private packageScript(folder: string, name: string, depth: number, more = ''): ShellCommand[] {
    const scripts = this.scriptsOf(join(folder, 'package.json'));
    const lines = [scripts.get(`pre${name}`), `${scripts.get(name)} ${more}`, scripts.get(`post${name}`)];
    return lines.flatMap((line) => this.shell(line ?? '', folder, depth));
  }

  /** The commands of the target or script that a command calls, if it calls one of the project's. */
  private called({ words, folder }: ShellCommand, depth: number): ShellCommand[] | undefined {
    const [program = '', ...rest] = words.map(({ text }) => text);
    if (folder === undefined || words.some(({ isKnown }) => !isKnown)) return undefined;
    if (/^(?:npm|yarn|pnpm|bun)$/.test(program)) {
      const [name = '', ...more] = rest.filter((word) => word !== 'run' && word !== '--');
      return this.scriptsOf(join(folder, 'package.json')).has(name)
        ? this.packageScript(folder, name, depth, more.join(' '))
        : undefined;
    }
    if (program === 'make' || program === 'just') {
      const way = rest[0] === '-C' ? rest.splice(0, 2)[1] : undefined;
      const names =
        program === 'make' ? ['GNUmakefile', 'makefile', 'Makefile'] : ['justfile', 'Justfile', '.justfile'];
      const path = names.map((name) => join(folder, way ?? '.', name)).find(this.tree.has);
      const isKnown = (name: string): boolean => !!path && this.rulesOf(path).some(({ target }) => target === name);
      return path && rest.length > 0 && rest.every(isKnown)
        ? rest.flatMap((name) => this.target(path, name, depth))
        : undefined;
    }
    const [script = '', ...given] = /^(?:ba)?sh$/.test(program) ? rest : [program, ...rest];
    if (script === '-c' && given[0]) return this.shell(given[0], folder, depth);
    const path = join(folder, script);
    const isOwn = given.length === 0 && /\/|\.sh$/.test(script) && !path.startsWith('..') && this.shellOf(path);
    return isOwn ? this.shell(this.tree.read(path) ?? '', folder, depth, path) : undefined;
  }
}

const KINDS: readonly CommandGroup['kind'][] = ['package script', 'target', 'task', 'script', 'workflow'];
const known = new WeakMap<Tree, CommandGroup[]>();

/** The jobs of a project, those that people call by name first. */
export function jobsOf(tree: Tree): CommandGroup[] {
  const reader = new JobReader(tree);
  const jobs =
    known.get(tree) ??
    tree.files
      .filter((path) => path.split('/').length <= MAX_DEPTH && !foreignPartOf(dirname(path)))
      .flatMap((path) => reader.jobsIn(path))
      .filter(({ commands }) => commands.length > 0)
      .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  known.set(tree, jobs);
  return jobs;
}

/** A job's commands, one on each line, with the paths of catalogs and templates spelt from the job's own folder. */
export function textOf({ commands, folder: start }: CommandGroup): string {
  const lineOf = ({ words, output, folder = start }: ShellCommand): string =>
    [...words, ...(output ? [output] : [])]
      .map(({ text }) => text.replace(/(?<=^|=)[\w.][\w./-]*\.pot?$/, (path) => wayFrom(start, join(folder, path))))
      .join(' ');
  return commands.map(lineOf).join('\n');
}
