// Recognises the calls of translation tools among a job's commands, and reads their options.
import { basename, join, type Tree } from '../recipes/recipe';
import { type CommandGroup, jobsOf } from './jobs';
import type { ShellCommand, Word } from './shell';

/** For each tool, its options as `long`, `long,s` with a short form, and with `=` if a value must follow. */
const TOOLS = {
  makemessages:
    'locale,l= exclude,x= domain,d= extension,e= ignore,i= add-location= settings= pythonpath= verbosity,v= all,a symlinks,s',
  'pybabel extract':
    'mapping-file,F= mapping= keywords,k= keyword= add-comments,c= output-file,o= output= width,w= strip-comments,s charset= add-location= msgid-bugs-address= copyright-holder= project= version= input-dirs= ignore-dirs= header-comment= last-translator=',
  'pybabel update': 'domain,D= input-file,i= output-dir,d= output-file,o= locale,l= width,w= no-fuzzy-matching,N',
  xgettext:
    'output,o= output-dir,p= default-domain,d= files-from,f= directory,D= language,L= width,w= exclude-file,x= join-existing,j from-code= flag= its= package-name= package-version= copyright-holder= msgid-bugs-address=',
  msgmerge:
    'output-file,o= compendium,C= directory,D= width,w= no-fuzzy-matching,N sort-output,s sort-by-file,F update,U',
  msgattrib: 'output-file,o= width,w= sort-output,s sort-by-file,F',
  msgcat: 'output-file,o= width,w= sort-output,s sort-by-file,F',
  'lingui extract': 'locale= config=',
  'mix gettext.merge': 'locale= on-obsolete=',
  'mix gettext.extract': 'locale= on-obsolete=',
} as const;

export type Tool = keyof typeof TOOLS;

export interface ToolOption {
  /** The long name; empty for an argument that is no option. */
  readonly name: string;
  readonly value: Word | undefined;
  /** The words that spell it. */
  readonly words: readonly Word[];
}

export interface ToolCall {
  readonly tool: Tool;
  readonly options: readonly ToolOption[];
  readonly command: ShellCommand;
  readonly job: CommandGroup;
  /** The words before the tool's own, such as `uv run` or `python manage.py`. */
  readonly launcher: readonly string[];
}

/** Programs that start the command in their arguments. After any other, a tool's name is not taken for a call. */
const LAUNCHER =
  /^(?:uvx?|poetry|pipenv|pdm|hatch|rye|pixi|conda|pipx|npx|pnpm|yarn|bunx?|npm|cross-env|python[\d.]*|django-admin(?:\.py)?|manage\.py|xargs|find|docker(?:-compose)?|podman)$/;

function optionsOf(tool: Tool, words: readonly Word[]): ToolOption[] {
  const known = TOOLS[tool].split(' ').map((spec) => {
    const [long = '', short] = spec.replace('=', '').split(',');
    return { long, short, takesValue: spec.endsWith('=') };
  });
  const options: ToolOption[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as Word;
    const [, long, short, joined] = /^(?:--([\w-]+)(?:=|$)|-([A-Za-z]))(.*)$/s.exec(word.text) ?? [];
    const spec = known.find((each) => (long ? each.long === long : short && each.short === short));
    const name = spec?.long ?? long ?? short ?? '';
    const next = spec?.takesValue && !joined && !word.text.endsWith('=') ? words[++at] : undefined;
    const value = name === '' ? word : joined ? { ...word, text: joined } : next;
    options.push({ name, value, words: next ? [word, next] : [word] });
    // Switches may stand together, as in `-UN`.
    for (const letter of short && !spec?.takesValue && tool !== 'xgettext' ? (joined ?? '') : '')
      options.push({ name: known.find((each) => each.short === letter)?.long ?? letter, value: undefined, words: [] });
  }
  return options;
}

function callIn(command: ShellCommand, job: CommandGroup): ToolCall | undefined {
  const names = command.words.map(({ text }) => basename(text).replace(/^(?:babel\.messages\.frontend)$/, 'pybabel'));
  const isLaunched = LAUNCHER.test(names[0] ?? '') && !names.some((name) => /^(?:install|add)$/.test(name));
  for (let at = 0; at < (isLaunched || !command.words[0]?.isKnown ? names.length : 1); at++) {
    const second = names.findIndex((name, index) => index > at && !name.startsWith('-'));
    const [pair, single] = [`${names[at]} ${names[second]}`, names[at] ?? ''];
    const tool = [pair, single].find((name): name is Tool => Object.hasOwn(TOOLS, name));
    if (!tool) continue;
    const options = optionsOf(tool, command.words.slice((tool === pair ? second : at) + 1));
    if (options.some(({ name, value }) => /^(?:help|version)$/.test(name) && !value)) return undefined;
    return { tool, options, command, job, launcher: command.words.slice(0, at).map(({ text }) => text) };
  }
  return undefined;
}

export const callsIn = (job: CommandGroup): ToolCall[] => job.commands.flatMap((command) => callIn(command, job) ?? []);

export const callsOf = (tree: Tree, tool: Tool): ToolCall[] =>
  jobsOf(tree)
    .flatMap(callsIn)
    .filter((call) => call.tool === tool);

export const hasOption = ({ options }: ToolCall, ...names: readonly string[]): boolean =>
  options.some(({ name }) => names.includes(name));

/** The values of an option, as far as they are known. */
export const valuesOf = ({ options }: ToolCall, ...names: readonly string[]): string[] =>
  options.flatMap(({ name, value }) => (names.includes(name) && value?.isKnown ? value.text : []));

/** The words of those options that are wanted and known in full. */
export const knownWordsOf = ({ options }: ToolCall, isWanted: (name: string) => boolean): string[] =>
  options
    .filter(({ name, words }) => name !== '' && isWanted(name) && words.every(({ isKnown }) => isKnown))
    .flatMap(({ words }) => words.map(({ text }) => text));

/** The file that a call of xgettext or `pybabel extract` writes, from the folder in which it runs. */
export function outputOf(call: ToolCall): string | undefined {
  const named = valuesOf(call, 'output', 'output-file').at(-1);
  if (named === '-') return call.command.output?.text ?? named;
  const name = hasOption(call, 'output', 'output-file')
    ? named
    : `${valuesOf(call, 'default-domain').at(-1) ?? 'messages'}.po`;
  return name && join(valuesOf(call, 'output-dir').at(-1) ?? '.', name);
}

/** Commands that neither make sources nor change a template. */
const HARMLESS =
  /^(?:echo|printf|set|test|\[\[?|true|false|:|exit|rm|mkdir|which|type|source|\.|git|tx|crowdin|wlc|msgfmt|msginit|trap|return|shift)$/;
const INSTALLS =
  /^(?:sudo )?(?:\S*python\S* -m )?(?:pip3?|apt|apt-get|uv|poetry|npm|yarn|pnpm|brew)(?: pip| -\S+)* (?:install|update|sync|ci)\b/;
/** Options whose values need not be known, as they name a locale or go only into the template's header. */
const INCIDENTAL =
  /^(?:locale|exclude|verbosity|version|project|package-name|package-version|copyright-holder|msgid-bugs-address|last-translator)$/;

/**
 * Whether a call shows all that its job does to get the template: each of its words is known, no other command
 * prepares its sources, and none reworks its output.
 */
export function isReadFully(call: ToolCall): boolean {
  const output = outputOf(call) ?? '';
  const { command, job, options, launcher } = call;
  const isOther = (each: ShellCommand): boolean => {
    const line = each.words.map(({ text }) => text).join(' ');
    const tool = callIn(each, job)?.tool;
    const isExtraction = tool === call.tool || tool === 'msgcat';
    return isExtraction
      ? line.includes(basename(output) || '\0')
      : !tool && !HARMLESS.test(each.words[0]?.text ?? '') && !INSTALLS.test(line) && !/ (?:compile|init)\b/.test(line);
  };
  const namesOutput = ({ words, output: target }: ShellCommand): boolean =>
    output !== '' && [...words, target].some((word) => word && basename(word.text) === basename(output));
  const at = job.commands.indexOf(command);
  return (
    command.folder !== undefined &&
    !launcher.some((word) => /^(?:xargs|find)$/.test(word)) &&
    options.every(({ name, words }) => INCIDENTAL.test(name) || words.every(({ isKnown }) => isKnown)) &&
    !job.commands.some((each, index) => index !== at && isOther(each) && (index < at || namesOutput(each)))
  );
}
