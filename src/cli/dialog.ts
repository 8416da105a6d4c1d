// The prompt that `resolve`, `carry`, `restore` and `review` share.
import { UTF8 } from '../catalog/encoding/charset';
import type { Entry } from '../catalog/entry';
import { checkedText } from '../catalog/message-data';
import { escapeControls, escapeNonAscii, escapeText, unescapeStrictly } from '../catalog/syntax/escapes';
import type { EntryCheck } from '../check/check';
import { attempt, PoSyncError } from '../common/errors';
import { inert } from '../common/inert';
import type { WordRun } from '../diff/words';
import { type Printable, printLines } from './output';
import { colors, styled } from './render/styled';
import { highlighted } from './render/terminal';

const readline = (): typeof import('node:readline') => require('node:readline');

const NOTATION = String.raw`Texts are shown and typed as in a PO file: \\ is a backslash, \n a line break and \t a tab.`;
const REPEATING = 'To give one answer for the rest of this file, add ! to it.';

/** A text in the prompt's one notation, which `unescapeStrictly` reads back. */
export function spelled(text: string): string {
  return escapeControls(escapeText(text))
    .replaceAll('\\"', '"')
    .replace(/[^\0-\x7f]/gu, (character) =>
      inert(character) === character ? character : escapeNonAscii(character, UTF8),
    );
}

export function spelledPieces(pieces: readonly WordRun[], as: 'old' | 'new'): Printable {
  return highlighted(
    pieces.map(({ text, changed }) => ({ text: spelled(text), changed })),
    as,
  );
}

export function formLines(texts: readonly Printable[]): Printable[] {
  return texts.map((text, form) => styled`    ${texts.length > 1 ? `[${form}] ` : ''}${text}`);
}

/** What the developer and the translators noted about a message. */
export function commentLines({ extracted, comments, isHeader }: Entry): string[] {
  const block = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 && !isHeader ? [`  ${title}`, ...lines.map((line) => `    ${spelled(line)}`)] : [];
  return [...block("developer's comments", extracted), ...block("translators' comments", comments)];
}

/** What `check` would say of an entry's text, once it is finished. */
export function checkLines(entry: Entry, check: EntryCheck, indent = '    '): string[] {
  return (entry.isHeader || !entry.hasText ? [] : check(entry)).map(
    ({ diagnostic: { severity, message, rule } }) => `${indent}${severity}: ${message} [${rule}]`,
  );
}

export interface Answer {
  /** With the letter that chooses it in brackets, such as `[o]urs`. */
  readonly label: string;
  entry(): Entry;
  /** Whether the entry must pass `check`, as a typed text must. */
  readonly isChecked?: boolean;
}

export interface Question {
  readonly file: string;
  readonly title: string;
  lines(): readonly Printable[];
  readonly answers: readonly Answer[];
  /** The entry that a typed text goes into, if one may be typed. */
  readonly editable: Entry | undefined;
  readonly check: EntryCheck;
}

/** A question that was dealt with. A skipped one has no entry. */
interface Reply {
  readonly entry: Entry | undefined;
  /** The letter of an answer that holds for the rest of the file. */
  readonly standing?: string;
  /** Whether a standing answer gave it, without a prompt. */
  readonly isRepeated?: boolean;
}

const answerFor = ({ answers }: Question, letter: string | undefined): Answer | undefined =>
  answers.find(({ label }) => label.includes(`[${letter}]`));

/** Whether a typed text looks as if its backslashes were meant to stay, as in a path. */
function hasStrayEscape({ id, plural, translations }: Entry): boolean {
  const source = id + (plural ?? '');
  const controls = translations.join('').match(/[\x07-\r]/g) ?? [];
  return source.includes('\\') && controls.some((control) => !source.includes(control));
}

/** Asks a person about messages one by one. The end of input, Ctrl-C and `q` keep what was decided so far. */
export class Dialog {
  private readonly reader = readline().createInterface({ input: process.stdin, output: process.stdout });
  private readonly input = this.reader[Symbol.asyncIterator]();
  private closed = false;
  private ended = false;
  private isIntroduced = false;

  constructor() {
    this.reader.once('close', () => {
      this.closed = true;
    });
  }

  /**
   * Gives the entry that each question was answered with, if any.
   * @param save Hears of all answers so far before each prompt, and at the end.
   */
  async askAll(
    questions: readonly Question[],
    save?: (entries: readonly (Entry | undefined)[]) => void,
  ): Promise<(Entry | undefined)[]> {
    const replies: Reply[] = [];
    const entries = () => replies.map(({ entry }) => entry);
    while (!this.ended && replies.length < questions.length) {
      const question = questions[replies.length] as Question;
      const standing = questions[replies.length - 1]?.file === question.file ? replies.at(-1)?.standing : undefined;
      const repeated = standing && this.repeat(question, standing);
      if (!repeated) save?.(entries());
      const reply = repeated || (await this.decide(question, replies.length > 0));
      if (reply === 'undo') replies.length = replies.findLastIndex(({ isRepeated }) => !isRepeated);
      else replies.push({ ...reply, standing: reply.standing ?? standing });
    }
    save?.(entries());
    return entries();
  }

  close(): void {
    this.reader.close();
  }

  /** Gives a standing answer, unless it does not fit the question or `check` objects. */
  private repeat(question: Question, letter: string): Reply | undefined {
    const answer = answerFor(question, letter);
    const entry = answer?.entry();
    const fits = entry ? !answer?.isChecked || question.check(entry).length === 0 : letter === 's';
    return fits ? { entry, isRepeated: true } : undefined;
  }

  private async read(prompt: string, draft = ''): Promise<string | undefined> {
    if (!this.closed) {
      this.reader.setPrompt(prompt);
      this.reader.prompt();
      if (this.reader.terminal) this.reader.write(draft);
    }
    const { done, value } = await this.input.next();
    if (!this.reader.terminal || done) printLines(['']);
    this.ended ||= done === true;
    return done ? undefined : value;
  }

  private async decide(question: Question, canUndo: boolean): Promise<Reply | 'undo'> {
    const { file, title, answers, editable, check } = question;
    if (!this.isIntroduced) printLines([NOTATION, REPEATING]);
    this.isIntroduced = true;
    printLines(['', colors.bold(`${file}: ${title}`), ...question.lines()]);
    const labels = [
      ...answers.map(({ label }) => label),
      editable && '[e]dit',
      '[s]kip',
      canUndo && '[u]ndo',
      '[q]uit',
    ];
    while (!this.ended) {
      const typed = (await this.read(`${labels.filter(Boolean).join(', ')}? `))?.trim().toLowerCase() ?? '';
      const letter = typed[0];
      const standing = typed.endsWith('!') && letter !== 'e' ? letter : undefined;
      if (letter === 'u' && canUndo) return 'undo';
      if (letter === 's') return { entry: undefined, standing };
      if (letter === 'q') this.ended = true;
      const answer = answerFor(question, letter);
      const entry = letter === 'e' && editable ? await this.edit(editable) : answer?.entry();
      if (entry && ((answer && !answer.isChecked) || (await this.passes(entry, check)))) return { entry, standing };
    }
    return { entry: undefined };
  }

  /** Shows what `check` finds in a text. An error sends the person back to the choice, and a warning asks them. */
  private async passes(entry: Entry, check: EntryCheck): Promise<boolean> {
    const found = check(entry);
    printLines(checkLines(entry, () => found, ''));
    if (found.length === 0) return true;
    if (found.every(({ diagnostic }) => diagnostic.severity !== 'error')) return this.confirm();
    printLines(['That text was not taken.']);
    return false;
  }

  private async confirm(): Promise<boolean> {
    return /^y/i.test((await this.read('Take it anyway? [y/N] ')) ?? '');
  }

  /** An empty or faulty answer goes back to the choice. */
  private async edit(entry: Entry): Promise<Entry | undefined> {
    const translations: string[] = [];
    for (const [form, text] of entry.translations.entries()) {
      const answer = await this.read(entry.plural === undefined ? 'translation: ' : `form ${form}: `, spelled(text));
      const value = answer && attempt(() => checkedText('a translation', unescapeStrictly(answer)));
      if (value instanceof PoSyncError) printLines([value.reason]);
      if (!value || value instanceof PoSyncError) return undefined;
      translations.push(value);
    }
    const edited = entry.with({ translations });
    if (!hasStrayEscape(edited)) return edited;
    printLines([`warning: it has a line break, a tab or the like where the source has none. ${NOTATION}`]);
    return (await this.confirm()) ? edited : undefined;
  }
}
