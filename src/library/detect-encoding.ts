import { charsetLabel } from '../catalog/encoding/charset';
import { decodeCatalog } from '../catalog/encoding/encoding';

/** The charset in which a PO file's bytes are read. Throws, naming the likely one, if they do not fit it. */
export function detectEncoding(bytes: Uint8Array): { charset: string; bom: boolean } {
  const { charset, bom } = decodeCatalog(bytes, undefined).encoding;
  return { charset: charsetLabel(charset), bom };
}
