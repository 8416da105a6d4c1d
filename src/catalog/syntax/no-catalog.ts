import { PoSyncError } from '../../common/errors';
import { asBuffer } from '../encoding/charset';

/**
 * Whether a file has no PO keyword at all, as other programs use the endings .po and .pot too. Zero bytes are dropped
 * first, so that a catalog in UTF-16 is recognised.
 */
export function isNoCatalog(input: Uint8Array | string): boolean {
  const text = typeof input === 'string' ? input : asBuffer(input).toString('latin1');
  return !/msg(?:id|str|ctxt)/.test(text.replaceAll('\0', ''));
}

export function noCatalogError(first: PoSyncError): PoSyncError {
  const reason =
    'this is not a gettext catalog, as it has no msgid; if it is not meant as one, list it under the `ignore` setting';
  return new PoSyncError(first.code, reason, first);
}
