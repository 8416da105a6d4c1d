import { sameList } from '../catalog/collections';
import type { Entry } from '../catalog/entry';
import type { Triple } from './annotations';
import { mapVersions, type Side, type Versions } from './three-way';

export type Verdict =
  | { readonly kind: 'agreed' }
  | { readonly kind: 'side'; readonly side: Side; readonly overrulesDraft?: boolean }
  | { readonly kind: 'blend'; readonly translations: readonly string[] }
  | { readonly kind: 'clash' };

const MAX_SPLIT_LENGTH = 1_000_000;
const SENTENCE_END = /(?<=[.!?] |[\n。！？])/;

/** Text and fuzzy flag; an entry without text equals any other such, and an absent one. */
export function sameTranslation(a: Entry | undefined, b: Entry | undefined): boolean {
  if (!a?.hasText || !b?.hasText) return !a?.hasText && !b?.hasText;
  return a.fuzzy === b.fuzzy && sameList(a.translations, b.translations);
}

/** Merges lists part by part; undefined if their lengths differ or a part cannot be merged. */
function mergeParts(
  parts: Versions<readonly string[]>,
  whenBothChanged: (part: Versions<string>) => string | undefined,
): string[] | undefined {
  if (parts.ours.length !== parts.base.length || parts.theirs.length !== parts.base.length) return undefined;
  const merged: string[] = [];
  for (let index = 0; index < parts.base.length; index++) {
    const part = mapVersions(parts, (list) => list[index] ?? '');
    const { base, ours, theirs } = part;
    const text = ours === base ? theirs : theirs === base || theirs === ours ? ours : whenBothChanged(part);
    if (text === undefined) return undefined;
    merged.push(text);
  }
  return merged;
}

function mergeSentences(form: Versions<string>): string | undefined {
  if (form.base.length > MAX_SPLIT_LENGTH) return undefined;
  const sentences = mapVersions(form, (text) => text.split(SENTENCE_END));
  return mergeParts(sentences, () => undefined)?.join('');
}

function blend({ base, ours, theirs }: Triple): string[] | undefined {
  if (ours.plural !== theirs.plural) return undefined;
  const before = base?.hasText ? base.translations : ours.translations.map(() => '');
  return mergeParts({ base: before, ours: ours.translations, theirs: theirs.translations }, mergeSentences);
}

/** Whose translation an entry gets. */
export function judgeTranslations(triple: Triple): Verdict {
  const { base, ours, theirs } = triple;
  if (sameTranslation(ours, theirs)) return { kind: 'agreed' };
  if (sameTranslation(ours, base)) return { kind: 'side', side: 'theirs' };
  if (sameTranslation(theirs, base)) return { kind: 'side', side: 'ours' };
  if (!ours.finished || !theirs.finished) {
    const side = theirs.finished || !ours.hasText ? 'theirs' : 'ours';
    const overrulesDraft = ours.hasText && theirs.hasText && !sameList(ours.translations, theirs.translations);
    return { kind: 'side', side, overrulesDraft };
  }
  if (base && sameList(ours.translations, base.translations)) return { kind: 'side', side: 'theirs' };
  if (base && sameList(theirs.translations, base.translations)) return { kind: 'side', side: 'ours' };
  const translations = blend(triple);
  return translations ? { kind: 'blend', translations } : { kind: 'clash' };
}
