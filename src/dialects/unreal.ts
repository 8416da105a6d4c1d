import { NO_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const UNREAL: Ecosystem = {
  name: 'unreal',
  marks: { notes: /^#\. (?:Key|SourceLocation):\t/m },
  markers: /\.uproject$/,
  layouts: ['folder'],
  wrapping: NO_WRAPPING,
  localeJoint: '-',
  // Without a byte order mark, its importer reads the file in the system's code page.
  leaves: ['bom'],
};
