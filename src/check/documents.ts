import type { Entry } from '../catalog/entry';
import { formatsOf } from '../catalog/flags';
import type { PoFile } from '../catalog/po-file';
import { ecosystemOf } from '../dialects';

export type DocumentKind = 'rst' | 'markdown' | 'other';

/** A placeholder outside backticks. It shows that a text is a program's, as prose has placeholders only in code. */
const BARE_PLACEHOLDER = /(?<![\w%])%(?:\(\w+\))?[sd]\b/;

/**
 * Gives a function that tells which kind of document a message is a paragraph of. It answers undefined for the text of
 * a program or of a theme.
 */
export function documentFinder(file: PoFile): (entry: Entry) => DocumentKind | undefined {
  // Sphinx keeps the texts of its themes in a catalog of that name.
  const isPage = ecosystemOf(file).hasPages === true && !/(?:^|\/)sphinx\.pot?$/.test(file.name ?? '');
  return ({ id, references, extracted, flags }) => {
    const [reference] = references;
    const ending = /\.(\w+)(?::\d+)?$/.exec(reference ?? '')?.[1] ?? '';
    if (/^(?:md|mdx|markdown|ipynb)$/.test(ending)) return 'markdown';
    // po4a gives each paragraph of a document its type.
    if (extracted[0]?.startsWith('type: ')) return 'other';
    // The layout alone may be a program's. Only Python's format flags get onto paragraphs, by Babel's guess.
    const isFromText = /^(?:txt|inc|rest|)$/.test(ending) || references.some((each) => each.includes('docstring'));
    const isPythonCode = (): boolean => reference === undefined && !id.includes('`') && BARE_PLACEHOLDER.test(id);
    const isFormatted = formatsOf(flags).some((name) => !name.startsWith('python') || isPythonCode());
    return ending === 'rst' || (isPage && isFromText && !isFormatted) ? 'rst' : undefined;
  };
}
