import { UTF8 } from '../catalog/encoding/charset';
import { Entry, withFuzzy } from '../catalog/entry';
import { findHeader, headerValue, withDeclaredCharset, withHeaderValue } from '../catalog/header';
import { messagesOf, type PoFile } from '../catalog/po-file';
import { type UpdateOptions, updateCatalog } from './update';

/** A catalog with no translations yet, in its template's style. */
export function startCatalog(
  template: PoFile,
  language: string,
  pluralRule: string,
  revisionDate: string,
  options: UpdateOptions,
): PoFile {
  let header = findHeader(template) ?? Entry.of({ id: '' });
  header = header.with({ flags: withFuzzy(header.flags, false) });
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
  const blank = messagesOf(template).map((entry) =>
    entry.with({ translations: entry.translations.map(() => ''), previous: undefined }),
  );
  const catalog = { ...template, entries: [header], trailer: '', encoding: { charset: UTF8, bom: false } };
  return updateCatalog(catalog, { ...template, entries: blank }, options).file;
}
