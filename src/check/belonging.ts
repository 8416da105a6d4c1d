import { describeEntry, type Entry } from '../catalog/entry';
import { findHeader, headerValue, runTogetherField } from '../catalog/header';
import { areOtherLanguages } from '../catalog/locales';
import { messagesOf, type PoFile } from '../catalog/po-file';
import { entryFinding, fileFinding, type RawFinding } from './rules';

/**
 * The rule `header`: reports fields that run together, and a language that the file's path contradicts.
 * @param locale The locale that the file's path gives.
 */
export function checkHeader(file: PoFile, locale: string | undefined): RawFinding[] {
  const header = findHeader(file);
  const joined = runTogetherField(header);
  if (joined)
    return [
      fileFinding(
        'header',
        header,
        `the header's ${joined} runs on from the field before it`,
        'end each field with \\n',
      ),
    ];
  const language = headerValue(header, 'Language');
  return areOtherLanguages(language, locale)
    ? [
        fileFinding(
          'header',
          header,
          `Language is ${language}, but the file's place says ${locale}`,
          `write "Language: ${locale}", or move the file`,
        ),
      ]
    : [];
}

/** The rules `missing-comment` and `shared-number`: reports entries that the dialect's runtime cannot load. */
export function checkDialect(file: PoFile): RawFinding[] {
  const { requiredComment, goesByContext } = file.dialect();
  if (!requiredComment && !goesByContext) return [];
  const firsts = new Map<string | undefined, Entry>();
  return messagesOf(file).flatMap((entry) => {
    if (requiredComment && !requiredComment.pattern.test(entry.extracted[0] ?? ''))
      return entryFinding(
        'missing-comment',
        entry,
        undefined,
        `${describeEntry(entry)} lacks the comment that its loader needs`,
        `start the entry with "#. ${requiredComment.example}"`,
      );
    const first = goesByContext?.(entry) ? (firsts.get(entry.context) ?? entry) : entry;
    firsts.set(entry.context, first);
    return first.id === entry.id
      ? []
      : entryFinding(
          'shared-number',
          entry,
          undefined,
          `${describeEntry(entry)} has the number of the message on line ${first.place().line}`,
          'give one of them a free number',
        );
  });
}
