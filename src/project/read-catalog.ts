import type { PoFile } from '../catalog/po-file';
import type { ScanOptions } from '../catalog/syntax/parse';
import { parseCatalog } from '../dialects';
import { readBytes } from '../system/files';

/** Reads and parses a catalog, in the dialect that it shows by itself. */
export function readCatalog(path: string, name = path, options?: ScanOptions): PoFile {
  return parseCatalog(readBytes(path, name), name, options);
}
