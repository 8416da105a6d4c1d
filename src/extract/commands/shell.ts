// Reads shell text into the simple commands in it, without running anything. It is the one reader of command lines:
// Makefiles, package scripts, workflows and the rest are first turned into shell text.
//
//   OUT=app.pot; cd po && xgettext -o "$OUT" $(ls ../src)
//
// gives one command, in the folder po, with the words xgettext, -o, app.pot and one that is not known.
import { posix } from 'node:path';
import { join, wayFrom } from '../recipes/recipe';

export interface Word {
  /** Without quotes, and with the values of the variables that the text itself sets. */
  readonly text: string;
  /** False if a part of it is known only when it runs. */
  readonly isKnown: boolean;
  /** The shell would put the names of files in its place. */
  readonly isGlob: boolean;
}

export interface ShellCommand {
  readonly words: readonly Word[];
  /** Where it runs, from the project's root; undefined after a `cd` that cannot be followed. */
  readonly folder: string | undefined;
  /** The variables that are set for it alone, or exported before it. */
  readonly environment: Readonly<Record<string, Word>>;
  /** Where `>` sends its output. */
  readonly output: Word | undefined;
}

/** Stands for the project's root at the start of an absolute path, until the word is used. */
export const ROOT = '/\uE000';
/** Stands for a part whose value is not known. */
const UNKNOWN = '\uE001';
/** How deep `$(…)` is followed. No script that a person wrote nests deeper. */
const MAX_NESTING = 20;
const KEYWORDS = /^(?:if|then|elif|else|fi|do|done|while|until|esac|!|\{|\}|time|exec|command)$/;
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;
const OPERATOR = /\d*(?:<<-?|[<>]&\s*[\d-]|>>|[<>])|&>>?|&&|\|\||[;&|()\n]/y;

/** Where the bracket closes that opens at `start`. */
function endOfBracket(text: string, start: number): number {
  const [open, close] = text[start] === '(' ? ['(', ')'] : ['{', '}'];
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === open) depth++;
    if (text[at] === close && --depth === 0) return at;
  }
  return text.length;
}

class ShellReader {
  readonly commands: ShellCommand[] = [];
  private at = 0;
  private words: Word[] = [];
  private output: Word | undefined;
  private readonly exported: Record<string, Word> = {};
  /** The folders to which `)` and `popd` return. */
  private readonly outerFolders: (string | undefined)[] = [];
  private endOfHereDocument: string | undefined;

  constructor(
    private readonly text: string,
    public folder: string | undefined,
    private readonly variables: Map<string, string>,
    private readonly nesting = 0,
  ) {}

  read(): this {
    while (this.at < this.text.length) {
      if (this.take(/(?:[ \t\r]|\\\r?\n)+|#.*/y)) continue;
      const operator = this.take(OPERATOR);
      if (!operator) this.addWord();
      else if (/[<>]/.test(operator)) this.redirect(operator);
      else this.endCommand(operator);
    }
    this.endCommand('\n');
    return this;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private redirect(operator: string): void {
    if (/[<>]&/.test(operator)) return;
    this.take(/[ \t]+/y);
    const target = this.word();
    if (operator.includes('<<')) this.endOfHereDocument = target.text;
    else if (/^1?>$/.test(operator)) this.output = this.fromFolder(target);
  }

  /** Reads a word and adds it to the command. An empty variable makes no word, unless it stands in quotes. */
  private addWord(): void {
    const start = this.at;
    const word = this.word();
    if (word.text !== '' || /["']/.test(this.text.slice(start, this.at))) this.words.push(word);
  }

  private word(): Word {
    let [text, isGlob, isQuoted] = ['', false, false];
    while (this.at < this.text.length) {
      const plain = this.take(isQuoted ? /[^"\\$`]+/y : /[^ \t\r\n'"\\$`;&|()<>]+/y);
      const escaped = plain ? undefined : this.take(isQuoted ? /\\["\\$`\n]?/y : /\\\r?\n|\\.?/sy);
      const single = plain || escaped || isQuoted ? undefined : this.take(/'[^']*'?/y);
      if (plain) {
        text += plain;
        isGlob ||= !isQuoted && /[*?[]|\{.*,/.test(plain);
      } else if (escaped) text += escaped.endsWith('\n') ? '' : escaped.slice(-1);
      else if (single) text += single.slice(1, -1);
      else if (this.take(/"/y)) isQuoted = !isQuoted;
      else if (/[$`]/.test(this.text[this.at] ?? '')) {
        const value = this.valueOfExpansion();
        const isSplit = !isQuoted && !ASSIGNMENT.test(text);
        text = isSplit ? this.lastWordOf(text, value) : text + value;
        isGlob ||= isSplit && /[*?]/.test(value.split(/\s/).at(-1) ?? '');
      } else break;
    }
    return { text, isKnown: !text.includes(UNKNOWN), isGlob };
  }

  /** Splits an unquoted value into words, as the shell does. Keeps all but the last, which the text may go on with. */
  private lastWordOf(before: string, value: string): string {
    const [first = '', ...others] = value.split(/\s+/);
    const words = [before + first, ...others];
    for (const text of words.slice(0, -1).filter(Boolean))
      this.words.push({ text, isKnown: !text.includes(UNKNOWN), isGlob: /[*?]/.test(text) });
    return words.at(-1) ?? '';
  }

  private valueOfExpansion(): string {
    const backticks = this.take(/`[^`]*`?/y);
    if (backticks) return this.outputOf(backticks.slice(1, -1));
    const name = this.take(/\$(?:[A-Za-z_]\w*|[\d@*#?!$])/y);
    if (name) return this.variable(name.slice(1));
    const bracket = this.text[++this.at];
    if (bracket !== '(' && bracket !== '{') return '$';
    const end = endOfBracket(this.text, this.at);
    const inner = this.text.slice(this.at + 1, end);
    this.at = end + 1;
    if (bracket === '(') return this.outputOf(inner);
    const [, key = '', rest] = /^(\w*)(?:\[0\])?(.*)$/s.exec(inner) ?? [];
    if (rest === '%/*') return posix.dirname(this.variable(key));
    if (!rest) return this.variable(key);
    return /^:?[-=][^$`]*$/.test(rest) ? (this.variables.get(key) ?? rest.replace(/^:?[-=]|["']/g, '')) : UNKNOWN;
  }

  private variable(name: string): string {
    if (name === 'PWD') return this.folder === undefined ? UNKNOWN : join(ROOT, this.folder);
    return this.variables.get(name === 'BASH_SOURCE' ? '0' : name) ?? UNKNOWN;
  }

  /** What `$(…)` gives, for the few commands with which scripts find their own folder. */
  private outputOf(text: string): string {
    if (this.nesting > MAX_NESTING) return UNKNOWN;
    const inner = new ShellReader(
      text.replaceAll(/\bdirname --/g, 'dirname'),
      this.folder,
      this.variables,
      this.nesting + 1,
    );
    const [program, ...words] =
      inner
        .read()
        .commands.at(-1)
        ?.words.map((word) => word.text) ?? [];
    const here = inner.variable('PWD');
    const last = words.at(-1) ?? UNKNOWN;
    if (program === 'pwd') return here;
    if (program === 'git' && last === '--show-toplevel') return ROOT;
    if (program === 'dirname') return last.includes(UNKNOWN) ? UNKNOWN : posix.dirname(last);
    return program === 'realpath' || program === 'readlink' ? join(here, last) : UNKNOWN;
  }

  /** Spells a path below the project's root from the current folder. */
  private fromFolder(word: Word): Word {
    const [before, path] = word.text.split(ROOT);
    if (path === undefined) return word;
    if (this.folder === undefined) return { ...word, isKnown: false };
    return { ...word, text: before + wayFrom(this.folder, join('.', `.${path}`)) };
  }

  private endCommand(operator: string): void {
    const { words, output } = this;
    [this.words, this.output] = [[], undefined];
    while (KEYWORDS.test(words[0]?.text ?? '')) words.shift();
    this.add(words, output);
    if (operator === '(') this.outerFolders.push(this.folder);
    if (operator === ')' && this.outerFolders.length > 0) this.folder = this.outerFolders.pop();
    if (operator === '\n') this.skipHereDocument();
  }

  private add(all: Word[], output: Word | undefined): void {
    const isExport = all[0]?.text === 'export';
    if (/^(?:export|local|readonly|env)$/.test(all[0]?.text ?? '')) all.shift();
    const start = all.findIndex(({ text }) => !ASSIGNMENT.test(text));
    const assignments = all.slice(0, start < 0 ? undefined : start).map((word) => {
      const [, name = '', text = ''] = ASSIGNMENT.exec(word.text) ?? [];
      return [name, { ...word, text }] as const;
    });
    const environment = Object.fromEntries(assignments.map(([name, word]) => [name, this.fromFolder(word)]));
    if (start < 0 || isExport) {
      for (const [name, { text }] of assignments) this.variables.set(name, text);
      if (isExport) Object.assign(this.exported, environment);
      return;
    }
    const words = all.slice(start).map((word) => this.fromFolder(word));
    const [program, target] = [words[0]?.text, words.findLast(({ text }) => text !== '--')];
    if (program === 'for') this.variables.delete(words[1]?.text ?? '');
    else if (program === 'popd') this.folder = this.outerFolders.pop();
    else if (program === 'cd' || program === 'pushd')
      this.enter(target as Word, all.at(-1) as Word, program === 'pushd');
    else
      this.commands.push({
        words: this.nesting > 0 ? all.slice(start) : words,
        folder: this.folder,
        environment: { ...this.exported, ...environment },
        output,
      });
  }

  private enter(way: Word, asWritten: Word, returns: boolean): void {
    if (returns) this.outerFolders.push(this.folder);
    const isFromRoot = asWritten.isKnown && asWritten.text.startsWith(ROOT);
    const isFollowed = this.folder !== undefined && way.isKnown && !way.isGlob && !/^[-~/]|^cd$/.test(way.text);
    const folder = isFromRoot
      ? join('.', `.${asWritten.text.slice(ROOT.length)}`)
      : isFollowed
        ? join(this.folder ?? '.', way.text)
        : undefined;
    this.folder = folder?.startsWith('..') ? undefined : folder?.replace(/(?<=.)\/$/, '');
  }

  private skipHereDocument(): void {
    while (this.endOfHereDocument !== undefined && this.at < this.text.length)
      if (this.take(/[^\n]*\n?/y)?.trim() === this.endOfHereDocument) break;
    this.endOfHereDocument = undefined;
  }
}

/**
 * The simple commands in shell text that starts in `folder`.
 * @param script The path of the file that holds the text, if it is run as a script.
 */
export function readShell(text: string, folder: string | undefined, script?: string): ShellCommand[] {
  return new ShellReader(text, folder, new Map(script ? [['0', join(ROOT, script)]] : [])).read().commands;
}
