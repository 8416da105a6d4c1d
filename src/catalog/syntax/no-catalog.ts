import { PoSyncError } from '../../common/errors';
import { asBuffer } from '../encoding/charset';

/** Other programs use the endings .po and .pot too. Without its zeros, UTF-16 reads as ASCII. */
export function isNoCatalog(input: Uint8Array | string): boolean {
  const text = typeof input === 'string' ? input : asBuffer(input).toString('latin1');
  return !/msg(?:id|str|ctxt)/.test(text.replaceAll('\0', ''));
}

export function noCatalogError(first: PoSyncError): PoSyncError {
  const reason =
    'this is not a gettext catalog, as it has no msgid; if it is not meant as one, list it under the `ignore` setting';
  return new PoSyncError(first.code, reason, first);
}
