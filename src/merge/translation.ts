import type { Entry } from '../catalog/entry';
import { sameTranslation, textOf } from '../catalog/entry';
import { sameList } from '../common/collections';
import { likeness } from '../match/text/similarity';
import type { Triple } from './annotations';
import { blendEdits } from './blend';
import type { MergeContext } from './context';
import { quoted } from './report';
import type { Side } from './three-way';
import { otherSide } from './three-way';

/** Whose translation a message gets: both sides agree, one side wins, their edits are blended, or they conflict. */
export type Verdict =
  | { readonly kind: 'agreed' }
  | {
      readonly kind: 'side';
      readonly side: Side;
      /** What the other side did that the result does not show. */
      readonly overrules?: string;
      /** Whether the other side's text stays in a comment. */
      readonly keepsOther?: boolean;
    }
  | { readonly kind: 'blend'; readonly translations: readonly string[] }
  | { readonly kind: 'conflict' };

/**
 * If one side approved a draft and the other's edit is less alike than this, the approved text stays in a comment. Such
 * an edit is another translation, not a polished one.
 */
const POLISH_LIKENESS = 0.6;

function sameText(a: Entry, b: Entry | undefined): boolean {
  return b !== undefined && sameList(a.translations, b.translations);
}

/** Names a person's unfinished work on a translation; undefined if it is only an updater's guess. */
export function unfinishedWork(entry: Entry, base: Entry | undefined, context: MergeContext): string | undefined {
  if (!entry.hasText) return 'emptying of the translation';
  if (sameText(entry, base)) return `fuzzy mark on ${quoted(entry.translations)}`;
  return context.isMereGuess(entry) ? undefined : `draft ${quoted(entry.translations)}`;
}

function overruling(side: Side, triple: Triple, context: MergeContext): Verdict {
  const loser = triple[otherSide(side)];
  const isShown = sameText(loser, triple[side]) && !triple.base?.finished;
  return { kind: 'side', side, overrules: isShown ? undefined : unfinishedWork(loser, triple.base, context) };
}

/**
 * Chooses between two unfinished translations: text beats none, a person's draft beats a guess, and otherwise ours
 * wins.
 */
function betterDraft({ ours, theirs }: Triple, context: MergeContext): Side {
  if (!ours.hasText || !theirs.hasText) return ours.hasText ? 'ours' : 'theirs';
  return context.isMereGuess(ours) && !context.isMereGuess(theirs) ? 'theirs' : 'ours';
}

function editOverApproval(editor: Side, triple: Triple): Verdict {
  const approved = triple[otherSide(editor)];
  const keepsOther = likeness(textOf(triple[editor]), textOf(approved)) < POLISH_LIKENESS;
  return { kind: 'side', side: editor, keepsOther, overrules: `approval of ${quoted(approved.translations)}` };
}

/**
 * Decides whose translation a message gets that both sides have. If both changed it, a finished text beats an
 * unfinished one, and an edit beats a mere approval. Two different finished texts conflict, unless they can be blended.
 */
export function judgeTranslations(triple: Triple, context: MergeContext): Verdict {
  const { base, ours, theirs } = triple;
  if (sameTranslation(ours, theirs)) return { kind: 'agreed' };
  if (sameTranslation(ours, base)) return { kind: 'side', side: 'theirs' };
  if (sameTranslation(theirs, base)) return { kind: 'side', side: 'ours' };

  if (ours.finished !== theirs.finished) return overruling(ours.finished ? 'ours' : 'theirs', triple, context);
  if (!ours.finished) return overruling(betterDraft(triple, context), triple, context);

  if (sameText(ours, base)) return editOverApproval('theirs', triple);
  if (sameText(theirs, base)) return editOverApproval('ours', triple);
  const translations = blendEdits(triple, context);
  return translations ? { kind: 'blend', translations } : { kind: 'conflict' };
}
