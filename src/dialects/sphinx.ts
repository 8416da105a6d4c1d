import { GNU_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const SPHINX: Ecosystem = {
  name: 'sphinx',
  marks: { notes: /^#: (?:\.\.\/)*\S+\.rst:\d/m },
  markers: /^conf\.py$/,
  layouts: ['tree', 'pages', 'folder'],
  hasPages: true,
  wrapping: GNU_WRAPPING,
  // sphinx-intl merges with Babel.
  leaves: ['empty-fuzzy', 'format-flags', 'reference-order', 'comment-wrapping', 'obsolete-duplicates'],
  settings: { previous: false },
};
