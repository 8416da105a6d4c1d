import type { Entry } from '../entry';

/** Where each character of a translation stands in its file's text, and after them where the last string closes. */
export function characterSpans(entry: Entry, form: number): { start: number; end: number }[] | undefined {
  const source = entry.origin?.source;
  if (!source) return undefined;
  const spans: { start: number; end: number }[] = [];
  let [isInString, closing] = [false, 0];
  for (const { 0: part, index } of source.form(form).matchAll(/\\.|./gs)) {
    const start = source.formStart(form) + index;
    if (part === '"') [isInString, closing] = [!isInString, start];
    else if (isInString) spans.push({ start, end: start + part.length });
  }
  // The counts differ with numeric escapes or continued lines, and then the places are not known.
  return spans.length === entry.translations[form]?.length ? [...spans, { start: closing, end: closing }] : undefined;
}
