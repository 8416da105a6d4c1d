import { sameList } from '../../common/collections';
import type { SourceEdit } from '../edit/source-edit';
import { kindOfEnding, mayEndInAbbreviation, unframe, withAccelerator } from '../text/frame';
import type { Token } from '../text/tokens';
import { isPlaceholder, tokenize } from '../text/tokens';
import type { Habits } from './habits';
import { TokenEditor } from './token-editor';

export interface AdaptedText {
  readonly text: string;
  /** The weight of the changes that are left for the translator. */
  readonly cost: number;
  /** The weight of the changes that were applied. */
  readonly done: number;
}

/** Arguments that no longer come in turn are given by position. */
function spell(tokens: readonly Token[]): string {
  const inTurn = tokens.filter(({ argument }) => argument).every(({ argument }, index) => argument === index + 1);
  const hasPositions = tokens.some(({ text, key, argument }) => argument && text !== key);
  if (inTurn && !hasPositions) return tokens.map(({ text }) => text).join('');
  return tokens
    .map(({ text, key, argument }) =>
      !argument ? text : key[0] === '%' ? `%${argument}$${key.slice(1)}` : `{${argument - 1}${key.slice(1)}`,
    )
    .join('');
}

const placeholdersOf = (tokens: readonly Token[]): string[] =>
  tokens.filter(isPlaceholder).map(({ key, argument }) => `${argument ?? ''}${key}`);

/** Whether the result has the new source's placeholders. A plural form may lack those that it lacked before. */
function fitsPlaceholders(
  result: readonly Token[],
  translation: readonly Token[],
  edit: SourceEdit,
  isPluralForm: boolean,
): boolean {
  const [found, wanted] = [placeholdersOf(result).sort(), placeholdersOf(edit.after.tokens).sort()];
  const spared = isPluralForm ? placeholdersOf(edit.before.tokens).length - placeholdersOf(translation).length : 0;
  return spared > 0
    ? found.every((each) => wanted.includes(each)) && found.length + spared >= wanted.length
    : sameList(found, wanted);
}

function startsUpper(text: string): boolean {
  return text.charAt(0) !== text.charAt(0).toLowerCase();
}

/** The end punctuation for a translation whose source now ends otherwise. */
function newEnding({ before, after }: SourceEdit, core: string, own: string, habits: Habits): string {
  const [has, needs] = [kindOfEnding(own), kindOfEnding(after.ending)];
  if (has === needs && has !== 'other') {
    // The translator's mark already does the job. Only an ellipsis that followed the source's spelling goes on doing so.
    return own.trim() === before.ending.trim() ? own.replace(own.trim(), after.ending.trim()) : own;
  }
  const keepsDot = before.ending === '' && own === '.' && mayEndInAbbreviation(core + own);
  return (keepsDot ? '.' : '') + habits.endingFor(after.ending, core);
}

/** The translation of an edit's old source, made fit for the new one. Undefined if its placeholders cannot be. */
export function adaptText(
  edit: SourceEdit,
  translation: string,
  habits: Habits,
  isPluralForm = false,
): AdaptedText | undefined {
  const { before, after } = edit;
  const framed = unframe(translation, before.accelerator !== undefined);
  const keepsAccelerator = before.accelerator !== undefined && after.accelerator !== undefined;
  const own = keepsAccelerator ? unframe(translation, false).core : framed.core;
  const tokens = tokenize(own);
  const editor = edit.changes.length > 0 ? new TokenEditor(edit, tokens, habits) : undefined;
  const result = editor?.result ?? tokens;
  if (!fitsPlaceholders(result, tokens, edit, isPluralForm)) return undefined;

  let core = editor ? spell(result).trim() : own;
  if (core.trim() === '') return undefined;
  const changesCase =
    startsUpper(after.core) !== startsUpper(before.core) &&
    [result, before.tokens, after.tokens].every(([first]) => first?.kind === 'word');
  if (changesCase && startsUpper(after.core)) core = core.charAt(0).toUpperCase() + core.slice(1);
  else if (changesCase && habits.followsLowerCase()) core = core.charAt(0).toLowerCase() + core.slice(1);
  const isShouted =
    after.core !== before.core &&
    after.core === before.core.toUpperCase() &&
    before.tokens.every(({ kind }) => kind === 'word' || kind === 'space');
  if (isShouted) core = core.toUpperCase();
  if (after.accelerator && !before.accelerator) core = withAccelerator(core, after.accelerator);
  let { ending } = framed;
  const isFollowedNow =
    after.ending === '' && before.ending !== '' && after.core.includes(before.core + before.ending) && !!editor?.cost;
  if (before.ending !== after.ending && !isFollowedNow) {
    core = core.trimEnd();
    ending = newEnding(edit, core, ending, habits);
    core = habits.openingFor(after.ending) + (/[?!]/.test(before.ending) ? core.replace(/^[¿¡]/, '') : core);
  }
  const edge = (side: 'lead' | 'trail'): string => (before[side] === after[side] ? framed[side] : after[side]);
  return { text: edge('lead') + core + ending + edge('trail'), cost: editor?.cost ?? 0, done: editor?.done ?? 0 };
}
