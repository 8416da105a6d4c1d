import { UTF8 } from '../catalog/encoding/charset';
import { Entry, withFuzzy } from '../catalog/entry';
import { findHeader, headerValue, withDeclaredCharset, withHeaderValue } from '../catalog/header';
import type { PoFile } from '../catalog/po-file';

/** A catalog with only its header, in its template's style. */
export function blankCatalog(
  template: PoFile,
  language: string,
  pluralRule: string | undefined,
  revisionDate: string,
): PoFile {
  let header = findHeader(template) ?? Entry.of({ id: '' });
  const comments = header.comments.filter((comment) => !template.dialect().privateComment?.test(comment));
  header = header.with({ comments, flags: withFuzzy(header.flags, false) });
  const placeholders = {
    'PO-Revision-Date': revisionDate,
    'Last-Translator': 'Automatically generated',
    'Language-Team': 'none',
  };
  for (const [name, value] of Object.entries(placeholders)) {
    if (/^(?:YEAR|FULL NAME|LANGUAGE)/.test(headerValue(header, name) ?? ''))
      header = withHeaderValue(header, name, value);
  }
  header = withHeaderValue(
    withDeclaredCharset(withHeaderValue(header, 'Language', language), 'UTF-8'),
    'Plural-Forms',
    pluralRule,
  );

  return { ...template, entries: [header], trailer: '', encoding: { charset: UTF8, bom: false } };
}
