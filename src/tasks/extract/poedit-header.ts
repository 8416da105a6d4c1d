import { findHeader, headerFields, headerValue, withFields, withHeaderValue } from '../../catalog/header';
import { writePo } from '../../catalog/layout/write';
import { editHeader } from '../../catalog/po-file';
import { unlessFaulty } from '../../common/errors';
import { parseCatalog } from '../../dialects';
import { poeditFieldsOf } from '../../extract/recipes/poedit';

const DATE = 'POT-Creation-Date';

/**
 * Returns the extracted template with the old header's X-Poedit fields, or undefined if it lost none. Poedit keeps its
 * extraction settings in those fields, and xgettext drops them.
 */
export function withPoeditHeader(old: Buffer, extracted: Buffer): Buffer | undefined {
  if (!old.includes('X-Poedit-') || extracted.includes('X-Poedit-')) return undefined;
  return unlessFaulty(() => {
    const [before, after] = [parseCatalog(old), parseCatalog(extracted)];
    const kept = findHeader(before);
    if (!kept || poeditFieldsOf(kept).length === 0) return undefined;
    const isSameCharset = before.encoding.charset === after.encoding.charset;
    return writePo(
      editHeader(after, (header) =>
        isSameCharset
          ? withHeaderValue(kept, DATE, headerValue(kept, DATE) && headerValue(header, DATE))
          : withFields(header, [...headerFields(header), ...poeditFieldsOf(kept)]),
      ),
    );
  });
}
