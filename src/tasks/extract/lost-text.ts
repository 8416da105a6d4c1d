import { type Entry, sameTranslation } from '../../catalog/entry';
import { formatsOf } from '../../catalog/flags';
import { findHeader, headerValue } from '../../catalog/header';
import { samePluralRule } from '../../catalog/plurals/plural-forms';
import { createPoFile, indexByKey, messagesOf, type PoFile } from '../../catalog/po-file';
import { sameList } from '../../common/collections';
import { unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { isCopyOfSource } from '../../dialects/source-locale';

const readablePartOf = (bytes: Buffer | undefined): PoFile =>
  unlessFaulty(() => parseCatalog(bytes ?? '', undefined, { onError() {}, onWarning() {} })) ?? createPoFile();

const textsIn = ({ entries }: PoFile): string[] =>
  entries
    .filter(({ isHeader }) => !isHeader)
    .flatMap(({ id, plural, translations, comments }) => [
      ...translations.filter((text) => text !== '' && text !== id && text !== plural),
      ...comments,
    ]);

function addsText(version: PoFile, other: PoFile): boolean {
  const known = new Set(textsIn(other));
  return textsIn(version).some((text) => !known.has(text));
}

/** Whether a version of a catalog has a translation or a comment that another lacks. Extractors write no new ones. */
export const hasMoreText = (version: Buffer | undefined, other: Buffer | undefined): boolean =>
  addsText(readablePartOf(version), readablePartOf(other));

/**
 * Whether a person must have changed this translation. A tool changes one only where its source changed, or to fill an
 * empty one with the source text.
 */
function isDecision(entry: Entry, was: Entry): boolean {
  const isSameSource = entry.plural === was.plural && sameList(formatsOf(entry.flags), formatsOf(was.flags));
  const isFilled = !was.hasText && isCopyOfSource(entry);
  return isSameSource && !isFilled && !sameTranslation(entry, was);
}

/**
 * Whether a person may have saved this version since the old one: it has new text, another plural rule, or a message
 * that was corrected, approved, marked fuzzy or emptied. A save that only deleted entries, or edited the rest of the
 * header, looks like a tool's.
 */
export function showsPersonsWork(version: Buffer | undefined, old: Buffer | undefined): boolean {
  const [file, before] = [readablePartOf(version), readablePartOf(old)];
  const earlier = indexByKey(messagesOf(before));
  const [rule, oldRule] = [file, before].map((each) => headerValue(findHeader(each), 'Plural-Forms'));
  return (
    addsText(file, before) ||
    (!!rule && !!oldRule && !samePluralRule(rule, oldRule)) ||
    messagesOf(file).some((entry) => earlier.has(entry.key) && isDecision(entry, earlier.get(entry.key) as Entry))
  );
}
