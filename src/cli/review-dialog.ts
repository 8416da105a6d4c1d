import type { Entry } from '../catalog/entry';
import type { EntryCheck } from '../check/check';
import { sameList } from '../common/collections';
import { approved } from '../history/review';
import type { CatalogToReview, MessageToReview } from '../tasks/history/review';
import { checkLines, commentLines, Dialog, formLines, type Question, spelled, spelledPieces } from './dialog';
import type { Printable } from './output';
import { sourceChangeLines } from './render/fuzzy';

function messageLines(message: MessageToReview, check: EntryCheck): Printable[] {
  const { entry } = message;
  return [
    ...sourceChangeLines(message, spelledPieces),
    ...commentLines(entry),
    '  translation',
    ...formLines(entry.translations.map(spelled)),
    ...checkLines(entry, check),
  ];
}

/** Asks a person about each fuzzy message, and saves after every answer. Gives how many were finished. */
export async function askAboutFuzzy(catalogs: readonly CatalogToReview[]): Promise<number> {
  const questions = catalogs.flatMap(({ name, messages, check }) =>
    messages.map(
      (message, index): Question => ({
        file: name,
        title: `fuzzy message ${index + 1} of ${messages.length}`,
        lines: () => messageLines(message, check),
        answers: [{ label: '[a]ccept', entry: () => approved(message.entry), isChecked: true }],
        editable: approved(message.entry),
        check,
      }),
    ),
  );
  const saved = new Map<CatalogToReview, readonly (Entry | undefined)[]>();
  const save = (answers: readonly (Entry | undefined)[]): void => {
    let start = 0;
    for (const catalog of catalogs) {
      const own = answers.slice(start, start + catalog.messages.length);
      start += catalog.messages.length;
      if (sameList(own, saved.get(catalog) ?? [])) continue;
      catalog.save(new Map(catalog.messages.flatMap(({ entry }, at) => (own[at] ? [[entry, own[at]]] : []))));
      saved.set(catalog, own);
    }
  };
  const dialog = new Dialog();
  const answers = await dialog.askAll(questions, save).finally(() => dialog.close());
  return answers.filter(Boolean).length;
}
